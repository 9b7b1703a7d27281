#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "core/model/any_graph.hpp"
#include "core/model/problem.hpp"
#include "quadrille/methods.hpp"
#include "reductions/sinks/instance_sizes.hpp"

// The table of named methods. A row serves `--method`, `--oracle`, `quadrille methods`, verify, the
// benchmarks and the bindings. The rows are in methods/rows/, and dispatch.hpp runs them.
namespace quadrille {

class BatchEngine;
struct BatchPairs;
struct CompareOptions;
struct Plug;

/// What a method asks its oracle.
enum class Question { none, simple_graph, multigraph, tree_pair };

/// The options of a run, and the place of a method in its chain of oracles.
struct Plan {
    const Options& options;
    /// The names in `options.oracles` that follow this method.
    std::span<const std::string> oracles;
    /// The number of methods before this one in the chain.
    unsigned depth = 0;
};

/// Why a method cannot take an input, or nothing if it can. The text continues "method X …", as in
/// "takes binary trees only". Finding it must be cheap beside running the method.
using Objection = std::optional<std::string>;

/// How `quadrille methods` lists a row.
struct RowInfo {
    Problem problem;
    std::string_view name;
    std::string_view cost;
    std::string_view source;
    /// The user's own solver behind the row, or null for a built-in method.
    std::shared_ptr<const Plug> plug = {};
};

/// The kind of a method that counts by itself, one input at a time.
struct Direct {};

/// The kind of a tree method that prepares each tree of a batch once, for all of its pairs.
struct Batched {
    /// Both arguments must outlive the engine.
    std::function<std::unique_ptr<BatchEngine>(const BatchPairs&, const CompareOptions&)> engine;
};

/// The kind of a reduction from the quartet distance to the 4-cycles of multigraphs.
struct TreesToGraphs {
    /// Emits terms that add up to the quartets that both trees leave unresolved.
    std::function<void(const Tree&, const Tree&, Sink<Multigraph>&)> shared_stars;
    /// A quick upper bound on the instances, for a reduction that may make too many to count.
    std::function<InstanceSizes(const Tree&, const Tree&)> upper_bound = {};
};

/// The kind of a reduction from the 4-cycles of a simple graph to the quartet distance.
struct GraphToTrees {
    Reduction<Graph, TreePair> terms;
};

/// The kind of a reduction from the 4-cycles of a multigraph to those of simpler graphs.
struct MultigraphToSimpler {
    using Sizes = std::function<InstanceSizes(const Multigraph&)>;

    /// It emits either simple graphs, or multigraphs with small multiplicities. The latter go on to
    /// `dg-recursive` unless the next oracle takes multigraphs.
    std::variant<Reduction<Multigraph, Graph>, Reduction<Multigraph, Multigraph>> terms;
    /// The number and sizes of the instances, found without building them.
    Sizes sizes;
    /// The same for the simple graphs at the end, after `dg-recursive` where that follows.
    Sizes simple_sizes = sizes;
    /// A quick lower bound on those, for a reduction whose exact sizes take long to find.
    Sizes lower_bound = {};

    bool ends_at_simple_graphs() const { return terms.index() == 0; }
};

struct TreeMethod {
    RowInfo info;
    std::variant<Direct, Batched, TreesToGraphs> kind = {};
    Question asks = Question::none;
    /// The most leaves that it handles in about 10 ms; `verify` and the benchmarks size inputs by
    /// it.
    Index reach = 0;
    /// Whether it has a kernel for each vector target.
    bool vectorised = false;
    /// Unset if it takes every pair.
    std::function<Objection(const Tree&, const Tree&)> objection = {};
    /// Called with trees on the same leaves, enough of them for one quartet or triplet. Unset for
    /// a plug, which gives the distance alone.
    std::function<TopologyCounts(const Tree&, const Tree&, const Plan&)> run = {};
    /// If set, it does the same without a renumbered copy of the second tree, whose leaf i is leaf
    /// `partners[i]` of the first.
    std::function<TopologyCounts(const Tree&, const Tree&, const Plan&,
                                 std::span<const Index> partners)>
        run_matched = {};
};

struct CycleMethod {
    RowInfo info;
    std::variant<Direct, GraphToTrees, MultigraphToSimpler> kind = {};
    Question asks = Question::none;
    /// The most edges that it handles in about 10 ms. Verify and the benchmarks size inputs by it.
    Index reach = 0;
    /// If false, `objection` and `run` are given only simple graphs.
    bool takes_multigraphs = false;
    /// The largest multiplicity that verify gives it, or 0 for any.
    std::uint64_t multiplicity_reach = 0;
    /// Whether it has a kernel for each vector target.
    bool vectorised = false;
    /// Unset if it takes every graph.
    std::function<Objection(AnyGraph)> objection = {};
    std::function<Integer(AnyGraph, const Plan&)> run = {};
    /// Says in words how it would count the graph. Unset if there is nothing to say.
    std::function<std::string(AnyGraph, const Options&)> explain = {};
};

/// The row's kind if that is `Kind`, and otherwise null.
template <class Kind, class Method>
const Kind* kind_of(const Method& method) {
    return std::get_if<Kind>(&method.kind);
}

/// The rows for quartets or for triplets, and those for 4-cycles. `auto` and `brute` come first.
const std::vector<TreeMethod>& tree_methods(Problem problem);
const std::vector<CycleMethod>& cycle_methods();

/// Adds a row for the rest of the process. No other thread may be using the table. Throws
/// UsageError if its problem has a row of that name, or 64 added rows.
void add_method(TreeMethod row);
void add_method(CycleMethod row);

/// The row of this name. Throws UsageError, listing the names, if there is none.
const TreeMethod& find_tree_method(Problem problem, std::string_view name);
const CycleMethod& find_cycle_method(std::string_view name);

}  // namespace quadrille
