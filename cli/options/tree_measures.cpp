#include "cli/options/tree_measures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <memory>
#include <mutex>

#include "core/model/problem.hpp"
#include "core/spelling.hpp"
#include "methods/batch/checks.hpp"
#include "methods/measures.hpp"
#include "quadrille/consensus.hpp"
#include "quadrille/error.hpp"

namespace quadrille::cli {
namespace {

std::vector<std::string_view> measure_names(bool rooted) {
    std::vector<std::string_view> names = list_measures();
    names.emplace_back("expected");
    if (!rooted) names.emplace_back("parametric-approx");
    return names;
}

Fraction as_fraction(const Ratio& value) { return {value.numerator(), value.denominator()}; }

/// Caches the expected distance for each number of leaves. An exact value has thousands of digits,
/// so it is stored with 24 decimals, twice as many as are printed.
class ExpectedDistances {
public:
    ExpectedDistances(bool rooted, Ratio p) : rooted_(rooted), p_(std::move(p)) {}

    Fraction on(Index leaves) {
        if (leaves < least_leaves(rooted_)) return {0};
        const std::lock_guard lock(mutex_);
        if (!known_.contains(leaves)) {
            known_[leaves] = as_fraction(Ratio::parse(decimal(leaves)).value_or(Ratio()));
        }
        return known_[leaves];
    }

private:
    std::string decimal(Index leaves) {
        if (const auto exact = expected_distance(leaves, p_, rooted_)) return exact->to_decimal(24);
        if (!std::exchange(noted_, true)) {
            note(fmt::format("beyond {} leaves, expected is in floating point, to 13 digits",
                             exact_expectation_limit()));
        }
        return fmt::format("{:.12e}", approximate_expected_distance(leaves, p_, rooted_));
    }

    bool rooted_;
    Ratio p_;
    std::mutex mutex_;
    std::map<Index, Fraction> known_;
    bool noted_ = false;
};

MeasureColumn approximation_column(const std::string& name, const std::optional<Ratio>& p,
                                   const std::optional<Batch>& batch) {
    if (!p || *p < Ratio(1, 2)) throw UsageError(name + " needs --p, from 1/2 to 1");
    return {name,
            [p = *p, &batch](const Comparison& pair) -> Fraction {
                // A summary that is joined from sums has pairs without counts.
                const Integer agreed = pair.counts.same + pair.counts.unresolved;
                if (agreed == leaf_sets(Int128{pair.leaves}, false)) return {0};
                const auto [first, second] = batch->shared_trees(pair);
                return as_fraction(parametric_approx(first, second, p));
            },
            true};
}

MeasureColumn named_column(const std::string& name, const std::optional<Ratio>& p, bool rooted,
                           const std::optional<Batch>& batch) {
    if (const Measure* measure = find_measure(name)) {
        return {name, [measure](const Comparison& pair) { return measure->of(pair.counts); }};
    }
    if (name == "expected") {
        const auto expected = std::make_shared<ExpectedDistances>(rooted, p.value_or(Ratio(1)));
        return {name, [expected](const Comparison& pair) { return expected->on(pair.leaves); },
                true};
    }
    if (name == "parametric-approx" && !rooted) return approximation_column(name, p, batch);
    throw UsageError(fmt::format("no {} measure is named {}", name_of(tree_problem(rooted)),
                                 name_and_choices(name, measure_names(rooted))));
}

}  // namespace

Parameters measure_parameters() {
    return {{"--p", "P",
             "Add the column parametric = different + P * (only1 + only2). With P below 1, a "
             "missing resolution costs less than a conflict"},
            {.name = "--measure",
             .value = "NAME,...",
             .help = "Add a column for each of these measures, which are listed below",
             .repeats = true}};
}

std::vector<MeasureColumn> measure_columns(const Arguments& arguments, bool rooted,
                                           const std::optional<Batch>& batch) {
    std::vector<MeasureColumn> columns;
    const std::optional<Ratio> p = arguments.ratio("--p");
    if (p) {
        check_parameter(*p);
        const auto parametric = [p = *p](const Comparison& pair) {
            return parametric_fraction(pair.counts, p);
        };
        columns.push_back({.name = "parametric", .value = parametric, .is_count = true});
    }
    for (const std::string& name : arguments.list("--measure")) {
        if (std::ranges::count(columns, name, &MeasureColumn::name) != 0) continue;
        columns.push_back(named_column(name, p, rooted, batch));
    }
    return columns;
}

}  // namespace quadrille::cli
