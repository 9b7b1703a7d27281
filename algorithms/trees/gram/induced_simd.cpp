// The kernel of `gram` that finds, in one pass over the walked leaves, the subtrees that several
// low blocks induce. Each block has a lane.
//
// The inner nodes of an induced subtree are the lowest common ancestors of its neighbouring tips.
// Such an ancestor is the highest of the nodes at which neighbouring leaves meet between the two
// tips, so each lane keeps a running maximum, and starts it again at each of its own tips.
#include <algorithm>
#include <array>
#include <cstring>

#include "algorithms/trees/gram/reduced_tree.hpp"
#include "core/system/vector_kernel.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "algorithms/trees/gram/induced_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace quadrille::gram::HWY_NAMESPACE {
namespace {

// These are the compiler's vectors, since Highway's portable target has a single lane.
constexpr std::size_t part_lanes = HWY_TARGET == HWY_AVX2 || HWY_TARGET == HWY_AVX3_DL ? 16 : 8;
constexpr std::size_t parts = blocks_a_pass / part_lanes;
using Part = std::int16_t __attribute__((vector_size(part_lanes * sizeof(Short))));

/// A value for each block of the pass, and a last one for the leaves that are in none of them.
struct alignas(64) LaneValues {
    std::array<Short, blocks_a_pass + 1> lanes = {};
};

constexpr auto lane_masks = [] {
    std::array<LaneValues, blocks_a_pass + 1> masks;
    for (Index lane = 0; lane < blocks_a_pass; ++lane) masks[lane].lanes[lane] = UINT16_MAX;
    return masks;
}();

HWY_INLINE Part load_part(const Short* from, std::size_t part) {
    Part values;
    std::memcpy(&values, from + part * part_lanes, sizeof values);
    return values;
}

HWY_INLINE void store_part(Part values, Short* to, std::size_t part) {
    std::memcpy(to + part * part_lanes, &values, sizeof values);
}

}  // namespace

void induce_in_lanes(const InducingPass pass) {
    LaneValues next_tips;
    LaneValues ancestors;
    std::ranges::fill(next_tips.lanes, pass.first_tips.back());
    std::ranges::copy(pass.first_tips, next_tips.lanes.begin());
    Part first_tips[parts];
    Part ranks[parts] = {};
    Part highest[parts] = {};
    for (std::size_t part = 0; part < parts; ++part) {
        first_tips[part] = load_part(next_tips.lanes.data(), part);
        store_part(ranks[part], pass.ranks, part);
    }
#pragma GCC unroll 2
    for (std::size_t leaf = 0; leaf < pass.members.size(); ++leaf) {
        const Member& member = pass.members[leaf];
        const std::size_t lane = std::min<Index>(member.block - pass.first_block, blocks_a_pass);
        const std::size_t tip = next_tips.lanes[lane];
        pass.places[tip] = member.place;
        pass.nodes[tip] = ancestors.lanes[lane];
        const Part meeting = Part{} + static_cast<std::int16_t>(pass.meetings[leaf]);
        for (std::size_t part = 0; part < parts; ++part) {
            const Part own = load_part(lane_masks[lane].lanes.data(), part);
            const Part kept = highest[part] & ~own;
            highest[part] = kept > meeting ? kept : meeting;
            ranks[part] -= own;
            store_part(highest[part], ancestors.lanes.data(), part);
            store_part(first_tips[part] + ranks[part], next_tips.lanes.data(), part);
            store_part(ranks[part], pass.ranks + (leaf + 1) * blocks_a_pass, part);
        }
    }
}

}  // namespace quadrille::gram::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

namespace quadrille::gram {

QUADRILLE_VECTOR_EXPORT(induce_in_lanes)

#if HWY_ONCE
void induce(const InducingPass& pass) { QUADRILLE_VECTOR_DISPATCH(induce_in_lanes)(pass); }
#endif

}  // namespace quadrille::gram
