#pragma once

#include <functional>
#include <span>

#include "cli/cluster/fingerprint.hpp"
#include "cli/framework/command.hpp"
#include "core/system/part.hpp"
#include "formats/output/output_file.hpp"

// Runs one job on several machines: over MPI ranks, or in shards that a final run joins.
namespace quadrille::cli {

using RowSink = std::function<void(std::span<const Integer>)>;

/// Work that can be cut into any number of parts, each of which gives rows of whole numbers.
struct Job {
    /// Hash of the inputs and options; `--join` rejects parts that differ.
    Fingerprint fingerprint;
    std::vector<std::string> columns;
    /// For `verify`, the names of the checks that the rows number from 1. Part files store them.
    std::vector<std::string> checks;
    /// For trees, whether the rows are the sums of a summary, and not pairs. Part files say so.
    bool sums = false;
    /// An estimate of the number of rows, used to keep MPI messages small. 0 if there are few.
    std::uint64_t rows = 0;
    std::function<void(Part, const RowSink&)> compute;
    /// Gets the rows of all parts, in order. Throws std::out_of_range for an impossible one.
    RowSink take;
};

/// Converts a value of a row to an index. Throws std::out_of_range unless 0 ≤ value < bound.
std::uint64_t index_below(const Integer& value, std::uint64_t bound);

/// --shard and --join.
Parameters spread_parameters();

/// This process's role in a job, as set by --shard, --join or an MPI launcher.
class Spread {
public:
    /// `inputs` names the positional parameters that are files.
    Spread(const Arguments& arguments, const std::vector<std::string>& inputs);

    /// True under MPI, `--shard` or `--join`.
    bool active() const;
    /// Whether this process writes the final result. Only then is `Job::take` called.
    bool concludes() const;
    bool is_shard() const { return shard_.has_value(); }
    /// The files and folders given with `--join`.
    const std::vector<std::string>& joined() const { return joined_; }

    /// Does this process's share. A shard writes its part to `output`, and commits it.
    void run(const Job& job, OutputFile& output) const;

private:
    std::optional<Part> shard_;
    std::vector<std::string> joined_;
};

}  // namespace quadrille::cli
