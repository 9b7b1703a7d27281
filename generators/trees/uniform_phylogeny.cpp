// Samples a phylogeny uniformly at random. random_trees.hpp describes the method.
#include <algorithm>
#include <numbers>

#include "core/system/progress.hpp"
#include "generators/portable_math.hpp"
#include "generators/trees/random_trees.hpp"

namespace quadrille::generators {
namespace {

/// Draws from a distribution on 0 … most with one peak near `mode`, where `growth(k)` is the
/// chance of k + 1 over that of k. The time is linear in its standard deviation.
template <class Growth>
Index draw_around(Index mode, Index most, Growth growth, Random& random) {
    constexpr double negligible = 0x1p-60;
    Index first = mode;
    double weight = 1;
    while (first > 0 && weight > negligible) weight /= growth(--first);
    std::vector<double> running = {weight};
    for (Index k = first; k < most && (k < mode || weight > negligible); ++k) {
        weight = rounded_product(weight, growth(k));
        running.push_back(running.back() + weight);
    }
    const double point = random.unit() * running.back();
    return first + static_cast<Index>(std::ranges::lower_bound(running, point) - running.begin());
}

/// The ratio P(children > degree) / P(children = degree) for a node of the branching process.
double odds_of_higher(Index degree) {
    double odds = 0;
    for (Index step = 20; step > 0; --step) odds = (1 + odds) * std::numbers::ln2 / (degree + step);
    return odds;
}

/// Runs the process until it has made `leaves` leaves. Element d counts its nodes with d children.
std::vector<Index> draw_degree_counts(Index leaves, Random& random) {
    constexpr double inner_chance = 1 / std::numbers::ln2 - 1;
    const auto negative_binomial = [&](Index k) { return inner_chance * (leaves + k) / (k + 1); };
    const auto expected = static_cast<Index>(leaves * inner_chance / (1 - inner_chance));
    Index rest = draw_around(expected, 4 * leaves + 256, negative_binomial, random);

    std::vector<Index> counts = {leaves, 0};
    for (Index degree = 2; rest > 0; ++degree) {
        const double odds = odds_of_higher(degree);
        const auto binomial = [&](Index k) { return odds * (rest - k) / (k + 1); };
        const auto mean = static_cast<Index>(rest * odds / (1 + odds));
        const Index higher = draw_around(mean, rest, binomial, random);
        counts.push_back(rest - higher);
        rest = higher;
    }
    return counts;
}

bool fits_a_tree(const std::vector<Index>& counts) {
    std::uint64_t nodes = 0;
    std::uint64_t children = 0;
    for (std::size_t degree = 0; degree < counts.size(); ++degree) {
        nodes += counts[degree];
        children += degree * counts[degree];
    }
    return children + 1 == nodes;
}

/// Applies the cycle lemma: exactly one rotation of the degrees lists a tree in preorder.
void rotate_to_preorder(std::vector<Index>& degrees) {
    std::int64_t height = 0;
    std::int64_t lowest = 0;
    auto start = degrees.begin();
    for (auto degree = degrees.begin(); degree != degrees.end(); ++degree) {
        height += std::int64_t{*degree} - 1;
        if (height >= lowest) continue;
        lowest = height;
        start = degree + 1;
    }
    std::rotate(degrees.begin(), start, degrees.end());
}

}  // namespace

Tree uniform_phylogeny(Index leaves, Random& random) {
    std::vector<Index> counts = draw_degree_counts(leaves, random);
    while (!fits_a_tree(counts)) {
        check_interrupt();
        counts = draw_degree_counts(leaves, random);
    }
    std::vector<Index> degrees;
    for (Index degree = 0; degree < counts.size(); ++degree) {
        degrees.insert(degrees.end(), counts[degree], degree);
    }
    random.shuffle(degrees);
    rotate_to_preorder(degrees);

    std::vector<Index> parents(degrees.size());
    std::vector<Index> vacancies = {no_index};  // a node, once for each child that it still lacks
    Index next_leaf = 0;
    Index next_inner = leaves;
    for (const Index degree : degrees) {
        const Index node = degree == 0 ? next_leaf++ : next_inner++;
        parents[node] = vacancies.back();
        vacancies.pop_back();
        vacancies.insert(vacancies.end(), degree, node);
    }
    return {leaves, std::move(parents)};
}

}  // namespace quadrille::generators
