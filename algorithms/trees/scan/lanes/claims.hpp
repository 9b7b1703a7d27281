#pragma once

#include <array>
#include <span>

#include "algorithms/trees/scan/quartets/binary_records.hpp"
#include "algorithms/trees/scan/quartets/general_records.hpp"

// The vector kernels for small subtrees, and their input. docs/theory/scan.md derives the sums.
namespace quadrille::scan {

/// The limit on a small subtree. It keeps every sum below 2⁶ × 2⁶ × 2⁶ × `Tree::max_leaves` × 8
/// lanes, so that doubles hold them exactly.
inline constexpr Index small_leaf_limit = 64;

/// Sets of quartets that the first tree resolves, one for each lane. Their signed sum holds each
/// such quartet of the subtree once. A *claim* pairs two leaves of its `clade` against a `sister`
/// leaf and either a second one or one of the rest: a leaf in neither set.
struct Claims {
    static constexpr Index widest_vector = 8;
    static constexpr Index capacity = 2 * small_leaf_limit;
    using Column = std::array<double, capacity + widest_vector>;

    /// Ranges of leaf numbers. The leaves of the clade do not count as sisters.
    Column clade_begin, clade_end, sister_begin, sister_end;
    /// ½ if the claim has the pairs of two sisters, and otherwise 0.
    Column with_sisters;
    /// 1 if it has the pairs of a sister and one of the rest. Otherwise 0, and it is subtracted.
    Column with_rest;
    /// A vector's worth of empty claims must follow the last.
    Index count = 0;
};

/// The signed sums of the claimed quartets that the second tree resolves alike, and leaves
/// unresolved.
struct Claimed {
    Count alike = 0;
    Count unresolved = 0;
};

/// `above` is the number of leaves above the segment.
Claimed count_claims(const Claims& claims, const BinaryContraction& contraction, Index above);
Claimed count_claims(const Claims& claims, const Contraction& contraction, Index above);

/// The number of claims that one vector holds.
Index claims_a_vector();

/// Whether a node of a contraction without leaves below has three children in the whole tree.
inline bool has_three_children(const Node& node, const Branch* branches) {
    return node.degree > 2 || node.above > branches[0].above + branches[1].above;
}

}  // namespace quadrille::scan
