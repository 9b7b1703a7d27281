#include "formats/output/output_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <system_error>
#include <utility>

#include "core/system/files.hpp"
#include "core/system/processes/signals.hpp"

namespace quadrille {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t output_buffer_bytes = 1 << 16;

fs::path folder_of(const fs::path& file) {
    return file.has_parent_path() ? file.parent_path() : ".";
}

/// Where a path leads.
struct Destination {
    /// Behind all symbolic links. It need not exist yet.
    std::string path;
    /// The descriptor of this process that the path stands for, or -1.
    int descriptor = -1;
    /// Whether it stands for a descriptor of another process, as /proc/1/fd/1 does.
    bool foreign_descriptor = false;
};

/// Follows symbolic links, but not that of a descriptor: the file behind it is open, and may be a
/// log that others append to.
Destination follow_links(fs::path path) {
    for (int step = 0; step < 40; ++step) {
        std::error_code failure;
        const fs::path folder = fs::canonical(folder_of(path), failure);
        int descriptor = descriptor_named(path.string());
        if (descriptor < 0 && fs::equivalent(folder, "/dev/fd", failure)) {
            descriptor = descriptor_named("/dev/fd/" + path.filename().string());
        }
        if (descriptor >= 0) return {path, descriptor};
        if (folder.string().starts_with("/proc/") && folder.filename() == "fd") {
            return {path, -1, true};
        }
        const fs::path next = fs::read_symlink(path, failure);
        if (failure) break;
        path = path.parent_path() / next;
    }
    return {path};
}

/// Whether an error says that a file may not be created or replaced, though it might be written:
/// the folder is read-only or sticky, or the file is a mount of its own.
bool forbids_replacing(int error) {
    return error == EACCES || error == EPERM || error == EROFS || error == EBUSY;
}

/// Tries temporary names in the target's folder until `create` succeeds, and returns that name. On
/// failure, the name is empty and errno is set.
template <class Create>
std::string create_beside(const std::string& target, Create create) {
    for (unsigned attempt = 0;; ++attempt) {
        std::string name = folder_of(target) / fmt::format(".quadrille-{}-{}", getpid(), attempt);
        if (create(name.c_str())) return name;
        if (errno != EEXIST) return {};
    }
}

}  // namespace

OutputFile::OutputFile(const std::string& path) : name_(path == "-" ? "standard output" : path) {
    struct stat status {};
    const Destination end = path == "-" ? Destination{path, STDOUT_FILENO} : follow_links(path);
    if (end.descriptor >= 0) {
        descriptor_ = fcntl(end.descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    } else if (end.foreign_descriptor) {
        descriptor_ = open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
    } else if (stat(path.c_str(), &status) != 0) {
        if (errno != ENOENT || path.empty()) fail();
        target_ = end.path;
        open_replacement();
    } else if (!S_ISREG(status.st_mode)) {
        descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
    } else {
        if (faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) != 0) fail();
        target_ = end.path;
        open_replacement();
        // Some file systems have no permissions, which is no reason to fail.
        if (descriptor_ >= 0) fchmod(descriptor_, status.st_mode & 0777);
        if (descriptor_ < 0 && forbids_replacing(errno)) open_draft_elsewhere();
    }
    if (descriptor_ < 0) fail();
    // If the file took the descriptor of a closed standard stream, it would get that stream's text.
    if (const int low = descriptor_; low <= STDERR_FILENO) {
        const int high = fcntl(low, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
        if (high < 0) fail();
        descriptor_ = high;
        close(low);
    }
}

OutputFile::~OutputFile() { discard(); }

void OutputFile::open_replacement() {
    descriptor_ = open_unnamed_file(folder_of(target_).c_str());
    if (descriptor_ >= 0) return;
    temporary_ = create_beside(target_, [&](const char* name) {
        descriptor_ = open(name, O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, 0666);
        return descriptor_ >= 0;
    });
}

void OutputFile::open_draft_elsewhere() {
    const std::string folder = temporary_folder();
    std::string name = folder + "/quadrille-XXXXXX";
    descriptor_ = mkostemp(name.data(), O_CLOEXEC);
    if (descriptor_ < 0) {
        const std::string cause = std::generic_category().message(errno);
        throw Error(
            fmt::format("{}: cannot be written: no draft can be made beside it or in {}: {}", name_,
                        folder, cause));
    }
    unlink(name.c_str());
    beside_target_ = false;
}

void OutputFile::write(std::string_view bytes) {
    if (buffer_.size() + bytes.size() > output_buffer_bytes) flush();
    if (bytes.size() >= output_buffer_bytes) return send(bytes);
    buffer_ += bytes;
}

void OutputFile::flush() {
    send(buffer_);
    buffer_.clear();
}

void OutputFile::send(std::string_view bytes) {
    const auto start = std::chrono::steady_clock::now();
    if (!write_whole(descriptor_, bytes)) fail();
    seconds_ += std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

void OutputFile::commit() {
    flush();
    if (!target_.empty() && !replace_target()) copy_into_target();
    if (close(std::exchange(descriptor_, -1)) != 0) fail();
    discard();
}

/// Renames the temporary file to the target. Returns false if that is not allowed.
bool OutputFile::replace_target() {
    if (!beside_target_) return false;
    if (temporary_.empty()) {
        temporary_ = create_beside(
            target_, [&](const char* name) { return link_unnamed_file(descriptor_, name); });
        if (temporary_.empty()) fail();
    }
    // A network file system may report a failed write only when a descriptor is closed.
    const int copy = fcntl(descriptor_, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    if (copy < 0 || close(std::exchange(descriptor_, copy)) != 0) fail();
    if (std::rename(temporary_.c_str(), target_.c_str()) != 0) {
        if (!forbids_replacing(errno)) fail();
        return false;
    }
    temporary_.clear();
    return true;
}

/// Overwrites the target in place. Neither Ctrl-C nor a full disk leaves it half written.
void OutputFile::copy_into_target() {
    const PostponedSignals held;
    const off_t size = lseek(descriptor_, 0, SEEK_END);
    buffer_.resize(output_buffer_bytes);
    const int target = open(target_.c_str(), O_WRONLY | O_CLOEXEC);
    if (target < 0) fail();
    bool sound = size >= 0 && reserve_space(target, size);
    for (off_t copied = 0; sound && copied < size;) {
        const ssize_t got = pread(descriptor_, buffer_.data(), buffer_.size(), copied);
        sound = got > 0 && write_whole(target, std::string_view(buffer_).substr(0, got));
        copied += got;
    }
    buffer_.clear();
    sound = sound && ftruncate(target, size) == 0;
    const int cause = errno;
    close(std::exchange(descriptor_, target));
    errno = cause;
    if (!sound) fail();
}

void OutputFile::discard() {
    if (descriptor_ >= 0) close(std::exchange(descriptor_, -1));
    if (!temporary_.empty()) unlink(temporary_.c_str());
    temporary_.clear();
}

void OutputFile::fail() {
    const int cause = errno;
    discard();
    const std::string message =
        fmt::format("{}: cannot be written: {}", name_, std::generic_category().message(cause));
    if (cause == EPIPE) throw ClosedPipe(message);
    throw Error(message);
}

void write_file(const std::string& path, std::string_view bytes) {
    OutputFile file(path);
    file.write(bytes);
    file.commit();
}

}  // namespace quadrille
