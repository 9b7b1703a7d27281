#pragma once

namespace quadrille {

/// The shortcuts that a scan may take. No count depends on them.
struct ScanShortcuts {
    /// Whether one vector kernel counts all the quartets of a small subtree.
    bool small_subtrees = true;
    /// The subtrees that both trees have become weighted leaves if that leaves at most this share
    /// of the leaves: 0 stands for never, and 1 for always.
    double most_leaves_kept = 0.3;

    static constexpr ScanShortcuts none() { return {false, 0}; }
};

}  // namespace quadrille
