#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/model/taxon_tree.hpp"
#include "quadrille/compare.hpp"

namespace quadrille {

/// All pairs i < j of one forest, all pairs from two forests, or the i-th tree with the i-th.
enum class Pairing { within, across, in_step };

/// The pairs numbered [begin, end), in the order of their first and then their second trees.
struct PairRange {
    std::uint64_t begin = 0;
    std::uint64_t end = 0;
};

/// The trees of a batch, and which pairs of them are compared.
struct BatchPairs {
    Pairing pairing = Pairing::across;
    /// For `within`, both lists hold the same trees.
    std::vector<TaxonTree> firsts;
    std::vector<TaxonTree> seconds;
    Index taxon_count = 0;

    std::uint64_t size() const;
    /// Tree `first` is compared with the second trees in [row_begin, row_end).
    std::size_t row_begin(std::size_t first) const;
    std::size_t row_end(std::size_t first) const;
    /// The number of the pair of these two trees.
    std::uint64_t number_of(std::size_t first, std::size_t second) const;
    /// Sets `first` and `second` of the pairs from number `begin` on.
    void name_pairs(std::uint64_t begin, std::span<Comparison> pairs) const;
    /// The first trees, followed by the second trees unless those are the same.
    std::vector<TaxonTree> all_trees() const;
    /// The position of the first of the second trees in `all_trees()`.
    std::size_t seconds_start() const { return pairing == Pairing::within ? 0 : firsts.size(); }
};

}  // namespace quadrille
