#include "algorithms/trees/gram/reduced_tree.hpp"

#include <algorithm>
#include <utility>

#include "core/system/buffer.hpp"

// The loops here run for each leaf of each pair of trees, on data that no branch predictor could
// learn. So they append by storing always, and advancing the end by zero or one.
namespace quadrille::gram {

namespace {

/// Starts to load an array whose entries will be read in no order.
template <class Item>
void prefetch_all(const std::vector<Item>& items) {
    for (std::size_t i = 0; i < items.size(); i += cache_line_bytes / sizeof(Item)) {
        __builtin_prefetch(&items[i]);
    }
}

}  // namespace

void Reducer::make_room(std::size_t leaves) {
    if (members_.size() >= leaves) return;
    for (auto* list : {&shared_before_, &clades_, &changes_, &places_, &weights_, &nodes_, &forks_,
                       &others_, &polytomies_}) {
        list->resize(leaves);
    }
    ranks_.resize(leaves * blocks_a_pass);
    listed_.resize(leaves);
    members_.resize(leaves);
}

void Reducer::index_taxa(const GramTree& spread) {
    if (spread_ == &spread) return;
    if (spread_ != nullptr) {
        for (const Index taxon : spread_->taxa) taxa_[taxon] = {};
    }
    spread_ = &spread;
    for (std::size_t leaf = 0; const LeafHome& home : spread.homes) {
        taxa_[spread.taxa[leaf++]] = {home.member, home.clade, 0};
    }
}

void Reducer::match_leaves() {
    const std::span<const Index> taxa = walked_->taxa;
    const Taxon* known = taxa_.data();
    Member* members = members_.data();
    Index clade = 0;
    Index changes = 0;
    Index shared = 0;
#pragma GCC unroll 4
    for (std::size_t leaf = 0; leaf < taxa.size(); ++leaf) {
        const Taxon& taxon = known[taxa[leaf]];
        const Index absent = taxon.absent;
        const Index earlier = std::exchange(clade, (clade & absent) | taxon.clade);
        changes += clade != earlier ? 1 : 0;
        shared += 1 + absent;  // modulo 2^16
        members[leaf] = taxon.member;
        clades_[leaf] = static_cast<Short>(clade);
        changes_[leaf] = static_cast<Short>(changes);
        shared_before_[leaf + 1] = static_cast<Short>(shared);
    }
}

ReducedTree Reducer::start(const GramTree& spread, const GramTree& walked) {
    prefetch_all(walked.taxa);
    walked_ = &walked;
    make_room(std::size_t{std::max(spread.leaves, walked.leaves)} + 1);
    index_taxa(spread);
    match_leaves();
    prefetch_all(walked.nodes);
    ReducedTree tree;
    tree.whole = &walked;
    tree.shared_before = shared_before_.data();
    return tree;
}

void Reducer::set_nodes(ReducedTree& tree, std::span<Short> nodes) {
    tree.forks = nodes;
    if (walked_->polytomies.empty()) return;
    std::size_t forks = 0;
    std::size_t others = 0;
    for (const Short node : nodes) {
        const std::size_t fork = walked_->nodes[node].children == 2 ? 1 : 0;
        forks_[forks] = node;
        others_[others] = node;
        forks += fork;
        others += 1 - fork;
    }
    const std::uint64_t reduction = ++reductions_;
    std::size_t polytomies = 0;
    for (const Short node : std::span(others_).first(others)) {
        polytomies_[polytomies] = node;
        polytomies += std::exchange(listed_[node], reduction) != reduction ? 1 : 0;
    }
    tree.forks = std::span(forks_).first(forks);
    tree.polytomies = std::span(polytomies_).first(polytomies);
}

void Reducer::reduce_for_low_block(Index block, ReducedTree& tree) {
    const std::size_t leaves = walked_->leaves;
    if (block % blocks_a_pass == 0) {
        const Index blocks = std::min(blocks_a_pass, spread_->low_blocks - block);
        induce({.members = std::span(members_).first(leaves),
                .meetings = walked_->meetings.data(),
                .first_block = block,
                .first_tips = std::span(spread_->first_member).subspan(block, blocks + 1),
                .places = places_.data(),
                .nodes = nodes_.data(),
                .ranks = ranks_.data()});
    }
    tree.ranks = &ranks_[block % blocks_a_pass];
    const std::size_t first = spread_->first_member[block];
    const std::size_t tips = tree.tips_before(leaves);
    tree.tips = std::span(places_).subspan(first, tips);
    set_nodes(tree, std::span(nodes_).subspan(first + 1, std::max<std::size_t>(tips, 1) - 1));
}

void Reducer::reduce_for_high_blocks(ReducedTree& tree) {
    // A tip ends wherever two neighbouring leaves meet at a node with leaves of several clades.
    const GramTree& walked = *walked_;
    const std::size_t gaps = walked.leaves - 1;
    Short* last_leaves = polytomies_.data();  // which is free until `set_nodes`
    std::size_t tips = 0;
#pragma GCC unroll 4
    for (std::size_t leaf = 0; leaf < gaps; ++leaf) {
        const LeafSpan& span = walked.spans[leaf];
        const std::size_t mixed = changes_[span.first] != changes_[span.last] ? 1 : 0;
        last_leaves[tips] = static_cast<Short>(leaf);
        tips += mixed;
    }
    last_leaves[tips++] = static_cast<Short>(gaps);
    ranks_[0] = 0;
    Short before = 0;
    for (std::size_t tip = 0; tip < tips; ++tip) {
        const std::size_t last = last_leaves[tip];
        const Short shared = shared_before_[last + 1];
        places_[tip] = clades_[last];
        weights_[tip] = static_cast<Short>(shared - std::exchange(before, shared));
        nodes_[tip] = walked.meetings[last];
        ranks_[(last + 1) * blocks_a_pass] = static_cast<Short>(tip + 1);
    }
    tree.tips = std::span(places_).first(tips);
    tree.weights = weights_.data();
    tree.ranks = ranks_.data();
    set_nodes(tree, std::span(nodes_).first(tips - 1));
}

}  // namespace quadrille::gram
