#include "cli/commands/columns/cycle_columns.hpp"

namespace quadrille::cli {
namespace {

Columns graph_glossary() {
    return {{"graph", "position of the graph in its file, from 1", Column::position, Column::key},
            {"vertices", "vertices of the graph"},
            {"edges", "pairs of vertices that are joined"},
            {"cycles", "number of 4-cycles", Column::number, Column::answer},
            {"clustering", "4 * cycles / paths of three edges"}};
}

Columns vertex_glossary() {
    return {
        {"vertex", "its name in the input", Column::label, Column::key},
        {"side", "left or right if the graph is read as bipartite, otherwise NA", Column::label},
        {"cycles", "4-cycles through the vertex", Column::number, Column::answer},
        {"clustering", "cycles, over the number that its neighbours' degrees would allow"}};
}

Columns edge_glossary() {
    return {{"u", "one end of the edge", Column::label, Column::key},
            {"v", "its other end", Column::label, Column::key},
            {"multiplicity", "parallel edges between u and v"},
            {"cycles", "4-cycles through any of those edges", Column::number, Column::answer}};
}

}  // namespace

Columns cycle_glossary(const Arguments& arguments) {
    if (const auto per = arguments.text("--per")) {
        return (per == "edge" ? edge_glossary() : vertex_glossary()) + graph_glossary();
    }
    return graph_glossary() +
           Columns{
               {"found", "whether the graph has a 4-cycle", Column::label, Column::answer},
               {"vertex1", "first vertex of the cycle; the others follow in order", Column::label}};
}

std::vector<HelpSection> cycle_sections() {
    return {column_section("Columns", graph_glossary(), "clustering needs --clustering."),
            column_section("With --per vertex", vertex_glossary()),
            column_section("With --per edge", edge_glossary()),
            {"With --detect or --list",
             {{"found", "yes, or no if the graph has no 4-cycle"},
              {"vertex1 to vertex4", "the vertices of a cycle, in order"}}}};
}

}  // namespace quadrille::cli
