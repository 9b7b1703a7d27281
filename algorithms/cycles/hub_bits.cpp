#include "algorithms/cycles/hub_bits.hpp"

#include "algorithms/cycles/wedges/wedge_tally.hpp"

namespace quadrille::cycles {

Integer count_by_hub_bits(const RankedGraph& graph, const Hubs& hubs, Part part) {
    check_part(part);
    Integer cycles;
    for_each_band(graph, hubs, [&](const Band& band) {
        cycles += sum_over_chunks(graph.ranking(), [&](Chunk chunk) {
            return count_in_band(graph, hubs.order, band, chunk, part);
        });
    });
    const ListFloors floors = hubs.floors();
    if (floors.first_end() == graph.size()) return cycles;
    return cycles + tally_wedges(graph, UpwardLists(graph, floors), floors.first_end(), part);
}

}  // namespace quadrille::cycles
