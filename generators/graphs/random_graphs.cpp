#include "generators/graphs/random_graphs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <functional>

#include "core/numbers/arithmetic.hpp"
#include "core/system/progress.hpp"
#include "generators/graphs/fixed_graphs.hpp"
#include "generators/portable_math.hpp"
#include "generators/shuffle.hpp"
#include "generators/sizes.hpp"
#include "quadrille/error.hpp"

namespace quadrille::generators {
namespace {

/// An open-addressing hash set for at most `capacity` numbers below 2^64 − 1. Every random
/// family spends most of its time on filling one, so that is where it can be interrupted.
class DrawnSet {
public:
    explicit DrawnSet(std::size_t capacity)
        : slots_(std::bit_ceil(capacity + capacity / 2 + 2), vacant),
          shift_(64 - std::countr_zero(slots_.size())) {}

    /// Returns false if the number was already present.
    bool insert(std::uint64_t number) {
        if (++draws_ % 4096 == 0) check_interrupt();
        std::size_t slot = (number * 0x9e3779b97f4a7c15U) >> shift_;
        for (; slots_[slot] != vacant; slot = (slot + 1) & (slots_.size() - 1)) {
            if (slots_[slot] == number) return false;
        }
        slots_[slot] = number;
        return true;
    }

    /// Returns false if the edge is a loop or was already present.
    bool insert(Edge edge) {
        const auto [low, high] = std::minmax(edge.u, edge.v);
        return low != high && insert((std::uint64_t{low} << 32) + high);
    }

private:
    static constexpr std::uint64_t vacant = UINT64_MAX;
    std::vector<std::uint64_t> slots_;
    int shift_;
    std::uint64_t draws_ = 0;
};

/// A uniform set of `count` numbers below `bound`, sorted (Floyd's sampling).
std::vector<std::uint64_t> distinct_numbers(Index count, std::uint64_t bound, Random& random) {
    DrawnSet drawn(count);
    std::vector<std::uint64_t> numbers;
    numbers.reserve(count);
    for (std::uint64_t top = bound - count; top < bound; ++top) {
        const std::uint64_t number = random.below(top + 1);
        const bool fresh = drawn.insert(number);
        if (!fresh) drawn.insert(top);
        numbers.push_back(fresh ? number : top);
    }
    std::ranges::sort(numbers);
    return numbers;
}

void check_room(std::uint64_t vertices, std::uint64_t pairs, Index edges) {
    if (edges > pairs) {
        throw UsageError(fmt::format("{} edges do not fit: these {} vertices have only {} pairs",
                                     edges, vertices, pairs));
    }
    check_graph_size(vertices, edges);
}

/// Draws until it has `count` distinct edges.
Graph draw_edges(Index vertices, Index count, const std::function<Edge()>& draw) {
    DrawnSet drawn(count);
    std::vector<Edge> edges;
    edges.reserve(count);
    const std::uint64_t patience = 32 * std::uint64_t{count} + 1'000'000;
    for (std::uint64_t draws = 0; edges.size() < count; ++draws) {
        if (draws == patience) {
            throw UsageError(
                fmt::format("{} edges are too many for so skewed a graph: {} draws "
                            "found only {} distinct ones; give it more vertices",
                            count, draws, edges.size()));
        }
        const Edge edge = draw();
        if (std::max(edge.u, edge.v) < vertices && drawn.insert(edge)) edges.push_back(edge);
    }
    return {vertices, edges};
}

/// Draws vertices whose weights follow a power law.
class PowerLaw {
public:
    PowerLaw(Index vertices, double exponent, Random& random)
        : names_(random_permutation(vertices, random)) {
        if (!(exponent >= 1.1)) {
            throw UsageError(fmt::format("the exponent must be 1.1 or more, not {}", exponent));
        }
        double total = 0;
        for (Index rank = 1; rank <= vertices; ++rank) {
            total += portable_exp(portable_log(rank) / (1 - exponent));
            running_.push_back(total);
        }
    }

    Index draw(Random& random) const {
        const auto found = std::ranges::lower_bound(running_, random.unit() * running_.back());
        return names_[static_cast<std::size_t>(found - running_.begin())];
    }

private:
    std::vector<Index> names_;
    std::vector<double> running_;
};

/// One attempt at a regular graph by the pairing model. It returns too few edges if it gets stuck.
std::vector<Edge> pair_stubs(Index vertices, Index degree, Random& random) {
    std::vector<Index> stubs;
    for (Index vertex = 0; vertex < vertices; ++vertex) stubs.insert(stubs.end(), degree, vertex);
    DrawnSet drawn(stubs.size() / 2);
    std::vector<Edge> edges;
    for (unsigned misses = 0; !stubs.empty() && misses < 200; ++misses) {
        const std::size_t last = stubs.size() - 1;
        std::swap(stubs[random.below(last + 1)], stubs[last]);
        std::swap(stubs[random.below(last)], stubs[last - 1]);
        const Edge edge{stubs[last], stubs[last - 1]};
        if (!drawn.insert(edge)) continue;
        edges.push_back(edge);
        stubs.resize(last - 1);
        misses = 0;
    }
    return edges;
}

Graph complement_of(const Graph& graph) {
    std::vector<Edge> edges = complete_graph(graph.vertex_count()).edges();
    std::erase_if(edges, [&](Edge edge) {
        return std::ranges::binary_search(graph.neighbours(edge.u), edge.v);
    });
    return {graph.vertex_count(), edges};
}

}  // namespace

Graph uniform_graph(Index vertices, Index edges, Random& random) {
    const std::uint64_t pairs = choose2(std::uint64_t{vertices});
    check_room(vertices, pairs, edges);
    std::vector<Edge> chosen;
    std::uint64_t larger = 1;
    for (const std::uint64_t pair : distinct_numbers(edges, pairs, random)) {
        while (choose2(larger + 1) <= pair) ++larger;
        chosen.push_back({static_cast<Index>(pair - choose2(larger)), static_cast<Index>(larger)});
    }
    return {vertices, chosen};
}

Graph uniform_bipartite_graph(Index left, Index right, Index edges, Random& random) {
    const std::uint64_t pairs = std::uint64_t{left} * right;
    check_room(std::uint64_t{left} + right, pairs, edges);
    std::vector<Edge> chosen;
    for (const std::uint64_t pair : distinct_numbers(edges, pairs, random)) {
        chosen.push_back(
            {static_cast<Index>(pair / right), static_cast<Index>(left + pair % right)});
    }
    return {left + right, chosen};
}

Graph power_law_graph(Index vertices, Index edges, double exponent, Random& random) {
    check_room(vertices, choose2(std::uint64_t{vertices}), edges);
    const PowerLaw ends(vertices, exponent, random);
    return draw_edges(vertices, edges, [&] {
        const Index first = ends.draw(random);
        return Edge{first, ends.draw(random)};
    });
}

Graph power_law_bipartite_graph(Index left, Index right, Index edges, double exponent,
                                Random& random) {
    check_room(std::uint64_t{left} + right, std::uint64_t{left} * right, edges);
    const PowerLaw left_ends(left, exponent, random);
    const PowerLaw right_ends(right, exponent, random);
    return draw_edges(left + right, edges, [&] {
        const Index first = left_ends.draw(random);
        return Edge{first, left + right_ends.draw(random)};
    });
}

Graph rmat_graph(Index vertices, Index edges, Random& random) {
    check_room(vertices, choose2(std::uint64_t{vertices}), edges);
    const Graph graph = draw_edges(vertices, edges, [&] {
        Edge edge;
        for (Index span = 1; span < vertices; span *= 2) {
            const unsigned percent = random.below(100U);
            if (percent >= 76) edge.u += span;
            if ((percent >= 57 && percent < 76) || percent >= 95) edge.v += span;
        }
        return edge;
    });
    return renumber_vertices(graph, random_permutation(vertices, random));
}

Graph regular_graph(Index vertices, Index degree, Random& random) {
    const std::uint64_t stubs = std::uint64_t{vertices} * degree;
    if (degree >= vertices || stubs % 2 != 0) {
        throw UsageError(
            fmt::format("no graph has {} vertices of degree {}: the degree must be "
                        "below the number of vertices, and one of the two even",
                        vertices, degree));
    }
    check_graph_size(vertices, stubs / 2);
    const Index sparser = std::min(degree, vertices - 1 - degree);
    std::vector<Edge> edges;
    while (2 * edges.size() < std::uint64_t{vertices} * sparser) {
        edges = pair_stubs(vertices, sparser, random);
    }
    const Graph graph(vertices, edges);
    return sparser == degree ? graph : complement_of(graph);
}

Graph planted_graph(Index edges, Index cycles, Random& random) {
    if (edges <= 3 * std::uint64_t{cycles}) {
        throw UsageError(fmt::format("{} planted cycles need at least {} edges", cycles,
                                     3 * std::uint64_t{cycles} + 1));
    }
    check_graph_size(2 * std::uint64_t{cycles}, edges);
    const Index background = edges - 3 * cycles;
    Index order = std::max(2U, floor_root(background, 3));
    while (!is_prime_power(order) || plane_edges(order) < background) ++order;
    const Graph plane = projective_plane(order);
    std::vector<Edge> chosen = plane.edges();
    random.shuffle(chosen);
    chosen.resize(background);

    Index vertices = plane.vertex_count();
    for (Index cycle = 0; cycle < cycles; ++cycle, vertices += 2) {
        const Edge base = chosen[random.below(background)];
        chosen.insert(chosen.end(),
                      {{base.u, vertices}, {vertices, vertices + 1}, {vertices + 1, base.v}});
    }
    return renumber_vertices(Graph(vertices, chosen), random_permutation(vertices, random));
}

}  // namespace quadrille::generators
