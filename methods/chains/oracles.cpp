#include "methods/chains/oracles.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "core/spelling.hpp"
#include "methods/rows/three_class_row.hpp"
#include "quadrille/error.hpp"

namespace quadrille {
namespace {

std::string_view next_name(const Plan& plan) {
    return plan.oracles.empty() ? std::string_view("auto") : plan.oracles.front();
}

Plan beyond_next(const Plan& plan) {
    return {plan.options, plan.oracles.subspan(plan.oracles.empty() ? 0 : 1), plan.depth + 1};
}

/// The oracle for graphs or multigraphs: the next named method, else `own` if set, else `auto`.
template <class GraphType>
std::function<Integer(const GraphType&)> graph_oracle(
    const Plan& plan, std::function<Integer(const GraphType&)> own) {
    if (!plan.oracles.empty() || !own) {
        own = [&method = find_cycle_method(next_name(plan)), rest = beyond_next(plan)](
                  const GraphType& graph) { return run_method(method, graph, rest); };
    }
    if (!plan.options.on_oracle_call) return own;
    return [plan, oracle = std::move(own)](const GraphType& graph) {
        plan.options.on_oracle_call({plan.depth, name_of(Problem::cycles), instance_size(graph)});
        return oracle(graph);
    };
}

/// The names of the methods that can answer a question.
std::vector<std::string_view> answering(Question question) {
    std::vector<std::string_view> names;
    if (question == Question::tree_pair) {
        for (const TreeMethod& row : tree_methods(Problem::quartet)) names.push_back(row.info.name);
        return names;
    }
    for (const CycleMethod& row : cycle_methods()) {
        if (question == Question::simple_graph || row.takes_multigraphs)
            names.push_back(row.info.name);
    }
    return names;
}

/// True if the next oracle takes only simple graphs, or if the user has chosen none.
bool needs_recursion(const Options& options, std::span<const std::string> oracles) {
    if (oracles.empty()) return !options.weighted_cycle_oracle;
    return std::ranges::any_of(cycle_methods(), [&](const CycleMethod& row) {
        return row.info.name == oracles.front() && !row.takes_multigraphs;
    });
}

/// Lists the methods that ask an oracle, for the end of an error message.
template <class Method>
std::string those_that_ask(const std::vector<Method>& rows) {
    std::string names;
    for (const Method& row : rows) {
        if (row.asks == Question::none) continue;
        names.append(names.empty() ? "; these do: " : ", ").append(row.info.name);
    }
    return names;
}

void check_oracle(const Link& link, std::string_view name) {
    const std::string_view asker = link.name();
    const Question question = link.asks();
    if (question == Question::none) {
        const std::string others = link.cycles != nullptr
                                       ? those_that_ask(cycle_methods())
                                       : those_that_ask(tree_methods(link.trees->info.problem));
        throw UsageError(fmt::format("oracle '{}' would never be used: method {} asks no oracle{}",
                                     name, asker, others));
    }
    const std::vector<std::string_view> fitting = answering(question);
    if (std::ranges::find(fitting, name) != fitting.end()) return;

    const auto is_among = [&](Question kind) {
        return std::ranges::count(answering(kind), name) > 0;
    };
    const bool counts_cycles = is_among(Question::simple_graph);
    std::string message = fmt::format(
        "method {} asks for {}, {}; choose from {}", asker,
        question == Question::tree_pair      ? "quartet distances"
        : question == Question::simple_graph ? "the 4-cycles of simple graphs"
                                             : "the 4-cycles of multigraphs",
        counts_cycles || is_among(Question::tree_pair)
            ? fmt::format("which oracle '{}' cannot give", name)
            : fmt::format("and no oracle is named '{}'{}", name, did_you_mean(name, fitting)),
        fmt::join(fitting, ", "));
    if (counts_cycles && question == Question::multigraph) {
        message += fmt::format("; or reach simple graphs first, with bit-planes,{}", name);
    }
    throw UsageError(message);
}

}  // namespace

std::vector<Link> chain_links(Link first, const Plan& plan) {
    std::vector<Link> links = {first};
    for (auto names = plan.oracles;; names = names.subspan(1)) {
        const CycleMethod* last = links.back().cycles;
        if (last != nullptr && last->asks == Question::multigraph &&
            needs_recursion(plan.options, names)) {
            links.push_back({.cycles = &recursion_method()});
        }
        if (names.empty()) return links;
        const Link asker = links.back();
        check_oracle(asker, names.front());
        links.push_back(asker.asks() == Question::tree_pair
                            ? Link{.trees = &find_tree_method(Problem::quartet, names.front())}
                            : Link{.cycles = &find_cycle_method(names.front())});
    }
}

std::vector<Link> chain_links(Problem problem, const Options& options) {
    const Link first = problem == Problem::cycles
                           ? Link{.cycles = &find_cycle_method(options.method)}
                           : Link{.trees = &find_tree_method(problem, options.method)};
    return chain_links(first, {options, options.oracles});
}

void check_chain(Problem problem, const Options& options) {
    const TreeMethod* first = chain_links(problem, options).front().trees;
    check_three_class_options(options);
    if (first == nullptr || !first->info.plug) return;
    throw UsageError(
        fmt::format("{} gives the distance alone, without its five classes; it can be an oracle, "
                    "and be verified and raced",
                    first->info.name));
}

const CycleMethod& recursion_method() {
    static const CycleMethod& method = find_cycle_method("dg-recursive");
    return method;
}

WeightedCycleOracle small_multiplicity_oracle(const Plan& plan) {
    if (!needs_recursion(plan.options, plan.oracles)) return weighted_cycle_oracle(plan);
    const Plan without_names = {plan.options, {}, plan.depth};
    const Plan rest = {plan.options, plan.oracles, plan.depth + 1};
    return graph_oracle<Multigraph>(without_names, [rest](const Multigraph& graph) {
        return run_method(recursion_method(), graph, rest);
    });
}

CycleOracle cycle_oracle(const Plan& plan) { return graph_oracle(plan, plan.options.cycle_oracle); }

WeightedCycleOracle weighted_cycle_oracle(const Plan& plan, WeightedCycleOracle instead_of_auto) {
    if (const auto& own = plan.options.weighted_cycle_oracle) return graph_oracle(plan, own);
    return graph_oracle(plan, std::move(instead_of_auto));
}

QuartetOracle quartet_oracle(const Plan& plan) {
    QuartetOracle chosen = plan.options.quartet_oracle;
    if (!plan.oracles.empty() || !chosen) {
        chosen = [&method = find_tree_method(Problem::quartet, next_name(plan)),
                  rest = beyond_next(plan)](const Tree& first, const Tree& second) {
            return run_for_distance(method, first, second, rest);
        };
    }
    if (!plan.options.on_oracle_call) return chosen;
    return [plan, oracle = std::move(chosen)](const Tree& first, const Tree& second) {
        plan.options.on_oracle_call({plan.depth, name_of(Problem::quartet), first.leaf_count()});
        return oracle(first, second);
    };
}

}  // namespace quadrille
