#pragma once

#include <cstdint>

#include "algorithms/cycles/shared/chunks.hpp"

namespace quadrille::cycles {

/// The cycles whose last vertex is in the chunk. There is a counter for each vertex. The counters
/// are zero, or as a call for an earlier chunk left them.
std::uint64_t tally_prefixes(const Graph& graph, Chunk chunk, Index* counters);

}  // namespace quadrille::cycles
