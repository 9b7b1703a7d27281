#include "algorithms/cycles/local/clustering.hpp"

#include <algorithm>
#include <numeric>

#include "algorithms/cycles/shared/chunks.hpp"
#include "algorithms/cycles/wedges/upward_lists.hpp"

namespace quadrille::cycles {
namespace {

/// Each triangle is found from its lowest vertex, through its middle one.
std::vector<std::uint64_t> triangles_per_vertex(const Graph& graph) {
    const Ranking ranking(graph);
    const RankedGraph ranked(graph, ranking);
    const UpwardLists lists(ranked);
    // By rank, with one more entry that stands for the fillers.
    const Index size = ranking.size();
    std::vector<std::vector<std::uint64_t>> found(chunk_workers(ranking));
    std::vector<std::vector<std::uint8_t>> marks(found.size());
    for_each_chunk(ranking, "counting triangles", [&](Chunk chunk) {
        found[chunk.worker].resize(size + 1);
        marks[chunk.worker].resize(size + 1);
        std::uint64_t* const triangles = found[chunk.worker].data();
        std::uint8_t* const marked = marks[chunk.worker].data();
        for (Index lowest = chunk.begin; lowest < chunk.end; ++lowest) {
            auto above = lists.padded_list(lowest);
            while (!above.empty() && above.back() >= size) above = above.first(above.size() - 1);
            for (const Index other : above) marked[other] = 1;
            for (const Index middle : above) {
                std::uint64_t closed = 0;
                for (const Index slot : lists.padded_list(middle)) {
                    const Index highest = std::min(slot, size);
                    closed += marked[highest];
                    triangles[highest] += marked[highest];
                }
                triangles[middle] += closed;
                triangles[lowest] += closed;
            }
            for (const Index other : above) marked[other] = 0;
        }
    });
    std::vector<std::uint64_t> by_vertex(graph.vertex_count());
    for (const auto& own : found) {
        for (Index rank = 0; !own.empty() && rank < size; ++rank)
            by_vertex[ranking.vertices[rank]] += own[rank];
    }
    return by_vertex;
}

/// For each vertex, the paths of three edges that have it as their second vertex.
std::vector<std::uint64_t> paths_per_vertex(const Graph& graph) {
    std::vector<std::uint64_t> paths = triangles_per_vertex(graph);
    for (Index vertex = 0; vertex < graph.vertex_count(); ++vertex) {
        std::uint64_t onward = 0;
        for (const Index third : graph.neighbours(vertex)) onward += graph.degree(third) - 1;
        // A walk that returns to its first vertex runs around a triangle, in either direction.
        paths[vertex] = onward * (graph.degree(vertex) - 1) - 2 * paths[vertex];
    }
    return paths;
}

}  // namespace

Integer count_three_edge_paths(const Graph& graph) {
    const std::vector<std::uint64_t> paths = paths_per_vertex(graph);
    return Integer(std::accumulate(paths.begin(), paths.end(), UInt128{0}) / 2);
}

std::vector<double> square_clustering(const Graph& graph, std::span<const Integer> cycles) {
    const std::vector<std::uint64_t> paths = paths_per_vertex(graph);
    std::vector<double> clustering(paths.size());
    for (std::size_t vertex = 0; vertex < paths.size(); ++vertex) {
        // A cycle through the vertex holds two of its paths, and is counted once.
        const double possible = (Integer(paths[vertex]) - cycles[vertex]).to_double();
        clustering[vertex] = possible > 0 ? cycles[vertex].to_double() / possible : 0;
    }
    return clustering;
}

}  // namespace quadrille::cycles
