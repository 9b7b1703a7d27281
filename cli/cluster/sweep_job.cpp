#include "cli/cluster/sweep_job.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <set>
#include <sstream>

#include "cli/cluster/first_release_checks.hpp"
#include "cli/cluster/part_file.hpp"
#include "quadrille/error.hpp"

namespace quadrille::cli {
namespace {

/// The number of units that the program which wrote the parts cut the sweep into, or nothing if
/// there are no parts of this job. It depends on that program's sizes of the checks.
///
/// The parts' hash is that of the options, this number and the names, and `job` has been given all
/// but the number. So the hash can be solved for it. With any other options or names the solution
/// is a random 64-bit number, which one time in 2^28 is small enough to be believed.
std::optional<std::uint64_t> units_in_parts(const Spread& spread, const Job& job) {
    if (spread.joined().empty()) return std::nullopt;
    Fingerprint stored = read_first_header(spread.joined()).job;
    for (auto name = job.checks.rbegin(); name != job.checks.rend(); ++name) stored.remove(*name);
    const std::uint64_t units = job.fingerprint.step_to(stored);
    constexpr std::uint64_t most_units = std::uint64_t{1} << 36;
    return units <= most_units ? std::optional(units) : std::nullopt;
}

}  // namespace

std::vector<verify::Check> checks_of_job(const Spread& spread, std::vector<verify::Check> wanted) {
    if (spread.joined().empty()) return wanted;
    const PartHeader header = read_first_header(spread.joined());
    for (const std::string& name : header.checks) {
        if (std::ranges::find(wanted, name, &verify::Check::name) != wanted.end()) continue;
        throw InputError(header.path,
                         fmt::format("this part is of another job: it holds the check {}, which "
                                     "this command does not run; give --join the same options as "
                                     "--shard",
                                     name));
    }
    std::set<std::string> held(header.checks.begin(), header.checks.end());
    if (held.empty()) {
        std::istringstream names{std::string(first_release_checks)};
        held.insert(std::istream_iterator<std::string>(names), {});
    }
    std::erase_if(wanted, [&](const verify::Check& check) { return !held.contains(check.name); });
    return wanted;
}

std::vector<verify::Outcome> spread_sweep(const Spread& spread, const verify::Sweep& sweep,
                                          const verify::SweepOptions& options, OutputFile& output) {
    Job job;
    for (const verify::Check& check : sweep.checks()) job.checks.push_back(check.name);
    job.fingerprint.add("verify").add(options.trials).add(options.seed).add(options.exhaustive);
    job.fingerprint.add(options.max_size);
    job.fingerprint.add(units_in_parts(spread, job).value_or(sweep.unit_count()));
    for (const std::string& name : job.checks) job.fingerprint.add(name);
    job.columns = {"check", "instances", "failures", "first_failure", "microseconds"};
    std::vector<verify::Outcome> own;
    job.compute = [&](Part part, const RowSink& emit) {
        own = sweep.run(part.index, part.count);
        for (std::size_t check = 0; check < own.size(); ++check) {
            const verify::Outcome& outcome = own[check];
            emit(std::array<Integer, 5>{check + 1, outcome.instances, outcome.failures,
                                        outcome.failures == 0 ? 0 : outcome.first_failure + 1,
                                        static_cast<std::uint64_t>(outcome.seconds * 1e6)});
            // Time-outs have a row of their own, whose number comes after those of all checks.
            if (outcome.timeouts == 0) continue;
            emit(std::array<Integer, 5>{own.size() + check + 1, 0, outcome.timeouts,
                                        outcome.last_timeout + 1, 0});
        }
    };
    std::vector<verify::Outcome> all(sweep.checks().size());
    job.take = [&](std::span<const Integer> row) {
        if (row[0] > all.size()) {
            all[index_below(row[0] - 1 - all.size(), all.size())] +=
                {.timeouts = index_below(row[2], UINT64_MAX),
                 .last_timeout = index_below(row[3] - 1, UINT64_MAX)};
            return;
        }
        all[index_below(row[0] - 1, all.size())] +=
            {index_below(row[1], UINT64_MAX), index_below(row[2], UINT64_MAX),
             index_below(row[3], UINT64_MAX) - 1, row[4].to_double() / 1e6};
    };
    spread.run(job, output);
    return spread.concludes() ? all : own;
}

}  // namespace quadrille::cli
