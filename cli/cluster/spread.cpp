#include "cli/cluster/spread.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/cluster/part_file.hpp"
#include "cli/cluster/ranks.hpp"
#include "cli/options/inputs.hpp"
#include "core/system/progress.hpp"
#include "quadrille/error.hpp"

namespace quadrille::cli {
namespace {

void check_same_job(const Job& job, MpiLink& world) {
    const std::string own = job.fingerprint.text();
    if (world.rank() != 0) return world.send(0, own);
    for (unsigned rank = 1; rank < world.size(); ++rank) {
        if (world.receive(rank) == own) continue;
        throw Error(
            fmt::format("rank {} has other input or options than rank 0; to run each rank "
                        "on its own, set QUADRILLE_MPI=0",
                        rank));
    }
}

/// The ranks take parts in turn, so that rank 0 can write rows in order as they come.
void run_on_ranks(const Job& job, MpiLink& world) {
    check_same_job(job, world);
    constexpr std::uint64_t rows_per_message = 1 << 16;
    const std::uint64_t rounds = std::min<std::uint64_t>(
        job.rows / (rows_per_message * world.size()) + 1, UINT32_MAX / world.size());
    const auto parts = static_cast<Index>(rounds * world.size());
    Progress progress("working on all ranks", parts);
    for (Index index = 0; index < parts; ++index, progress.advance()) {
        const unsigned owner = index % world.size();
        if (world.rank() == 0 && owner == 0) {
            job.compute({index, parts}, job.take);
        } else if (world.rank() == 0) {
            take_rows(world.receive(owner), job);
        } else if (world.rank() == owner) {
            std::string message;
            job.compute({index, parts}, [&](auto row) { append_row(message, row); });
            world.send(0, message);
        }
    }
}

}  // namespace

std::uint64_t index_below(const Integer& value, std::uint64_t bound) {
    const auto index = value.to_uint64();
    if (!index || *index >= bound) throw std::out_of_range("a value is out of range");
    return *index;
}

Parameters spread_parameters() {
    return grouped("Parallel work",
                   {{"--shard", "I/N",
                     "For a job array: do only part I of N (the first is 1), and write it as a "
                     "part file for --join"},
                    {.name = "--join",
                     .value = "PARTS",
                     .help = "Combine the part files of all shards into the result. Name their "
                             "folder, or repeat --join for each file",
                     .repeats = true}});
}

Spread::Spread(const Arguments& arguments, const std::vector<std::string>& inputs)
    : joined_(arguments.all("--join")) {
    if (const auto text = arguments.text("--shard")) {
        shard_ = parse_part(*text);
        if (!shard_) throw UsageError("--shard takes I/N with 1 ≤ I ≤ N, not '" + *text + "'");
    }
    const int ways = (shard_ ? 1 : 0) + (joined_.empty() ? 0 : 1) + (ranks() == nullptr ? 0 : 1);
    if (ways > 1) throw UsageError("--shard, --join and an MPI launcher exclude each other");
    if (!joined_.empty()) {
        for (const std::string& part : part_files(joined_)) refuse_to_overwrite(arguments, part);
    }
    if (active() && !inputs.empty() && arguments.has("--stats")) {
        throw UsageError("--stats counts the oracle calls of a job in one process only");
    }
    for (const std::string& input : inputs) {
        if (ranks() != nullptr && arguments.text(input) == "-") {
            throw UsageError("every rank reads the input, so it cannot be standard input");
        }
    }
}

bool Spread::active() const { return shard_ || !joined_.empty() || ranks() != nullptr; }

bool Spread::concludes() const { return !shard_ && is_first_rank(); }

void Spread::run(const Job& job, OutputFile& output) const {
    if (shard_) return write_part(job, *shard_, output);
    if (!joined_.empty()) return join_parts(job, joined_);
    if (ranks() != nullptr) return run_on_ranks(job, *ranks());
    job.compute({}, job.take);
}

}  // namespace quadrille::cli
