// quadrille evaluate: answers the instances that `reduce` wrote, and combines their values.
#include "experiments/exports/evaluate.hpp"

#include "cli/framework/report.hpp"
#include "cli/options/inputs.hpp"
#include "cli/options/plug_options.hpp"

namespace quadrille::cli {
namespace {

Columns evaluate_glossary() {
    return {{"answer", "the 4-cycles or the quartet distance of the reduced input", Column::number,
             Column::answer}};
}

ExitStatus run_evaluate(const Arguments& arguments) {
    Report report(arguments, evaluate_glossary());
    warn_of_unused_plugs(arguments);
    report.enter(Phase::read);
    const exports::StoredFormula stored(arguments.all("DIR")[0]);
    refuse_to_overwrite(arguments, stored.path_of(exports::formula_name));
    for (const Formula::Term& term : stored.formula().terms) {
        for (const std::string& name : term.files)
            refuse_to_overwrite(arguments, stored.path_of(name));
    }
    report.enter(Phase::compute);
    const Integer answer =
        exports::evaluate(stored, {.method = arguments.text("--method").value_or("auto"),
                                   .oracles = arguments.list("--oracle"),
                                   .force = arguments.has("--force")});
    report.table({"answer"}).row().count(answer);
    report.finish();
    return done;
}

Help evaluate_help() {
    return {.description =
                "Solves each instance that 'quadrille reduce' wrote to a folder, and combines "
                "their values by the formula in DIR/formula.json. The result is the answer for the "
                "graph or the trees that were reduced.",
            .sections = {column_section("Column", evaluate_glossary())},
            .examples = {{"Count the 4-cycles of a cube through one quartet distance",
                          {"quadrille reduce graph-to-trees examples/cube.edges --out cube",
                           "quadrille evaluate cube"}}},
            .manual = "docs/guide/reductions.md"};
}

const CommandRegistration evaluate_registration([]() -> Command {
    const Parameters own = {
        {"DIR", "", "A folder that 'quadrille reduce' wrote", {}, true},
        {"--method", "NAME", "The method that solves each instance (default: auto)"},
        {"--oracle", "NAME,...",
         "If that method is a reduction: the method that solves its instances in turn"},
        {"--force", "", "Run a reduction even if it needs millions of oracle calls"}};
    return {.name = "evaluate",
            .summary = "Solve the instances that reduce wrote, and combine their values",
            .topic = topics::theory,
            .rank = 45,
            .parameters = own + plug_parameters() + report_parameters(),
            .help = evaluate_help,
            .run = run_evaluate};
});

}  // namespace
}  // namespace quadrille::cli
