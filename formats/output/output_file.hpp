#pragma once

#include <string>
#include <string_view>

#include "quadrille/error.hpp"

namespace quadrille {

/// The reader at the other end of a pipe has gone, as `head` does when it has seen enough.
class ClosedPipe : public Error {
public:
    using Error::Error;
};

/// A file that appears whole, at `commit`, or not at all.
///
/// The bytes go to a temporary file beside the target, which then takes the target's place and
/// permissions. A symbolic link is followed, not replaced. If the target may be written but not
/// replaced, as in a read-only folder, `commit` copies the bytes into it.
///
/// Standard output ("-"), /dev/fd/N, links to those, devices and pipes are written as the bytes
/// come. Every failure, a full disk or a ClosedPipe included, is an Error that names the file. One
/// thread at a time.
class OutputFile {
public:
    /// Fails at once if the file cannot be written, so open it before long work.
    explicit OutputFile(const std::string& path = "-");
    /// Without `commit`, leaves the target as it was.
    ~OutputFile();
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;

    void write(std::string_view bytes);
    /// Writes out the buffer, so that a reader at the other end of a pipe sees it.
    void flush();
    void commit();

    /// The open file, so that a caller can ask whether it is a terminal. -1 after `commit`.
    int descriptor() const { return descriptor_; }
    /// The time spent in the system's writes so far.
    double seconds() const { return seconds_; }

private:
    void open_replacement();
    void open_draft_elsewhere();
    bool replace_target();
    void copy_into_target();
    void send(std::string_view bytes);
    void discard();
    [[noreturn]] void fail();

    std::string name_;
    std::string target_;     // empty when writing in place
    std::string temporary_;  // empty while the temporary file has no name
    std::string buffer_;
    int descriptor_ = -1;
    bool beside_target_ = true;  // whether the temporary file is in the target's folder
    double seconds_ = 0;
};

/// Writes a whole file through an OutputFile.
void write_file(const std::string& path, std::string_view bytes);

}  // namespace quadrille
