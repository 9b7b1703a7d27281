#pragma once

#include "quadrille/differences.hpp"

namespace quadrille {

/// Passes on the tables of one shape; `receive` takes those of leaves and of branches.
template <class Receiver>
void count_tables(const Differences& differences, bool branches, bool summary, Receiver receive) {
    if (branches) {
        summary ? differences.branch_summaries(receive) : differences.branches(receive);
    } else {
        summary ? differences.leaf_summaries(receive) : differences.leaves(receive);
    }
}

}  // namespace quadrille
