#pragma once

#include <span>

#include "algorithms/trees/scan/shortcuts.hpp"
#include "quadrille/counts.hpp"
#include "quadrille/oracle.hpp"

// The `scan` method for quartets, which suits large trees.
namespace quadrille {

/// Which of its 4-cycle counts `quartets_by_scan` leaves to the oracle.
enum class ScanQuestions {
    all,
    /// Only graphs with more than 16 vertices on each side; `scan` counts others in linear time.
    wide_only
};

/// Classifies the quartets of two unrooted trees of any degree, on the same four leaves or more.
///
/// The scan halves the heavy paths of one tree, and contracts the other tree to the leaves of each
/// part. This extends the triplet algorithm of Brodal and Mampentzidis (2017); see
/// docs/theory/scan.md. Time O(n log n) on all threads and space O(n), plus one weighted 4-cycle
/// count for each pair of polytomies whose children cross. Those graphs have O(n log n) edges in
/// all.
///
/// Leaf i of `second` is leaf `partners[i]` of `first`, or leaf i if there are no partners. With
/// `ScanQuestions::all`, no shortcut is taken that would keep a graph from the oracle.
TopologyCounts quartets_by_scan(const Tree& first, const Tree& second,
                                const WeightedCycleOracle& oracle, ScanQuestions questions,
                                std::span<const Index> partners = {}, ScanShortcuts shortcuts = {});

/// Counts the quartets resolved alike, for any number of leaves. O(n log n), with no oracle.
Int128 shared_resolved_quartets(const Tree& first, const Tree& second);

/// An upper bound on the bytes per leaf that either function allocates, excluding the oracle.
inline constexpr double quartet_scan_bytes_per_leaf = 480;

}  // namespace quadrille
