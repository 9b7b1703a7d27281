#include "experiments/verify/methods/closed_forms.hpp"

#include <fmt/format.h>

#include <array>
#include <numeric>

#include "core/model/tree_edit.hpp"
#include "core/model/tree_facts.hpp"
#include "core/numbers/arithmetic.hpp"
#include "experiments/verify/harness/verdict.hpp"
#include "generators/families.hpp"
#include "generators/graphs/fixed_graphs.hpp"
#include "generators/portable_math.hpp"

namespace quadrille::verify {
namespace {

struct KnownCase {
    std::string description;
    Instance instance;
    Answer answer;
};

enum class TreeForm { moved_leaf, reversed, binary_star, two_stars, cherries, rows_columns, count };

/// The family's tree with its leaves in order, and then leaf i renamed `rename(i)`.
Tree ordered_tree(std::string_view family, Index leaves, std::optional<Index> degree = {},
                  const std::function<Index(Index)>& rename = {}) {
    Random unused(0);
    Tree tree = find_tree_family(family).shape({.leaves = leaves, .degree = degree}, unused);
    if (!rename) return tree;
    std::vector<Index> numbers(leaves);
    for (Index leaf = 0; leaf < leaves; ++leaf) numbers[leaf] = rename(leaf);
    return renumber_leaves(tree, numbers);
}

/// The number of quartets or triplets that a star of `groups` stars of `each` leaves resolves:
/// those with two leaves in one group and the others outside it.
Integer resolved_by_groups(const Integer& groups, const Integer& each, bool rooted) {
    const Integer pairs = choose2(each);
    const Integer outside = (groups - 1) * each;
    if (rooted) return groups * pairs * outside;
    return groups * pairs * choose2(outside) - choose2(groups) * pairs * pairs;
}

/// The leaves are the cells of a table. One tree groups them by row, and the other by column.
KnownCase rows_against_columns(Index size, bool rooted) {
    const Index height = generators::floor_root(size, 2);
    const Index width = size / height;
    const Integer rows = height;
    const Integer columns = width;
    // A corner is three cells, of which one shares a row with the second and a column with the
    // third.
    const Integer corners = rows * columns * (rows - 1) * (columns - 1);
    const Integer apart = (rows - 2) * (columns - 2);
    const Integer rectangles = corners / 4;
    const Integer zigzags = corners * (rows - 2 + columns - 2) / 2;
    TopologyCounts counts;
    counts.same = rooted ? 0 : corners * apart / 4;
    counts.different = rooted ? corners : rectangles + zigzags + corners * apart;
    counts.only1 = resolved_by_groups(rows, columns, rooted) - counts.same - counts.different;
    counts.only2 = resolved_by_groups(columns, rows, rooted) - counts.same - counts.different;
    counts.unresolved = leaf_sets<Integer>(rows * columns, rooted) - counts.total();
    const auto transposed = [&](Index cell) { return cell % height * width + cell / height; };
    return {fmt::format("rows against columns, {} by {}", height, width),
            {.trees = {ordered_tree("depth-2", height * width, width),
                       ordered_tree("depth-2", height * width, height, transposed)}},
            Answer::of(counts)};
}

KnownCase known_trees(TreeForm form, Index leaves, bool rooted) {
    if (form == TreeForm::rows_columns) return rows_against_columns(std::max(4U, leaves), rooted);
    if (form == TreeForm::cherries) leaves -= leaves % 2;
    const Integer total = leaf_sets<Integer>(leaves, rooted);
    const auto known = [&](std::string_view what, Tree first, Tree second,
                           const TopologyCounts& counts) {
        return KnownCase{fmt::format("{}, {} leaves", what, leaves),
                         {.trees = {std::move(first), std::move(second)}},
                         Answer::of(counts)};
    };
    const Tree comb = ordered_tree("caterpillar", leaves);
    const Tree star = ordered_tree("star", leaves);
    if (form == TreeForm::moved_leaf) {
        const Integer without = leaf_sets<Integer>(leaves - 1, rooted);
        return known("a caterpillar with its first leaf moved to the far end", comb,
                     ordered_tree("caterpillar", leaves, {},
                                  [&](Index leaf) { return (leaf + 1) % leaves; }),
                     {without, total - without, 0, 0, 0});
    }
    if (form == TreeForm::reversed) {
        return known(
            "a caterpillar against its reverse", comb,
            ordered_tree("caterpillar", leaves, {}, [&](Index leaf) { return leaves - 1 - leaf; }),
            {rooted ? 0 : total, rooted ? total : 0, 0, 0, 0});
    }
    if (form == TreeForm::binary_star) {
        return known("a caterpillar against a star", comb, star, {0, 0, total, 0, 0});
    }
    if (form == TreeForm::two_stars) return known("two stars", star, star, {0, 0, 0, 0, total});
    const Integer resolved = resolved_by_groups(leaves / 2, 2, rooted);
    return known("a star against cherries", star, ordered_tree("cherries", leaves),
                 {0, 0, 0, resolved, total - resolved});
}

constexpr std::array<std::string_view, 6> known_families = {
    "complete", "complete-bipartite", "grid", "hypercube", "projective-plane", "planted"};

Integer known_cycles(std::string_view family, const GraphParameters& sizes) {
    const auto of = [](const std::optional<Index>& size) { return Integer(size.value_or(0)); };
    if (family == "complete") return 3 * choose4(of(sizes.vertices));
    if (family == "complete-bipartite") return choose2(of(sizes.left)) * choose2(of(sizes.right));
    if (family == "grid") return (of(sizes.rows) - 1) * (of(sizes.columns) - 1);
    if (family == "hypercube") {
        return choose2(of(sizes.dimension)) * power(2, sizes.dimension.value_or(0)) / 4;
    }
    return of(sizes.cycles);
}

KnownCase known_graph(std::string_view name, Index edges, std::uint64_t multiplicity) {
    const GraphFamily& family = find_graph_family(name);
    const GraphParameters sizes = family.sized(edges);
    Random random(1);
    const Graph graph = make_graph(family, sizes, random);
    const std::vector<std::uint64_t> multiplicities(graph.edge_count(), multiplicity);
    return {fmt::format("{}, {} vertices and {} edges of multiplicity {}", name,
                        graph.vertex_count(), graph.edge_count(), multiplicity),
            {.multigraph = {graph.vertex_count(), graph.edges(), multiplicities}},
            {known_cycles(name, sizes) * power(multiplicity, 4)}};
}

/// The size of a case in leaves or edges, and a function that builds the case.
using PlannedCase = std::pair<Index, std::function<KnownCase()>>;

std::vector<PlannedCase> planned_cases(const Subject& subject) {
    std::vector<PlannedCase> cases;
    const bool rooted = subject.problem == Problem::triplet;
    const auto add_trees = [&](TreeForm form, Index leaves) {
        cases.emplace_back(leaves, [=] { return known_trees(form, leaves, rooted); });
    };
    const auto add_graphs = [&](Index edges, std::uint64_t multiplicity) {
        for (const std::string_view family : known_families) {
            cases.emplace_back(edges, [=] { return known_graph(family, edges, multiplicity); });
        }
    };
    const Index small = std::clamp(subject.reach / 2, 4U, 32U);
    if (subject.problem == Problem::cycles) {
        add_graphs(small, 1);
        add_graphs(subject.reach, 1);
        if (subject.multiplicity == 1) return cases;
        add_graphs(small, subject.multiplicity == 0 ? UINT64_MAX : subject.multiplicity);
        return cases;
    }
    for (const Index leaves : {small, std::max(4U, subject.reach)}) {
        for (int form = 0; form < static_cast<int>(TreeForm::count); ++form) {
            add_trees(static_cast<TreeForm>(form), leaves);
        }
    }
    const Index past_32_bits = rooted ? 3'000 : 600;
    if (subject.reach >= past_32_bits / 2) add_trees(TreeForm::binary_star, past_32_bits);
    if (subject.reach >= 5'000 && !rooted) add_trees(TreeForm::binary_star, 150'000);
    return cases;
}

}  // namespace

Check closed_forms_check(const Subject& subject, Index max_size) {
    const std::vector<PlannedCase> cases = planned_cases(subject);
    return {.name = subject.path() + "/closed-forms",
            .statement = "It gives the known answers for structured families.",
            .kind = Kind::cases,
            .size = static_cast<Index>(cases.size()),
            .accepts = [=](const Instance& each) { return cases[each.number].first <= max_size; },
            .run =
                [=](const Instance& each) {
                    const KnownCase known = cases[each.number].second();
                    if (!subject.takes(known.instance)) throw Declined("it has an objection");
                    return compare(known.description, subject.answer(known.instance), known.answer);
                }};
}

Check large_count_check(const Subject& subject) {
    constexpr Index vertices = 440;
    return {.name = subject.path() + "/large",
            .statement = "It counts a complete graph with more than 2^32 cycles.",
            .kind = Kind::graph,
            .size = choose2(vertices),
            .exhaustive = 0,
            .rarity = no_index,
            .make =
                [](std::uint64_t, Random&) {
                    return Instance{.multigraph = Multigraph(generators::complete_graph(vertices))};
                },
            .accepts =
                [subject](const Instance& each) {
                    return each.size() == choose2(Integer(each.graph().vertex_count())) &&
                           subject.takes(each);
                },
            .run =
                [subject](const Instance& each) {
                    const Integer cycles = 3 * choose4(Integer(each.graph().vertex_count()));
                    return compare("a complete graph", subject.answer(each), Answer{cycles});
                }};
}

}  // namespace quadrille::verify
