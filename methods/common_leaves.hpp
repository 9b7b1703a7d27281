#pragma once

#include <functional>

#include "methods/batch/shared_leaves.hpp"

// The checks of a task that restricts all its trees to the leaves that they have in common.
namespace quadrille {

/// Takes a message for the user.
using Tell = std::function<void(const std::string&)>;

/// The trees of the first forest and then, if asked, those of the second.
std::vector<TaxonTree> all_trees(const Taxa& taxa, bool with_second);

/// Warns of leaves that some of the trees lack, or with `same_leaves` throws Error.
void report_left_out(const Taxa& taxa, std::span<const TaxonTree> trees, bool same_leaves,
                     const Tell& warn);

/// Throws Error unless the trees share enough leaves for one quartet or, if rooted, one triplet.
/// `advice` ends the message.
void require_enough_leaves(const SharedLeaves& shared, bool rooted, std::string_view advice = {});

}  // namespace quadrille
