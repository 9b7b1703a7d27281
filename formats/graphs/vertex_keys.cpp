#include "formats/graphs/vertex_keys.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "core/system/parallel.hpp"
#include "formats/input/limits.hpp"
#include "formats/input/text.hpp"

namespace quadrille {
namespace {

/// A set of keys that tells each member's rank in constant time.
class KeyRanks {
public:
    explicit KeyRanks(Index largest) : bits_(largest / 64 + 1), before_(bits_.size()) {}

    void insert(Index key) { bits_[key / 64] |= std::uint64_t{1} << key % 64; }
    /// Appends the keys in rising order; a key's rank is its position there.
    void close(std::vector<Index>& keys) {
        std::size_t members = keys.size();
        for (const std::uint64_t word : bits_) members += std::popcount(word);
        keys.reserve(members);
        for (std::size_t word = 0; word < bits_.size(); ++word) {
            before_[word] = static_cast<Index>(keys.size());
            for (std::uint64_t rest = bits_[word]; rest != 0; rest &= rest - 1) {
                keys.push_back(static_cast<Index>(64 * word + std::countr_zero(rest)));
            }
        }
    }
    Index rank(Index key) const {
        std::uint64_t lower = bits_[key / 64] & ((std::uint64_t{1} << key % 64) - 1);
        // Counted in place, since a build for any x86 would call a library for it.
        lower -= lower >> 1 & repeated_byte(0x55);
        lower = (lower & repeated_byte(0x33)) + (lower >> 2 & repeated_byte(0x33));
        lower = (lower + (lower >> 4)) & repeated_byte(0x0f);
        return before_[key / 64] + static_cast<Index>(lower * repeated_byte(1) >> 56);
    }

private:
    std::vector<std::uint64_t> bits_;
    std::vector<Index> before_;
};

/// Turns keys into vertices, and returns each vertex's key.
std::vector<Index> rank_keys(const Source& source, EdgeRecords& records, Index largest,
                             bool bipartite, std::span<const Index> lone) {
    KeyRanks first(largest);
    KeyRanks other_side(bipartite ? largest : 0);
    KeyRanks& second = bipartite ? other_side : first;
    for (const auto [u, v] : records.edges) {
        first.insert(u);
        second.insert(v);
    }
    for (const Index key : lone) first.insert(key);
    std::vector<Index> keys;
    first.close(keys);
    if (bipartite) {
        records.left = static_cast<Index>(keys.size());
        second.close(keys);
    }
    if (keys.size() > Graph::max_vertices) {
        source.fail(fmt::format("has more vertices than the limit of {}", Graph::max_vertices));
    }
    records.vertices = static_cast<Index>(keys.size());
    constexpr std::size_t edges_a_task = 1 << 16;
    parallel_for((records.edges.size() + edges_a_task - 1) / edges_a_task,
                 [&](auto task, unsigned) {
                     const auto rest = std::span(records.edges).subspan(task * edges_a_task);
                     for (auto& [u, v] : rest.first(std::min(rest.size(), edges_a_task))) {
                         u = first.rank(u);
                         v = second.rank(v);
                     }
                 });
    return keys;
}

/// As a spreadsheet shows a long number: 1.23457E+18.
bool looks_rounded(std::string_view written, std::string_view digits) {
    return digits.size() > 11 && written.find('.') < written.find_first_of("eE") &&
           written.find_first_of("eE") < digits.size();
}

/// A name without what typing can change: letter case, a last period, and full-width forms.
std::string as_typed_plainly(std::string_view name) {
    if (name.ends_with('.')) name.remove_suffix(1);
    std::string plain;
    for (; !name.empty(); name.remove_prefix(1)) {
        char c = name[0];
        // U+FF01 to U+FF5E are the ASCII characters from '!' on.
        if (name.size() > 2 && name.substr(0, 3) >= "\uff01" && name.substr(0, 3) <= "\uff5e") {
            c = static_cast<char>(' ' + ((name[1] & 1) << 6 | (name[2] & 0x3f)));
            name.remove_prefix(2);
        }
        plain += lower_case(c);
    }
    return plain;
}

/// In a file small enough to have been typed, two nearly equal names are often meant as one.
void warn_of_near_twins(Source& source, const Labels& names) {
    if (names.size() > 2000) return;
    std::unordered_map<std::string, Index> seen;
    for (Index name = 0; name < names.size(); ++name) {
        const auto [twin, added] = seen.emplace(as_typed_plainly(names[name]), name);
        if (added || std::ranges::count_if(twin->first, std::not_fn(is_digit)) < 3) continue;
        return source.warn(
            fmt::format("{} and {} were read as two vertices; --text-ids says that this is meant",
                        cited(names[twin->second]), cited(names[name])));
    }
}

void warn_of_stray_names(Source& source, const Labels& names) {
    warn_of_near_twins(source, names);
    Index others = 0;
    Index example = 0;
    for (Index name = names.size(); name-- > 0;) {
        if (names[name] == "NA" || (is_digit(names[name].back()) && to_real(names[name]))) continue;
        example = name;
        ++others;
    }
    if (names.find("NA") != no_index)
        source.warn("'NA' was read as a vertex, not as a missing one");
    if (others > 0 && 3 * std::size_t{others} < names.size()) {
        source.warn(
            fmt::format("most ids are numbers, but {} is not; all were compared as text, "
                        "and --text-ids says that this is meant",
                        cited(names[example])));
    }
}

/// If all names are whole numbers, spells them plainly and puts them in order.
void order_by_value(Source& source, Labels& names, std::vector<Edge>& edges,
                    std::vector<Index>& lone) {
    std::vector<std::string> digits;
    for (Index name = 0; name < names.size(); ++name) {
        auto plain = whole_digits(names[name]);
        if (!plain) return warn_of_stray_names(source, names);
        digits.push_back(std::move(*plain));
    }
    std::vector<std::pair<std::uint64_t, Index>> order;
    for (Index name = 0; name < names.size(); ++name) {
        order.emplace_back(to_whole(digits[name]).value_or(UINT64_MAX), name);
    }
    std::ranges::sort(order, [&](const auto& a, const auto& b) {
        if (a.first != b.first) return a.first < b.first;
        const auto full = [&](Index name) {
            return std::tuple(digits[name].size(), std::string_view(digits[name]), name);
        };
        return full(a.second) < full(b.second);
    });
    Labels ordered(names.rule());
    std::vector<Index> key(names.size());
    bool merged = false;
    bool rounded = false;
    for (std::size_t i = 0; i < order.size(); ++i) {
        const Index name = order[i].second;
        key[name] = ordered.add(digits[name]);
        if (key[name] < i && !std::exchange(merged, true)) {
            source.note(
                fmt::format("ids such as {} and {} are one vertex (--text-ids tells them apart)",
                            cited(names[order[i - 1].second]), cited(names[name])));
        }
        if (looks_rounded(names[name], digits[name]) && !std::exchange(rounded, true)) {
            source.warn("the id " + cited(names[name]) +
                        " looks rounded by a spreadsheet, which can merge vertices");
        }
    }
    for (Edge& edge : edges) edge = {key[edge.u], key[edge.v]};
    for (Index& name : lone) name = key[name];
    names = std::move(ordered);
}

}  // namespace

void number_vertices(const Source& source, EdgeRecords& records, Index largest, bool bipartite) {
    records.ids = VertexIds(rank_keys(source, records, largest, bipartite, {}));
}

void check_id_length(const Source& source, std::string_view id, const char* place) {
    if (id.size() <= max_label_bytes) return;
    source.fail(place,
                fmt::format("a field is longer than the limit of {} bytes", max_label_bytes));
}

void name_vertices(Source& source, EdgeRecords& records, Labels names,
                   const GraphReadOptions& options, std::vector<Index> lone) {
    if (!options.text_ids) order_by_value(source, names, records.edges, lone);
    std::vector<Index> keys = rank_keys(source, records, names.size(), options.bipartite, lone);
    records.ids = VertexIds(std::move(names), std::move(keys));
}

}  // namespace quadrille
