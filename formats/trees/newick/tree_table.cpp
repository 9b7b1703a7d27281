#include "formats/trees/newick/tree_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "formats/trees/tree_lines.hpp"
#include "formats/trees/tree_tokens.hpp"

namespace quadrille {
namespace {

/// Reads the cells of one row, from left to right.
class CellScanner {
public:
    CellScanner(const Source& source, const char* at, char separator)
        : source_(source), at_(at), separator_(separator) {}

    std::optional<TreeRow> split() {
        TreeRow row = {separator_, {}, {}};
        std::vector<std::size_t> unfinished;
        while (true) {
            at_ = skip_padding(at_);
            TreeRow::Cell& cell = row.cells.emplace_back();
            Kind kind = Kind::text;
            if (!read_quoted_cell(cell, kind) && !read_tree_cell(cell, kind) && !read_text(cell)) {
                return std::nullopt;
            }
            if (kind != Kind::text) {
                (kind == Kind::tree ? row.trees : unfinished).push_back(row.cells.size() - 1);
            }
            if (*at_ == '\n' || *at_ == '\0') break;
            ++at_;
        }
        // Between commas, several groups without quotes are rather the pieces of one tree.
        const auto bare = [](const TreeRow::Cell& cell) { return cell.opens && !cell.quoted; };
        const auto groups = static_cast<std::size_t>(std::ranges::count_if(row.cells, bare));
        if (separator_ == ',' && groups > std::max<std::size_t>(row.trees.size(), 1)) return {};
        if (row.trees.empty()) row.trees = std::move(unfinished);
        row.end = at_;
        return row;
    }

private:
    /// A tree without its semicolon counts only if the row has no tree with one.
    enum class Kind { text, unfinished_tree, tree };

    bool ends_cell(char c) const {
        return c == separator_ || c == '\n' || c == '\0' || (c == '\t' && separator_ == ' ');
    }

    const char* skip_padding(const char* at) const {
        while (is_blank(*at) && (separator_ == ' ' || *at != separator_)) ++at;
        return at;
    }

    /// Where the next cell's separator is, if only padding comes before it; otherwise null.
    const char* end_of_cell(const char* at) const {
        if (!ends_cell(*at)) at = skip_padding(at);
        return ends_cell(*at) ? at : nullptr;
    }

    /// The '(' that follows any comments here, or null.
    const char* opening(const char* at) const {
        while (*(at = skip_padding(at)) == '[') {
            at += 1 + std::strcspn(at + 1, "[]\n");
            if (*at++ != ']') return nullptr;
        }
        return *at == '(' ? at : nullptr;
    }

    bool read_quoted_cell(TreeRow::Cell& cell, Kind& kind) {
        if (*at_ != '"') return false;
        const char* last = at_ + 1;
        while (*(last += std::strcspn(last, "\"")) == '"' && last[1] == '"') last += 2;
        const char* const end = *last == '"' ? end_of_cell(last + 1) : nullptr;
        if (end == nullptr) return false;
        cell = {trimmed({at_ + 1, last}), true};
        at_ = end;
        const char* const open = cell.text.empty() ? nullptr : opening(cell.text.data());
        cell.opens = open != nullptr && open < cell.text.end();
        if (!cell.opens) return true;
        if (scan_parentheses({open, cell.text.end()}, false).branches())
            kind = Kind::unfinished_tree;
        if (cell.text.ends_with(';')) kind = Kind::tree;
        return true;
    }

    bool read_tree_cell(TreeRow::Cell& cell, Kind& kind) {
        const char* const open = separator_ == ' ' ? nullptr : opening(at_);
        if (open == nullptr) return false;
        // The usual cell between tabs needs no scan of its parentheses, which the parser checks.
        const char* const stop = separator_ == '\t' ? open + std::strcspn(open, ";\t\n") : open;
        if (*stop == ';' && ends_cell(stop[1]) && std::memchr(open, '\'', stop - open) == nullptr) {
            cell = {{at_, stop + 1}, false, true};
            at_ = stop + 1;
            kind = Kind::tree;
            return true;
        }
        const Parentheses group = scan_parentheses({open, source_.end()}, true);
        if (group.end == nullptr) return false;
        const char stops[] = {'(', ')', ',', separator_};
        const char* last = skip_root_label({group.end, source_.end()}, {stops, std::size(stops)});
        const bool finished = *last == ';';
        // Between semicolons, the tree's own may be the separator too.
        if (finished && (separator_ != ';' || end_of_cell(last + 1) != nullptr)) ++last;
        const char* const end = end_of_cell(last);
        if (end == nullptr) return false;
        cell = {{at_, last}, false, true};
        at_ = end;
        if (group.branches()) kind = Kind::unfinished_tree;
        if (finished && (separator_ != ';' || group.has_comma || last[-1] == ';'))
            kind = Kind::tree;
        return true;
    }

    /// Reads a plain cell. False if it holds a tree or a piece of one.
    bool read_text(TreeRow::Cell& cell) {
        const char* const start = at_;
        while (!ends_cell(*at_)) ++at_;
        cell.text = trimmed({start, at_});
        const std::size_t opened = count_bytes(cell.text, '(');
        if (opened != count_bytes(cell.text, ')')) return false;
        return opened == 0 || find_tree({start, *at_ == ';' ? at_ + 1 : at_}) == nullptr;
    }

    const Source& source_;
    const char* at_;
    char separator_;
};

bool has_word(std::string_view text, std::initializer_list<std::string_view> words) {
    std::string lower(text);
    std::ranges::transform(lower, lower.begin(), lower_case);
    return std::ranges::any_of(
        words, [&](std::string_view word) { return lower.find(word) != lower.npos; });
}

}  // namespace

std::optional<TreeRow> split_tree_row(const Source& source, const char* at, char separator) {
    return CellScanner(source, at, separator).split();
}

std::optional<TreeRow> find_tree_row(const Source& source, const char* line) {
    std::optional<TreeRow> lone_cell;
    for (const char separator : {'\t', ',', ';', '|', ' '}) {
        auto row = split_tree_row(source, line, separator);
        if (!row || row->trees.empty()) continue;
        const auto filled = [](const TreeRow::Cell& cell) { return !cell.text.empty(); };
        if (std::ranges::count_if(row->cells, filled) > 1) return row;
        if (row->cells[row->trees[0]].quoted && !lone_cell) lone_cell = std::move(row);
    }
    return lone_cell;
}

TreeTable::TreeTable(Source& source, const TreeRow& first, std::span<const std::string_view> above)
    : source_(source),
      separator_(first.separator),
      width_(first.cells.size()),
      tree_columns_(first.trees) {
    for (std::size_t line = above.size(); line-- > 0 && !header_line_;) {
        auto row = split_tree_row(source, above[line].data(), separator_);
        if (!row || (row->cells.size() == 1 && width_ > 2)) continue;
        // R leaves the column of the row names out of the header.
        if (row->cells.size() + 1 == width_ && first.cells[0].quoted && tree_columns_[0] > 0) {
            row->cells.insert(row->cells.begin(), TreeRow::Cell());
        }
        if (row->cells.size() != width_) continue;
        const std::string_view title = row->cells[tree_columns_[0]].text;
        if (!has_word(title, {"tree", "newick", "nwk", "topolog", "phylog", "psi"})) continue;
        if (has_word(title, {"no tree", "no_tree", "notree"})) continue;
        header_line_ = line;
        header_ = above[line];
        read_header(*row);
    }
}

void TreeTable::read_header(const TreeRow& header) {
    const auto column_named = [&](std::string_view name) -> std::optional<std::size_t> {
        for (std::size_t column = 0; column < width_; ++column) {
            if (is_keyword(header.cells[column].text, name)) return column;
        }
        return std::nullopt;
    };
    for (const char* name : {"name", "tree_name", "gene_name", "gene", "locus", "orthogroup",
                             "label", "gene_id", "tree_id", "id", "iteration"}) {
        if (!name_column_) name_column_ = column_named(name);
    }
    if (name_column_ == tree_columns_[0]) name_column_.reset();
    run_column_ = column_named("replicate_id");
}

std::optional<std::string_view> TreeTable::cell_of(const TreeRow& row,
                                                   std::optional<std::size_t> column) const {
    if (!column || *column >= row.cells.size()) return std::nullopt;
    return row.cells[*column].text;
}

/// The cell that the header calls a name, or else all the cells before the tree.
std::string TreeTable::name_in(const TreeRow& row, std::size_t tree_column) const {
    if (const auto name = cell_of(row, name_column_)) return std::string(*name);
    std::string name;
    for (const TreeRow::Cell& cell : std::span(row.cells).first(tree_column)) {
        if (cell.text.empty() || cell.opens) continue;
        name.append(name.empty() ? "" : " ").append(cell.text);
    }
    return name.erase(name.find_last_not_of(" =:") + 1);
}

bool TreeTable::lacks_tree(std::string_view line) const {
    const auto row = split_tree_row(source_, line.data(), separator_);
    if (!row || row->cells.size() < width_) return false;
    const std::string_view tree = row->cells[tree_columns_[0]].text;
    return tree.empty() || tree == ";" || means_missing(tree);
}

const char* TreeTable::read_row(const char* line, NewickParser& parser) {
    const auto row = split_tree_row(source_, line, separator_);
    if (!row) return nullptr;
    ForestBuilder& builder = parser.builder();
    if (header_line_ && trimmed({line, row->end}) == trimmed(header_)) {
        builder.start_run();
        return row->end;
    }
    std::vector<std::size_t> columns = row->trees;
    if (row->cells.size() != width_) {
        if (columns.empty()) columns = {tree_columns_[0]};
    } else {
        columns.insert(columns.end(), tree_columns_.begin(), tree_columns_.end());
        std::ranges::sort(columns);
        columns.erase(std::unique(columns.begin(), columns.end()), columns.end());
    }
    if (const auto run = cell_of(*row, run_column_); run != std::exchange(run_, run)) {
        builder.start_run();
    }
    const std::string name = name_in(*row, std::min(columns[0], row->cells.size()));
    for (const std::size_t column : columns) {
        const TreeRow::Cell cell =
            column < row->cells.size() ? row->cells[column] : TreeRow::Cell();
        if (cell.opens && !means_missing(cell.text)) {
            parser.read_cell(cell.text, cell.quoted, name);
        } else if (find_tree(cell.text) != nullptr) {
            source_.fail(cell.text.data(), "expected '(' to start the tree in this cell");
        } else {
            builder.skip_tree(line);
        }
    }
    if (columns.size() > 1 && !std::exchange(warned_of_columns_, true)) {
        source_.warn(fmt::format("line {} has trees in {} columns; they were read row by row",
                                 source_.line_of(line), columns.size()));
    }
    return row->end;
}

}  // namespace quadrille
