// The program itself, as the group of all commands: what `quadrille --help` says.
#include "cli/framework/command.hpp"

namespace quadrille::cli {
namespace {

Help program_help() {
    return {
        .description =
            "quadrille compares evolutionary trees and counts the 4-cycles of graphs, exactly. The "
            "quartet distance of two trees is the number of sets of four leaves on which they "
            "disagree. A 4-cycle is a closed path through four vertices. The two counts are the "
            "same problem up to logarithmic factors (Dudek and Gawrychowski, 2019), and quadrille "
            "also runs the reductions between them.",
        .sections = {{"Options",
                      {{"-h, --help", "Show this help, or that of the command before it."},
                       {"--version", "Show the version."}}}},
        .examples = {{"Compare two trees",
                      {"quadrille quartet examples/primates-a.nwk examples/primates-b.nwk"}},
                     {"Count the 4-cycles of a graph", {"quadrille cycles examples/cube.edges"}}},
        .manual = "README.md"};
}

const CommandRegistration program_registration([]() -> Command {
    return {.name = "",
            .summary = "Quartet distance, 4-cycle counting, and the reductions between them",
            .help = program_help};
});

}  // namespace
}  // namespace quadrille::cli
