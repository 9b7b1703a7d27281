// The experiment that tests three claims of Bansal, Dong and Fernández-Baca on rooted and unrooted
// trees: the expected distance, the triangle inequality, and the bounds on the Hausdorff distance.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>

#include "algorithms/trees/published/bansal/expected_distance.hpp"
#include "core/model/tree_facts.hpp"
#include "core/numbers/stable_hash.hpp"
#include "core/system/progress.hpp"
#include "experiments/scaling/catalogue/catalogue.hpp"
#include "generators/exhaustive/all_trees.hpp"
#include "methods/dispatch.hpp"
#include "quadrille/compare.hpp"
#include "quadrille/consensus.hpp"

namespace quadrille::scaling {
namespace {

/// The counts come from `scan`, and `brute` checks them up to this many leaves.
constexpr Index most_leaves_checked = 16;

TopologyCounts checked_counts(const Tree& first, const Tree& second, bool rooted) {
    TopologyCounts counts = count_topologies(first, second, rooted, {.method = "scan"});
    if (first.leaf_count() <= most_leaves_checked &&
        counts != count_topologies(first, second, rooted, {.method = "brute"})) {
        throw Mismatch(fmt::format("scan and brute differ on {} leaves", first.leaf_count()));
    }
    return counts;
}

double mean_of(const std::vector<double>& values) {
    return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

/// The mean of the values, with the least and the greatest.
Reading spread_of(const std::string& quantity, const std::vector<double>& values) {
    const auto [least, greatest] = std::ranges::minmax(values);
    return {quantity, mean_of(values), least, greatest, values.size()};
}

/// The mean of the values, with its 95% confidence interval.
Reading estimate_of(const std::string& quantity, const std::vector<double>& values) {
    const double mean = mean_of(values);
    const auto count = static_cast<double>(values.size());
    double squares = 0;
    for (const double value : values) squares += (value - mean) * (value - mean);
    const double margin = 1.96 * std::sqrt(squares / (count - 1) / count);
    return {quantity, mean, mean - margin, mean + margin, values.size()};
}

/// The mean distance of random pairs and its exact expectation, as shares of all quartets or
/// triplets.
Finding sample_distance(Index leaves, bool rooted, const Ratio& p, unsigned pairs, Random& random) {
    Progress progress("sampling", pairs);
    std::vector<double> shares;
    double total = 1;
    for (; shares.size() < pairs; progress.advance()) {
        const auto [first, second] =
            workloads::trees_of_family(tree_problem(rooted), "uniform", leaves, random);
        const TopologyCounts counts = checked_counts(first, second, rooted);
        total = counts.total().to_double();
        shares.push_back(parametric_distance(counts, p).to_double() / total);
    }
    return {.readings = {estimate_of("sampled", shares),
                         {"exact",
                          published::expected_distance(leaves, rooted, p).approximate / total}},
            .checked_by = leaves <= most_leaves_checked ? "brute" : ""};
}

/// The test of the triangle inequality takes p in steps of 1/20.
constexpr int twentieths = 20;

/// For every two trees, how many quartets or triplets they resolve differently, and how many only
/// one of them resolves.
struct AllDistances {
    std::size_t trees = 0;
    std::vector<std::pair<int, int>> parts;

    AllDistances(Index leaves, bool rooted) {
        std::vector<Tree> all;
        for_each_tree(leaves, rooted, [&](const Tree& tree) { all.push_back(tree); });
        trees = all.size();
        for (const Tree& first : all) {
            for (const Tree& second : all) {
                const TopologyCounts counts = checked_counts(first, second, rooted);
                parts.emplace_back(counts.different.to_double(),
                                   (counts.only1 + counts.only2).to_double());
            }
        }
    }
};

/// Tests the triangle inequality on every ordered triple of distinct trees, in exact arithmetic.
Finding test_triangles(const AllDistances& all, int p_twentieths) {
    std::vector<int> distances;
    distances.reserve(all.parts.size());
    for (const auto& [different, partial] : all.parts) {
        distances.push_back(twentieths * different + p_twentieths * partial);
    }
    const std::size_t count = all.trees;
    std::uint64_t violations = 0;
    double worst = 0;
    for (std::size_t from = 0; from < count; ++from) {
        for (std::size_t to = 0; to < count; ++to) {
            const int direct = distances[from * count + to];
            int shortest = INT32_MAX;
            for (std::size_t via = 0; via < count && from != to; ++via) {
                if (via == from || via == to) continue;
                const int detour = distances[from * count + via] + distances[via * count + to];
                violations += detour < direct ? 1 : 0;
                shortest = std::min(shortest, detour);
            }
            worst = std::max(worst, 1.0 * direct / shortest);
        }
    }
    const std::uint64_t triples = count * (count - 1) * (count - 2);
    const auto found = static_cast<double>(violations);
    return {.readings = {{"violations", found, found, found, triples},
                         {"worst-ratio", worst, worst, worst, triples}},
            .checked_by = "brute"};
}

/// The ratio of each bound to the exact Hausdorff distance, on random pairs. A pair is drawn again
/// if its distance is 0, or if it has too many refinements to try.
Finding sample_hausdorff(Index leaves, bool rooted, unsigned pairs, Random& random) {
    Progress progress("sampling", pairs);
    std::vector<double> lower;
    std::vector<double> upper;
    double violations = 0;
    double skipped = 0;
    while (lower.size() < pairs) {
        const auto [first, second] =
            workloads::trees_of_family(tree_problem(rooted), "uniform", leaves, random);
        Integer exact;
        try {
            exact = hausdorff_distance(first, second, rooted);
        } catch (const Refusal&) {
            ++skipped;
            continue;
        }
        const HausdorffBounds bounds = hausdorff_bounds(checked_counts(first, second, rooted));
        if (bounds.lower > Ratio(exact) || bounds.upper < exact) ++violations;
        if (exact == 0) continue;
        lower.push_back((bounds.lower / Ratio(exact)).to_double());
        upper.push_back(Ratio(bounds.upper, exact).to_double());
        progress.advance();
    }
    return {.readings = {spread_of("lower", lower),
                         spread_of("upper", upper),
                         {"violations", violations, violations, violations, pairs},
                         {"skipped", skipped}},
            .checked_by = "brute"};
}

using Sampler = std::function<Finding(Index leaves, const std::string& method, Random& random)>;

/// Each method draws its own samples, so that their errors are independent.
Series sampled_series(const char* part, bool rooted, const std::vector<double>& sizes,
                      std::vector<std::string> methods, const Sampler& sample) {
    const auto count = [=](double leaves, const std::string& method, Random random) {
        Random own(random.bits() ^ stable_hash(method));
        return sample(static_cast<Index>(leaves), method, own);
    };
    return counting({part, rooted ? "rooted" : "unrooted", "leaves", sizes, std::move(methods)}, {},
                    count);
}

Series triangle_series(Index leaves, bool rooted) {
    std::vector<double> steps;
    for (int step = 1; step <= twentieths; ++step) steps.push_back(1.0 * step / twentieths);
    const auto all = std::make_shared<std::optional<AllDistances>>();
    const auto count = [=](double p, const std::string&, const Random&) {
        const AllDistances& known = all->has_value() ? **all : all->emplace(leaves, rooted);
        return test_triangles(known, static_cast<int>(std::lround(p * twentieths)));
    };
    return counting({"triangle", rooted ? "rooted" : "unrooted", "p", steps, {"all-triples"}},
                    leaves, count);
}

}  // namespace

std::vector<Series> partly_resolved(Scale scale) {
    std::vector<Series> all;
    for (const bool rooted : {false, true}) {
        const Index least = least_leaves(rooted);
        all.push_back(sampled_series(
            "expected", rooted, doublings(4, scale.pick(256, 64)), {"p=0", "p=1/2", "p=1"},
            [=](Index leaves, const std::string& method, Random& random) {
                const Ratio p = Ratio::parse(method.substr(2)).value_or(Ratio());
                return sample_distance(leaves, rooted, p, scale.pick(2000, 200), random);
            }));
        all.push_back(triangle_series(least + scale.pick(2, 1), rooted));
        std::vector<double> sizes(scale.pick(5, 4));
        std::iota(sizes.begin(), sizes.end(), least);
        all.push_back(sampled_series("hausdorff", rooted, sizes, {"bounds"},
                                     [=](Index leaves, const std::string&, Random& random) {
                                         return sample_hausdorff(leaves, rooted,
                                                                 scale.pick(1000, 50), random);
                                     }));
    }
    return all;
}

}  // namespace quadrille::scaling
