#include "algorithms/trees/published/bansal/consensus/hausdorff.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <mutex>

#include "algorithms/trees/published/bansal/consensus/refinements.hpp"
#include "core/system/parallel.hpp"
#include "core/system/progress.hpp"
#include "quadrille/error.hpp"

// Computes the exact Hausdorff distance from all pairs of binary refinements.
namespace quadrille::published {
namespace {

std::string describe_count(const Refinements& refinements) {
    const double digits = refinements.log10_count();
    if (digits < 30) return refinements.count().to_string();
    return fmt::format("about 10^{:.0f}", digits);
}

void require_few_refinements(const Refinements& first, const Refinements& second, Index leaves) {
    const Index most_pairs = std::max<Index>(1, 100'000'000 / std::max<Index>(1, leaves));
    if (first.log10_count() + second.log10_count() < 9 &&
        first.count() * second.count() <= most_pairs) {
        return;
    }
    throw Refusal(
        fmt::format("the trees have {} and {} binary refinements, and the exact Hausdorff distance "
                    "takes at most {} pairs of them on {} leaves; the bounds have no such limit",
                    describe_count(first), describe_count(second), most_pairs, leaves));
}

}  // namespace

Integer hausdorff_by_enumeration(const Tree& first, const Tree& second, bool rooted,
                                 const BinaryDistance& distance) {
    Refinements many(first, rooted);
    Refinements few(second, rooted);
    require_few_refinements(many, few, first.leaf_count());
    if (many.count() < few.count()) std::swap(many, few);
    std::vector<Tree> stored;
    for (const Integer count = few.count(); count > stored.size();)
        stored.push_back(few[stored.size()]);

    const std::uint64_t tasks = many.count().to_uint64().value_or(0);
    Progress progress("refinements", tasks * stored.size());
    std::mutex mutex;
    Integer farthest;
    std::vector<Integer> nearest_to_stored;
    parallel_for(tasks, [&](std::size_t number, unsigned) {
        const Tree tree = many[number];
        std::vector<Integer> distances;
        distances.reserve(stored.size());
        for (const Tree& other : stored) {
            distances.push_back(distance(tree, other));
            progress.advance();
        }
        const std::lock_guard lock(mutex);
        farthest = std::max(farthest, std::ranges::min(distances));
        if (nearest_to_stored.empty()) nearest_to_stored = distances;
        for (std::size_t i = 0; i < stored.size(); ++i) {
            nearest_to_stored[i] = std::min(nearest_to_stored[i], distances[i]);
        }
    });
    return std::max(farthest, std::ranges::max(nearest_to_stored));
}

}  // namespace quadrille::published
