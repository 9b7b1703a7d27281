#include "core/system/processes/process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <cmath>
#include <csignal>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <thread>

#include "core/system/affinity.hpp"
#include "core/system/files.hpp"
#include "core/system/memory.hpp"
#include "core/system/processes/launcher.hpp"
#include "core/system/progress.hpp"

namespace quadrille {
namespace {

/// Starts the program as the leader of a new process group.
pid_t start_program(std::vector<std::string>& command, const std::string& output,
                    const std::string& errors) {
    std::vector<char*> words(command.size() + 1);
    std::ranges::transform(command, words.begin(), [](std::string& word) { return word.data(); });
    constexpr int anew = O_WRONLY | O_CREAT | O_TRUNC;
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, output.c_str(), anew, 0600);
    posix_spawn_file_actions_addopen(&files, STDERR_FILENO, errors.c_str(), anew, 0600);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    pid_t child = 0;
    const UnboundThread unbound;
    const int fault = posix_spawnp(&child, words[0], &files, &attributes, words.data(),
                                   environment_without_rank().data());
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
    if (fault == 0) return child;
    throw CannotRun(fmt::format("cannot run '{}': {}", command[0], std::strerror(fault)));
}

bool has_ended(pid_t child) {
    siginfo_t news = {};
    return waitid(P_PID, child, &news, WEXITED | WNOHANG | WNOWAIT) != 0 || news.si_pid != 0;
}

double seconds_since(std::chrono::steady_clock::time_point start) {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

bool is_flooded(const std::string& path) {
    constexpr std::uintmax_t most_bytes = 16 << 20;
    std::error_code missing;
    const std::uintmax_t bytes = std::filesystem::file_size(path, missing);
    return !missing && bytes > most_bytes;
}

std::string whole_file(const std::string& path) {
    std::ostringstream text;
    text << std::ifstream(path).rdbuf();
    return text.str();
}

/// The last line of the program's standard error after ": ", or nothing if there is no line.
std::string last_words(const std::string& path) {
    std::string text = whole_file(path);
    text.erase(text.find_last_not_of(" \t\r\n") + 1);
    text = text.substr(text.find_last_of('\n') + 1, 200);
    std::ranges::replace_if(
        text, [](unsigned char byte) { return byte < ' '; }, ' ');
    return text.empty() ? text : ": " + text;
}

}  // namespace

std::vector<std::string> split_command(std::string_view command) {
    std::vector<std::string> words;
    bool in_word = false;
    char quote = 0;
    for (const char character : command) {
        if (quote == 0 && (character == ' ' || character == '\t' || character == '\n')) {
            in_word = false;
            continue;
        }
        if (!std::exchange(in_word, true)) words.emplace_back();
        if (quote == 0 && (character == '"' || character == '\'')) {
            quote = character;
        } else if (character == quote) {
            quote = 0;
        } else {
            words.back() += character;
        }
    }
    if (quote != 0) throw UsageError(fmt::format("a quote is left open in: {}", command));
    if (words.empty()) throw UsageError("the command is empty");
    return words;
}

std::string shell_quoted(std::string_view word) {
    const auto plain = [](unsigned char byte) {
        return std::isalnum(byte) != 0 ||
               std::string_view("%+,-./:=@_").find(static_cast<char>(byte)) !=
                   std::string_view::npos;
    };
    if (!word.empty() && std::ranges::all_of(word, plain)) return std::string(word);
    std::string quoted = "'";
    for (const char each : word) quoted += each == '\'' ? "'\\''" : std::string(1, each);
    return quoted + '\'';
}

bool wait_for_end(int child, double seconds) {
    if (seconds <= 0 || has_ended(child)) return has_ended(child);
    const auto start = std::chrono::steady_clock::now();
#ifdef SYS_pidfd_open
    // This wakes at the moment of the end, so that a program's time can be measured.
    if (pollfd end = {static_cast<int>(syscall(SYS_pidfd_open, child, 0)), POLLIN, 0};
        end.fd >= 0) {
        poll(&end, 1, static_cast<int>(std::ceil(seconds * 1000)));
        close(end.fd);
    }
#endif
    while (!has_ended(child) && seconds_since(start) < seconds) {
        std::this_thread::sleep_for(std::chrono::microseconds(200));
    }
    return has_ended(child);
}

int end_process_group(int child, double* peak_bytes) {
    kill(-child, SIGKILL);
    kill(child, SIGKILL);  // It may have left its group.
    int status = 0;
    rusage usage = {};
    while (wait4(child, &status, 0, &usage) < 0 && errno == EINTR) continue;
    if (peak_bytes != nullptr) *peak_bytes = 1024.0 * static_cast<double>(usage.ru_maxrss);
    return status;
}

ProgramOnFiles::Folder::Folder() {
    const std::string parent = temporary_folder();
    path = std::filesystem::absolute(parent + "/quadrille-XXXXXX").string();
    if (mkdtemp(path.data()) != nullptr) return;
    throw CannotRun(fmt::format("cannot make a folder in {}: {}", parent, std::strerror(errno)));
}

ProgramOnFiles::Folder::~Folder() {
    std::error_code ignored;
    std::filesystem::remove_all(path, ignored);
}

ProgramOnFiles::ProgramOnFiles(std::vector<std::string> command,
                               const std::vector<std::pair<std::string, std::string>>& files)
    : command_(std::move(command)) {
    for (const auto& [ending, text] : files) {
        std::ofstream file(command_.emplace_back(folder_.path + "/instance" + ending));
        if (!(file << text << std::flush)) throw CannotRun("cannot write " + command_.back());
    }
}

std::string ProgramOnFiles::run(double seconds) {
    const std::string output = folder_.path + "/output";
    const std::string errors = folder_.path + "/errors";
    const pid_t child = start_program(command_, output, errors);

    const auto start = std::chrono::steady_clock::now();
    const auto flooded = [&] { return is_flooded(output) || is_flooded(errors); };
    bool late = false;
    try {
        while (!late && !PostponedSignals::pending() && !flooded() &&
               !wait_for_end(child, std::clamp(seconds_since(start) / 8, 0.001, 0.02))) {
            late = seconds_since(start) > seconds;
            peak_bytes_ = std::max(
                {peak_bytes_, peak_resident_bytes(child), resident_bytes_with_descendants(child)});
            check_interrupt();
        }
    } catch (...) {
        end_process_group(child);
        throw;
    }
    double reported = 0;
    const int status = end_process_group(child, &reported);
    // The system's figure is never below the peak of the process that started the program.
    if (reported > 1.1 * peak_resident_bytes(getpid()))
        peak_bytes_ = std::max(peak_bytes_, reported);

    if (PostponedSignals::pending()) throw CannotRun("interrupted");
    if (late) throw TimedOut(fmt::format("the program gave no answer in {} s", seconds));
    if (flooded()) throw Error("the program printed more than 16 MB");
    if (WIFSIGNALED(status)) {
        throw Error(fmt::format("the program was ended by signal {}{}", WTERMSIG(status),
                                last_words(errors)));
    }
    if (WEXITSTATUS(status) != 0) {
        throw Error(fmt::format("the program ended with status {}{}", WEXITSTATUS(status),
                                last_words(errors)));
    }
    return whole_file(output);
}

std::string run_on_files(std::vector<std::string> command,
                         const std::vector<std::pair<std::string, std::string>>& files,
                         double seconds) {
    return ProgramOnFiles(std::move(command), files).run(seconds);
}

}  // namespace quadrille
