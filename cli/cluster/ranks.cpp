#include "cli/cluster/ranks.hpp"

#include <dlfcn.h>
#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <set>

#include "cli/cluster/fingerprint.hpp"
#include "cli/framework/command.hpp"
#include "cli/framework/same_file.hpp"
#include "core/system/host.hpp"
#include "core/system/processes/launcher.hpp"
#include "formats/input/bytes.hpp"
#include "quadrille/error.hpp"

namespace quadrille::cli {
namespace {

MpiLink* joined_ranks = nullptr;

std::string environment(const char* name) {
    const char* value = std::getenv(name);
    return value == nullptr ? "" : value;
}

MpiLink& start_mpi() {
    const auto module = installed_file("lib/quadrille/mpi_link.so");
    void* const handle = dlopen(module.c_str(), RTLD_NOW | RTLD_GLOBAL);
    void* const start = handle == nullptr ? nullptr : dlsym(handle, "quadrille_start_mpi");
    if (start == nullptr) {
        throw Error(std::string("started under MPI, but the MPI module does not load: ") +
                    dlerror() +
                    "\nBuild quadrille where MPI is installed, or use --shard; QUADRILLE_MPI=0 "
                    "runs each rank on its own.");
    }
    return *reinterpret_cast<decltype(&quadrille_start_mpi)>(start)();
}

/// An MPI library that does not know its launcher takes each process for a whole run.
void check_all_ranks_met(MpiLink& world, const std::optional<Launch>& launch) {
    const std::string started = launch ? launch->size : environment("SLURM_STEP_NUM_TASKS");
    if (world.size() > 1 || started.empty() || started == "1") return;
    const std::string library = world.library();
    world.finish();
    throw Error(fmt::format(
        "the launcher of {} started {} ranks, but they cannot reach each other: quadrille was "
        "built with {}\nUse that library's mpirun, build quadrille with this launcher's MPI, or "
        "use --shard; QUADRILLE_MPI=0 runs each rank on its own.",
        launch ? launch->family : "Slurm", started, library));
}

/// A hash of the command and its arguments, but for --threads, which cannot change a result. With
/// `by_content`, an input file counts by its bytes, since machines may keep it in different places.
std::uint64_t hash_of_command(const std::string& command, const Arguments& arguments,
                              bool by_content) {
    Fingerprint hash;
    hash.add(command);
    for (const auto& [name, values] : arguments.values()) {
        if (name == "--threads") continue;
        hash.add(values.size());
        for (const std::string& value : values) {
            // A missing file is read too, for the error that names it.
            const bool is_file =
                by_content && !name.starts_with("--") && value != "-" &&
                (std::filesystem::is_regular_file(value) || !std::filesystem::exists(value));
            is_file ? hash.add(load_bytes(value).view()) : hash.add(value);
        }
    }
    return hash.value();
}

/// A hash of the file or folder that the command writes, or 0 for standard output.
std::uint64_t hash_of_output(const Arguments& arguments) {
    const std::string path = arguments.text_if_declared("--output")
                                 .value_or(arguments.text_if_declared("--out").value_or("-"));
    if (path.empty() || path == "-") return 0;
    return Fingerprint().add(resolved_path(path).string()).value();
}

/// The first rank whose value is not that of rank 0, or 0 if there is none.
std::size_t first_differing(const std::vector<std::uint64_t>& values) {
    const auto other = std::ranges::find_if(values, [&](auto each) { return each != values[0]; });
    return other == values.end() ? 0 : other - values.begin();
}

/// Whether the ranks have one job together, and not one each. All ranks must call it, and all get
/// the same answer. If they have neither, rank 0 throws UsageError and the others wait to be ended.
bool have_one_job(MpiLink& world, const std::string& command, const Arguments& arguments) {
    std::size_t other = first_differing(world.gather(hash_of_command(command, arguments, false)));
    const bool spreads = std::ranges::min(world.gather(arguments.declares("--shard") ? 1 : 0)) == 1;
    if (other == 0 && spreads) return true;
    const std::vector<std::uint64_t> outputs = world.gather(hash_of_output(arguments));
    const std::set<std::uint64_t> distinct(outputs.begin(), outputs.end());
    if (distinct.size() == outputs.size() && !distinct.contains(0)) return false;
    if (spreads) other = first_differing(world.gather(hash_of_command(command, arguments, true)));
    if (other == 0) return true;
    if (world.rank() != 0) world.receive(0);
    throw UsageError(fmt::format(
        "rank {} has other input or arguments than rank 0. To give each rank a job of its own, "
        "name a different --output or --out for each, or set QUADRILLE_MPI=0",
        other));
}

/// Whether the ranks could share this command's work, had the launcher started them directly.
bool could_share_work(const Arguments& arguments) {
    return arguments.declares("--shard") && !arguments.has("--shard") && !arguments.has("--join");
}

}  // namespace

void join_ranks(const std::string& command, const Arguments& arguments) {
    const std::string choice = environment("QUADRILLE_MPI");
    if (choice == "0") return;
    const std::optional<Launch> launch = find_launch();
    if (choice.empty() && (!launch || launch->size == "1")) return;
    if (choice.empty() && launch && !launch->direct) {
        if (launch->rank != "0" || !could_share_work(arguments)) return;
        return note(
            "the MPI launcher did not start this process itself, so it does the whole job alone; "
            "QUADRILLE_MPI=1 shares one job among the ranks, and 0 silences this note");
    }
    MpiLink& world = start_mpi();
    check_all_ranks_met(world, launch);
    joined_ranks = &world;
    if (world.size() == 1 || have_one_job(world, command, arguments)) return;
    world.finish();
    joined_ranks = nullptr;
}

MpiLink* ranks() { return joined_ranks; }

}  // namespace quadrille::cli
