#pragma once

#include "algorithms/cycles/hubs/band.hpp"

namespace quadrille::cycles {

/// Counts the 4-cycles of a simple graph by the wedges of `count_by_priority`, but sums those that
/// end at a hub as rows of bits: a sparse matrix times a bit matrix.
///
/// The hubs are taken in bands of 512. For a band, each vertex gets a row with its neighbours in
/// the band that outrank it, and each start adds up the rows of its middles in carry-save adders.
/// That takes a few vector operations for each arc, however many wedges the row holds. The wedges
/// that end at other vertices are walked.
///
/// Time O(m * hubs / vector bits) and the remaining wedges, space O(m). The parts are those of
/// `count_by_priority`.
Integer count_by_hub_bits(const RankedGraph& graph, const Hubs& hubs, Part part = {});

}  // namespace quadrille::cycles
