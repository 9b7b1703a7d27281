#pragma once

#include <array>
#include <bitset>
#include <span>
#include <vector>

#include "algorithms/trees/bitset/kernels.hpp"
#include "algorithms/trees/pair_counts.hpp"
#include "core/model/taxon_tree.hpp"
#include "core/system/buffer.hpp"

// Classifies the quartets or triplets of many pairs of trees, on the leaves that each pair shares.
//
// The trees may have any degree, and at most `max_taxa` taxa between them.
//
// Each tree becomes a bit vector with two bits for each quartet of the taxa, so that a comparison
// is a population count, and many are a blocked matrix product. Binary trees on all taxa need one
// such product; polytomies or missing leaves need two, and both together four.
//
// With w bits in a vector register, a tree takes O(n^4 / w) time and space, and a pair O(n^4 / w)
// time; for triplets, n^3 replaces n^4. Our own method; see docs/theory/small-tree-engines.md.
namespace quadrille::bitset {

class TopologyVectors {
public:
    /// The limit comes from storing depths in bytes.
    static constexpr Index max_taxa = 256;

    /// The number of matrix products (1, 2 or 4) that comparing these trees needs.
    static int products(std::span<const TaxonTree> trees, Index taxon_count, bool rooted);
    /// The cache lines of one vector, and the bytes that one tree takes.
    static std::size_t lines(Index taxon_count, bool rooted);
    static std::size_t bytes_a_tree(Index taxon_count, bool rooted, int products);

    /// Prepares the trees on all threads.
    TopologyVectors(std::span<const TaxonTree> trees, Index taxon_count, bool rooted);

    using Side = std::array<std::size_t, tile_side>;
    using Tile = std::array<std::array<PairCounts, tile_side>, tile_side>;
    /// Compares each of `firsts` with each of `seconds`. Both hold tree indices, which may repeat.
    Tile compare(const Side& firsts, const Side& seconds) const;

private:
    enum Vector { low, high, resolved, present };
    struct Summary {
        std::bitset<max_taxa> taxa;
        std::int64_t resolved = 0;
    };
    BitLine* vector(std::size_t tree, Vector which) const;
    TileSide vectors(const Side& trees, Vector which) const;

    Index taxon_count_;
    bool rooted_;
    int products_;
    bool complete_;
    std::size_t lines_;
    std::vector<Summary> summaries_;
    Buffer<BitLine> memory_;
};

/// Classifies the quartets, or if `rooted` the triplets, of one pair of trees on the same leaves.
TopologyCounts count_by_bitset(const Tree& first, const Tree& second, bool rooted);

}  // namespace quadrille::bitset
