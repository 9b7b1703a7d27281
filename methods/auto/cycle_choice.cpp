#include "methods/auto/cycle_choice.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <type_traits>

#include "algorithms/cycles/bitset.hpp"
#include "algorithms/cycles/dense.hpp"
#include "algorithms/cycles/high_low.hpp"
#include "algorithms/cycles/hub_bits.hpp"
#include "algorithms/cycles/id_priority.hpp"
#include "algorithms/cycles/local/local_counts.hpp"
#include "algorithms/cycles/priority.hpp"
#include "algorithms/cycles/shared/weights.hpp"
#include "algorithms/cycles/wedge.hpp"
#include "algorithms/cycles/wedges/tiny.hpp"
#include "core/system/memory.hpp"
#include "methods/auto/cycle_costs.hpp"

namespace quadrille::cycles {
namespace {

/// The statistics of one graph, gathered only as far as the choice needs them.
template <class GraphType>
class Choice {
public:
    explicit Choice(const GraphType& graph)
        : graph_(graph),
          ranking_(support_of(graph)),
          sides_(support_of(graph), ranking_),
          costs_(UnitCosts::of(graph)) {
        // No wedges are sampled if a product takes less time than any other counter spends on arcs.
        const double least = simple ? std::min(costs_.segment, costs_.entry) : 0;
        if (product_beats((costs_.listed_arc + costs_.visited_arc + least) * ranking_.arcs()))
            return;
        forecast_.emplace(support_of(graph), ranking_, costs_);
        high_ = forecast_->plan_high(graph);
        if (simple) hubs_ = forecast_->plan_hubs_or_none(sides_);
        by_product_ = product_beats(std::min(high_.nanoseconds, hubs_nanoseconds()));
    }

    /// `spare` is null or the graph itself, which is then emptied if a ranked copy takes its place.
    Integer count(Graph* spare = nullptr) const {
        if constexpr (simple) {
            if (by_product_) return count_by_bitsets(graph_, *layout_);
            const RankedGraph ranked(graph_, ranking_);
            if (spare != nullptr) *spare = Graph();
            if (by_hubs()) return count_by_hub_bits(ranked, hubs_->hubs);
            return high_.high > 0 ? count_by_high_low(ranked, high_.high)
                                  : count_by_priority(ranked);
        } else {
            return by_product_ ? count_by_dense_product(graph_, *layout_)
                               : count_by_high_low(graph_, ranking_, high_.high);
        }
    }

    std::string explain() const {
        const char* product = simple ? "bitset" : "dense";
        std::string text = fmt::format("{}: the 2-core has {} vertices; on one thread",
                                       by_product_      ? product
                                       : by_hubs()      ? "hub-bits"
                                       : high_.high > 0 ? "high-low"
                                                        : "priority",
                                       ranking_.size());
        if (forecast_) {
            text += fmt::format(", priority would walk about {:.3g} wedges in {:.2g} s",
                                forecast_->wedges(), forecast_->priority_nanoseconds() * 1e-9);
        }
        if (hubs_ && hubs_->hubs.any()) {
            const HubCounts hubs = hubs_->hubs.counts;
            text += fmt::format(", hub-bits would take {:.2g} s with {} hubs",
                                hubs_->nanoseconds * 1e-9, hubs[0] + hubs[1]);
        }
        if (high_.high > 0) {
            text += fmt::format(", high-low would take {:.2g} s with {} high vertices",
                                high_.nanoseconds * 1e-9, high_.high);
        }
        if (!layout_) return text + fmt::format(", and {} would take longer", product);
        if (product_time_ == never)
            return text + fmt::format(", and {} does not fit the memory", product);
        return text + fmt::format(", {} would multiply {} rows of {} columns in about {:.2g} s",
                                  product, layout_->row_count(), layout_->column_count,
                                  product_time_ * 1e-9);
    }

private:
    static constexpr bool simple = std::is_same_v<GraphType, Graph>;

    double hubs_nanoseconds() const { return hubs_ ? hubs_->nanoseconds : never; }
    bool by_hubs() const { return hubs_nanoseconds() < high_.nanoseconds; }

    /// A quick test of whether a product could take less than `limit` nanoseconds. At best the
    /// 2-core is bipartite, and its smaller side is the fewest vertices that hold half of the arcs.
    bool product_may_beat(double limit) const {
        const Index half = ranking_.arcs() / 2;
        const auto rows = static_cast<Index>(std::ranges::lower_bound(ranking_.first_arcs, half) -
                                             ranking_.first_arcs.begin());
        return product_nanoseconds(rows, ranking_.size() - rows, half, costs_) <= limit;
    }

    bool product_beats(double limit) {
        if (!layout_ && product_may_beat(limit)) {
            layout_.emplace(support_of(graph_), ranking_, sides_.get());
            const double rows = layout_->row_count();
            const double columns = layout_->column_count;
            const double bytes = simple ? bitset_bytes(rows, columns)
                                        : dense_bytes(rows, columns, Digits::of(graph_));
            const double entries = static_cast<double>(ranking_.arcs()) * layout_->diagonals / 2;
            if (!memory_shortfall(bytes))
                product_time_ = product_nanoseconds(rows, columns, entries, costs_);
        }
        return product_time_ < limit;
    }

    const GraphType& graph_;
    Ranking ranking_;
    LazySides sides_;
    UnitCosts costs_;
    std::optional<MatrixLayout> layout_;
    double product_time_ = never;
    std::optional<WedgeForecast> forecast_;
    HighPlan high_;
    std::optional<HubPlan> hubs_;
    bool by_product_ = true;
};

constexpr Index sampled_arcs = 64;

/// The head of a sampled arc. Steps of the golden ratio spread evenly over the arcs, and do not
/// fall in step with equal degrees.
Index sampled_middle(const Graph& graph, Index sample) {
    const Index fraction = (sample + 1) * 0x9e3779b9U;
    return graph.neighbours(0).data()[2 * std::uint64_t{graph.edge_count()} * fraction >> 32U];
}

/// Whether `wedge` beats every vector kernel. It does on grids, where lists are too short to fill a
/// vector, and their entries have nearby numbers, so that cache misses are rare.
bool is_like_a_grid(const Graph& graph) {
    constexpr Index cached_vertices = 16'384;
    constexpr std::uint64_t most_degree = 4;
    std::uint64_t degrees = 0;
    Index far = 0;
    for (Index i = 0; i < sampled_arcs; ++i) {
        const auto ends = graph.neighbours(sampled_middle(graph, i));
        degrees += ends.size();
        far += ends.back() - ends.front() > cached_vertices ? 1 : 0;
    }
    return degrees <= most_degree * sampled_arcs && 4 * far <= sampled_arcs &&
           count_wedges(graph) <= most_degree * graph.edge_count();
}

/// The wedges that `id-priority` would walk for each edge, if they are so few that it beats every
/// counter that ranks the vertices first. A sample of arcs rejects most other graphs at once.
std::optional<double> few_wedges_by_id(const Graph& graph) {
    constexpr double most_per_edge = 12;
    // The sample can miss a hub, so vertices of a greater degree are all looked at.
    constexpr Index most_sampled_degree = 256;
    double sampled = 0;
    double of_low_degree = 0;
    for (Index i = 0; i < sampled_arcs; ++i) {
        const Index middle = sampled_middle(graph, i);
        const double share = 2.0 * static_cast<double>(id_priority_wedges(graph, middle)) /
                             graph.degree(middle) / sampled_arcs;
        sampled += share;
        if (graph.degree(middle) <= most_sampled_degree) of_low_degree += share;
    }
    if (sampled > most_per_edge) return std::nullopt;
    double per_edge = of_low_degree;
    for (Index middle = 0; middle < graph.vertex_count(); ++middle) {
        if (graph.degree(middle) > most_sampled_degree)
            per_edge += static_cast<double>(id_priority_wedges(graph, middle)) / graph.edge_count();
    }
    return per_edge <= most_per_edge ? std::optional(per_edge) : std::nullopt;
}

/// The hubs that pay at these costs, which may be none.
Hubs paying_hubs(const Graph& graph, const Ranking& ranking, const UnitCosts& costs) {
    LazySides sides(graph, ranking);
    return WedgeForecast(graph, ranking, costs).plan_hubs_or_none(sides).hubs;
}

constexpr const char* tiny_reason = "id-priority: the graph is too small to repay any ordering";

Integer count_simple(const Graph& graph, Graph* spare) {
    if (graph.edge_count() < 4) return 0;
    if (is_tiny(graph)) return count_tiny(graph);
    if (is_like_a_grid(graph)) return count_by_wedges(graph);
    return few_wedges_by_id(graph) ? count_by_id_priority(graph) : Choice(graph).count(spare);
}

}  // namespace

Integer count_automatically(const Graph& graph) { return count_simple(graph, nullptr); }

Integer count_and_discard(Graph graph) { return count_simple(graph, &graph); }

Integer count_automatically(const Multigraph& graph) {
    if (graph.max_multiplicity() <= 1) return count_automatically(graph.support());
    return is_tiny(graph) ? count_tiny(graph) : Choice(graph).count();
}

Integer count_part_automatically(const Multigraph& graph, Part part) {
    return graph.max_multiplicity() <= 1 ? count_part_automatically(graph.support(), part)
                                         : count_by_priority(graph, part);
}

Integer count_part_automatically(const Graph& graph, Part part) {
    const Ranking ranking(graph);
    return count_by_hub_bits(RankedGraph(graph, ranking),
                             paying_hubs(graph, ranking, UnitCosts::of(graph)), part);
}

std::vector<Integer> count_per_edge_automatically(const Graph& graph) {
    const Ranking ranking(graph);
    return count_per_edge(graph, ranking, paying_hubs(graph, ranking, UnitCosts::per_edge(graph)));
}

std::vector<Integer> count_per_vertex_automatically(const Graph& graph) {
    const Ranking ranking(graph);
    return count_per_vertex(graph, ranking,
                            paying_hubs(graph, ranking, UnitCosts::per_edge(graph)));
}

std::string explain_automatic_choice(const Graph& graph) {
    if (graph.edge_count() < 4 || is_tiny(graph)) return tiny_reason;
    if (is_like_a_grid(graph))
        return "wedge: the lists are short, and hold vertices with nearby numbers";
    const std::optional<double> wedges = few_wedges_by_id(graph);
    if (!wedges) return Choice(graph).explain();
    return fmt::format(
        "id-priority: about {:.2g} wedges for each edge are too few to repay a ranking", *wedges);
}

std::string explain_automatic_choice(const Multigraph& graph) {
    if (graph.max_multiplicity() <= 1) return explain_automatic_choice(graph.support());
    return is_tiny(graph) ? tiny_reason : Choice(graph).explain();
}

}  // namespace quadrille::cycles
