#include "cli/options/graph_inputs.hpp"

#include "core/spelling.hpp"
#include "formats/input/text.hpp"
#include "quadrille/error.hpp"

namespace quadrille::cli {
namespace {

char separator_named(const std::string& name) {
    if (name == "tab" || name == "\\t") return '\t';
    if (name == "space") return ' ';
    if (name == "comma") return ',';
    if (name == "semicolon") return ';';
    if (name.size() == 1 || name == "::") return name.front();
    throw UsageError("--separator takes one character, tab, space, comma or semicolon, not " +
                     cited(name) + did_you_mean(name, {"tab", "space", "comma", "semicolon"}));
}

std::pair<std::string, std::string> columns_named(std::string_view text) {
    if (count_bytes(text, ',') != 1) {
        throw UsageError("--columns takes two numbers or names with a comma between them, not " +
                         cited(text));
    }
    const std::size_t comma = text.find(',');
    return {std::string(trimmed(text.substr(0, comma))),
            std::string(trimmed(text.substr(comma + 1)))};
}

GraphReadOptions graph_read_options(const Arguments& arguments) {
    GraphReadOptions options;
    options.format = arguments.text("--input-format").value_or("auto");
    options.multigraph = arguments.has("--multigraph");
    options.weight_column =
        static_cast<unsigned>(arguments.number("--weight-column", 1, 1'000'000).value_or(0));
    options.bipartite = arguments.has("--bipartite");
    if (const auto header = arguments.text("--header")) options.header = *header == "yes";
    if (const auto name = arguments.text("--separator")) options.separator = separator_named(*name);
    options.text_ids = arguments.has("--text-ids");
    if (const auto text = arguments.text("--columns")) options.columns = columns_named(*text);
    return options;
}

}  // namespace

Parameters graph_input_parameters() {
    std::vector<std::string> formats = {"auto"};
    for (const std::string_view format : list_graph_formats()) formats.emplace_back(format);
    return grouped(
        "Reading graphs",
        {
            {"--multigraph", "", "Keep repeated edges as parallel edges, instead of merging them"},
            {"--weight-column", "K",
             "Read a multigraph, with the number of parallel edges in column K (the first column "
             "is 1)"},
            {"--bipartite", "",
             "Read the two ends as separate sets of vertices, so that user 7 is not item 7"},
            {"--columns", "A,B",
             "The two columns that hold the ends of an edge, by number or by name (default: "
             "detected)"},
            {"--input-format", "NAME", "The format of the file (default: detected)", formats},
            {"--header",
             "yes|no",
             "Whether the first row names the columns (default: detected)",
             {"yes", "no"}},
            {"--separator", "CHAR",
             "What separates the columns: a character, or the word tab or space (default: "
             "detected)"},
            {"--text-ids", "",
             "Compare the names of vertices as text, so that 7, 07 and 7.0 differ"},
        });
}

std::vector<LabelledGraph> read_graph_input(const Arguments& arguments,
                                            const std::string& positional, Report& report,
                                            bool multigraph) {
    return read_graph_file(arguments, arguments.text(positional).value_or("-"), report, multigraph);
}

std::vector<LabelledGraph> read_graph_file(const Arguments& arguments, const std::string& path,
                                           Report& report, bool multigraph) {
    refuse_to_overwrite(arguments, path);
    GraphReadOptions options = graph_read_options(arguments);
    options.multigraph |= multigraph;
    report.enter(Phase::read);
    GraphFile file = read_graphs(path, options);
    print_remarks(file.remarks);
    report.enter(Phase::compute);
    return std::move(file.graphs);
}

}  // namespace quadrille::cli
