#include "formats/output/cycle_tables.hpp"

#include <algorithm>

#include "core/model/neighbours.hpp"
#include "core/system/parallel.hpp"

namespace quadrille {
namespace {

/// Calls `fill(block, rows)` for each block on all threads, and writes the rows in order.
template <class Fill>
void write_blocks_in_order(TableWriter& table, std::size_t blocks, const Fill& fill) {
    std::vector<TableRows> held(std::min<std::size_t>(blocks, 4 * worker_count()),
                                TableRows(table));
    for (std::size_t first = 0; first < blocks; first += held.size()) {
        const std::size_t now = std::min(held.size(), blocks - first);
        parallel_for(now, [&](std::size_t block, unsigned) {
            fill(first + block, held[block]);
            table.prepare(held[block]);
        });
        for (std::size_t block = 0; block < now; ++block) table.write(held[block]);
    }
}

constexpr std::size_t block_rows = 4096;

/// The id of each vertex as a cell of the table. An id stands in many rows, and is escaped once.
class IdCells {
public:
    IdCells(const LabelledGraph& graph, TableFormat format) : ends_{0} {
        for (Index vertex = 0; vertex < graph.simple().vertex_count(); ++vertex) {
            append_label(text_, graph.ids[vertex], format);
            ends_.push_back(text_.size());
        }
    }
    std::string_view operator[](Index vertex) const {
        return {text_.data() + ends_[vertex], ends_[vertex + 1] - ends_[vertex]};
    }

private:
    std::string text_;
    std::vector<std::size_t> ends_;
};

}  // namespace

std::vector<std::string> vertex_count_columns() { return {"graph", "vertex", "side", "cycles"}; }

void write_vertex_counts(TableWriter& table, std::size_t position, const LabelledGraph& graph,
                         std::span<const Integer> counts, std::span<const double> clustering) {
    const std::size_t blocks = (counts.size() + block_rows - 1) / block_rows;
    write_blocks_in_order(table, blocks, [&](std::size_t block, TableRows& rows) {
        const std::size_t end = std::min((block + 1) * block_rows, counts.size());
        for (auto vertex = static_cast<Index>(block * block_rows); vertex < end; ++vertex) {
            rows.number(position).text(graph.ids[vertex]);
            graph.left ? rows.text(vertex < *graph.left ? "left" : "right") : rows.undefined();
            rows.count(counts[vertex]);
            if (!clustering.empty()) rows.real(clustering[vertex], 12);
        }
    });
}

std::vector<std::string> edge_count_columns() {
    return {"graph", "u", "v", "multiplicity", "cycles"};
}

void write_edge_counts(TableWriter& table, std::size_t position, const LabelledGraph& graph,
                       std::span<const Integer> counts) {
    const Graph& simple = graph.simple();
    const auto* multigraph = std::get_if<Multigraph>(&graph.graph);
    const IdCells ids(graph, table.format());
    // A block is a range of vertices, with the edges to their later neighbours.
    struct BlockStart {
        Index vertex;
        std::size_t edge;
    };
    std::vector<BlockStart> starts = {{0, 0}};
    std::size_t edges = 0;
    for (Index u = 0; u < simple.vertex_count(); ++u) {
        edges += later_neighbours(simple, u).size();
        if (edges >= starts.back().edge + block_rows || u + 1 == simple.vertex_count())
            starts.push_back({u + 1, edges});
    }
    write_blocks_in_order(table, starts.size() - 1, [&](std::size_t block, TableRows& rows) {
        const Integer* count = counts.data() + starts[block].edge;
        const Integer one = 1;
        for (Index u = starts[block].vertex; u < starts[block + 1].vertex; ++u) {
            const auto later = later_neighbours(simple, u);
            auto arc = static_cast<Index>(simple.first_arc(u) + simple.degree(u) - later.size());
            for (const Index v : later) {
                rows.number(position).verbatim(ids[u]).verbatim(ids[v]);
                multigraph != nullptr ? rows.count(multigraph->multiplicity(arc++))
                                      : rows.count(one);
                rows.count(*count++);
            }
        }
    });
}

std::vector<std::string> cycle_columns() {
    return {"graph", "found", "vertex1", "vertex2", "vertex3", "vertex4"};
}

void write_cycle(TableWriter& table, std::size_t position, const LabelledGraph& graph,
                 const std::optional<std::array<Index, 4>>& cycle) {
    TableRows& row = table.row().number(position).text(cycle ? "yes" : "no");
    for (std::size_t corner = 0; corner < 4; ++corner)
        cycle ? row.text(graph.ids[(*cycle)[corner]]) : row.undefined();
}

}  // namespace quadrille
