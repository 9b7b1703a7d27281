// The vector kernel of prefix_tally.hpp. As in wedge_tally_simd.cpp, the wedges of many starts pass
// in batches through three flat loops:
//
// 1. List the arcs from the starts to their earlier neighbours, the middles.
// 2. Copy the part of each middle's list that comes before the start.
// 3. Count those ends.
//
// A start's base is the number of its first arc.
#include <algorithm>
#include <array>

#include "algorithms/cycles/wedges/prefix_tally.hpp"
#include "core/system/vector_kernel.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "algorithms/cycles/wedges/prefix_tally_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

// This header is compiled once for each target, so it follows Highway's.
#include "algorithms/cycles/wedges/segments-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace quadrille::cycles::HWY_NAMESPACE {

/// Does as `copy_below`, and writes the tag to as many `tags`. Nothing is read from `stop` on.
HWY_INLINE Index copy_prefix(const Index* piece, const Index* stop, Index limit, Index tag,
                             Index* HWY_RESTRICT out, Index* HWY_RESTRICT tags) {
    for (Index slot = 0; slot < piece_slots; slot += piece_lanes())
        hn::StoreU(hn::Set(Piece(), tag), Piece(), tags + slot);
    if (HWY_LIKELY(stop - piece >= piece_slots)) return copy_below(piece, limit, out);
    Index size = 0;
    for (; piece + size < stop && piece[size] < limit; ++size) out[size] = piece[size];
    return size;
}

constexpr std::size_t listed_arcs = 2048;
constexpr std::size_t batch_ends = 256;
/// How many arcs ahead a list is prefetched. That is more than a batch, so that the lists arrive
/// while pass 3 counts.
constexpr std::size_t list_lead = 48;

/// Passes 2 and 3, for the arcs from `starts` to `middles`.
HWY_NOINLINE std::uint64_t count_arcs(const Graph& graph, const Index* HWY_RESTRICT middles,
                                      const Index* HWY_RESTRICT starts, std::size_t count,
                                      Index* HWY_RESTRICT counters) {
    constexpr Index line = cache_line_bytes / sizeof(Index);
    const Index* const heads = graph.neighbours(0).data();
    const Index* const stop = heads + graph.first_arc(graph.vertex_count());
    alignas(64) std::array<Index, batch_ends + piece_slots> ends;
    alignas(64) std::array<Index, batch_ends + piece_slots> bases;
    // For each arc, the first entry of the middle's list and the last one worth a prefetch.
    std::array<Index, listed_arcs + piece_slots + list_lead> firsts;
    std::array<Index, listed_arcs + piece_slots + list_lead> lasts;
    for (std::size_t i = 0; i < count + list_lead; ++i) {
        firsts[i] = graph.first_arc(middles[i]);
        lasts[i] = firsts[i] + (graph.degree(middles[i]) > line ? 2 * line : line) - 1;
    }
    // The sum wraps around, and ends as the number of cycles.
    std::uint64_t cycles = 0;
    std::size_t size = 0;
    for (std::size_t i = 0; i < count; ++i) {
        __builtin_prefetch(heads + firsts[i + list_lead]);
        __builtin_prefetch(heads + firsts[i + list_lead] + line - 1);
        __builtin_prefetch(heads + lasts[i + list_lead]);
        const Index base = graph.first_arc(starts[i]);
        // The list holds the start, which ends the walk through it.
        const Index* piece = heads + firsts[i];
        for (Index kept = piece_slots; kept == piece_slots; piece += piece_slots) {
            kept = copy_prefix(piece, stop, starts[i], base, &ends[size], &bases[size]);
            size += kept;
            cycles -= std::uint64_t{kept} * base;
            if (HWY_LIKELY(size <= batch_ends)) continue;
            cycles += count_above_bases(ends.data(), bases.data(), size, counters);
            size = 0;
        }
    }
    return cycles + count_above_bases(ends.data(), bases.data(), size, counters);
}

std::uint64_t tally_chunk(const Graph& graph, Chunk chunk, Index* counters) {
    const Index* const stop = graph.neighbours(0).data() + graph.first_arc(graph.vertex_count());
    // Entries past the listed arcs are read to prefetch, so all must be vertices.
    std::array<Index, listed_arcs + piece_slots + list_lead> middles = {};
    std::array<Index, listed_arcs + piece_slots> starts;
    std::uint64_t cycles = 0;
    std::size_t count = 0;
    for (Index start = chunk.begin; start < chunk.end; ++start) {
        const auto around = graph.neighbours(start);
        Index done = 0;
        for (Index kept = piece_slots; kept == piece_slots; done += piece_slots) {
            kept = std::min<Index>(around.size() - done,
                                   copy_prefix(around.data() + done, stop, start, start,
                                               &middles[count], &starts[count]));
            // A single middle closes no cycle.
            count += done + kept > 1 ? kept : 0;
            if (HWY_LIKELY(count <= listed_arcs)) continue;
            cycles += count_arcs(graph, middles.data(), starts.data(), count, counters);
            count = 0;
        }
    }
    return cycles + count_arcs(graph, middles.data(), starts.data(), count, counters);
}

}  // namespace quadrille::cycles::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

namespace quadrille::cycles {

QUADRILLE_VECTOR_EXPORT(tally_chunk)

#if HWY_ONCE
std::uint64_t tally_prefixes(const Graph& graph, Chunk chunk, Index* counters) {
    if (graph.edge_count() == 0) return 0;
    return QUADRILLE_VECTOR_DISPATCH(tally_chunk)(graph, chunk, counters);
}
#endif

}  // namespace quadrille::cycles
