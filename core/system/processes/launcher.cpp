#include "core/system/processes/launcher.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <fstream>
#include <string_view>

#include "core/system/files.hpp"

extern char** environ;  // Not every system declares it.

namespace quadrille {
namespace {

struct LauncherVariables {
    const char* family;
    const char* size;
    const char* rank;
    /// Tells a launch from an enclosing one that has the same size and rank.
    const char* job;
};

constexpr std::array<LauncherVariables, 2> launchers = {
    {{"Open MPI", "OMPI_COMM_WORLD_SIZE", "OMPI_COMM_WORLD_RANK", "PMIX_NAMESPACE"},
     {"MPICH", "PMI_SIZE", "PMI_RANK", "PMI_FD"}}};

std::string variable(const char* name) {
    const char* value = std::getenv(name);
    return value == nullptr ? "" : value;
}

/// Whether a process was started with the same values of these variables as this one has.
bool started_as_this_rank(int process, const LauncherVariables& names) {
    std::vector<std::string> entries;
    std::ifstream file(fmt::format("/proc/{}/environ", process));
    for (std::string entry; std::getline(file, entry, '\0');) entries.push_back(entry);
    return std::ranges::all_of(std::array{names.size, names.rank, names.job}, [&](auto name) {
        const std::string value = variable(name);
        return value.empty() || std::ranges::count(entries, fmt::format("{}={}", name, value)) > 0;
    });
}

/// Whether a process is one of the usual tools that run one command, once, as their child.
bool is_plain_wrapper(int process) {
    std::string name;
    std::getline(std::ifstream(fmt::format("/proc/{}/comm", process)), name);
    return name == "time" || name == "timeout" || name == "perf" || name == "strace";
}

/// Whether the launcher was given `sh -c SCRIPT` without an `exec`. Some shells run the last
/// command of such a script in their own place, which must not make that command a rank.
bool launched_inline_script() {
    const std::string command = variable("OMPI_COMMAND");
    const std::string words = variable("OMPI_ARGV");
    const bool shell = command == "sh" || command == "bash" || command == "dash" ||
                       command == "ksh" || command == "zsh";
    return shell && words.starts_with('-') && words.find("exec ") == std::string::npos;
}

bool started_by_launcher(const LauncherVariables& names) {
    if (launched_inline_script()) return false;
    int ancestor = getppid();
    while (started_as_this_rank(ancestor, names)) {
        if (!is_plain_wrapper(ancestor)) return false;
        const std::string status = fmt::format("/proc/{}/status", ancestor);
        ancestor = static_cast<int>(number_in(status, "PPid:").value_or(0));
    }
    return true;
}

/// Whether an entry of the environment is a launcher's own, and not a setting of the user's.
bool identifies_rank(std::string_view entry) {
    constexpr std::array<std::string_view, 10> prefixes = {
        "OMPI_COMM",      "OMPI_ARGV=",    "OMPI_UNIVERSE_SIZE=", "OMPI_MCA_orte_", "OMPI_MCA_ess",
        "OMPI_MCA_pmix=", "OMPI_APP_CTX_", "QUADRILLE_MPI=",      "PMI_",           "PMIX_"};
    return !entry.starts_with("PMIX_MCA_") && entry != "QUADRILLE_MPI=0" &&
           std::ranges::any_of(prefixes, [&](auto prefix) { return entry.starts_with(prefix); });
}

}  // namespace

std::optional<Launch> find_launch() {
    for (const LauncherVariables& names : launchers) {
        if (variable(names.size).empty()) continue;
        return Launch{names.family, variable(names.size), variable(names.rank),
                      started_by_launcher(names)};
    }
    return std::nullopt;
}

std::vector<char*> environment_without_rank() {
    const bool launched = std::ranges::any_of(
        std::array{launchers[0].size, launchers[1].size, "PMIX_RANK", "QUADRILLE_MPI"},
        [](auto name) { return !variable(name).empty(); });
    std::vector<char*> entries;
    for (char** entry = environ; entry != nullptr && *entry != nullptr; ++entry) {
        if (!launched || !identifies_rank(*entry)) entries.push_back(*entry);
    }
    entries.push_back(nullptr);
    return entries;
}

}  // namespace quadrille
