#include "core/system/processes/workers.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <pthread.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <fstream>
#include <optional>
#include <utility>

#include "core/system/memory.hpp"
#include "core/system/processes/process.hpp"
#include "core/system/progress.hpp"

namespace quadrille {
namespace {

/// Memory that a worker shares with its parent, who can still read it after a crash.
struct Board {
    static constexpr std::size_t capacity = 16 << 20;
    std::atomic<std::uint64_t> steps;
    std::atomic<std::size_t> length;
    std::array<char, capacity> output;
};

Board* this_workers_board = nullptr;

/// The first byte of a message between a worker and its parent. The rest is a request or a cause.
enum Tag : char { task_tag = 'T', done_tag = 'D', threw_tag = 'E', cannot_run_tag = 'C' };
constexpr std::size_t longest_message = 1024;
constexpr std::chrono::milliseconds watch_interval(20);

void send_message(int socket, Tag tag, const std::string& text) {
    const std::string message = (static_cast<char>(tag) + text).substr(0, longest_message);
    while (send(socket, message.data(), message.size(), MSG_NOSIGNAL) < 0 && errno == EINTR) {
    }
}

/// The next message, or an empty string if the other end has closed.
std::string receive_message(int socket, int flags) {
    std::array<char, longest_message> bytes;
    ssize_t size = 0;
    while ((size = recv(socket, bytes.data(), bytes.size(), flags)) < 0 && errno == EINTR) {
    }
    return {bytes.data(), static_cast<std::size_t>(std::max<ssize_t>(size, 0))};
}

struct Service {
    int socket;
    const Workers::Work& work;
};

void* serve_tasks(void* given) {
    const auto& [socket, work] = *static_cast<const Service*>(given);
    for (std::string message; !(message = receive_message(socket, 0)).empty();) {
        std::pair<Tag, std::string> reply = {done_tag, ""};
        try {
            work(message.substr(1));
        } catch (const CannotRun& error) {
            reply = {cannot_run_tag, error.what()};
        } catch (const std::bad_alloc&) {
            reply = {threw_tag, "ran out of memory"};
        } catch (const std::exception& error) {
            reply = {threw_tag, error.what()};
        }
        static_cast<void>(std::fflush(stdout));
        send_message(socket, reply.first, reply.second);
    }
    return nullptr;
}

/// Takes a new child out of the terminal's reach, and makes it end when its parent does.
void detach_worker(pid_t parent) {
    setpgid(0, 0);
    PostponedSignals::reset_after_fork();
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    // If memory runs out between two looks at the limit, the system should end the worker.
    std::ofstream("/proc/self/oom_score_adj") << 1000;
#endif
    if (getppid() != parent) _exit(1);
    const rlimit no_core_file = {0, 0};
    setrlimit(RLIMIT_CORE, &no_core_file);
    if (const int nothing = open("/dev/null", O_RDONLY); nothing > 0) dup2(nothing, STDIN_FILENO);
    dup2(STDERR_FILENO, STDOUT_FILENO);
}

/// Serves tasks on a new thread, with as much stack as the first thread may have.
[[noreturn]] void run_service(Service service) {
    rlimit stack = {};
    getrlimit(RLIMIT_STACK, &stack);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, std::clamp<rlim_t>(stack.rlim_cur, 1 << 20, 1 << 30));
    pthread_t thread = {};
    if (pthread_create(&thread, &attributes, serve_tasks, &service) == 0) {
        pthread_join(thread, nullptr);
    } else {
        send_message(service.socket, cannot_run_tag,
                     "a worker process cannot start a thread; ask for fewer with --threads");
    }
    _exit(0);
}

}  // namespace

/// One worker, as its parent sees it.
class Workers::Process {
public:
    explicit Process(const Work& work) : inherited_bytes_(resident_bytes(getpid())) {
        void* const shared = mmap(nullptr, sizeof(Board), PROT_READ | PROT_WRITE,
                                  MAP_SHARED | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
        if (shared == MAP_FAILED) fail_to_start();
        board_.reset(static_cast<Board*>(shared));
        std::array<int, 2> ends = {};
        if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends.data()) != 0) {
            fail_to_start();
        }
        static_cast<void>(std::fflush(nullptr));
        const pid_t parent = getpid();
        id_ = fork();
        if (id_ == 0) {
            close(ends[0]);
            this_workers_board = board_.get();
            detach_worker(parent);
            run_service({ends[1], work});
        }
        close(ends[1]);
        socket_ = ends[0];
        if (id_ > 0) return;
        close(socket_);
        fail_to_start();
    }

    ~Process() {
        stop();
        close(socket_);
    }
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;

    void start(const std::string& task) {
        request = task;
        board_->length = 0;
        seen_steps_ = board_->steps++;
        send_message(socket_, task_tag, task);
    }

    /// Ends the worker with all that it started, and returns its status as `waitpid` gives it.
    int stop() {
        if (id_ == 0) return 0;
        // SIGTERM comes first, so that a worker that runs a program can end it and remove its
        // files.
        if (request && kill(id_, SIGTERM) == 0) wait_for_end(id_, 2);
        return end_process_group(std::exchange(id_, 0));
    }

    /// Adds to the time since the last step, unless there has been a new one.
    void charge(double seconds) {
        const std::uint64_t steps = board_->steps;
        waited = std::exchange(seen_steps_, steps) == steps ? waited + seconds : 0;
    }

    int socket() const { return socket_; }
    bool has_replied() const {
        pollfd reply = {socket_, POLLIN, 0};
        return poll(&reply, 1, 0) > 0;
    }
    bool has_ended() const { return wait_for_end(id_, 0); }
    double added_bytes() const { return resident_bytes_with_descendants(id_) - inherited_bytes_; }
    std::string output() const {
        return {board_->output.data(), std::min<std::size_t>(board_->length, Board::capacity)};
    }

    /// The running task, if there is one.
    std::optional<std::string> request;
    double waited = 0;
    /// For how many looks in a row it has had too much memory.
    unsigned excesses = 0;

private:
    struct Unmap {
        void operator()(Board* board) const { munmap(board, sizeof(Board)); }
    };

    [[noreturn]] static void fail_to_start() {
        throw CannotRun(
            fmt::format("cannot start a worker process: {}. Ask for fewer with --threads",
                        std::strerror(errno)));
    }

    double inherited_bytes_;
    std::unique_ptr<Board, Unmap> board_;
    pid_t id_ = 0;
    int socket_ = -1;
    std::uint64_t seen_steps_ = 0;
};

Workers::Workers(unsigned count, WorkerLimits limits, Work work)
    : limits_(limits),
      shared_bytes_(0.75 * available_bytes()),
      work_(std::move(work)),
      processes_(count) {}

Workers::~Workers() = default;

unsigned Workers::busy() const {
    return static_cast<unsigned>(std::ranges::count_if(
        processes_, [](const auto& process) { return process && process->request; }));
}

void Workers::start(const std::string& request) {
    auto& process =
        *std::ranges::find_if(processes_, [](const auto& each) { return !each || !each->request; });
    if (!process) process = std::make_unique<Process>(work_);
    process->start(request);
}

void Workers::renew() {
    for (auto& process : processes_) {
        if (process && !process->request) process.reset();
    }
}

WorkerResult Workers::finish(std::unique_ptr<Process>& process, WorkerResult::End end,
                             std::string cause) {
    const bool sound = end == WorkerResult::End::finished;
    if (!sound) process->stop();
    WorkerResult result = {std::exchange(process->request, std::nullopt).value_or(""), end,
                           process->output(), std::move(cause)};
    if (!sound) process.reset();
    return result;
}

WorkerResult Workers::take_reply(std::unique_ptr<Process>& process) {
    using End = WorkerResult::End;
    const std::string reply = receive_message(process->socket(), MSG_DONTWAIT);
    if (reply.starts_with(cannot_run_tag)) throw CannotRun(reply.substr(1));
    if (!reply.empty()) {
        return finish(process, reply[0] == done_tag ? End::finished : End::crashed,
                      reply.substr(1));
    }
    const int status = process->stop();
    return finish(process, End::crashed,
                  WIFSIGNALED(status)
                      ? fmt::format("crashed with signal {} ({})", WTERMSIG(status),
                                    strsignal(WTERMSIG(status)))
                      : fmt::format("ended its process with status {}", WEXITSTATUS(status)));
}

std::unique_ptr<Workers::Process>* Workers::find_past_limit() {
    const auto now = std::chrono::steady_clock::now();
    if (now - watched_ < watch_interval) return nullptr;
    // A longer gap means that the whole run was suspended, which is no task's fault.
    const double seconds =
        std::min(std::chrono::duration<double>(now - std::exchange(watched_, now)).count(), 0.5);
    std::vector<double> bytes(processes_.size());
    double total = 0;
    for (std::size_t i = 0; i < processes_.size(); ++i) {
        if (processes_[i] && processes_[i]->request)
            total += bytes[i] = processes_[i]->added_bytes();
    }
    std::unique_ptr<Process>* found = nullptr;
    for (std::size_t i = 0; i < processes_.size(); ++i) {
        if (!processes_[i] || !processes_[i]->request) continue;
        Process& process = *processes_[i];
        process.charge(seconds);
        const bool excess = bytes[i] > limits_.bytes ||
                            (total > shared_bytes_ && bytes[i] == std::ranges::max(bytes));
        // One look is not enough: a program that is being started shares its parent's memory.
        process.excesses = excess ? process.excesses + 1 : 0;
        if (process.excesses > 1 || process.waited > limits_.seconds || process.has_ended()) {
            found = &processes_[i];
        }
    }
    return found;
}

WorkerResult Workers::wait() {
    using End = WorkerResult::End;
    std::vector<pollfd> sockets;
    sockets.reserve(processes_.size());
    for (const auto& process : processes_) {
        sockets.push_back({process && process->request ? process->socket() : -1, POLLIN, 0});
    }
    while (!PostponedSignals::pending()) {
        check_interrupt();
        if (std::unique_ptr<Process>* process = find_past_limit()) {
            if ((*process)->has_ended()) return take_reply(*process);
            if ((*process)->excesses <= 1) {
                // A task that is done is not late, however long its reply has lain unread.
                if ((*process)->has_replied()) return take_reply(*process);
                return finish(*process, End::timed_out, describe_time_out(limits_.seconds));
            }
            return finish(
                *process, End::out_of_memory,
                limits_.bytes < shared_bytes_
                    ? fmt::format("took more than {:.0f} MB of memory", limits_.bytes / 1e6)
                    : "took most of the machine's memory");
        }
        if (poll(sockets.data(), sockets.size(), watch_interval.count()) <= 0) continue;
        for (std::size_t i = 0; i < sockets.size(); ++i) {
            if (sockets[i].revents != 0) return take_reply(processes_[i]);
        }
    }
    throw CannotRun("interrupted");
}

WorkerResult run_in_worker(WorkerLimits limits, const std::function<void()>& task) {
    Workers worker(1, limits, [&](const std::string&) { task(); });
    worker.start("");
    return worker.wait();
}

void report_step(std::string_view output) {
    Board* const board = this_workers_board;
    if (board == nullptr) return;
    ++board->steps;
    if (output.empty()) return;
    const std::size_t length = board->length;
    if (length + output.size() > Board::capacity) throw Error("the result is longer than 16 MB");
    std::ranges::copy(output, board->output.begin() + length);
    board->length = length + output.size();
}

std::string describe_time_out(double seconds) {
    return fmt::format("gave no answer in {:g} s", seconds);
}

}  // namespace quadrille
