#include "methods/auto/tree_costs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "algorithms/trees/bitset/bitset.hpp"
#include "algorithms/trees/gram/gram.hpp"
#include "core/system/memory.hpp"
#include "core/system/vector_targets.hpp"

namespace quadrille {
namespace {

using bitset::TopologyVectors;
using gram::GramTree;

/// The factor by which a kernel is slower on the current vector target than with AVX-512.
double slowdown(double with_avx2, double portable) {
    const VectorTarget target = vector_target();
    if (target == VectorTarget::avx512) return 1;
    return target == VectorTarget::avx2 ? with_avx2 : portable;
}

}  // namespace

TreeShape::TreeShape(const Tree& tree, bool rooted) : leaves(tree.leaf_count()) {
    std::uint64_t branches = 0;
    for (Index node = leaves; node < tree.node_count(); ++node) {
        const std::uint64_t size = tree.leaves_under(node);
        high_nodes += size > gram::block_lanes ? 1 : 0;
        wide_nodes += size * leaves > INT16_MAX ? 1 : 0;
        const auto children = static_cast<Index>(tree.children(node).size());
        if (children <= (!rooted && node == tree.root() ? 3 : 2)) continue;
        branches += children + 1;
        most_children = std::max(most_children, children);
    }
    open_branches = static_cast<double>(branches);
}

std::vector<TreeShape> shapes_of(std::span<const TaxonTree> trees, bool rooted) {
    std::vector<TreeShape> shapes;
    shapes.reserve(trees.size());
    for (const TaxonTree& tree : trees) shapes.emplace_back(*tree.tree, rooted);
    return shapes;
}

Objection gram_objection(const TreeShape& first, const TreeShape& second, bool rooted) {
    const Index leaves = std::max(first.leaves, second.leaves);
    if (leaves > GramTree::max_leaves) {
        return fmt::format("takes at most {} leaves", GramTree::max_leaves);
    }
    const Index children = std::min(first.most_children, second.most_children);
    const Index most_shared = gram::max_unresolved_leaves(rooted);
    if (children > 0 && std::min(first.leaves, second.leaves) > most_shared) {
        return fmt::format("takes at most {} leaves if both trees have a polytomy", most_shared);
    }
    return memory_shortfall(gram::gram_bytes(leaves, children));
}

Objection bitset_objection(std::size_t trees, Index taxon_count, int products, bool rooted) {
    if (taxon_count > TopologyVectors::max_taxa) {
        return fmt::format("takes at most {} leaves", TopologyVectors::max_taxa);
    }
    return memory_shortfall(
        static_cast<double>(trees * TopologyVectors::bytes_a_tree(taxon_count, rooted, products)));
}

double scan_cost(const TreeShape& first, const TreeShape& second, bool rooted) {
    const double shared = std::min(first.leaves, second.leaves);
    const double matching = 1'200 + 10.0 * (first.leaves + second.leaves);
    const double levels = std::log2(shared + 1);
    if (rooted) return matching + shared * 10 * (levels + 3);
    // In a bushy tree, one vector kernel replaces the last five levels. A caterpillar, most of
    // whose nodes are high, has no small subtrees.
    const bool open = first.open_branches + second.open_branches > 0;
    const double kernel = slowdown(1.2, 2.5) * (open ? 70 : 50);
    const double a_level = open ? 32 : slowdown(1, 2.5) * 5.5;
    const double bushy = kernel + a_level * std::max(levels - 5, 0.0);
    const double deep = (open ? 24 : 16) * (levels + 3);
    const double high =
        (first.high_nodes + second.high_nodes) / (first.leaves + second.leaves + 1.0);
    return matching + shared * std::lerp(bushy, deep, high * high);
}

double gram_cost(const TreeShape& first, const TreeShape& second, bool rooted) {
    const bool in_order = first.most_children <= second.most_children;
    const TreeShape& spread = in_order ? first : second;
    const TreeShape& walked = in_order ? second : first;
    const double low = 5.5 * (first.leaves + second.leaves);
    // Each high block walks the whole tree, unless the two are similar. Up to 362 leaves all steps
    // are narrow, and past about a thousand the table leaves the first-level cache far behind.
    const double wide = spread.leaves > 362 ? 6.0 * walked.wide_nodes : 0;
    const double a_walk = walked.leaves * (walked.leaves > 1'024 ? 7.7 : 4.2) + wide;
    const double high = a_walk * spread.high_nodes / gram::block_lanes;

    const double children = spread.most_children;
    const double unresolved = spread.open_branches *
                              (20 + 0.03 * walked.open_branches + children * (5 + 0.15 * children));
    const double open =
        slowdown(1.1, 6) * 12 * walked.open_branches + slowdown(1.15, 2) * unresolved;
    return 20 + (rooted ? 0.85 : 1) * (slowdown(1.3, 20) * low + slowdown(2.1, 60) * high + open);
}

double gram_layout_cost(const TreeShape& tree) {
    return 200 + 40.0 * tree.leaves + 20 * tree.open_branches;
}

double band_cost(const BandShape& band, Index taxon_count, bool rooted) {
    const double nodes = static_cast<double>(band.rows) * taxon_count;
    const double a_block = (rooted ? 1.5 : 2.5) * static_cast<double>(band.row_nodes) + 0.4 * nodes;
    const double blocks = std::ceil(static_cast<double>(band.column_nodes) / gram::block_lanes);
    return slowdown(1.9, 25) * blocks * a_block + 0.35 * nodes * static_cast<double>(band.columns);
}

double bitset_cost(std::size_t trees, double pairs, Index taxon_count, int products, bool rooted) {
    const auto lines = static_cast<double>(TopologyVectors::lines(taxon_count, rooted));
    const double a_tree = 500 + lines * (slowdown(1.15, 28) * (rooted ? 60 : 30) + 10 * products);
    // The long vectors of a patch do not fit the L2 cache.
    const double a_line = slowdown(3.6, 18) * (lines * products > 700 ? 1 : 0.55);
    const double a_pair = 10 + lines * products * a_line;
    return static_cast<double>(trees) * a_tree + pairs * a_pair;
}

bool prefers_gram(const TreeShape& first, const TreeShape& second, bool rooted) {
    return gram_cost(first, second, rooted) < scan_cost(first, second, rooted) &&
           !gram_objection(first, second, rooted);
}

}  // namespace quadrille
