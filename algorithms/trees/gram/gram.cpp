#include "algorithms/trees/gram/gram.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <stdexcept>
#include <utility>

#include "core/model/tree_facts.hpp"
#include "core/numbers/arithmetic.hpp"

// Drives the kernels of `gram` over one pair of trees, and derives the five classes.
namespace quadrille::gram {
namespace {

template <class Item>
void grow(std::vector<Item>& items, std::size_t size) {
    if (items.size() < size) items.resize(size);
}

/// The triplets or quartets that a node leaves unresolved, given the leaves under each child.
template <class SizeOf>
std::int64_t unresolved_at(std::size_t children, std::int64_t leaves, bool rooted, SizeOf size_of) {
    std::array<std::int64_t, 5> ways = {1, 0, 0, 0, 0};
    for (std::size_t child = 0; child < children; ++child) {
        const std::int64_t size = size_of(child);
        for (std::size_t taken = 4; taken > 0; --taken) ways[taken] += ways[taken - 1] * size;
    }
    return rooted ? ways[3] : ways[4] + ways[3] * (leaves - ways[1]);
}

/// The unresolved sets of the walked tree, on the shared leaves.
std::int64_t unresolved_in_walked(const ReducedTree& walked, bool rooted) {
    const GramTree& tree = *walked.whole;
    if (walked.shared() == static_cast<int>(tree.leaves)) return tree.unresolved;
    std::int64_t unresolved = 0;
    for (const Short node : tree.polytomies) {
        const auto cuts = tree.cuts_of(node);
        unresolved += unresolved_at(cuts.size() - 1, walked.shared(), rooted, [&](std::size_t j) {
            return walked.shared(cuts[j], cuts[j + 1]);
        });
    }
    return unresolved;
}

/// The same for a block of the spread tree, once its table is filled.
std::int64_t unresolved_in_spread(const BlockMeeting& meeting, bool rooted) {
    const Plane* sizes = meeting.last_row();
    std::int64_t unresolved = 0;
    for (Index lane = 0; lane < meeting.block->polytomies; ++lane) {
        unresolved += unresolved_at(meeting.block->children[lane], meeting.walked.shared(), rooted,
                                    [&](std::size_t j) { return sizes[j].lanes[lane]; });
    }
    return unresolved;
}

/// Moves the small nodes to the front, and returns their number. `room` is for the others.
std::size_t put_small_first(const GramTree& tree, std::span<Short> nodes, Index shared,
                            Short* room) {
    std::size_t small = 0;
    std::size_t large = 0;
    for (const Short node : nodes) {
        const std::size_t fits = is_small(tree.nodes[node].size(), shared) ? 1 : 0;
        nodes[small] = room[large] = node;
        small += fits;
        large += 1 - fits;
    }
    std::copy_n(room, large, nodes.data() + small);
    return small;
}

}  // namespace

Gram::Gram(Index taxon_count, bool rooted) : rooted_(rooted), reducer_(taxon_count) {}

void Gram::make_room(const GramTree& spread, const GramTree& walked) {
    grow(suspects_, walked.polytomies.size());
    grow(kept_forks_, walked.nodes.size());
    grow(running_sums_, 2 * walked.polytomies.size());
    for (std::vector<Short>& list : children_) grow(list, walked.cuts.size());
    const std::size_t planes = (walked.leaves + std::size_t{1}) * spread.most_children;
    if (planes <= table_planes_) return;
    table_.reset();
    table_planes_ = 0;
    table_ = std::make_unique_for_overwrite<Plane[]>(planes);
    table_planes_ = planes;
}

PairCounts Gram::compare_spread(const GramTree& spread, const GramTree& walked) {
    make_room(spread, walked);
    BlockMeeting meeting = {
        .walked = reducer_.start(spread, walked),
        .table = table_.get(),
        .suspects = suspects_.data(),
        .children = {children_[0].data(), children_[1].data(), children_[2].data()},
        .running_sums = running_sums_.data(),
        .kept_forks = kept_forks_.data()};
    const auto shared = static_cast<Index>(meeting.walked.shared());
    if (shared < least_leaves(rooted_)) return {.leaves = shared};
    const bool both_open = !spread.polytomies.empty() && !walked.polytomies.empty();
    if (both_open && shared > max_unresolved_leaves(rooted_)) {
        throw std::invalid_argument("too many leaves for gram on two trees with polytomies");
    }

    const std::int64_t open_in_walked = unresolved_in_walked(meeting.walked, rooted_);
    std::int64_t open_in_spread = shared == spread.leaves ? spread.unresolved : 0;
    std::int64_t sum = 0;
    std::int64_t unresolved = 0;
    std::optional<std::array<std::size_t, 2>> small;
    for (Index number = 0; number < spread.blocks.size(); ++number) {
        ReducedTree& reduced = meeting.walked;
        if (number < spread.low_blocks) reducer_.reduce_for_low_block(number, reduced);
        if (number == spread.low_blocks) reducer_.reduce_for_high_blocks(reduced);
        if (number <= spread.low_blocks) small.reset();
        const GramBlock& block = spread.blocks[number];
        if (!block.narrow && !small) {
            small = {put_small_first(walked, reduced.forks, shared, kept_forks_.data()),
                     put_small_first(walked, reduced.polytomies, shared, kept_forks_.data())};
        }
        meeting.block = &block;
        meeting.bounds = &spread.bounds[block.first_plane];
        meeting.narrow_forks = block.narrow ? reduced.forks.size() : (*small)[0];
        meeting.narrow_polytomies = block.narrow ? reduced.polytomies.size() : (*small)[1];
        sum += sum_block(meeting, rooted_);
        if (block.polytomies == 0) continue;
        if (shared < spread.leaves) open_in_spread += unresolved_in_spread(meeting, rooted_);
        if (both_open) unresolved += unresolved_in_block(meeting, rooted_, matrices_);
    }

    const std::int64_t leaves = shared;
    const std::int64_t open = open_in_spread + open_in_walked;
    const std::int64_t same = rooted_ ? sum : quartets_alike(sum, leaves, open);
    const std::int64_t total = leaf_sets(leaves, rooted_);
    return {.leaves = shared,
            .same = same,
            .different = total - open + unresolved - same,
            .only1 = open_in_walked - unresolved,
            .only2 = open_in_spread - unresolved,
            .unresolved = unresolved};
}

PairCounts Gram::compare(const GramTree& first, const GramTree& second) {
    // Spread the tree of lower degree: one polytomy adds planes to all lanes of its block.
    if (first.most_children <= second.most_children) return compare_spread(first, second);
    PairCounts counts = compare_spread(second, first);
    std::swap(counts.only1, counts.only2);
    return counts;
}

double gram_bytes(Index leaves, Index most_children) {
    // The table and the matrices each have up to n rows.
    return 2.0 * leaves * (most_children + 4.0) * sizeof(Plane);
}

TopologyCounts count_by_gram(const Tree& first, const Tree& second, bool rooted) {
    const GramTree spread(first, {}, rooted);
    const GramTree walked(second, {}, rooted);
    return Gram(first.leaf_count(), rooted).compare(spread, walked).classes();
}

}  // namespace quadrille::gram
