#include "formats/trees/options/collapse.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "formats/input/text.hpp"
#include "formats/trees/tree_sample.hpp"

namespace quadrille {
namespace {

constexpr std::string_view support_keys[] = {"posterior", "prob",      "localpp", "pp1", "b",
                                             "support",   "bootstrap", "label",   "pp",  "bs"};

/// The number that starts a text, as in 95, 95% or 95_Aves.
std::optional<double> leading_number(std::string_view text) {
    text = trimmed(text);
    const auto number = to_real(text.substr(0, text.find_first_of("%_|; \t#${")));
    return number && std::isfinite(*number) ? number : std::nullopt;
}

bool is_key_byte(char c) {
    return is_digit(c) || (lower_case(c) >= 'a' && lower_case(c) <= 'z') || c == '_' || c == '.' ||
           c == '-' || c == '%';
}

/// The key that ends a text, less FigTree's '!'.
std::string_view key_before(std::string_view text) {
    while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
    return {std::find_if_not(text.rbegin(), text.rend(), is_key_byte).base(), text.end()};
}

/// The value that starts a text, without its quotes.
std::string_view value_after(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \"'"), text.size()));
    return text.substr(0, text.find_first_of("],;:=\"'"));
}

void report_supports(TreeSample& sample, const TreeReadOptions& options,
                     const std::string& remedy) {
    const EdgeTally& edges = sample.edges;
    if (edges.too_few > 0) {
        sample.warn(fmt::format("{} fewer than the {} values that --support asks for, and so {}",
                                counted(edges.too_few, "edge has", "edges have"), options.support,
                                edges.too_few == 1 ? "stays" : "stay"));
    } else if (edges.supports == 0) {
        sample.warn("has no supports, so --collapse-below changes nothing");
    }
    if (edges.supports == 0) return;
    const bool guessed = edges.several_values && options.support == 0;
    sample.note(fmt::format(
        "{} of {} below {}{}", edges.weak, counted(edges.supports, "support is", "supports are"),
        options.collapse_below.value_or(0),
        guessed ? "; of values such as 88.5/97, the last counts, unless --support picks another"
                : ""));
    if (!edges.misfits(options)) return;
    sample.warn((edges.highest <= 1
                     ? "its supports are at most 1, but --collapse-below looks like a percentage"
                     : fmt::format("its supports reach {}, but --collapse-below looks like a share",
                                   edges.highest)) +
                remedy);
}

}  // namespace

EdgeTally& EdgeTally::operator+=(const EdgeTally& other) {
    supports += other.supports;
    weak += other.weak;
    too_few += other.too_few;
    highest = std::max(highest, other.highest);
    several_values |= other.several_values;
    lengths += other.lengths;
    short_edges += other.short_edges;
    return *this;
}

bool EdgeTally::misfits(const TreeReadOptions& options) const {
    const double threshold = options.collapse_below.value_or(0);
    return supports > 0 && (highest <= 1 ? threshold > 1 : threshold > 0 && threshold < 1);
}

Collapser::Collapser(const TreeReadOptions& options)
    : least_support_(options.collapse_below),
      least_length_(options.collapse_length),
      chosen_support_(options.support),
      rooted_(options.rooted && options.outgroup.empty()) {}

/// GTDB writes '95.0:g__Name', IQ-TREE 88.5/97 or Node7/97, and TNT [12] for a support of -12.
std::optional<double> Collapser::support_in(std::string_view value) {
    value = value.substr(0, value.find(':'));
    std::optional<double> last;
    std::optional<double> chosen;
    unsigned parts = 0;
    bool any = false;
    for (std::size_t start = 0, end = 0; start <= value.size(); start = end + 1) {
        end = std::min(value.find('/', start), value.size());
        const std::string_view part = value.substr(start, end - start);
        const bool negative = part.starts_with('[') && part.ends_with(']');
        last = leading_number(negative ? part.substr(1, part.size() - 2) : part);
        if (last && negative) last = -*last;
        any |= last.has_value();
        if (++parts == chosen_support_) chosen = last;
    }
    tally_.several_values |= any && parts > 1;
    if (any && parts < chosen_support_) ++tally_.too_few;
    return chosen_support_ == 0 ? last : chosen;
}

/// Finds a support in the comments of BEAST, MrBayes, ASTRAL, NHX or FigTree, or in RAxML's [95].
std::optional<double> Collapser::support_in_comments(std::string_view text) {
    std::array<std::string_view, std::size(support_keys)> values;
    for (std::size_t at = 0; (at = text.find('=', at)) != std::string_view::npos; ++at) {
        const std::string_view key = key_before(text.substr(0, at));
        for (std::size_t i = 0; i < values.size(); ++i) {
            if (!values[i].empty() || !is_keyword(key, support_keys[i]) || key == "b") continue;
            values[i] = value_after(text.substr(at + 1));
        }
    }
    for (const std::string_view value : values) {
        if (const auto support = support_in(value)) return support;
    }
    const std::size_t open = text.rfind('[');
    if (open == std::string_view::npos) return std::nullopt;
    const std::string_view comment =
        trimmed(text.substr(open + 1, text.find(']', open) - open - 1));
    const bool numbers_alone = comment.find_first_not_of("0123456789.eE+-/%") == comment.npos;
    return numbers_alone ? support_in(comment) : std::nullopt;
}

void Collapser::read_support(Index node, const EdgeText& edge) {
    const std::size_t too_few = tally_.too_few;
    auto support = support_in(edge.label);
    if (!support) support = support_in(edge.support);
    if (!support) support = support_in_comments(edge.annotation);
    tally_.too_few = std::min(tally_.too_few, support ? too_few : too_few + 1);
    if (!support) return;
    ++tally_.supports;
    tally_.highest = std::max(tally_.highest, *support);
    if (support >= least_support_) return;
    ++tally_.weak;
    weak_nodes_.push_back(node);
}

void Collapser::read(Index node, const EdgeText& edge) {
    if (least_support_) read_support(node, edge);
    if (least_length_ && edge.length && std::isfinite(*edge.length)) {
        lengths_.emplace_back(node, *edge.length);
    }
}

/// The length of an edge is the sum over its pieces. An edge stays if a piece has no length.
void Collapser::mark_short_edges(std::span<const Index> edge_of, Index root,
                                 std::vector<bool>& falls) {
    std::vector<double> sums(edge_of.size());
    std::vector<Index> unmeasured(edge_of.size());
    for (Index node = root + 1; node < edge_of.size(); ++node) ++unmeasured[edge_of[node]];
    for (const auto& [node, length] : lengths_) {
        if (node <= root) continue;
        sums[edge_of[node]] += length;
        if (--unmeasured[edge_of[node]] > 0) continue;
        ++tally_.lengths;
        if (sums[edge_of[node]] >= least_length_) continue;
        ++tally_.short_edges;
        falls[edge_of[node]] = true;
    }
    lengths_.clear();
}

void Collapser::contract(std::span<Index> leaf_parents, std::span<Index> inner_parents) {
    if (weak_nodes_.empty() && lengths_.empty()) return;
    const auto nodes = static_cast<Index>(inner_parents.size());
    std::vector<Index> children(nodes);
    for (const Index parent : leaf_parents) ++children[parent];
    for (const Index parent : inner_parents.subspan(1)) ++children[parent];
    Index root = 0;
    while (children[root] == 1 && root + 1 < nodes) ++root;

    // The pieces that meet at a node of degree two are one edge, named after its highest node.
    std::vector<Index> edge_of(nodes, root);
    for (Index node = root + 1; node < nodes; ++node) {
        const Index parent = inner_parents[node];
        const bool passes =
            children[parent] == 1 || (parent == root && children[root] == 2 && !rooted_);
        edge_of[node] = passes ? edge_of[parent] : node;
    }
    std::vector<bool> falls(nodes);
    for (const Index node : weak_nodes_) {
        if (node > root) falls[edge_of[node]] = true;
    }
    weak_nodes_.clear();
    if (!lengths_.empty()) mark_short_edges(edge_of, root, falls);

    const auto lift = [&](Index& parent) {
        if (parent > root && falls[edge_of[parent]]) parent = inner_parents[parent];
    };
    std::ranges::for_each(inner_parents.subspan(1), lift);
    std::ranges::for_each(leaf_parents, lift);
}

void report_collapse(TreeSample& sample, const TreeReadOptions& options,
                     const std::string& remedy) {
    if (options.collapse_below) report_supports(sample, options, remedy);
    if (!options.collapse_length) return;
    const EdgeTally& edges = sample.edges;
    if (edges.lengths == 0) {
        return sample.warn("has no lengths on inner edges, so --collapse-length changes nothing");
    }
    sample.note(fmt::format("{} of {} shorter than {}", edges.short_edges,
                            counted(edges.lengths, "inner edge is", "inner edges are"),
                            *options.collapse_length));
}

}  // namespace quadrille
