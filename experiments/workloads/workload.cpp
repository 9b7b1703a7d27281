#include "experiments/workloads/workload.hpp"

#include <fmt/format.h>

#include <memory>
#include <numeric>

#include "algorithms/cycles/wedge.hpp"
#include "core/numbers/random.hpp"
#include "experiments/workloads/tqdist.hpp"
#include "methods/dispatch.hpp"
#include "methods/plug.hpp"
#include "quadrille/cycles.hpp"
#include "quadrille/formats.hpp"
#include "reductions/graph_to_trees.hpp"

namespace quadrille::workloads {
namespace {

const std::string through_tqdist = std::string("quartet+") + tqdist_name;

Options options_of(const std::string& method) {
    if (method == through_tqdist) {
        return {.method = "quartet", .quartet_oracle = [](const Tree& first, const Tree& second) {
                    const std::string answer = tqdist_task(first, second)().answer;
                    return Integer::parse(split_at('/', answer)[0]).value_or(0);
                }};
    }
    const std::vector<std::string> names = split_at('+', method);
    return {.method = names[0], .oracles = {names.begin() + 1, names.end()}};
}

Graph renumbered(const Graph& graph) {
    std::vector<Index> number(graph.vertex_count());
    std::iota(number.begin(), number.end(), 0);
    Random(1).shuffle(number);
    std::vector<Edge> edges = graph.edges();
    for (Edge& edge : edges) edge = {number[edge.u], number[edge.v]};
    return {graph.vertex_count(), edges};
}

/// The task of a plug. `input` keeps alive what the call refers to.
Task plug_task(PlugCall call, std::shared_ptr<const void> input) {
    return [call = std::move(call), input = std::move(input)] {
        Finding finding = {call.solve().to_string()};
        if (call.peak_bytes) finding.program_bytes = call.peak_bytes();
        return finding;
    };
}

template <class GraphType>
Workload graph_workload(const std::shared_ptr<const GraphType>& held) {
    const Graph& support = AnyGraph(*held).support();
    const auto of_plug = [held](const Plug& plug) {
        return plug_task(prepare_call(plug, *held), held);
    };
    const auto task_for = [held, &support, of_plug](const std::string& method) -> Task {
        if (const Plug* plug = find_plug(Problem::cycles, method)) return of_plug(*plug);
        if (method == reduction_alone) {
            return [held, &support] {
                Counter<TreePair> counter;
                reduce_graph_to_trees(support, counter);
                return Finding{.readings = {{"leaves", counter.instances().total.to_double()}}};
            };
        }
        return [held, options = options_of(method)] {
            return Finding{count_cycles(*held, options).to_string()};
        };
    };
    const auto by_edges = [held] {
        const std::vector<Integer> counts = count_cycles_per_edge(*held);
        return Finding{(std::accumulate(counts.begin(), counts.end(), Integer()) / 4).to_string()};
    };
    const std::vector<Reading> work = {
        {"edges", static_cast<double>(support.edge_count())},
        {"wedges", static_cast<double>(cycles::count_wedges(support))}};
    const auto text = [held] { return to_edge_list(*held); };
    return {support.edge_count(), task_for, "per-edge", by_edges, work, text, of_plug};
}

}  // namespace

void check_method(Problem problem, const std::string& method) {
    if (problem == Problem::cycles && method == reduction_alone) return;
    if (find_plug(problem, method) != nullptr) return;
    if (problem == Problem::triplet ||
        method != (problem == Problem::cycles ? through_tqdist : tqdist_name)) {
        return check_chain(problem, options_of(method));
    }
    if (!has_tqdist())
        throw UsageError(fmt::format("{} needs tqDist's quartet_dist on PATH", method));
}

Finding finding_of(const TopologyCounts& counts, std::vector<Reading> readings) {
    return {counts.distance().to_string() + '/' + counts.same.to_string() + '/' +
                counts.unresolved.to_string(),
            std::move(readings), "", counts};
}

void expect_equal(const std::string& method, const Finding& found, const std::string& other,
                  const Finding& other_found) {
    // If either answer is a distance alone, only the distances are compared.
    const auto length = [](const Finding& one, const Finding& other_one) {
        return other_one.answer.find('/') == std::string::npos ? one.answer.find('/')
                                                               : std::string::npos;
    };
    const auto own = std::string_view(found.answer).substr(0, length(found, other_found));
    const auto others = std::string_view(other_found.answer).substr(0, length(other_found, found));
    if (own != others) {
        throw Mismatch(fmt::format("{} answers {}, but {} answers {}", method, own, other, others));
    }
    if (found.counts && other_found.counts && found.counts != other_found.counts)
        throw Mismatch(fmt::format("{} and {} differ in the parts of the distance", method, other));
}

Workload workload_of(Problem problem, TwoTrees trees) {
    const auto held = std::make_shared<const TwoTrees>(std::move(trees));
    const bool rooted = problem == Problem::triplet;
    const auto of_plug = [held](const Plug& plug) {
        return plug_task(prepare_call(plug, held->first, held->second), held);
    };
    const auto task_for = [held, rooted, of_plug](const std::string& method) -> Task {
        if (const Plug* plug = find_plug(tree_problem(rooted), method)) return of_plug(*plug);
        if (method == tqdist_name) return tqdist_task(held->first, held->second);
        return [held, rooted, options = options_of(method)] {
            return finding_of(count_topologies(held->first, held->second, rooted, options));
        };
    };
    const auto swapped = [held, rooted] {
        auto counts = count_topologies(held->second, held->first, rooted, {.method = "scan"});
        std::swap(counts.only1, counts.only2);
        return finding_of(counts);
    };
    const Index leaves = held->first.leaf_count();
    const auto text = [held] { return to_newick(held->first) + to_newick(held->second); };
    return {leaves, task_for, "scan-swapped", swapped, {{"leaves", 1.0 * leaves}}, text, of_plug};
}

Workload workload_of(Graph graph) {
    const auto held = std::make_shared<const Graph>(std::move(graph));
    Workload workload = graph_workload(held);
    // The counts per edge take about edges × mean degree steps.
    if (const auto edges = static_cast<double>(workload.size);
        2 * edges * edges > 1e9 * held->vertex_count()) {
        workload.referee = "auto-renumbered";
        workload.referee_task = [held] {
            return Finding{count_cycles(renumbered(*held)).to_string()};
        };
    }
    return workload;
}

Workload workload_of(Multigraph graph) {
    return graph_workload(std::make_shared<const Multigraph>(std::move(graph)));
}

std::vector<std::string> split_at(char separator, const std::string& text) {
    std::vector<std::string> parts(1);
    for (const char character : text) {
        if (character == separator) {
            parts.emplace_back();
        } else {
            parts.back() += character;
        }
    }
    return parts;
}

}  // namespace quadrille::workloads
