#pragma once

#include <string>
#include <string_view>

#include "formats/trees/forest_builder.hpp"

namespace quadrille {

/// Parses the Newick trees of one file, one at a time, in linear time at any depth.
///
/// The grammar is Olsen's (1990, "Interpretation of the 'Newick's 8:45' tree format standard"),
/// with the additions that docs/guide/formats.md lists.
class NewickParser {
public:
    /// Unless `keep_tags`, a tag in braces at the end of a leaf's label is no part of it.
    NewickParser(Source& source, const TreeReadOptions& options, bool keep_tags)
        : source_(source), builder_(source, options), keep_tags_(keep_tags) {}

    /// From here on the text is NEXUS, in which % starts no comment and every tree needs its ';'.
    void enter_nexus() { nexus_ = true; }

    /// Reads the tree that starts here, with the comments before it and any semicolon after it,
    /// and returns its end.
    const char* read_tree(const char* at, std::string name = {});
    /// Reads the tree that fills a cell of a table. In a `quoted` cell, "" stands for one quote.
    void read_cell(std::string_view cell, bool quoted, std::string name);

    ForestBuilder& builder() { return builder_; }
    /// Whether a tag was taken off a label.
    bool dropped_tags() const { return dropped_tags_; }

private:
    const char* skip(const char* at) const;
    const char* read_nodes(const char* at);
    const char* read_leaf(const char* at);
    std::string_view without_tags(std::string_view label);
    const char* read_after_parenthesis(const char* at, Index node);
    std::string_view read_label(const char*& at);
    const char* read_annotations(const char* at, EdgeText& edge);
    void check_decimal_comma(const char* length);
    const char* read_end(const char* at) const;
    [[noreturn]] void fail_at_hybrid(const char* at, std::string_view label) const;
    [[noreturn]] void fail_between_nodes(const char* at) const;

    Source& source_;
    ForestBuilder builder_;
    bool keep_tags_;
    bool nexus_ = false;
    bool in_quoted_cell_ = false;
    /// Where the tree being read starts, and the last tree whose commas were checked.
    const char* start_ = nullptr;
    const char* commas_checked_ = nullptr;
    // Each of these is reported once for a file.
    bool dropped_tags_ = false;
    bool warned_of_spaces_ = false;
    bool warned_of_commas_ = false;
};

}  // namespace quadrille
