#pragma once

#include <array>
#include <deque>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/input/source.hpp"
#include "formats/trees/nesting.hpp"
#include "formats/trees/tree_sample.hpp"

namespace quadrille {

/// Collects the trees of one file as a parser meets their parentheses and leaves, in linear time at
/// any depth. It checks the limits and the labels, and contracts weak and short edges.
class ForestBuilder {
public:
    /// Maps leaf names, as the file writes them, to label numbers in the forest's table.
    using Naming = std::function<void(std::span<const std::string_view>, std::span<Index>)>;

    ForestBuilder(Source& source, const TreeReadOptions& options);

    /// Without a naming, leaves are labelled as written.
    void set_naming(Naming naming) { naming_ = std::move(naming); }

    void begin_tree(const char* start);
    /// Opens a run of up to `Nesting::longest_run` nodes, each inside the one before.
    void open_node(const char* place, std::size_t run = 1) {
        if (nesting_.opened() + run > most_inner_nodes) fail_too_deep(place);
        nesting_.open(run);
    }
    /// Returns the number of the node that it closes, for `Collapser::read`.
    Index close_node() {
        const Index node = nesting_.current();
        nesting_.close(1);
        return node;
    }
    /// Closes a run of up to `Nesting::longest_run` nodes, unless the root is among them.
    bool close_below_root(std::size_t run) {
        if (run >= nesting_.depth()) return false;
        nesting_.close(run);
        return true;
    }
    /// The label must last until `spellings` is next emptied, or be in the source.
    void add_leaf(std::string_view label, const char* place) {
        if (waiting_ == batch_size) name_leaves();
        batch_[waiting_] = label;
        places_[waiting_++] = place;
        leaf_parents_.push_back(nesting_.current());
    }
    void end_tree(const char* end, std::string name, Rooting rooting);

    /// Gives the last tree the weight of a comment [&W …] in this text, if there is one.
    void weigh_last_tree(std::string_view comments);
    /// Counts a position whose tree is missing.
    void skip_tree(const char* place);
    /// Says that the next tree starts another run of a sampler.
    void start_run();

    bool inside_tree() const { return nesting_.depth() > 0; }
    /// Reports that the text of the tree ends here, with parentheses still open.
    [[noreturn]] void fail_unclosed(const char* at) const;
    /// The position of the tree that is being read, from 1.
    std::size_t position() const { return sample_.size + 1; }
    /// Room for labels that differ from their text. It lasts for the next leaf that is added.
    std::deque<std::string>& spellings();
    /// Null unless edges are to be contracted.
    Collapser* collapser() { return collapser_ ? &*collapser_ : nullptr; }
    Forest& forest() { return sample_.forest; }

    /// The trees. The remarks stay with the source.
    TreeSample finish();

private:
    static constexpr std::size_t batch_size = 512;
    static constexpr std::size_t most_inner_nodes = 4 * std::size_t{Tree::max_leaves};

    [[noreturn]] void fail_too_deep(const char* place) const;
    void reserve_for(const char* at);
    void name_leaves();
    std::vector<Index> take_parents();
    void list_runs();

    Source& source_;
    bool wants_weights_;
    Naming naming_;
    std::optional<Collapser> collapser_;
    TreeSample sample_;
    std::vector<std::size_t> run_starts_ = {0};
    const char* first_missing_ = nullptr;
    /// For each label, the last tree that has it, from 1. This detects duplicate leaves.
    std::vector<Index> last_tree_;

    // The tree being read. Inner nodes are numbered as they open, and renumbered as they close.
    const char* start_ = nullptr;
    std::vector<Index> leaf_labels_;
    std::vector<Index> leaf_parents_;
    Nesting nesting_;

    // The leaves whose labels are not looked up yet; a batch of look-ups is faster.
    std::array<std::string_view, batch_size> batch_;
    std::array<const char*, batch_size> places_{};
    std::size_t waiting_ = 0;
    std::deque<std::string> spellings_;
};

}  // namespace quadrille
