#pragma once

#include <limits>

#include "algorithms/cycles/high_low.hpp"
#include "algorithms/cycles/hubs/band.hpp"
#include "core/system/memory.hpp"
#include "methods/auto/wedge_sample.hpp"

// The cost model behind `auto`, the threshold of `high-low` and the hubs of `hub-bits`. All times
// are nanoseconds on one thread, and leave out the Ranking, which every counter needs.
namespace quadrille::cycles {

/// The time of a counter that does not fit the memory, or that was not worth a closer look.
inline constexpr double never = std::numeric_limits<double>::infinity();

/// The costs for one kind of graph, on the vector target in use.
struct UnitCosts {
    static UnitCosts of(const Graph& graph);
    static UnitCosts of(const Multigraph& graph);
    /// The costs of crediting the cycles of a simple graph to their edges.
    static UnitCosts per_edge(const Graph& graph);

    /// Entering an arc and a vertex in the lists.
    double listed_arc = 0;
    double listed_vertex = 0;
    /// The three parts of a Walk.
    double visited_arc = 0;
    double segment = 0;
    double wedge = 0;
    /// Adding an arc's row of hubs, and making and summing up a vertex's, for one band.
    double band_arc = 0;
    double band_vertex = 0;
    /// The cache lines of memory that a band needs for each vertex, on average.
    double band_lines = 1;
    /// The share by which walks and bands slow down each time that the 2-core doubles, once it has
    /// outgrown the cache.
    double walk_misses = 0;
    double band_misses = 0;
    /// Entering an arc in a matrix.
    double entry = 0;
    /// One column of the product of two rows, and the use of that product.
    double term = 0;
    double pair = 0;
    /// Setting up a product, however small.
    double product = 0;
};

/// The time of `bitset`, or of `dense` for a multigraph.
double product_nanoseconds(double rows, double columns, double entries, const UnitCosts& costs);

/// The best number of high vertices for `high-low`, and its time with them.
struct HighPlan {
    Index high = 0;
    double nanoseconds = never;
};

/// Hubs for `hub-bits`, and its time with them.
struct HubPlan {
    Hubs hubs;
    double nanoseconds = never;
};

/// Forecasts the counters that walk wedges, from a WedgeSample.
class WedgeForecast {
public:
    /// The ranking must outlive the forecast.
    WedgeForecast(const Graph& graph, const Ranking& ranking, const UnitCosts& costs);

    double wedges() const { return whole_.wedges; }
    double priority_nanoseconds() const;

    /// Considers only products that fit the memory, for this graph or multigraph.
    template <class GraphType>
    HighPlan plan_high(const GraphType& graph) const {
        HighPlan plan = plan_high_up_to(no_index);
        while (plan.high > 0 && memory_shortfall(high_low_bytes(graph, plan.high)))
            plan = plan_high_up_to(plan.high / 2);
        return plan;
    }

    /// The best hubs, at least one band of them.
    HubPlan plan_hubs(const Sides& colouring) const;
    /// The same if they beat `priority`, and otherwise no hubs and the time of `priority`. The
    /// sides are looked for only if hubs may repay that.
    HubPlan plan_hubs_or_none(LazySides& sides) const;

private:
    HighPlan plan_high_up_to(Index most_high) const;
    bool hubs_may_pay() const;
    double nanoseconds(const Walk& walk) const;
    double band_nanoseconds(double arcs, double vertices) const;

    const Ranking& ranking_;
    UnitCosts costs_;
    WedgeSample sample_;
    Walk whole_;
    /// How often the 2-core has doubled since it fitted the cache.
    double doublings_;
};

}  // namespace quadrille::cycles
