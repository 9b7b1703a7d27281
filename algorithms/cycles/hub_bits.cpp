#include "algorithms/cycles/hub_bits.hpp"

#include "algorithms/cycles/wedges/wedge_tally.hpp"

namespace quadrille::cycles {

Integer count_by_hub_bits(const Graph& graph, const Ranking& ranking, const Hubs& hubs, Part part) {
    check_part(part);
    const RankedGraph ranked(graph, ranking);
    Integer cycles;
    for_each_band(graph, ranking, hubs, [&](const Band& band) {
        cycles += sum_over_chunks(ranking, [&](Chunk chunk) {
            return count_in_band(ranked, hubs.order, band, chunk, part);
        });
    });
    const ListFloors floors = hubs.floors();
    if (floors.first_end() == ranking.size()) return cycles;
    return cycles + tally_wedges(ranked, UpwardLists(ranked, floors), floors.first_end(), part);
}

}  // namespace quadrille::cycles
