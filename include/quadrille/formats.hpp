#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "quadrille/forest.hpp"
#include "quadrille/graph.hpp"
#include "quadrille/ratio.hpp"

// Reading and writing trees and graphs; docs/guide/formats.md describes each format and the limits.
//
// `read_…` takes a path, or "-" for standard input; `parse_…` takes the bytes of a file. Both
// detect compression, encoding and format from the content, and print nothing.
namespace quadrille {

/// A reader's message about a file that it read successfully.
struct Remark {
    /// A note says how the file was read; a warning, that the result may not be what was meant.
    enum class Kind { note, warning };
    Kind kind = Kind::note;
    /// The message, which starts with the name of the file.
    std::string text;
};

/// Pairs of an old and a new label.
using Renaming = std::vector<std::pair<std::string, std::string>>;

struct TreeReadOptions {
    LabelRule labels = {};
    /// The trees to drop from the start of each file, and of each run that was joined into one:
    /// their number or, below 1, their share (rounded down).
    Ratio burnin = {};
    /// Contracts each inner edge that has a support below this.
    std::optional<double> collapse_below = {};
    /// Whether the root as written matters. If not, or with an `outgroup`, the two edges at a root
    /// with two children are contracted as one edge.
    bool rooted = false;
    /// Contracts each inner edge that is shorter than this.
    std::optional<double> collapse_length = {};
    /// Which of several supports, as in 88.5/97, `collapse_below` takes, from 1; 0 for the last.
    unsigned support = 0;
    /// Replaces the labels of leaves. Old labels match under the rule `labels`.
    Renaming rename = {};
    /// Roots each tree on the edge above the first of these leaves that it has, after renaming.
    std::vector<std::string> outgroup = {};
    /// Fills `Forest::weights` from the comments [&W …].
    bool weights = false;
    /// Gives a tree without a name that of its file, less the ending. In a folder, that always
    /// holds.
    bool names = false;
};

struct TreeFile {
    /// The forest has at least one tree.
    Forest forest;
    std::vector<Remark> remarks;
};

/// Reads Newick, NEXUS or TNT. A path may also name a folder, whose tree files are read in natural
/// order (2 before 10) into one forest.
/// Throws: InputError for bad input; UsageError for impossible options. Time: linear in the text.
TreeFile read_trees(const std::string& path, const TreeReadOptions& options = {});
TreeFile parse_trees(std::string_view bytes, const TreeReadOptions& options = {},
                     const std::string& name = "text");

/// Reads a table of two columns, the old and the new label, for `TreeReadOptions::rename`.
/// Throws: InputError for bad input. Time: linear in the text.
Renaming read_renaming(const std::string& path);

/// The ids that a file gives its vertices. Time: a look-up is linear in the length of the id.
class VertexIds {
public:
    /// Vertex v has the id `first + v`.
    explicit VertexIds(std::uint64_t first = 0) : first_(first) {}
    /// Vertex v has the id `numbers[v]`.
    explicit VertexIds(std::vector<Index> numbers) : numbers_(std::move(numbers)) {}
    /// Vertex v has the id `names[numbers[v]]`.
    VertexIds(Labels names, std::vector<Index> numbers)
        : numbers_(std::move(numbers)), names_(std::move(names)) {}

    std::string operator[](Index vertex) const {
        if (numbers_.empty()) return std::to_string(first_ + vertex);
        if (names_.size() == 0) return std::to_string(numbers_[vertex]);
        return std::string(names_[numbers_[vertex]]);
    }

private:
    std::uint64_t first_ = 0;
    std::vector<Index> numbers_;
    Labels names_;
};

/// A graph with the vertex ids of its file. Vertices are numbered in the order of their ids if all
/// ids are whole numbers, and otherwise in the order of first appearance.
struct LabelledGraph {
    /// A Multigraph if the options asked for one.
    std::variant<Graph, Multigraph> graph;
    VertexIds ids;
    /// If the graph was read as bipartite, the size of the first column's side. Its vertices come
    /// first, and the other side may use the same ids.
    std::optional<Index> left = {};

    /// The graph without multiplicities. Time: O(1).
    const Graph& simple() const {
        const auto* multigraph = std::get_if<Multigraph>(&graph);
        return multigraph != nullptr ? multigraph->support() : std::get<Graph>(graph);
    }
};

struct GraphReadOptions {
    /// "auto", or one of `list_graph_formats()`.
    std::string format = "auto";
    /// Keeps repeated edges as parallel edges.
    bool multigraph = false;
    /// The column of the multiplicities, from 1; 0 for none. It implies `multigraph`.
    unsigned weight_column = 0;
    /// The two columns are separate sets of ids.
    bool bipartite = false;
    /// Whether the first row of an edge list names its columns. Detected if not set.
    std::optional<bool> header = {};
    /// The character between the columns of an edge list; ' ' is any run of spaces and tabs.
    /// Detected if not set.
    std::optional<char> separator = {};
    /// Compares ids as text even if all are numbers, so that 7, 07 and 7.0 differ.
    bool text_ids = false;
    /// The columns of an edge list that hold the two ends, each by its number from 1 or by its name
    /// in the header. Detected if not set.
    std::optional<std::pair<std::string, std::string>> columns = {};
};

struct GraphFile {
    /// There is at least one graph.
    std::vector<LabelledGraph> graphs;
    std::vector<Remark> remarks;
};

/// The names that `GraphReadOptions::format` takes. Time: O(1).
std::vector<std::string_view> list_graph_formats();

/// Reads all graphs of a file.
/// Throws: InputError for bad input; UsageError for impossible options. Time: linear in the text,
/// plus O((n + m) log(n + m)) for each graph.
GraphFile read_graphs(const std::string& path, const GraphReadOptions& options = {});
GraphFile parse_graphs(std::string_view bytes, const GraphReadOptions& options = {},
                       const std::string& name = "text");

/// One line of Newick, with its semicolon and without a line end. Labels are quoted where needed.
/// Throws: std::invalid_argument unless each leaf has a label in the table. Time: linear in the
/// text.
std::string to_newick(const LabelledTree& tree, const Labels& labels);
/// The same with leaf i named `prefix` followed by i + 1.
std::string to_newick(const Tree& tree, std::string_view prefix = "t");

/// A line "u v", or "u v multiplicity", for each edge. Vertex v is written as `first_id + v`.
/// Time: O(n + m).
std::string to_edge_list(const Graph& graph, Index first_id = 1);
std::string to_edge_list(const Multigraph& graph, Index first_id = 1);

}  // namespace quadrille
