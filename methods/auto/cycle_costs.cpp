#include "methods/auto/cycle_costs.hpp"

#include <algorithm>
#include <cmath>

#include "algorithms/cycles/matrices/digit_matrix.hpp"
#include "algorithms/cycles/shared/weights.hpp"
#include "core/system/vector_targets.hpp"

namespace quadrille::cycles {
namespace {

constexpr double cached_vertices = 16'384;

}  // namespace

// docs/guide/graphs.md says how these were fitted.
UnitCosts UnitCosts::of(const Graph& /*graph*/) {
    UnitCosts costs = {.listed_arc = 0.6,
                       .listed_vertex = 17,
                       .visited_arc = 0.3,
                       .segment = 1.0,
                       .wedge = 0.45,
                       .band_arc = 1.0,
                       .band_vertex = 3,
                       .walk_misses = 0.2,
                       .band_misses = 0.3,
                       .entry = 0.9,
                       .term = 0.0005,
                       .pair = 0.12,
                       .product = 1'000};
    if (vector_target() == VectorTarget::avx2) {
        costs.wedge = 0.5;
        costs.band_arc = 1.6;
        costs.term = 0.002;
    } else if (vector_target() == VectorTarget::portable) {
        costs.listed_arc = 2.5;
        costs.segment = 1.7;
        costs.wedge = 0.9;
        costs.band_arc = 5;
        costs.band_vertex = 16;
        costs.walk_misses = costs.band_misses = 0.1;
        costs.term = 0.02;
        costs.pair = 0.8;
    }
    return costs;
}

UnitCosts UnitCosts::per_edge(const Graph& graph) {
    UnitCosts costs = of(graph);
    costs.visited_arc = 10;
    costs.segment = 0;
    costs.wedge = 0.8;
    costs.band_arc = 11;
    costs.band_vertex = 20;
    if (vector_target() == VectorTarget::avx2) {
        costs.band_arc = 24;
    } else if (vector_target() == VectorTarget::portable) {
        costs.wedge = 1.3;
        costs.band_arc = 80;
    }
    costs.band_lines = 2 + std::log2(1 + 2.0 * graph.edge_count() / (graph.vertex_count() + 1));
    return costs;
}

UnitCosts UnitCosts::of(const Multigraph& graph) {
    const Digits digits = Digits::of(graph);
    const double planes = static_cast<double>(digits.count) * digits.count;
    const unsigned bits = wedge_bits(graph);
    const double wedge = bits == 32 ? 0.9 : bits == 64 ? 1.6 : bits == 128 ? 6 : 400;
    const double float_term = vector_target() == VectorTarget::avx512 ? 0.013
                              : vector_target() == VectorTarget::avx2 ? 0.022
                                                                      : 0.055;
    return {.listed_arc = 8,
            .visited_arc = bits == 32 ? 6 : 14 + wedge,
            .wedge = wedge,
            .entry = digits.count == 1 ? 5 : 60.0 * digits.count + wedge,
            .term = digits.single ? float_term : 2 * float_term * planes,
            .pair = wedge * (1 + planes / 4),
            .product = 1'000};
}

double product_nanoseconds(double rows, double columns, double entries, const UnitCosts& costs) {
    // Tiles on the diagonal are computed whole.
    const double pairs = rows * (rows + 32) / 2;
    return pairs * (columns * costs.term + costs.pair) + entries * costs.entry + costs.product;
}

WedgeForecast::WedgeForecast(const Graph& graph, const Ranking& ranking, const UnitCosts& costs)
    : ranking_(ranking),
      costs_(costs),
      sample_(graph, ranking),
      whole_(sample_.whole()),
      doublings_(std::log2(std::max(1.0, ranking.size() / cached_vertices))) {}

double WedgeForecast::nanoseconds(const Walk& walk) const {
    return (walk.arcs * costs_.visited_arc + walk.segments * costs_.segment +
            walk.wedges * costs_.wedge) *
           (1 + costs_.walk_misses * doublings_);
}

double WedgeForecast::band_nanoseconds(double arcs, double vertices) const {
    return (arcs * costs_.band_arc + vertices * costs_.band_vertex) *
           (1 + costs_.band_misses * doublings_);
}

double WedgeForecast::priority_nanoseconds() const {
    const double lists =
        ranking_.arcs() * costs_.listed_arc + ranking_.size() * costs_.listed_vertex;
    return lists * (1 + costs_.walk_misses * doublings_) + nanoseconds(whole_);
}

HighPlan WedgeForecast::plan_high_up_to(Index most_high) const {
    const double plain = priority_nanoseconds();
    const Index most = std::min(most_high, ranking_.size());
    HighPlan best = {0, plain};
    for (Index high = std::min(most, Index{16}); high > 0; high = std::min(most, high + high / 4)) {
        const double size = high;
        const double product = size * size * ((size + 128) * costs_.term / 3 + costs_.pair);
        if (product > best.nanoseconds) break;
        // The arcs of the high vertices are scanned twice more, and those among them are entered.
        const Walk saved = sample_.within(high);
        const double arcs = (ranking_.first_arcs[high] + saved.arcs) * costs_.entry;
        const double time = plain - nanoseconds(saved) + product + arcs + costs_.product;
        if (time < best.nanoseconds) best = {high, time};
        if (high == most) break;
    }
    return best;
}

bool WedgeForecast::hubs_may_pay() const {
    const HubOrder unsided(ranking_, {});
    const Index hubs = std::min(2 * Band::most_hubs, ranking_.size());
    const double saved = nanoseconds(whole_) - nanoseconds(sample_.beyond_hubs(unsided, 0, hubs));
    return saved > band_nanoseconds(ranking_.arcs(), ranking_.size()) &&
           !memory_shortfall(costs_.band_lines * cache_line_bytes * ranking_.size());
}

HubPlan WedgeForecast::plan_hubs_or_none(LazySides& sides) const {
    if (hubs_may_pay()) {
        HubPlan plan = plan_hubs(sides.get());
        if (plan.nanoseconds < priority_nanoseconds()) return plan;
    }
    return {.hubs = {HubOrder(ranking_, {})}, .nanoseconds = priority_nanoseconds()};
}

HubPlan WedgeForecast::plan_hubs(const Sides& colouring) const {
    HubPlan plan = {.hubs = {HubOrder(ranking_, colouring)},
                    .nanoseconds = priority_nanoseconds() - nanoseconds(whole_)};
    const HubOrder& order = plan.hubs.order;
    const unsigned sides = order.bipartite() ? 2 : 1;
    for (unsigned side = 0; side < sides; ++side) {
        const Index size = order.side_size(side);
        // A side may go without hubs if the other has them.
        const bool optional = order.bipartite() && side != order.side(0);
        double best = optional ? nanoseconds(sample_.beyond_hubs(order, side, 0)) : never;
        double bands = 0;
        for (Index hubs = 0; hubs < size && bands < best;) {
            // The starts that outrank a band do not visit it.
            const Index passed = ranking_.first_arcs[order.rank(side, hubs)];
            bands += band_nanoseconds(static_cast<double>(ranking_.arcs() - passed) / sides,
                                      static_cast<double>(ranking_.size() + size) / 2);
            hubs = std::min(size, hubs + Band::most_hubs);
            const double time = bands + nanoseconds(sample_.beyond_hubs(order, side, hubs));
            if (time >= best) continue;
            best = time;
            plan.hubs.counts[side] = hubs;
        }
        plan.nanoseconds += size == 0 ? 0 : best;
    }
    return plan;
}

}  // namespace quadrille::cycles
