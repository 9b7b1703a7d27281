#include "experiments/verify/harness/sweep.hpp"

#include <algorithm>
#include <chrono>
#include <mutex>

#include "core/spelling.hpp"
#include "core/system/parallel.hpp"
#include "core/system/progress.hpp"
#include "experiments/verify/harness/isolation.hpp"
#include "experiments/verify/instances/random_instances.hpp"

namespace quadrille::verify {
namespace {

constexpr std::uint64_t trials_per_unit = 16;

std::uint64_t groups_of(std::uint64_t items, std::uint64_t size) {
    return (items + size - 1) / size;
}

bool selects(const std::string& pattern, const Check& check) {
    return ("//" + check.name + "//").find('/' + pattern + '/') != std::string::npos;
}

/// The runs of components in the names of checks that have as many components as the pattern.
std::vector<std::string_view> patterns_like(std::string_view pattern,
                                            const std::vector<Check>& checks) {
    if (pattern.starts_with('/')) pattern.remove_prefix(1);
    if (pattern.ends_with('/')) pattern.remove_suffix(1);
    const auto components = static_cast<std::size_t>(std::ranges::count(pattern, '/')) + 1;
    std::vector<std::string_view> patterns;
    for (const Check& check : checks) {
        const std::string_view name = check.name;
        std::vector<std::size_t> starts = {0};
        for (std::size_t end = 0; end <= name.size(); ++end) {
            if (end < name.size() && name[end] != '/') continue;
            if (starts.size() >= components) {
                const std::size_t start = starts[starts.size() - components];
                patterns.push_back(name.substr(start, end - start));
            }
            starts.push_back(end + 1);
        }
    }
    return patterns;
}

}  // namespace

Outcome Outcome::of(const Verdict& verdict, std::uint64_t number) {
    if (verdict.state == Verdict::State::declined) return {};
    if (verdict.state == Verdict::State::timed_out) {
        return {.instances = 1, .timeouts = 1, .last_timeout = number};
    }
    if (!verdict.failed()) return {.instances = 1};
    return {.instances = 1, .failures = 1, .first_failure = number, .first_cause = verdict.message};
}

Outcome& Outcome::operator+=(const Outcome& other) {
    if (other.first_failure < first_failure) first_cause = other.first_cause;
    timeouts += other.timeouts;
    last_timeout = std::max(last_timeout, other.last_timeout);
    instances += other.instances;
    failures += other.failures;
    first_failure = std::min(first_failure, other.first_failure);
    seconds += other.seconds;
    return *this;
}

Sweep::Sweep(std::vector<Check> checks, const SweepOptions& options)
    : checks_(std::move(checks)), options_(options) {
    SmallInstances::Cache cache;
    for (std::size_t i = 0; i < checks_.size(); ++i) {
        Check& check = checks_[i];
        if (check.kind != Kind::cases) check.size = std::min(check.size, options.max_size);
        small_.emplace_back(check, options.exhaustive, cache);
        unit_ends_.push_back(unit_count() + groups_of(listed_count(i), listed_per_unit(i)) +
                             groups_of(random_count(i), trials_per_unit));
    }
}

std::uint64_t Sweep::listed_count(std::size_t check) const {
    return checks_[check].kind == Kind::cases ? checks_[check].size : small_[check].size();
}

std::uint64_t Sweep::random_count(std::size_t check) const {
    const Check& own = checks_[check];
    return own.kind == Kind::cases ? 0 : groups_of(options_.trials, std::max(1U, own.rarity));
}

std::uint64_t Sweep::listed_per_unit(std::size_t check) const {
    return checks_[check].kind == Kind::cases ? trials_per_unit : 256;
}

Instance Sweep::instance(std::size_t check, std::uint64_t number) const {
    if (checks_[check].kind == Kind::cases) return {.number = static_cast<Index>(number)};
    if (number < listed_count(check)) return small_[check][number];
    return random_instance(checks_[check], options_.seed, number - listed_count(check));
}

std::size_t Sweep::check_of(std::uint64_t unit) const {
    return std::ranges::upper_bound(unit_ends_, unit) - unit_ends_.begin();
}

Verdict Sweep::judge_instance(std::size_t check, std::uint64_t number, Index skipped_from) const {
    const Instance made = instance(check, number);
    if (made.size() > options_.max_size || made.size() >= skipped_from) return {};
    return judge(checks_[check], made);
}

Sweep::Range Sweep::range_of(std::uint64_t unit) const {
    const std::size_t check = check_of(unit);
    const std::uint64_t own = unit - (check == 0 ? 0 : unit_ends_.at(check - 1));
    const std::uint64_t listed = listed_count(check);
    const std::uint64_t listed_units = groups_of(listed, listed_per_unit(check));
    const bool drawn = own >= listed_units;
    const std::uint64_t length = drawn ? trials_per_unit : listed_per_unit(check);
    const std::uint64_t first = drawn ? listed + (own - listed_units) * length : own * length;
    return {check, first, std::min(first + length, listed + (drawn ? random_count(check) : 0))};
}

Outcome Sweep::run_unit(std::uint64_t unit) const {
    const auto start = std::chrono::steady_clock::now();
    const auto [check, first, end] = range_of(unit);
    Outcome outcome;
    for (std::uint64_t number = first; number < end; ++number) {
        const Verdict verdict = judge_instance(check, number);
        outcome += Outcome::of(verdict, number);
        if (verdict.state == Verdict::State::timed_out) break;
    }
    outcome.seconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    return outcome;
}

std::vector<Outcome> Sweep::run(std::uint64_t part, std::uint64_t parts) const {
    const std::uint64_t units = part < unit_count() ? groups_of(unit_count() - part, parts) : 0;
    std::vector<Outcome> outcomes(checks_.size());
    std::mutex adding;
    Progress progress("verifying", units);
    const auto add = [&](std::size_t check, const Outcome& outcome) {
        const std::lock_guard lock(adding);
        const auto& tell = options_.on_first_failure;
        if (tell && outcome.failures > 0 && outcomes[check].failures == 0) {
            tell(checks_[check], instance(check, outcome.first_failure), false);
        }
        if (tell && outcome.timeouts > 0 && outcomes[check].timeouts == 0) {
            tell(checks_[check], instance(check, outcome.last_timeout), true);
        }
        outcomes[check] += outcome;
    };
    for (const bool alone : {false, true}) {
        std::optional<IsolatedRanges> workers;
        if (options_.limits)
            workers.emplace(*this, *options_.limits, alone ? 1 : worker_count(), add);
        const auto run_at = [&](std::uint64_t position, unsigned /*thread*/) {
            const std::uint64_t unit = part + position * parts;
            if (checks_[check_of(unit)].alone != alone) return;
            workers ? workers->start(range_of(unit)) : add(check_of(unit), run_unit(unit));
            progress.advance();
        };
        if (!workers && !alone) {
            parallel_for(units, run_at);
            continue;
        }
        for (std::uint64_t position = 0; position < units; ++position) run_at(position, 0);
        if (workers) workers->finish();
    }
    return outcomes;
}

Outcome Sweep::run_here(std::size_t check) const {
    const std::uint64_t instances = listed_count(check) + random_count(check);
    Progress progress("verifying", instances);
    Outcome outcome;
    Index skipped_from = no_index;
    for (std::uint64_t number = 0; number < instances; ++number, progress.advance()) {
        const Verdict verdict = judge_instance(check, number, skipped_from);
        outcome += Outcome::of(verdict, number);
        if (verdict.state != Verdict::State::timed_out) continue;
        skipped_from = instance(check, number).size() / 2;
    }
    return outcome;
}

std::vector<Check> select_checks(std::vector<Check> checks, std::span<const std::string> patterns) {
    for (const std::string& pattern : patterns) {
        if (std::ranges::none_of(checks, [&](const Check& c) { return selects(pattern, c); })) {
            throw UsageError("no check matches '" + pattern + "'" +
                             did_you_mean(pattern, patterns_like(pattern, checks)) +
                             "; `verify --list` names them");
        }
    }
    std::erase_if(checks, [&](const Check& check) {
        return !patterns.empty() && std::ranges::none_of(patterns, [&](const std::string& pattern) {
            return selects(pattern, check);
        });
    });
    return checks;
}

}  // namespace quadrille::verify
