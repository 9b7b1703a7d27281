#pragma once

#include "cli/cluster/spread.hpp"

// The file that a shard writes; docs/guide/clusters.md gives its format.
namespace quadrille::cli {

/// Parses "I/N", where I counts from 1. Returns nothing unless 1 ≤ I ≤ N < 2³¹.
std::optional<Part> parse_part(std::string_view text);

/// Appends a row, which must not be empty, as a line of tab-separated decimal numbers.
void append_row(std::string& text, std::span<const Integer> row);
/// Parses such lines and passes each to `job.take`. Throws std::out_of_range for a malformed row.
void take_rows(std::string_view text, const Job& job);

/// Computes one part of the job, writes it to `output` and commits that.
void write_part(const Job& job, Part part, OutputFile& output);

/// What a part file says of its job.
struct PartHeader {
    std::string path;
    Part part;
    Fingerprint job;
    /// The release that wrote the part. Two releases may split a job differently.
    std::string release;
    /// As in Job. Version 2 of the format has one of these, and version 1 neither.
    std::vector<std::string> checks;
    bool sums = false;
};

/// These files and those in these folders, but for hidden ones. Throws InputError if there is none.
std::vector<std::string> part_files(const std::vector<std::string>& paths);

/// The header of the first part among these files and folders. Throws InputError if it is damaged.
PartHeader read_first_header(const std::vector<std::string>& paths);

/// Passes the rows of the part files, given by file or by folder, to `job.take`. It first checks
/// them all, and throws InputError unless they are whole, belong to the job, and hold each part
/// once.
void join_parts(const Job& job, const std::vector<std::string>& paths);

}  // namespace quadrille::cli
