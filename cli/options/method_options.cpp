#include "cli/options/method_options.hpp"

#include <fmt/format.h>

#include <mutex>

#include "cli/options/plug_options.hpp"
#include "methods/chains/oracles.hpp"
#include "quadrille/error.hpp"

namespace quadrille::cli {
namespace {

void read_three_class_options(const Arguments& arguments, Options& options) {
    if (const auto omega = arguments.ratio("--omega")) options.omega = omega->to_double();
    const std::string name = "--class-thresholds";
    if (!arguments.has(name)) return;
    const std::vector<std::string> degrees = arguments.list(name);
    if (degrees.size() != 2) throw UsageError(name + " takes two degrees, as in 10,100");
    const auto degree = [&](const std::string& text) {
        const Arguments one(Arguments::Values{{name, {text}}});
        return static_cast<Index>(one.number(name, 0, no_index).value_or(0));
    };
    options.class_thresholds = {degree(degrees[0]), degree(degrees[1])};
}

}  // namespace

Parameters method_parameters(Problem problem) {
    std::string names;
    for (const MethodInfo& method : list_methods()) {
        if (method.problem == name_of(problem))
            names.append(names.empty() ? "" : ", ").append(method.name);
    }
    Parameters parameters = {
        {"--method", "NAME",
         "The algorithm; all give the same result (default: auto, the fastest). One of: " + names},
        {"--oracle", "NAME,...",
         "If the method is a reduction: the method that solves the instances that it produces. In "
         "a list, each method solves those of the one before it"},
        {"--stats", "", "Print the number and sizes of the oracle calls on standard error"},
        {"--force", "", "Run a reduction even if it needs millions of oracle calls"},
    };
    const Parameters three_class = {
        {"--omega", "W",
         "For the method three-class: the exponent of matrix multiplication from which its "
         "thresholds are derived (default: 3)"},
        {"--class-thresholds", "L,M",
         "For the method three-class: the greatest degrees of a low and of a medium vertex"}};
    parameters = parameters + plug_parameters();
    return grouped(method_heading,
                   problem == Problem::triplet ? parameters : parameters + three_class);
}

struct MethodOptions::Statistics {
    struct Level {
        std::string_view unit;
        InstanceSizes instances;
    };
    /// The methods of the chain.
    std::vector<std::string_view> names;
    std::mutex mutex;
    std::vector<Level> levels;

    void record(const OracleCall& call) {
        const std::lock_guard lock(mutex);
        if (levels.size() <= call.depth) levels.resize(call.depth + 1);
        levels[call.depth].unit = call.problem == name_of(Problem::cycles) ? "edges" : "leaves";
        levels[call.depth].instances.count(call.size);
    }
};

MethodOptions::MethodOptions(const Arguments& arguments, Problem problem) {
    options_.method = arguments.text("--method").value_or("auto");
    options_.oracles = arguments.list("--oracle");
    options_.force = arguments.has("--force");
    if (arguments.declares("--omega")) read_three_class_options(arguments, options_);
    check_chain(problem, options_);
    warn_of_unused_plugs(arguments);
    if (!arguments.has("--stats")) return;
    statistics_ = std::make_shared<Statistics>();
    for (const Link& link : chain_links(problem, options_))
        statistics_->names.push_back(link.name());
    options_.on_oracle_call = [statistics = statistics_](const OracleCall& call) {
        statistics->record(call);
    };
}

void MethodOptions::print_stats() const {
    if (!statistics_) return;
    std::vector<std::string_view> names = statistics_->names;
    names.resize(std::max(names.size(), statistics_->levels.size()), "auto");
    if (statistics_->levels.empty()) note(fmt::format("{} made 0 oracle calls", names[0]));
    for (std::size_t depth = 0; depth < statistics_->levels.size(); ++depth) {
        const auto& [unit, instances] = statistics_->levels[depth];
        note(fmt::format("{} made {} oracle call{}: largest instance {} {}, total {} {}",
                         names[depth], instances.calls.to_string(), instances.calls == 1 ? "" : "s",
                         instances.largest.to_string(), unit, instances.total.to_string(), unit));
    }
}

}  // namespace quadrille::cli
