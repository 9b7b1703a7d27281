#pragma once

#include "methods/chains/oracles.hpp"

// Checks an input before the instances of its reduction are stored, in files or in memory.
namespace quadrille {

/// An upper bound on the instances at the end of the OpenChain of these options.
/// Requires: that chain exists. Throws: Refusal if its first reduction cannot take the input, or if
/// there are over 100,000 instances or 200,000,000 edges without `force`. Time: that of `forecast`.
InstanceSizes checked_export_sizes(const Multigraph& graph, const Options& options);
InstanceSizes checked_export_sizes(const Tree& first, const Tree& second, const Options& options);

}  // namespace quadrille
