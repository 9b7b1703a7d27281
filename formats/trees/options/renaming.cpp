#include "formats/trees/options/renaming.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/graphs/tables/rows.hpp"
#include "formats/input/limits.hpp"
#include "formats/input/text.hpp"
#include "quadrille/error.hpp"

namespace quadrille {
namespace {

/// How well a separator splits a file into pairs.
struct PairSplit {
    char separator = '\t';
    /// The rows above the first pair.
    std::size_t titles = 0;
    std::size_t pairs = 0;
    /// The first row after those that is no pair, or null.
    const char* fault = nullptr;
};

PairSplit split_into_pairs(const Source& source, char separator) {
    PairSplit split = {separator};
    RowReader rows(source, source.begin(), separator, false);
    for (; split.fault == nullptr && rows.next(); rows.forget_spellings()) {
        const auto& fields = rows.fields();
        if (fields.size() == 2 && !fields[0].empty()) {
            ++split.pairs;
        } else if (fields.size() == 1 && (split.pairs == 0 || fields[0] == "```")) {
            ++split.titles;
        } else {
            split.fault = rows.row_start();
        }
    }
    return split;
}

/// The first separator that makes pairs of all rows, or else of all below a title.
char separator_of_pairs(const Source& source) {
    std::vector<PairSplit> splits;
    for (const char separator : {'\t', ',', ';', '|', ' '}) {
        const PairSplit& split = splits.emplace_back(split_into_pairs(source, separator));
        if (split.fault == nullptr && split.pairs > 0 && split.titles == 0) return separator;
    }
    for (const PairSplit& split : splits) {
        if (split.fault == nullptr && split.pairs > 0) return split.separator;
    }
    const PairSplit& best = *std::ranges::max_element(splits, {}, &PairSplit::pairs);
    source.fail(best.fault == nullptr ? source.begin() : best.fault,
                "expected two columns, the old and the new label");
}

}  // namespace

Renaming parse_renaming(const Source& source) {
    Renaming renaming;
    Labels old_labels(LabelRule{.exact = true});
    RowReader rows(source, source.begin(), separator_of_pairs(source), false);
    for (; rows.next(); rows.forget_spellings()) {
        const auto& fields = rows.fields();
        if (fields.size() != 2) continue;
        for (const std::string_view label : fields) {
            if (label.size() <= max_label_bytes && label.find('\n') == label.npos) continue;
            source.fail(
                rows.row_start(),
                fmt::format("a label must be one line of at most {} bytes", max_label_bytes));
        }
        const Index row = old_labels.add(fields[0]);
        if (row == renaming.size()) renaming.emplace_back(fields[0], fields[1]);
        if (renaming[row].second == fields[1]) continue;
        source.fail(rows.row_start(),
                    fmt::format("{} is renamed to both {} and {}", cited(fields[0]),
                                cited(renaming[row].second), cited(fields[1])));
    }
    return renaming;
}

Renaming read_renaming(const std::string& path) {
    return parse_renaming({load_bytes(path), source_name(path)});
}

Index rename_leaves(Forest& forest, const Renaming& renaming) {
    const Labels& before = forest.labels;
    Labels targets(before.rule());
    std::vector<Index> target_of(before.size(), no_index);
    for (const auto& [old_label, new_label] : renaming) {
        if (new_label.empty()) throw UsageError(cited(old_label) + " is renamed to nothing");
        const Index label = before.find(old_label);
        if (label == no_index) continue;
        const Index target = targets.add(new_label);
        if (target_of[label] != no_index && target_of[label] != target) {
            throw UsageError(fmt::format("{} is renamed to both {} and {}", cited(old_label),
                                         cited(targets[target_of[label]]), cited(new_label)));
        }
        target_of[label] = target;
    }
    if (targets.size() == 0) return 0;

    Labels after(before.rule());
    std::vector<Index> renumbered(before.size());
    for (Index label = 0; label < before.size(); ++label) {
        const Index target = target_of[label];
        renumbered[label] = after.add(target == no_index ? before[label] : targets[target]);
    }
    // For each new label, the last tree that has it, from 1, and its old label there.
    std::vector<std::pair<std::size_t, Index>> seen(after.size());
    for (std::size_t tree = 0; tree < forest.trees.size(); ++tree) {
        for (Index& label : forest.trees[tree].labels) {
            auto& [last_tree, other] = seen[renumbered[label]];
            if (last_tree == tree + 1) {
                throw InputError(
                    forest.source,
                    fmt::format("tree {} has {} and {}, which --rename both makes {}",
                                forest.position(tree), cited(before[other]), cited(before[label]),
                                cited(after[renumbered[label]])));
            }
            last_tree = tree + 1;
            other = label;
            label = renumbered[label];
        }
    }
    forest.labels = std::move(after);
    return static_cast<Index>(target_of.size() - std::ranges::count(target_of, no_index));
}

}  // namespace quadrille
