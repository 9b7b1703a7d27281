#include "algorithms/cycles/id_priority.hpp"

#include "algorithms/cycles/wedges/prefix_tally.hpp"
#include "core/model/neighbours.hpp"
#include "core/numbers/arithmetic.hpp"
#include "core/system/buffer.hpp"

namespace quadrille::cycles {

Integer count_by_id_priority(const Graph& graph) {
    std::vector<std::vector<Index>> counters(chunk_workers(graph));
    return sum_over_chunks(graph, [&](Chunk chunk) {
        std::vector<Index>& own = counters[chunk.worker];
        if (own.empty()) own = large_vector<Index>(graph.vertex_count());
        return tally_prefixes(graph, chunk, own.data());
    });
}

std::uint64_t id_priority_wedges(const Graph& graph, Index middle) {
    const std::int64_t degree = graph.degree(middle);
    const std::int64_t earlier = degree - std::ssize(later_neighbours(graph, middle));
    return choose2(degree) - choose2(earlier);
}

}  // namespace quadrille::cycles
