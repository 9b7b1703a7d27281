#include "formats/trees/forest_builder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "core/system/buffer.hpp"
#include "formats/input/limits.hpp"
#include "formats/input/text.hpp"

namespace quadrille {
namespace {

/// The text of the weight in a comment [&W 0.25], [&W 1/4] or [&W=0.25].
std::optional<std::string_view> weight_in(std::string_view comments) {
    for (std::size_t at = 0; (at = comments.find("[&", at)) != std::string_view::npos; ++at) {
        std::string_view rest = comments.substr(at + 2);
        if (rest.size() < 2 || lower_case(rest[0]) != 'w') continue;
        if (!is_space(rest[1]) && !is_digit(rest[1]) && rest[1] != '=') continue;
        rest = trimmed(rest.substr(1, rest.find_first_of("],") - 1));
        return trimmed(rest.substr(rest.starts_with('=') ? 1 : 0));
    }
    return std::nullopt;
}

std::optional<Ratio> to_weight(std::string_view text) {
    if (text.size() > max_weight_bytes) return std::nullopt;
    const std::size_t slash = text.find('/');
    const auto above = Ratio::parse(trimmed(text.substr(0, slash)));
    const auto below =
        slash == text.npos ? Ratio(1) : Ratio::parse(trimmed(text.substr(slash + 1)));
    if (!above || !below || *above < Ratio() || *below <= Ratio()) return std::nullopt;
    return *above / *below;
}

/// The number that ends a name such as gen.500 or STATE_500.
std::optional<std::uint64_t> generation_in(std::string_view name) {
    return to_whole(name.substr(name.find_last_not_of("0123456789") + 1));
}

/// Adds the starts of the runs among the trees first … last − 1, if their generations only rise,
/// except where they begin again with the first name.
void add_restarts(const Forest& forest, std::size_t first, std::size_t last,
                  std::vector<std::size_t>& starts) {
    const std::size_t known = starts.size();
    std::optional<std::uint64_t> previous;
    for (std::size_t i = first; i < last; ++i) {
        const std::string& name = forest.trees[i].name;
        const auto generation = generation_in(name);
        if (generation && generation < previous && name == forest.trees[first].name) {
            starts.push_back(forest.position(i) - 1);
        } else if (generation <= previous) {
            return starts.resize(known);
        }
        previous = generation;
    }
}

}  // namespace

ForestBuilder::ForestBuilder(Source& source, const TreeReadOptions& options)
    : source_(source), wants_weights_(options.weights) {
    sample_.forest = {Labels(options.labels), {}, source.name()};
    if (options.collapse_below || options.collapse_length) collapser_.emplace(options);
}

void ForestBuilder::begin_tree(const char* start) {
    start_ = start;
    if (sample_.forest.trees.empty()) reserve_for(start);
}

void ForestBuilder::end_tree(const char* end, std::string name, Rooting rooting) {
    name_leaves();
    std::vector<Index> parents = take_parents();
    const std::size_t leaves = leaf_labels_.size();
    const bool more_follow = 2 * leaves < static_cast<std::size_t>(source_.end() - end);
    if (!more_follow) {
        // The tree can take over this memory.
        nesting_ = {};
        last_tree_ = std::vector<Index>();
    }
    Tree tree(static_cast<Index>(leaves), std::move(parents));
    sample_.forest.trees.push_back(
        {std::move(tree), std::move(leaf_labels_), std::move(name), rooting});
    sample_.forest.positions.push_back(++sample_.size);
    leaf_labels_ = {};
    if (more_follow) {
        leaf_labels_.reserve(leaves);
        leaf_parents_.reserve(2 * leaves);
    }
}

void ForestBuilder::weigh_last_tree(std::string_view comments) {
    const auto text = weight_in(comments);
    Forest& forest = sample_.forest;
    if (!text || forest.weights.size() == forest.trees.size()) return;
    const auto weight = to_weight(*text);
    if (!weight && wants_weights_) {
        source_.fail(text->data(), cited(*text) + " is not a weight such as 0.25 or 1/4");
    }
    if (!weight) return;
    forest.weights.resize(forest.trees.size() - 1, Ratio(1));
    forest.weights.push_back(*weight);
    ++sample_.weighted;
}

void ForestBuilder::skip_tree(const char* place) {
    if (first_missing_ == nullptr) first_missing_ = place;
    ++sample_.size;
}

void ForestBuilder::start_run() {
    if (run_starts_.back() < sample_.size) run_starts_.push_back(sample_.size);
}

std::deque<std::string>& ForestBuilder::spellings() {
    // `name_leaves` empties the spellings, so it must not run between reading a label and adding
    // it.
    if (waiting_ == batch_size) name_leaves();
    return spellings_;
}

void ForestBuilder::fail_too_deep(const char* place) const {
    source_.fail(place, fmt::format("more inner nodes than the limit of {}", most_inner_nodes));
}

void ForestBuilder::fail_unclosed(const char* at) const {
    source_.fail(
        at, fmt::format("unbalanced parentheses: tree {}, from line {}, {} with {} open",
                        position(), source_.line_of(start_), *at == '\0' ? "is cut short" : "ends",
                        counted(nesting_.depth(), "'('", "'('")));
}

void ForestBuilder::reserve_for(const char* at) {
    std::string_view text(at, source_.end());
    text = text.substr(0, text.find(';'));
    const std::size_t leaves = 1 + std::min(count_bytes(text, ','), text.size() / 5);
    sample_.forest.labels.reserve(leaves, std::min(text.size(), 32 * leaves));
    reserve_large(last_tree_, leaves);
    reserve_large(leaf_labels_, leaves);
    nesting_.reserve(leaves);
    reserve_large(leaf_parents_, 2 * leaves);
}

void ForestBuilder::name_leaves() {
    const std::size_t first = leaf_labels_.size();
    if (first + waiting_ > Tree::max_leaves) {
        source_.fail(start_, fmt::format("more leaves than the limit of {}", Tree::max_leaves));
    }
    for (std::size_t i = 0; i < waiting_; ++i) {
        if (batch_[i].size() <= max_label_bytes) continue;
        source_.fail(places_[i],
                     fmt::format("a label is longer than the limit of {} bytes", max_label_bytes));
    }
    leaf_labels_.resize(first + waiting_);
    const std::span<const std::string_view> written(batch_.data(), waiting_);
    const std::span<Index> numbers = std::span(leaf_labels_).subspan(first);
    if (naming_) {
        naming_(written, numbers);
    } else {
        sample_.forest.labels.add(written, numbers);
    }

    last_tree_.resize(sample_.forest.labels.size());
    const auto tree = static_cast<Index>(sample_.forest.trees.size() + 1);
    for (std::size_t i = 0; i < waiting_; ++i) {
        if (std::exchange(last_tree_[numbers[i]], tree) != tree) continue;
        const std::string_view label = sample_.forest.labels[numbers[i]];
        source_.fail(places_[i],
                     fmt::format("duplicate leaf: tree {} has {} twice{}", position(), cited(label),
                                 label == written[i] ? "" : ", here as " + cited(written[i])));
    }
    waiting_ = 0;
    spellings_.clear();
}

/// The parent of each node of the tree that has just ended, as Tree numbers them.
std::vector<Index> ForestBuilder::take_parents() {
    const std::span<Index> inner_parents = nesting_.parents();
    const std::span<const Index> closing_order = nesting_.closing_order();
    if (collapser_) collapser_->contract(leaf_parents_, inner_parents);
    const auto leaves = static_cast<Index>(leaf_parents_.size());
    std::vector<Index> parents = std::exchange(leaf_parents_, {});
    if (!inner_parents.empty()) {
        parents.resize(leaves + inner_parents.size());
        // Moves each parent to its node's new position, and leaves the node's new number behind.
        for (Index rank = 0; rank < inner_parents.size(); ++rank) {
            parents[leaves + rank] =
                std::exchange(inner_parents[closing_order[rank]], leaves + rank);
        }
        for (Index& parent : std::span(parents).first(parents.size() - 1)) {
            parent = inner_parents[parent];
        }
    }
    nesting_.clear();
    return parents;
}

void ForestBuilder::list_runs() {
    const Forest& forest = sample_.forest;
    start_run();
    // Joined files of one tree each are a single run.
    if (run_starts_.size() == sample_.size + 1) run_starts_ = {0, sample_.size};
    std::vector<std::size_t> starts;
    for (std::size_t run = 0, tree = 0; run + 1 < run_starts_.size(); ++run) {
        const std::size_t first = tree;
        while (tree < forest.trees.size() && forest.position(tree) <= run_starts_[run + 1]) ++tree;
        starts.push_back(run_starts_[run]);
        add_restarts(forest, first, tree, starts);
    }
    starts.push_back(sample_.size);
    for (std::size_t run = 0; run + 1 < starts.size(); ++run) {
        sample_.runs.push_back({starts[run], starts[run + 1] - starts[run], source_.name()});
    }
}

TreeSample ForestBuilder::finish() {
    Forest& forest = sample_.forest;
    if (first_missing_ != nullptr) {
        source_.warn(
            fmt::format("{} of {} trees {} missing, first on line {}; the others keep "
                        "their positions",
                        sample_.size - forest.trees.size(), sample_.size,
                        sample_.size - forest.trees.size() == 1 ? "is" : "are",
                        source_.line_of(first_missing_)));
    }
    if (sample_.weighted > 0) forest.weights.resize(forest.trees.size(), Ratio(1));
    if (collapser_) sample_.edges = collapser_->tally();
    list_runs();
    return std::move(sample_);
}

}  // namespace quadrille
