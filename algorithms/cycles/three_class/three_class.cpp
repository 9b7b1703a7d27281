#include "algorithms/cycles/three_class/three_class.hpp"

#include <algorithm>
#include <optional>

#include "algorithms/cycles/matrices/digit_matrix.hpp"
#include "algorithms/cycles/shared/weights.hpp"
#include "core/numbers/arithmetic.hpp"
#include "core/system/parallel.hpp"
#include "core/system/progress.hpp"

// For two vertices, s is the weight of the wedges between them with a low or medium middle, and h
// that of the wedges with a high middle. Every two wedges between the same ends are a cycle. Each
// pair of ends is handled from its later vertex, the start, so that one row of s and of h is
// enough at a time. docs/theory/three-class.md has the formula for each kind of cycle.
namespace quadrille::cycles {
namespace {

/// The starts of one task, and so the rows of h that one matrix product gives.
constexpr Index starts_per_task = 128;
constexpr Index least_edges_for_threads = 16'384;

/// The sums that one worker has collected. A cycle that is found from two starts is in it twice.
struct ClassSums {
    Integer twice_no_high;
    Integer one_high;
    Integer two_high_opposite;
    Integer twice_medium_medium;
    Integer medium_low;
    Integer twice_low_low;
    Integer three_high;
    /// The sum of h² over the pairs of high vertices, and the part of it in which one wedge is
    /// paired with itself.
    Integer squares;
    Integer wedges_squared;
    std::uint64_t wedges = 0;
    std::uint64_t walks = 0;
};

/// Counts the cycles of one start after another, for one worker.
template <class Weights>
class StartCounter {
public:
    using Wedges = typename Weights::Wedges;
    using Cycles = typename Weights::Cycles;

    /// `weights` has the multiplicity of each arc. Both arguments must outlive the counter.
    StartCounter(const ClassedGraph& graph, const std::vector<Wedges>& weights)
        : graph_(graph), weights_(weights), tally_(graph.vertex_count()) {}

    /// `h` is the start's row of the product, by high end. It is empty for a low start.
    void count(Index start, std::span<const Wedges> h) {
        const bool high = start < graph_.first_medium;
        const auto arcs = graph_.arcs(start);
        if (high) h = h.first(start);
        Pairs pairs;
        walk_wedges(start, arcs[1], arcs[2], pairs);
        const Cycles with_medium = high ? Cycles() : times_tally(h);
        walk_wedges(start, arcs[2], arcs[3], pairs);
        const Cycles with_either = times_tally(h);
        for (const Index end : reached_) tally_[end] = 0;
        reached_.clear();
        if (high) {
            sums.two_high_opposite += Integer(pairs.at_high_ends);
            sums.three_high += Integer(with_either);
            add_squares(start, h);
            walk_through_two_low(start);
        } else {
            sums.twice_no_high += Integer(pairs.at_other_ends);
            sums.one_high += Integer(pairs.at_high_ends);
            sums.twice_medium_medium += Integer(with_medium);
            sums.medium_low += Integer(with_either - with_medium);
        }
    }

    ClassSums sums;

private:
    /// The weight of the pairs of wedges that have the same end.
    struct Pairs {
        Cycles at_high_ends = {};
        Cycles at_other_ends = {};
    };

    /// Tallies the wedges that leave the start by these arcs and end at an earlier vertex.
    void walk_wedges(Index start, Index begin, Index end, Pairs& pairs) {
        for (Index first = begin; first < end; ++first) {
            const auto onward = graph_.arcs(graph_.heads[first]);
            Index second = onward[0];
            // The middle's list holds the start itself, which ends both loops.
            const auto tally_below = [&](Index limit) {
                Cycles found = {};
                for (; graph_.heads[second] < limit; ++second) {
                    const Wedges wedge = weights_[first] * weights_[second];
                    Wedges& earlier = tally_[graph_.heads[second]];
                    if (earlier == 0) reached_.push_back(graph_.heads[second]);
                    found += Cycles(earlier) * wedge;
                    earlier += wedge;
                }
                return found;
            };
            pairs.at_high_ends += tally_below(std::min(start, graph_.first_medium));
            pairs.at_other_ends += tally_below(start);
            sums.wedges += second - onward[0];
        }
    }

    /// The sum of h · s over the high ends, for the wedges tallied so far.
    Cycles times_tally(std::span<const Wedges> h) const {
        Cycles sum = {};
        for (Index end = 0; end < h.size(); ++end) sum += Cycles(h[end]) * tally_[end];
        return sum;
    }

    /// Adds a high vertex's row of h², and the squared wedges of which it is the high middle.
    void add_squares(Index vertex, std::span<const Wedges> h) {
        Cycles squares = {};
        for (const Wedges& entry : h) squares += Cycles(entry) * entry;
        sums.squares += Integer(squares);
        Cycles wedges_squared = {};
        Wedges earlier = 0;
        for (Index arc = graph_.arcs(vertex)[0]; arc < graph_.arcs(vertex)[1]; ++arc) {
            const Wedges square = weights_[arc] * weights_[arc];
            wedges_squared += Cycles(earlier) * square;
            earlier += square;
        }
        sums.wedges_squared += Integer(wedges_squared);
    }

    /// Follows the walks start – low – low – high, and closes those that end next to the start.
    void walk_through_two_low(Index start) {
        const auto own = graph_.arcs(start);
        for (Index arc = own[0]; arc < own[1]; ++arc) tally_[graph_.heads[arc]] = weights_[arc];
        Cycles closed = {};
        for (Index first = own[2]; first < own[3]; ++first) {
            const auto onward = graph_.arcs(graph_.heads[first]);
            for (Index second = onward[2]; second < onward[3]; ++second) {
                const auto last = graph_.arcs(graph_.heads[second]);
                Wedges back = 0;
                for (Index third = last[0]; third < last[1]; ++third)
                    back += weights_[third] * tally_[graph_.heads[third]];
                closed += Cycles(weights_[first] * weights_[second]) * back;
                sums.walks += last[1] - last[0];
            }
        }
        for (Index arc = own[0]; arc < own[1]; ++arc) tally_[graph_.heads[arc]] = 0;
        sums.twice_low_low += Integer(closed);
    }

    const ClassedGraph& graph_;
    const std::vector<Wedges>& weights_;
    /// By end: s. It is all zeros between two starts.
    std::vector<Wedges> tally_;
    std::vector<Index> reached_;
};

/// These rows of the adjacency matrix, in the columns of the high vertices.
DigitMatrix high_columns(AnyGraph original, const ClassedGraph& graph, Range rows, Digits digits) {
    DigitMatrix matrix(rows.size(), graph.first_medium, digits);
    original.visit([&](const auto& source) {
        for (Index row = rows.begin; row < rows.end; ++row) {
            for (Index arc = graph.arcs(row)[0]; arc < graph.arcs(row)[1]; ++arc)
                matrix.set(row - rows.begin, graph.heads[arc], source, graph.original_arcs[arc]);
        }
    });
    return matrix;
}

Digits digits_of(AnyGraph graph) {
    return graph.visit([](const auto& source) { return Digits::of(source); });
}

ThreeClassCount combine(const std::vector<ClassSums>& parts, const ClassedGraph& graph) {
    const auto all = [&]<class Number>(Number ClassSums::*field) {
        Number sum = 0;
        for (const ClassSums& part : parts) sum += part.*field;
        return sum;
    };
    const auto half = [&](Integer ClassSums::*field) { return divide_exactly(all(field), 2); };
    const Integer distinct_wedges = all(&ClassSums::squares) - all(&ClassSums::wedges_squared);
    return {.cycles = {.no_high = half(&ClassSums::twice_no_high),
                       .one_high = all(&ClassSums::one_high),
                       .two_high_opposite = all(&ClassSums::two_high_opposite),
                       .two_high_adjacent = {half(&ClassSums::twice_medium_medium),
                                             all(&ClassSums::medium_low),
                                             half(&ClassSums::twice_low_low)},
                       .three_high = all(&ClassSums::three_high),
                       .four_high = divide_exactly(distinct_wedges, 4)},
            .work = {.wedges = all(&ClassSums::wedges),
                     .walks = all(&ClassSums::walks),
                     .high = graph.first_medium,
                     .medium = graph.first_low - graph.first_medium}};
}

template <class Weights>
ThreeClassCount count_from_all_starts(AnyGraph original, const ClassedGraph& graph,
                                      const std::vector<typename Weights::Wedges>& weights) {
    const Index high = graph.first_medium;
    const Digits digits = high > 0 ? digits_of(original) : Digits();
    const DigitMatrix among_high = high_columns(original, graph, {0, high}, digits);
    std::vector<std::optional<StartCounter<Weights>>> counters(worker_count());
    const Index tasks = (graph.vertex_count() + starts_per_task - 1) / starts_per_task;
    Progress progress("counting 4-cycles", tasks);
    const auto run = [&](std::size_t task, unsigned worker) {
        auto& own = counters[worker];
        StartCounter<Weights>& counter = own ? *own : own.emplace(graph, weights);
        const auto begin = static_cast<Index>(task * starts_per_task);
        const Index end = std::min(begin + starts_per_task, graph.vertex_count());
        const Range rows = {begin, high > 0 ? std::clamp(graph.first_low, begin, end) : begin};
        std::vector<typename Weights::Wedges> h;
        if (rows.size() > 0) {
            high_columns(original, graph, rows, digits)
                .multiply({0, rows.size()}, among_high, {0, high}, 0, h);
        }
        for (Index start = begin; start < rows.end; ++start)
            counter.count(start, std::span(h).subspan(std::size_t{start - begin} * high, high));
        for (Index start = rows.end; start < end; ++start) counter.count(start, {});
        progress.advance();
    };
    if (original.support().edge_count() < least_edges_for_threads) {
        for (Index task = 0; task < tasks; ++task) run(task, 0);
    } else {
        parallel_for(tasks, run);
    }
    std::vector<ClassSums> parts;
    for (const auto& counter : counters) {
        if (counter) parts.push_back(counter->sums);
    }
    return combine(parts, graph);
}

template <class Weights, class GraphType>
ThreeClassCount count_with(const GraphType& original, const ClassedGraph& graph) {
    std::vector<typename Weights::Wedges> weights;
    weights.reserve(graph.original_arcs.size());
    for (const Index arc : graph.original_arcs) weights.push_back(Weights::of(original, arc));
    return count_from_all_starts<Weights>(original, graph, weights);
}

}  // namespace

ThreeClassCount count_by_three_classes(AnyGraph graph, ClassThresholds thresholds) {
    const ClassedGraph classed(graph.support(), thresholds);
    if (!graph.has_parallel_edges()) return count_with<NarrowWeights>(graph.support(), classed);
    return graph.as_multigraph([&](const Multigraph& multigraph) {
        return with_weights(multigraph, [&]<class Weights>(Weights) {
            return count_with<Weights>(multigraph, classed);
        });
    });
}

double three_class_bytes(AnyGraph graph, ClassThresholds thresholds) {
    const Graph& support = graph.support();
    double high = 0;
    for (Index vertex = 0; vertex < support.vertex_count(); ++vertex)
        high += support.degree(vertex) > thresholds.medium ? 1 : 0;
    if (high == 0) return 0;
    // A task holds its rows of the adjacency matrix, and those of the product in two forms.
    const double entry = digits_of(graph).bytes_per_entry();
    return high * (high * entry + 4 * entry * starts_per_task * worker_count());
}

}  // namespace quadrille::cycles
