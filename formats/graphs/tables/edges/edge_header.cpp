#include "formats/graphs/tables/edges/edge_header.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace quadrille::tables {
namespace {

/// Whether a name stands as a whole field anywhere after its row.
bool recurs(const Source& source, const SampledRow& row, std::size_t column, char separator) {
    if (column >= row.fields.size() || row.fields[column].empty()) return false;
    const std::string& name = row.fields[column];
    const auto is_boundary = [separator](const char* at, std::ptrdiff_t outwards) {
        if (*at == ' ' && separator != ' ') at += outwards;
        return *at == (separator == double_colon ? ':' : separator) || *at == '"' || *at == '\'' ||
               static_cast<unsigned char>(*at) < ' ';
    };
    const std::string_view rest(row.end, std::min<std::size_t>(source.end() - row.end, 1 << 22));
    for (std::size_t at = 0; (at = rest.find(name, at)) != rest.npos; at += name.size()) {
        if (is_boundary(rest.data() + at - 1, -1) &&
            is_boundary(rest.data() + at + name.size(), 1)) {
            return true;
        }
    }
    return false;
}

/// The kinds of characters in an id, with each run as one: "Ann_12" gives "Aa_0".
std::string pattern_of(std::string_view id) {
    std::string pattern;
    for (const char c : id) {
        const char kind = is_digit(c) ? '0' : c != lower_case(c) ? 'A' : is_letter(c) ? 'a' : c;
        if (!pattern.ends_with(kind)) pattern += kind;
    }
    return pattern;
}

class HeadFinder {
public:
    HeadFinder(Source& source, const Table& table, const GraphReadOptions& options, ColumnPair ends)
        : source_(source),
          options_(options),
          separator_(table.separator),
          sample_(table.rows),
          one_(ends.first),
          other_(ends.second) {}

    TableHead find(std::optional<std::size_t> header) {
        std::size_t first = header ? *header + 1 : count_rows_above_data();
        if (options_.header == true && (first == 0 || !sample_[first - 1].has_pair())) ++first;
        // Of two rows that both fit a header, the second may give units.
        if (!header && first > 1 && sample_[first - 1].has_pair() &&
            has_units(sample_[first - 1]) && sample_[first - 2].has_pair() &&
            !has_units(sample_[first - 2])) {
            --first;
        }
        const bool headed = first > 0 && sample_[first - 1].has_pair();
        head_.rows = first;
        if (first > (headed ? 1 : 0)) {
            head_.guesses.push_back(fmt::format("skipped the title on line {}", line_of(0)));
        }
        if (headed && !options_.header && !header) {
            head_.guesses.push_back(fmt::format(
                "took line {} for a header (--header no reads it as an edge)", line_of(first - 1)));
        }
        warn_of_skipped_edge(headed, header.has_value() || options_.header == true);
        if (headed) {
            head_.header = &sample_[first - 1];
            check_units();
        }
        if (!options_.header && first == 0) check_first_row();
        return std::move(head_);
    }

private:
    std::size_t line_of(std::size_t row) const { return source_.line_of(sample_[row].start); }

    /// The later half of the rows below one, which are surely edges if any are.
    SampledRows well_below(std::size_t index) const {
        return sample_.last((sample_.size() - index) / 2);
    }

    bool has_numeric_ends(const SampledRow& row) const {
        return row.is_number(one_) && row.is_number(other_);
    }

    bool has_units(const SampledRow& row) const {
        return is_unit(row[one_]) && is_unit(row[other_]);
    }

    bool has_recurring_name(const SampledRow& row) const {
        const auto counts = [&](std::size_t column) {
            return !row.is_number(column) && recurs(source_, row, column, separator_);
        };
        return counts(one_) || counts(other_);
    }

    bool has_word_above_numbers(std::size_t index, std::size_t column) const {
        const std::string_view field = sample_[index][column];
        const auto is_value = [&](const SampledRow& row) {
            return row.is_number(column) || is_truth_value(row[column]);
        };
        return !field.empty() && !is_missing(field) && !to_real(field) && !is_truth_value(field) &&
               std::ranges::all_of(well_below(index), is_value);
    }

    /// Whether both ends of a row are spelled like some of the ids below it.
    bool has_ends_like_below(std::size_t index) const {
        const auto is_like = [&](std::size_t column) {
            const std::string pattern = pattern_of(sample_[index][column]);
            return !pattern.empty() &&
                   std::ranges::any_of(well_below(index), [&](const SampledRow& row) {
                       return pattern_of(row[column]) == pattern;
                   });
        };
        return is_like(one_) && is_like(other_);
    }

    /// Whether a row is an edge whose last cells are empty or left out, rather than a title.
    bool is_short_edge(std::size_t index, std::size_t width) const {
        const SampledRow& row = sample_[index];
        if (row.width >= width || row.has_blank_line_below() || !has_ends_like_below(index)) {
            return false;
        }
        // The header of R is one field short, as its row names have no name.
        return row.is_number(one_) || row.is_number(other_) ||
               (separator_ != ' ' && count_bytes(row.text(), separator_) + 1 >= width);
    }

    /// Whether a row is unlike those below it: of another width, or with words above numbers.
    bool is_above_data(std::size_t index) const {
        const SampledRow& row = sample_[index];
        if (index + 1 == sample_.size() || index >= most_title_rows) return false;
        if (row.width <= std::max(one_, other_) && (!row.has_pair() || !row.is_number(0))) {
            return !row.is_number(0) || index == 0;
        }
        if (options_.header == false || has_numeric_ends(row)) return false;

        const SampledRow& next = sample_[index + 1];
        // pandas and R leave the name of their first column empty.
        if (row[one_].empty() || row[other_].empty()) {
            return row[0].empty() && row.width > 2 &&
                   (next[0] == "0" || (!row.is_number(1) && !has_recurring_name(row)));
        }
        const SampledRows later = well_below(index);
        const auto [width, rows_of_width] = usual_width(later);
        bool unlike = rows_of_width == later.size() && later.size() > 1 &&
                      row.fields.size() != width && !is_short_edge(index, width);
        unlike |= row.has_blank_line_below() && !later.front().has_blank_line_below();
        if ((row.is_number(one_) || row.is_number(other_)) && !unlike) {
            return !has_recurring_name(row) &&
                   (named_ends(next.fields) || is_above_data(index + 1));
        }
        for (std::size_t column = 0; column < row.fields.size() && !unlike; ++column) {
            unlike = has_word_above_numbers(index, column);
        }
        return unlike && !has_recurring_name(row);
    }

    /// Whether a row is a header beyond doubt, so that no title can follow it.
    bool is_full_header(std::size_t index) const {
        const SampledRow& row = sample_[index];
        return row.width > 2 && row.width == usual_width(well_below(index)).first &&
               !row.has_blank_line_below() && names_attribute(row.fields.back());
    }

    /// The columns of the ends, if the words of a row show it to be a header.
    std::optional<ColumnPair> ends_named_in(std::size_t index) const {
        const SampledRow& row = sample_[index];
        if (const auto ends = named_ends(row.fields)) return ends;
        if (row.width > 2 && names_relation(row[1]) && !recurs(source_, row, 1, separator_))
            return ColumnPair(0, 2);
        if (index > 0 || sample_.size() < 2 || row[one_].size() < 4 || !is_letter(row[one_][0]))
            return std::nullopt;
        // "user,item" or "person1,person2" is a header above names too.
        const bool kinds = names_kind(row[one_]) && names_kind(row[other_]);
        if (kinds || (are_numbered_alike(row[one_], row[other_]) && !has_ends_like_below(index)))
            return ColumnPair(one_, other_);
        return std::nullopt;
    }

    std::size_t count_rows_above_data() const {
        const std::size_t most = std::min(sample_.size(), most_title_rows);
        std::size_t unlike = 0;
        while (unlike < most && is_above_data(unlike)) {
            if (is_full_header(unlike++)) break;
        }
        if (options_.header == false) return unlike;
        for (std::size_t index = 0; index < std::min(most, unlike + 3); ++index) {
            const SampledRow& row = sample_[index];
            const auto ends = ends_named_in(index);
            if (ends && !recurs(source_, row, ends->first, separator_) &&
                !recurs(source_, row, ends->second, separator_)) {
                return index + 1;
            }
            if (index >= unlike && (has_numeric_ends(row) || has_recurring_name(row))) break;
        }
        return unlike;
    }

    /// Whether a row has words that headers use. Single letters are ids as often.
    bool has_usual_names(const SampledRow& row) const {
        if (named_ends(row.fields)) return row[one_].size() + row[other_].size() > 2;
        return std::ranges::any_of(row.fields, names_attribute) ||
               (names_kind(row[one_]) && names_kind(row[other_]));
    }

    void warn_of_skipped_edge(bool headed, bool header_known) {
        for (std::size_t index = 0; index < head_.rows; ++index) {
            const bool header = headed && index + 1 == head_.rows;
            if ((header && header_known) || has_usual_names(sample_[index]) ||
                !has_ends_like_below(index)) {
                continue;
            }
            return source_.warn(fmt::format(
                "line {} was skipped as a {}, but could be an edge; --header no reads it as one",
                line_of(index), header ? "header" : "title"));
        }
    }

    /// The row below a header may give the units or the types of the columns.
    void check_units() {
        const std::size_t index = head_.rows;
        if (index + 1 >= sample_.size()) return;
        const SampledRow& row = sample_[index];
        if (std::ranges::any_of(row.fields, is_number)) return;
        const auto [one, other] =
            named_ends(sample_[index - 1].fields).value_or(std::pair(one_, other_));
        bool words = false;
        for (std::size_t column = 0; column < row.fields.size(); ++column) {
            words |= has_word_above_numbers(index, column);
        }
        const bool units = is_unit(row[one]) && is_unit(row[other]);
        const bool no_ids =
            has_word_above_numbers(index, one) && has_word_above_numbers(index, other);
        if ((!units && !words) || recurs(source_, row, one, separator_) ||
            recurs(source_, row, other, separator_)) {
            return;
        }
        if (no_ids || (units && (words || row[one] == row[other] || !has_ends_like_below(index)))) {
            ++head_.rows;
            source_.warn(
                fmt::format("line {} was skipped as a row of units below the header; "
                            "--header no reads both as edges",
                            line_of(index)));
        } else {
            source_.warn(
                fmt::format("line {} was read as an edge, but could be a row of units; "
                            "a # in front of it skips it",
                            line_of(index)));
        }
    }

    /// A first row may be a header of unknown names, or give the numbers of vertices and edges.
    void check_first_row() {
        const SampledRow& row = sample_.front();
        if (sample_.size() < 2 || !row.has_pair()) return;
        if (!row.is_number(one_) && !row.is_number(other_) && !has_recurring_name(row)) {
            const std::string guess =
                fmt::format("read line {} as an edge (--header yes skips it)", line_of(0));
            if (sample_.size() > 4 && !has_ends_like_below(0)) return source_.warn(guess);
            head_.guesses.push_back(guess);
            return;
        }
        const bool three = row.fields.size() == 3 &&
                           (row.fields[0] == row.fields[1] || sample_[1].fields.size() == 2);
        if (row.fields.size() != 2 && !three) return;
        const std::uint64_t vertices = std::max(to_whole(row.fields[0]).value_or(0),
                                                three ? to_whole(row.fields[1]).value_or(0) : 0);
        const std::uint64_t edges = to_whole(row.fields.back()).value_or(0);
        if (edges < sample_.size() - 1 || edges > source_.text().size() / 4) return;
        for (const SampledRow& other : sample_.subspan(1)) {
            for (std::size_t end = 0; end < 2; ++end) {
                if (!other.has_pair() ||
                    to_whole(other.fields[end]).value_or(UINT64_MAX) > vertices) {
                    return;
                }
            }
        }
        if (count_bytes(trimmed({row.end, source_.end()}), '\n') + 1 != edges) return;
        if (options_.format == "auto" &&
            (three || edges > vertices || sample_[1].fields.size() > 2)) {
            head_.rows = 1;
            const std::string guess = fmt::format(
                "took line {} for the numbers of vertices and edges "
                "(--header no reads it as an edge)",
                line_of(0));
            // In a short file, an edge can fit the sizes by chance.
            if (edges < 20 && row.width == sample_[1].width) return source_.warn(guess);
            head_.guesses.push_back(guess);
        } else {
            source_.warn(
                fmt::format("line {} was read as an edge, but could be the numbers of "
                            "vertices and edges; --header yes skips it",
                            line_of(0)));
        }
    }

    Source& source_;
    const GraphReadOptions& options_;
    char separator_;
    SampledRows sample_;
    std::size_t one_;
    std::size_t other_;
    TableHead head_;
};

}  // namespace

TableHead find_table_head(Source& source, const Table& table, const GraphReadOptions& options,
                          ColumnPair ends, std::optional<std::size_t> header) {
    if (table.rows.empty()) return {};
    if (table.separator == tuple_commas) {
        // Tuples have a header only if the options say so.
        if (options.header != true && header != 0U) return {};
        return {1, &table.rows.front(), {}};
    }
    return HeadFinder(source, table, options, ends).find(header);
}

}  // namespace quadrille::tables
