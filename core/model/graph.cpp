#include "quadrille/graph.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "core/system/buffer.hpp"

// Builds the sorted adjacency arrays of a Graph by counting sort, in place. A row is one vertex's
// neighbours: first the earlier ones, with lesser numbers, and then the later ones.
namespace quadrille {

namespace {

/// Writes entries to the rows at a cursor for each row, which moves by `step`. Such writes miss the
/// cache, so they are collected and then prefetched.
template <int step>
class RowWriter {
public:
    RowWriter(std::vector<Index>& heads, std::vector<Index>& cursors)
        : heads_(heads.data()), cursors_(cursors.data()) {}

    /// The entry is written by the next `flush` at the latest.
    void add(Index row, Index head) {
        waiting_[size_++] = {row, head};
        if (size_ == waiting_.size()) flush();
    }

    void flush() {
        const auto entries = std::span(waiting_).first(size_);
        for (Entry& entry : entries) {
            entry.place = step > 0 ? cursors_[entry.place]++ : --cursors_[entry.place];
            __builtin_prefetch(heads_ + entry.place, 1);
        }
        for (const Entry entry : entries) heads_[entry.place] = entry.head;
        size_ = 0;
    }

private:
    /// `place` is a row until `flush` turns it into an arc.
    struct Entry {
        Index place;
        Index head;
    };

    Index* heads_;
    Index* cursors_;
    std::array<Entry, 256> waiting_;
    std::size_t size_ = 0;
};

/// Fills the later part of each row, in the order of the edges. Returns where those parts begin.
std::vector<Index> list_later_parts(std::span<const Edge> edges,
                                    const std::vector<Index>& first_arc,
                                    std::vector<Index>& heads) {
    std::vector<Index> splits;
    reserve_large(splits, first_arc.size());
    splits.assign(first_arc.begin() + 1, first_arc.end());
    RowWriter<-1> writer(heads, splits);
    for (std::size_t i = edges.size(); i-- > 0;) {
        const auto [u, v] = edges[i];
        if (u != v) writer.add(std::min(u, v), std::max(u, v));
    }
    writer.flush();
    return splits;
}

/// Fills the earlier part of each row from the later parts, which leaves it sorted.
void mirror_later_parts(const std::vector<Index>& first_arc, const std::vector<Index>& splits,
                        std::vector<Index>& heads, std::vector<Index>& cursors) {
    cursors = first_arc;
    RowWriter<1> writer(heads, cursors);
    for (Index u = 0; u < splits.size(); ++u) {
        for (Index arc = splits[u]; arc < first_arc[u + 1]; ++arc) writer.add(heads[arc], u);
    }
    writer.flush();
}

/// Fills the later part of each row anew from the earlier parts, which leaves it sorted too.
void mirror_earlier_parts(const std::vector<Index>& first_arc, const std::vector<Index>& splits,
                          std::vector<Index>& heads, std::vector<Index>& cursors) {
    cursors = splits;
    RowWriter<1> writer(heads, cursors);
    for (Index v = 0; v < splits.size(); ++v) {
        for (Index arc = first_arc[v]; arc < splits[v]; ++arc) writer.add(heads[arc], v);
    }
    writer.flush();
}

/// Whether the edges rise strictly, by their lesser ends first or by their greater ends first.
bool edges_rise(std::span<const Edge> edges) {
    const auto rise_by = [&](const auto& key) {
        return std::ranges::adjacent_find(edges, std::greater_equal(), key) == edges.end();
    };
    const auto pair = [](std::uint64_t high, Index low) { return high << 32U | low; };
    return rise_by([&](Edge e) { return pair(std::min(e.u, e.v), std::max(e.u, e.v)); }) ||
           rise_by([&](Edge e) { return pair(std::max(e.u, e.v), std::min(e.u, e.v)); });
}

/// Fills the rows in the order of the edges, without loops.
void list_rows(std::span<const Edge> edges, std::vector<Index>& heads,
               std::vector<Index>& cursors) {
    constexpr std::size_t lead = 16;
    for (std::size_t i = 0; i < edges.size(); ++i) {
        const Edge later = edges[std::min(i + lead, edges.size() - 1)];
        __builtin_prefetch(heads.data() + cursors[later.u], 1);
        __builtin_prefetch(heads.data() + cursors[later.v], 1);
        const auto [u, v] = edges[i];
        if (u == v) continue;
        heads[cursors[u]++] = v;
        heads[cursors[v]++] = u;
    }
}

void drop_repeated_heads(std::vector<Index>& first_arc, std::vector<Index>& heads) {
    Index kept = 0;
    for (std::size_t u = 0; u + 1 < first_arc.size(); ++u) {
        const Index end = first_arc[u + 1];
        Index last = no_index;
        for (Index arc = std::exchange(first_arc[u], kept); arc < end; ++arc) {
            const Index head = heads[kept] = heads[arc];
            kept += head != std::exchange(last, head) ? 1 : 0;
        }
    }
    first_arc.back() = kept;
    heads.resize(kept);
}

}  // namespace

Graph::Graph(Index vertices, std::span<const Edge> edges) {
    if (vertices > max_vertices || edges.size() > max_edges) {
        throw std::invalid_argument("too many vertices or edges for a graph");
    }
    first_arc_ = large_vector<Index>(std::size_t{vertices} + 1);
    for (const auto [u, v] : edges) {
        if (u >= vertices || v >= vertices) {
            throw std::invalid_argument("an end of an edge is not a vertex");
        }
        if (u == v) continue;
        ++first_arc_[u + 1];
        ++first_arc_[v + 1];
    }
    std::partial_sum(first_arc_.begin(), first_arc_.end(), first_arc_.begin());

    heads_ = large_vector<Index>(first_arc_.back());
    std::vector<Index> cursors;
    reserve_large(cursors, first_arc_.size());
    // Most files list each edge once and in order, and then the rows need no sorting.
    if (edges_rise(edges)) {
        cursors = first_arc_;
        list_rows(edges, heads_, cursors);
        return;
    }
    const std::vector<Index> splits = list_later_parts(edges, first_arc_, heads_);
    mirror_later_parts(first_arc_, splits, heads_, cursors);
    mirror_earlier_parts(first_arc_, splits, heads_, cursors);
    drop_repeated_heads(first_arc_, heads_);
}

std::vector<Edge> Graph::edges() const {
    std::vector<Edge> result;
    result.reserve(edge_count());
    for (Index u = 0; u < vertex_count(); ++u) {
        for (const Index v : neighbours(u)) {
            if (u < v) result.push_back({u, v});
        }
    }
    return result;
}

}  // namespace quadrille
