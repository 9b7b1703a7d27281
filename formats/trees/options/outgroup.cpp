#include "formats/trees/options/outgroup.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/model/tree_edit.hpp"
#include "formats/input/text.hpp"
#include "quadrille/error.hpp"

namespace quadrille {

void root_at_outgroup(TreeSample& sample, const std::vector<std::string>& outgroup) {
    Forest& forest = sample.forest;
    std::vector<std::size_t> rank(forest.labels.size(), outgroup.size());
    for (std::size_t i = outgroup.size(); i-- > 0;) {
        if (const Index label = forest.labels.find(outgroup[i]); label != no_index) rank[label] = i;
    }
    std::size_t by_later_leaf = 0;
    for (std::size_t i = 0; i < forest.trees.size(); ++i) {
        LabelledTree& tree = forest.trees[i];
        const auto first =
            std::ranges::min_element(tree.labels, {}, [&](Index label) { return rank[label]; });
        if (rank[*first] == outgroup.size()) {
            throw InputError(
                forest.source,
                fmt::format("tree {} has no leaf {}{}; --outgroup A,B,... roots each tree at the "
                            "first of these that it has",
                            forest.position(i), cited(outgroup[0]),
                            outgroup.size() == 1 ? "" : ", nor any other of the outgroup"));
        }
        by_later_leaf += rank[*first] == 0 ? 0 : 1;
        tree.tree = root_above(tree.tree, static_cast<Index>(first - tree.labels.begin()));
        tree.rooting = Rooting::rooted;
    }
    if (by_later_leaf == 0) return;
    sample.note(fmt::format("{} no leaf {}, and {} rooted at a later one of the outgroup",
                            counted(by_later_leaf, "tree has", "trees have"), cited(outgroup[0]),
                            by_later_leaf == 1 ? "is" : "are"));
}

}  // namespace quadrille
