#pragma once

#include <span>
#include <vector>

#include "algorithms/trees/gram/gram_tree.hpp"

// Cuts the walked tree down to the nodes that matter to a block of the spread tree.
namespace quadrille::gram {

/// The number of low blocks whose leaves one pass over the walked tree ranks.
inline constexpr Index blocks_a_pass = 16;

/// The input and the output of one such pass.
struct InducingPass {
    /// For each walked leaf, its home in the spread tree, and its entry of `GramTree::meetings`.
    std::span<const Member> members;
    const Short* meetings = nullptr;
    /// The first block of the pass, and where the tips of each block start, followed by their end.
    Index first_block = 0;
    std::span<const Short> first_tips;

    /// For each tip, its `Member::place`, and its lowest common ancestor with the tip before it.
    /// The entry at the end of the tips is overwritten too.
    Short* places = nullptr;
    Short* nodes = nullptr;
    /// For each walked leaf and for their end, the number of tips before it in each block.
    Short* ranks = nullptr;
};

/// Makes the pass, in vector lanes. O(walked leaves).
void induce(const InducingPass& pass);

/// What is left of the walked tree. Its leaves, called *tips*, are in depth-first order, and each
/// stands for one or more neighbouring leaves of the whole.
struct ReducedTree {
    const GramTree* whole = nullptr;
    /// For each leaf of `whole` and for its end, the number of shared leaves before it.
    const Short* shared_before = nullptr;

    /// For each tip, a leaf of the spread tree that is under the same children of the block's
    /// nodes, numbered as in `GramTree::bounds`.
    std::span<const Short> tips;
    /// The number of shared leaves of each tip. If this is null, each has one.
    const Short* weights = nullptr;
    /// The inner nodes that remain, by their number of children in `whole`: two, or more.
    std::span<Short> forks;
    std::span<Short> polytomies;

    /// The number of tips before a leaf of `whole`, which must be a cut of a node that remains.
    Index tips_before(std::size_t leaf) const { return ranks[leaf * blocks_a_pass]; }
    /// Holds those numbers, `blocks_a_pass` apart.
    const Short* ranks = nullptr;

    /// The number of shared leaves in the range [start, end) of `whole`, and in all of it.
    int shared(Index start, Index end) const { return shared_before[end] - shared_before[start]; }
    int shared() const { return shared_before[whole->leaves]; }
};

/// Reduces one walked tree at a time, reusing its buffers. Each result lasts until the next call.
class Reducer {
public:
    explicit Reducer(Index taxon_count) : taxa_(taxon_count) {}

    /// Returns the walked tree with only `whole` and `shared_before` set. The spread tree must stay
    /// alive through the next call, which is faster if it has the same one. O(n).
    ReducedTree start(const GramTree& spread, const GramTree& walked);

    /// Makes that tree the subtree that the leaves of a low block induce. Ask for the blocks in
    /// order. O(its size), and O(n) for each `blocks_a_pass` blocks.
    void reduce_for_low_block(Index block, ReducedTree& tree);
    /// Gives it a tip for each subtree that lies within one clade. This must come last. O(n).
    void reduce_for_high_blocks(ReducedTree& tree);

private:
    /// A taxon in the spread tree. The defaults are those of a taxon that it lacks.
    struct Taxon {
        Member member;
        Short clade = 0;
        Short absent = UINT16_MAX;
    };

    void make_room(std::size_t leaves);
    void index_taxa(const GramTree& spread);
    void match_leaves();
    /// Sets the inner nodes of `tree`. A polytomy may be among them several times.
    void set_nodes(ReducedTree& tree, std::span<Short> nodes);

    const GramTree* spread_ = nullptr;
    const GramTree* walked_ = nullptr;
    std::vector<Taxon> taxa_;
    std::vector<Short> shared_before_;
    /// For each walked leaf, its home; the clade of the last shared leaf up to there; and how often
    /// that clade has changed.
    std::vector<Member> members_;
    std::vector<Short> clades_;
    std::vector<Short> changes_;
    std::vector<Short> places_;
    std::vector<Short> weights_;
    std::vector<Short> ranks_;
    std::vector<Short> nodes_;
    std::vector<Short> forks_;
    std::vector<Short> others_;
    std::vector<Short> polytomies_;
    /// The number of reduced trees so far, and for each polytomy the latest that it was listed in.
    std::uint64_t reductions_ = 0;
    std::vector<std::uint64_t> listed_;
};

}  // namespace quadrille::gram
