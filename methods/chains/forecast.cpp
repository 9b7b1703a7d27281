#include "methods/chains/forecast.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/system/progress.hpp"
#include "methods/chains/reduce.hpp"
#include "quadrille/error.hpp"

namespace quadrille {
namespace {

/// Hands each instance to a function, and drops constants and coefficients.
template <class Instance>
class InstanceVisitor final : public Sink<Instance> {
public:
    explicit InstanceVisitor(std::function<void(Instance)> visit) : visit_(std::move(visit)) {}
    void add(const Ratio&) override {}
    void ask(Instance instance, const Ratio&) override { visit_(std::move(instance)); }

private:
    std::function<void(Instance)> visit_;
};

/// Follows the instances down a chain of reductions.
class Forecaster {
public:
    /// With `is_guard`, it throws Refusal for an instance that a method would refuse, and stops
    /// early once the chain is known to be too long and counting has taken about a second.
    Forecaster(std::vector<Link> links, bool is_guard)
        : links_(std::move(links)), levels_(links_.size()), is_guard_(is_guard) {}

    void visit(std::size_t depth, const Tree& first, const Tree& second) {
        if (depth == links_.size() || first.leaf_count() < 4) return;
        InstanceVisitor<Multigraph> next([&](const Multigraph& graph) {
            built(depth, instance_size(graph));
            visit(depth + 1, graph);
        });
        std::get<TreesToGraphs>(links_[depth].trees->kind).shared_stars(first, second, next);
    }

    void visit(std::size_t depth, AnyGraph graph) {
        if (depth == links_.size()) return;
        const auto* to_trees = kind_of<GraphToTrees>(*links_[depth].cycles);
        if (to_trees == nullptr) {
            return graph.as_multigraph([&](const Multigraph& one) { simplify(depth, one); });
        }
        InstanceVisitor<TreePair> next([&](const TreePair& trees) {
            built(depth, instance_size(trees));
            visit(depth + 1, trees.first, trees.second);
        });
        to_trees->terms(graph.support(), next);
    }

    /// Visits a reduction of multigraphs. Its instances are built only if more reductions follow.
    void simplify(std::size_t depth, const Multigraph& graph) {
        const CycleMethod& method = *links_[depth].cycles;
        const auto& reduction = std::get<MultigraphToSimpler>(method.kind);
        if (is_guard_ && depth > 0) refuse_unless_taken(method, graph);
        InstanceSizes made = reduction.sizes(graph);
        levels_[depth] += made;
        // A reduction has a lower bound if its exact sizes take time in proportion to its calls.
        const Integer steps = depth > 0 && reduction.lower_bound ? made.calls / 10 : 0;
        std::size_t beyond = depth + 1;
        const bool recurses = !reduction.ends_at_simple_graphs() && beyond < links_.size() &&
                              links_[beyond].cycles == &recursion_method();
        if (recurses) {
            made = reduction.simple_sizes(graph);
            levels_[beyond++] += made;
        }
        work(steps);
        if (beyond == links_.size()) return;

        spend(made);
        Progress progress("counting calls", made.calls.to_uint64().value_or(UINT64_MAX));
        const auto follow = [&](AnyGraph instance) {
            visit(beyond, instance);
            progress.advance();
        };
        if (recurses || reduction.ends_at_simple_graphs()) {
            InstanceVisitor<Graph> graphs(follow);
            return reduce_to_simple(reduction, graph, graphs);
        }
        InstanceVisitor<Multigraph> multigraphs(follow);
        std::get<1>(reduction.terms)(graph, multigraphs);
    }

    std::vector<ChainLevel> levels() const {
        std::vector<ChainLevel> named;
        for (std::size_t i = 0; i < links_.size(); ++i)
            named.push_back({links_[i].name(), levels_[i]});
        return named;
    }

    /// Throws Refusal for the deepest level that passes the limits, if any does.
    void refuse_long_levels(std::string_view bound) const {
        for (std::size_t depth = levels_.size(); depth-- > 0;) {
            std::string chain(links_[0].name());
            for (std::size_t i = 1; i <= depth; ++i) chain.append(",").append(links_[i].name());
            refuse_if_too_long(chain, bound, levels_[depth]);
        }
    }

private:
    static void refuse_unless_taken(const CycleMethod& method, const Multigraph& graph) {
        if (const Objection objection = objection_to(method, graph)) {
            throw Refusal(fmt::format("oracle {} {}; oracle priority can take its instances",
                                      method.info.name, *objection));
        }
    }

    void built(std::size_t depth, Index size) {
        levels_[depth].count(size);
        spend({1, size, size});
    }

    /// Accounts for instances that are built, in edges or leaves.
    void spend(const InstanceSizes& instances) {
        constexpr int overhead_of_an_instance = 100;
        work(instances.total + instances.calls * overhead_of_an_instance);
    }

    void work(const Integer& steps) {
        constexpr int about_a_second = 10'000'000;
        if (steps == 0) return;
        work_ += steps;
        if (is_guard_ && work_ > about_a_second) refuse_long_levels("at least ");
    }

    std::vector<Link> links_;
    std::vector<InstanceSizes> levels_;
    bool is_guard_;
    Integer work_;
};

template <class... Input>
std::vector<ChainLevel> forecast_of(Problem problem, const Options& options,
                                    const Input&... input) {
    std::vector<Link> links = chain_links(problem, options);
    links.erase(std::ranges::find_if_not(links, &Link::is_reduction), links.end());
    Forecaster forecaster(std::move(links), false);
    forecaster.visit(0, input...);
    return forecaster.levels();
}

}  // namespace

std::vector<ChainLevel> forecast(const Multigraph& graph, const Options& options) {
    const CycleMethod& method = find_cycle_method(options.method);
    if (!method.takes_multigraphs && Link{.cycles = &method}.is_reduction() &&
        graph.max_multiplicity() > 1) {
        throw Refusal(
            fmt::format("method {} takes simple graphs only; method bit-planes can take "
                        "this input",
                        method.info.name));
    }
    return forecast_of(Problem::cycles, options, graph);
}

std::vector<ChainLevel> forecast(const Tree& first, const Tree& second, const Options& options) {
    return forecast_of(Problem::quartet, options, first, second);
}

void refuse_if_too_long(std::string_view chain, std::string_view bound,
                        const InstanceSizes& instances) {
    // Either limit stands for a minute or more.
    if (instances.calls <= 5'000'000 && instances.total <= 5'000'000'000) return;
    throw Refusal(fmt::format(
        "{} would make {}{} oracle calls, of total size {}{}; --force runs it all the same, and "
        "method auto can take this input",
        chain, bound, instances.calls.to_string(), bound, instances.total.to_string()));
}

template <class... Input>
void CheckedPlan::check(const Link& first, const Input&... input) {
    if (plan_.options.force) return;
    std::vector<Link> links = chain_links(first, plan_);
    const auto counter = std::ranges::find_if_not(links, &Link::is_reduction);
    const bool covers_all = std::ranges::none_of(counter, links.end(), &Link::is_reduction);
    links.erase(counter, links.end());
    // The reduction to trees makes one call per input, so as the last link it adds little.
    if (links.back().asks() == Question::tree_pair) links.pop_back();
    // Counting the calls of a tree reduction alone would take as long as making them.
    if (links.empty() || (links.size() == 1 && links[0].trees != nullptr)) return;

    Forecaster forecaster(std::move(links), true);
    forecaster.visit(0, input...);
    forecaster.refuse_long_levels("");
    if (!covers_all) return;
    forced_.emplace(plan_.options).force = true;
}

CheckedPlan::CheckedPlan(const CycleMethod& method, AnyGraph graph, const Plan& plan)
    : plan_(plan) {
    check({.cycles = &method}, graph);
}

CheckedPlan::CheckedPlan(const TreeMethod& method, const Tree& first, const Tree& second,
                         const Plan& plan)
    : plan_(plan) {
    check({.trees = &method}, first, second);
}

}  // namespace quadrille
