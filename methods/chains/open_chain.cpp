#include "methods/chains/open_chain.hpp"

#include <fmt/format.h>

#include "methods/chains/reduce.hpp"
#include "quadrille/error.hpp"

namespace quadrille {

OpenChain::OpenChain(Problem problem, const Options& options)
    : links_(chain_links(problem, options)) {
    for (const Link& link : links_) {
        if (link.is_reduction()) continue;
        throw UsageError(fmt::format(
            "{0} is no reduction, so it has no instances to write; export the chain before it, and "
            "then run evaluate --method {0}",
            link.name()));
    }
}

InstanceKind OpenChain::kind() const {
    const Question question = links_.back().asks();
    if (question == Question::tree_pair) return InstanceKind::trees;
    return question == Question::multigraph ? InstanceKind::multigraph : InstanceKind::graph;
}

template <class Instance>
Chain<Instance, AnyInstance> OpenChain::rest_after(std::size_t depth,
                                                   Sink<AnyInstance>& sink) const {
    const auto pass_on = [this, depth](const Instance& instance, Sink<AnyInstance>& next) {
        if (depth + 1 == links_.size()) return next.ask(instance, Ratio(1));
        reduce_at(depth + 1, instance, next);
    };
    return {pass_on, sink};
}

void OpenChain::reduce_at(std::size_t depth, AnyGraph graph, Sink<AnyInstance>& sink) const {
    const CycleMethod& method = *links_[depth].cycles;
    if (const Objection objection = objection_to(method, graph)) {
        throw Refusal(fmt::format("reduction {} {}", method.info.name, *objection));
    }
    if (const auto* to_trees = kind_of<GraphToTrees>(method)) {
        auto rest = rest_after<TreePair>(depth, sink);
        return to_trees->terms(graph.support(), rest);
    }
    const auto emit = [&]<class Instance>(const Reduction<Multigraph, Instance>& terms) {
        auto rest = rest_after<Instance>(depth, sink);
        graph.as_multigraph([&](const Multigraph& multigraph) { terms(multigraph, rest); });
    };
    std::visit(emit, std::get<MultigraphToSimpler>(method.kind).terms);
}

void OpenChain::reduce_at(std::size_t depth, const TreePair& trees, Sink<AnyInstance>& sink) const {
    const TreeMethod& method = *links_[depth].trees;
    if (const Objection objection = objection_to(method, trees.first, trees.second)) {
        throw Refusal(fmt::format("reduction {} {}", method.info.name, *objection));
    }
    auto rest = rest_after<Multigraph>(depth, sink);
    reduce_distance(std::get<TreesToGraphs>(method.kind), trees.first, trees.second, rest);
}

}  // namespace quadrille
