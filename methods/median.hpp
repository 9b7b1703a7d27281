#pragma once

#include "methods/common_leaves.hpp"

// The approximate median of labelled trees, as the command `median` and the bindings give it.
namespace quadrille {

struct MedianOptions {
    /// The cost of a set of leaves that only one of two trees resolves, from 0 to 1.
    Ratio p = {};
    bool rooted = false;
    /// Refines the chosen tree to a binary one.
    bool resolve = false;
    /// Compares each pair on the leaves that it shares, in place of those that all trees have.
    bool pairwise = false;
    bool same_leaves = false;
    /// These two hear how the tree was chosen, and of anything doubtful.
    Tell note = [](const std::string&) {};
    Tell warn = [](const std::string&) {};
};

struct Median {
    /// The chosen input's position, from 1, or nothing if a start tree was given.
    std::optional<std::size_t> position;
    LabelledTree tree;
    Labels labels;
    /// The total distance to the inputs, before and after refining.
    Ratio start_total;
    Ratio total;
};

/// Picks the input tree with the least total distance to all, by their weights. If `start` is not
/// null, its only tree is taken instead, and refined.
/// Requires: 0 ≤ p ≤ 1. Throws: InputError unless `start` has one tree; Error if the trees share
/// too few leaves; Refusal as `refine_towards` does. Time: see quadrille/consensus.hpp.
Median find_median(const Forest& inputs, const Forest* start, const MedianOptions& options);

}  // namespace quadrille
