#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "formats/graphs/tables/column_names.hpp"
#include "formats/graphs/tables/column_values.hpp"
#include "formats/graphs/tables/edges/edge_doubts.hpp"

// Doubts about the lines of an edge list: which of them are edges, and where they were split.
namespace quadrille::tables {
namespace {

class LineDoubts {
public:
    LineDoubts(Source& source, const EdgeLayout& layout)
        : source_(source),
          layout_(layout),
          rows_(layout.rows),
          one_(layout.first_end),
          other_(layout.second_end),
          width_(usual_width(rows_).first) {}

    bool warn(const GraphReadOptions& options) {
        check_comments_above();
        if (rows_.empty() || options.format == "konect") return true;
        check_last_row();
        const std::string doubt = options.columns ? "" : doubt_about_splitting();
        if (!doubt.empty()) source_.warn(doubt);
        return doubt.empty();
    }

private:
    bool is_id(std::string_view field) const {
        return std::ranges::any_of(
            rows_, [&](auto& row) { return row[one_] == field || row[other_] == field; });
    }

    /// Above the edges, a line such as "#tag ann" is a header, unless it has an id or there are
    /// several like it.
    void check_comments_above() {
        if (layout_.separator == tuple_commas) return check_lines_above_tuples();
        std::string_view above(layout_.start, rows_.empty() ? source_.end() : rows_[0].start);
        const bool numbers =
            !rows_.empty() && rows_[0].is_number(one_) && rows_[0].is_number(other_);
        const char* first = nullptr;
        for (std::size_t lines = 0; lines < sampled_rows && !above.empty(); ++lines) {
            const std::string_view line = trimmed(take_line(above));
            if (!is_tight_comment(line) || !starts_comment(line.data())) continue;
            const auto row = split_comment(source_, line, layout_.separator);
            if (!row || !row->has_pair()) continue;
            const bool fits = row->width == width_ && !named_ends(row->fields);
            if (rows_.empty() || is_id(line.substr(0, line.find_first_of(" \t,;|"))) ||
                (fits &&
                 (numbers ? row->is_number(one_) && is_id((*row)[other_])
                          : is_id((*row)[other_]) || row->is_number(other_) || first != nullptr))) {
                return warn_of_comment(source_, first != nullptr ? first : line.data());
            }
            if (fits) first = line.data();
        }
    }

    void check_lines_above_tuples() {
        std::string_view above(source_.begin(), layout_.top);
        above = above.substr(0, above.rfind('\n') + 1);
        while (!above.empty()) {
            const std::string_view line = trimmed(take_line(above));
            if (line.empty() || starts_comment(line.data()) || line.ends_with('[') ||
                line.ends_with('{'))
                continue;
            return source_.warn(fmt::format("line {} is no tuple, and was skipped as a title",
                                            source_.line_of(line.data())));
        }
    }

    void check_last_row() {
        std::string_view last = trimmed(source_.text());
        last.remove_prefix(last.rfind('\n') + 1);
        const std::string_view word = last.substr(0, last.find_first_of(" \t,;|"));
        if (!names_sum(word) || std::ranges::count_if(rows_, [&](auto& row) {
                                    return row[one_] == word || row[other_] == word;
                                }) > 1)
            return;
        source_.warn(fmt::format("line {} was read as an edge; remove it if it holds sums",
                                 source_.line_of(last.data())));
    }

    /// Whether the rows were split in the right places.
    std::string doubt_about_splitting() const {
        const auto is_cut = [&](const SampledRow& row) {
            const auto is_open = [](std::string_view id) {
                return id.find_first_of("([{") == 0 && id.find_first_of(")]}") == id.npos;
            };
            return is_open(row[one_]) || is_open(row[other_]);
        };
        const auto has_attributes_for_id = [&](const SampledRow& row) {
            return row[other_] == "{}" || row[other_].starts_with("{'");
        };
        if (holds_for_most(rows_, is_cut) || std::ranges::any_of(rows_, has_attributes_for_id)) {
            return "brackets were read as part of the ids; --separator and --columns say where the "
                   "ends are";
        }
        if (holds_for_most(
                rows_, [&](auto& row) { return row[one_].ends_with(':') || row[other_] == ":"; })) {
            return "colons were read as part of the ids; --input-format adjacency reads lists of "
                   "neighbours";
        }
        if (layout_.separator == tuple_commas && has_two_tuples_a_line()) {
            return "each tuple was read as an edge; if the two on a line are its ends, put a tab "
                   "between these columns";
        }
        if (layout_.separator != ' ') return {};
        std::set<std::size_t> widths;
        bool words = false;
        bool late_attributes = false;
        for (const SampledRow& row : rows_) {
            const std::size_t width =
                std::ranges::find_if(row.fields,
                                     [](auto& field) { return field.starts_with('{'); }) -
                row.fields.begin();
            widths.insert(width);
            late_attributes |= width > 2 && width < row.fields.size();
            words |= width > 2 && !row.is_number(2) && !row.starts_with_numbers();
        }
        if (widths.size() >= 3 || (widths.size() == 2 && words && !layout_.has_header())) {
            return "its rows differ in length, and two columns of each were read as an edge; "
                   "adjacency "
                   "lists need --input-format adjacency, and names with spaces need quotes";
        }
        if (late_attributes || (words && !layout_.ends_known && second_follows_from_first())) {
            return "the first two columns were read as the ends, but could be one name; names with "
                   "spaces need quotes, and --columns chooses other ends";
        }
        return {};
    }

    bool has_two_tuples_a_line() const {
        for (std::size_t row = 0; row + 1 < rows_.size(); ++row) {
            if (contains({rows_[row].end, rows_[row + 1].start}, "\n") != (row % 2 == 1))
                return false;
        }
        return rows_.size() >= 4 && *rows_[1].end != ',';
    }

    /// Whether first ends repeat, and each always has the same second end, as a forename would.
    bool second_follows_from_first() const {
        std::map<std::string_view, std::string_view> second;
        for (const SampledRow& row : rows_) {
            if (second.emplace(row[one_], row[other_]).first->second != row[other_]) return false;
        }
        return second.size() < rows_.size() && ColumnValues(rows_, other_).distinct.size() > 1;
    }

    Source& source_;
    const EdgeLayout& layout_;
    SampledRows rows_;
    std::size_t one_;
    std::size_t other_;
    std::size_t width_;
};

}  // namespace

bool warn_of_line_doubts(Source& source, const EdgeLayout& layout,
                         const GraphReadOptions& options) {
    return LineDoubts(source, layout).warn(options);
}

void warn_of_comment(Source& source, const char* comment) {
    source.warn(fmt::format(
        "line {} and any like it were skipped as comments; an id that starts with {} needs quotes",
        source.line_of(comment), *comment));
}

}  // namespace quadrille::tables
