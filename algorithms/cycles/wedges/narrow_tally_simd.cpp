// The vector kernel that gathers weighted wedges for narrow_tally.hpp.
#include "algorithms/cycles/wedges/narrow_tally.hpp"
#include "core/system/vector_kernel.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "algorithms/cycles/wedges/narrow_tally_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace quadrille::cycles::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

template <bool with_slots>
HWY_INLINE void gather_prefixes(const Multigraph& graph, const SortedLists& lists,
                                const std::uint32_t* weights, Index start, Index rank,
                                GatheredWedges& wedges) {
    const hn::CappedTag<std::uint32_t, SortedLists::padding> tag;
    const auto lanes = static_cast<Index>(hn::Lanes(tag));
    const auto last_rank = hn::Set(tag, rank - 1);
    const auto lane_numbers = hn::Iota(tag, 0);
    const Graph& support = graph.support();
    const auto middles = support.neighbours(start);
    const std::uint64_t* multiplicities = graph.words().data() + support.first_arc(start);
    constexpr std::size_t lead = 12;
    const std::size_t arcs_left = graph.words().size() - support.first_arc(start);
    const Index* first = lists.first.data();
    const Index* ranks = lists.ranks.data();
    if (with_slots && wedges.arc_ends.size() < middles.size())
        wedges.arc_ends.resize(middles.size());

    std::size_t size = 0;
    for (std::size_t i = 0; i < middles.size(); ++i) {
        if (i + 2 * lead < arcs_left) {
            __builtin_prefetch(first + middles.data()[i + 2 * lead]);
            // A vector may lie across two cache lines.
            const Index slot = first[middles.data()[i + lead]];
            for (const Index lane : {slot, slot + lanes - 1}) {
                __builtin_prefetch(ranks + lane);
                __builtin_prefetch(weights + lane);
            }
        }
        const auto weight = hn::Set(tag, static_cast<std::uint32_t>(multiplicities[i]));
        for (Index slot = first[middles[i]];; slot += lanes) {
            if (HWY_UNLIKELY(size + lanes > wedges.ends.size())) {
                for (auto* array : {&wedges.ends, &wedges.weights}) array->resize(2 * size + 256);
                if (with_slots) wedges.slots.resize(wedges.ends.size());
            }
            const auto ends = hn::LoadU(tag, ranks + slot);
            hn::StoreU(ends, tag, wedges.ends.data() + size);
            hn::StoreU(hn::Mul(weight, hn::LoadU(tag, weights + slot)), tag,
                       wedges.weights.data() + size);
            if (with_slots)
                hn::StoreU(hn::Add(lane_numbers, hn::Set(tag, slot)), tag,
                           wedges.slots.data() + size);
            const auto taken = hn::FindFirstTrue(tag, hn::Gt(ends, last_rank));
            size += taken < 0 ? lanes : taken;
            if (taken >= 0) break;
        }
        if (with_slots) wedges.arc_ends[i] = static_cast<Index>(size);
    }
    wedges.size = size;
}

void gather_narrow(const Multigraph& graph, const SortedLists& lists, const std::uint32_t* weights,
                   Index start, Index rank, bool with_slots, GatheredWedges& wedges) {
    if (rank == 0) {
        wedges.size = 0;
    } else if (with_slots) {
        gather_prefixes<true>(graph, lists, weights, start, rank, wedges);
    } else {
        gather_prefixes<false>(graph, lists, weights, start, rank, wedges);
    }
}

}  // namespace quadrille::cycles::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

namespace quadrille::cycles {

QUADRILLE_VECTOR_EXPORT(gather_narrow)

#if HWY_ONCE
void gather_wedges(const Multigraph& graph, const SortedLists& lists, const std::uint32_t* weights,
                   Index start, Index rank, bool with_slots, GatheredWedges& wedges) {
    QUADRILLE_VECTOR_DISPATCH(gather_narrow)
    (graph, lists, weights, start, rank, with_slots, wedges);
}
#endif

}  // namespace quadrille::cycles
