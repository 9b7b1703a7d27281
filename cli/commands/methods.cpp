// quadrille methods: lists the rows of the method table.
#include "quadrille/methods.hpp"

#include "cli/framework/command.hpp"
#include "cli/framework/report.hpp"
#include "cli/options/plug_options.hpp"

namespace quadrille::cli {
namespace {

Columns methods_glossary() {
    return {{"problem", "the command that takes the method", Column::label, Column::key},
            {"method", "its name", Column::label, Column::key},
            {"cost",
             "running time or oracle calls, for n leaves or vertices, m edges, degrees up to d and "
             "multiplicities up to U",
             Column::prose},
            {"source", "where the algorithm comes from", Column::prose}};
}

ExitStatus run_methods(const Arguments& arguments) {
    Report report(arguments, methods_glossary());
    TableWriter& table = report.table({"problem", "method", "cost", "source"});
    for (const MethodInfo& method : list_methods()) {
        table.row().text(method.problem).text(method.name).text(method.cost).text(method.source);
    }
    report.finish();
    return done;
}

Help methods_help() {
    return {.description =
                "Lists the algorithms that --method, --oracle and --methods can name, each with "
                "its cost and its source. All methods for a problem give the same result. The "
                "default, auto, picks the fastest for the input, so the others are mainly of use "
                "for study and comparison.",
            .sections = {column_section("Columns", methods_glossary())},
            .examples = {{"List the methods, and then use one",
                          {"quadrille methods",
                           "quadrille cycles examples/cube.edges --method dense"}}},
            .manual = "docs/guide/reductions.md"};
}

const CommandRegistration methods_registration([]() -> Command {
    return {.name = "methods",
            .summary = "List the built-in algorithms, with their costs and sources",
            .topic = topics::solvers,
            .rank = 30,
            .parameters = plug_parameters() + report_parameters(),
            .help = methods_help,
            .run = run_methods};
});

}  // namespace
}  // namespace quadrille::cli
