#include "formats/graphs/tables/edges/edge_layout.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/graphs/tables/column_values.hpp"
#include "formats/graphs/tables/edges/edge_header.hpp"

namespace quadrille::tables {
namespace {

/// The column that --columns means by a number or by one of `names`.
std::optional<std::size_t> find_column(const std::string& wanted,
                                       std::span<const std::string> names) {
    if (const auto number = to_whole(wanted)) return *number - 1;
    auto found = std::ranges::find(names, wanted);
    if (found == names.end()) {
        found = std::ranges::find_if(names, [&](std::string_view name) {
            if (name.starts_with('#')) name = trimmed(name.substr(1));
            return std::ranges::equal(name, wanted, {}, lower_case, lower_case);
        });
    }
    if (found == names.end()) return std::nullopt;
    return found - names.begin();
}

class LayoutFinder {
public:
    LayoutFinder(Source& source, const Table& table, const GraphReadOptions& options)
        : source_(source), table_(table), options_(options) {}

    EdgeLayout find() {
        layout_.top = layout_.start = table_.start;
        layout_.separator = table_.separator;
        if (options_.weight_column != 0) layout_.multiplicity = options_.weight_column - 1;
        const ColumnPair usual = two_columns_from(0);
        set_ends(usual);
        if (table_.rows.empty()) return std::move(layout_);

        const auto numbered = given_ends({});
        TableHead head =
            find_table_head(source_, table_, options_, numbered.value_or(ColumnPair(0, 1)),
                            numbered ? std::nullopt : find_given_header());
        guesses_ = std::move(head.guesses);
        const SampledRows data = SampledRows(table_.rows).subspan(head.rows);
        if (head.rows > 0) layout_.start = table_.rows[head.rows - 1].end;
        // KONECT fixes the meaning of its columns.
        const bool konect = options_.format == "konect";
        layout_.rows = !konect && !table_.is_sampled_whole() && usual_width(data).first > 2
                           ? spread_rows(source_, layout_.start, layout_.separator)
                           : Sample(data.begin(), data.end());
        if (head.header != nullptr) {
            use_header(*head.header);
        } else if (!konect && !data.empty()) {
            use_commented_header(data.front());
        }
        if (options_.columns) {
            use_given_ends();
        } else if (!konect) {
            choose_ends(head.header != nullptr);
            if (ends() != usual) {
                guesses_.push_back(
                    fmt::format("took the ends from columns {} and {} (--columns changes that)",
                                layout_.first_end + 1, layout_.second_end + 1));
            }
        }
        check_columns_differ();
        tell_guesses(data);
        return std::move(layout_);
    }

private:
    ColumnPair ends() const { return {layout_.first_end, layout_.second_end}; }
    void set_ends(ColumnPair ends) { std::tie(layout_.first_end, layout_.second_end) = ends; }

    /// The first two columns from this one on, other than that of the multiplicities.
    ColumnPair two_columns_from(std::size_t column) const {
        const auto free_from = [&](std::size_t at) {
            return at == layout_.multiplicity ? at + 1 : at;
        };
        return {free_from(column), free_from(free_from(column) + 1)};
    }

    void check_columns_differ() const {
        const auto [first, second] = ends();
        if (first != second && first != layout_.multiplicity && second != layout_.multiplicity)
            return;
        source_.fail(fmt::format(
            "the two ends and the multiplicity must be in different columns, but the ends are "
            "columns {} and {}",
            first + 1, second + 1));
    }

    std::optional<ColumnPair> given_ends(std::span<const std::string> names) const {
        if (!options_.columns) return std::nullopt;
        const auto first = find_column(options_.columns->first, names);
        const auto second = find_column(options_.columns->second, names);
        if (!first || !second) return std::nullopt;
        return ColumnPair(*first, *second);
    }

    /// The row that has the names which --columns gives.
    std::optional<std::size_t> find_given_header() const {
        for (std::size_t row = 0; row < std::min(table_.rows.size(), most_title_rows); ++row) {
            if (given_ends(table_.rows[row].fields)) return row;
        }
        return std::nullopt;
    }

    void use_given_ends() {
        const auto given = given_ends(layout_.names);
        if (!given) {
            const auto& [first, second] = *options_.columns;
            std::string names;
            const bool named = !layout_.names.empty();
            for (const std::string& name : named ? layout_.names : table_.rows[0].fields) {
                if (names.size() < 300) names += (names.empty() ? "" : ", ") + cited(name);
            }
            source_.fail(fmt::format("--columns names {}, but the {} has {}",
                                     cited(find_column(first, layout_.names) ? second : first),
                                     named ? "header" : "first row", names));
        }
        set_ends(*given);
        layout_.ends_known = true;
    }

    void use_header(const SampledRow& header) {
        layout_.names = header.fields;
        if (lacks_name_for_row_names(header)) layout_.names.emplace(layout_.names.begin());
    }

    /// R writes row names under no name, so its header is one field short. So is a header that
    /// only leaves out a last column of weights.
    bool lacks_name_for_row_names(const SampledRow& header) {
        const SampledRows rows = layout_.rows;
        const auto is_wider = [&](const SampledRow& row) { return row.width == header.width + 1; };
        const auto too_wide = [&](const SampledRow& row) { return row.width > header.width + 1; };
        if (header[0].empty() || !holds_for_most(rows, is_wider) ||
            std::ranges::any_of(rows, too_wide)) {
            return false;
        }
        const ColumnValues first(rows, 0);
        if (!first.never_repeats()) return false;
        const auto [one, other] =
            given_ends(header.fields)
                .value_or(named_ends(header.fields).value_or(ColumnPair(0, 1)));
        const ColumnValues shifted(rows, one + 1);
        const ColumnValues other_shifted(rows, other + 1);
        const double with = likeness(shifted, other_shifted);
        const double without = likeness(ColumnValues(rows, one), ColumnValues(rows, other));
        const bool quoted = *header.start == '"' && *rows[0].start == '"';
        if (quoted && (first.is_numeric() || with >= without)) return true;
        if (with > without && with >= 0.2) return true;
        const bool rising = first.is_numeric() && std::ranges::is_sorted(first.numbers);
        if (layout_.multiplicity == header.width && header.width == 2) return false;
        if (!rising || (without > with && shifted.is_text() != other_shifted.is_text()))
            return false;
        const bool row_names = with >= without || without < 0.5 || first.counts_rows();
        if (!options_.columns && (without > 0 || !first.counts_rows())) {
            source_.warn(fmt::format(
                "the header is one name short, and the first column was read as {}; "
                "--columns decides",
                row_names ? "R's row names" : "an end, though it could be R's row names"));
        }
        return row_names;
    }

    /// Takes the names from a comment above the first edge that has a field for each column.
    void use_commented_header(const SampledRow& first) {
        const std::size_t width = usual_width(layout_.rows).first;
        std::string_view above(table_.start, first.start);
        for (std::size_t lines = 0; lines < most_title_rows && !above.empty(); ++lines) {
            above.remove_suffix(1);
            const std::string_view line = above.substr(above.rfind('\n') + 1);
            above.remove_suffix(line.size());
            if (trimmed(line).empty() || !starts_comment(trimmed(line).data())) continue;
            auto row = split_comment(source_, trimmed(line), layout_.separator);
            if (!row || row->width != width || std::ranges::any_of(row->fields, is_number))
                continue;
            // A sentence may have "from" and "to" in it too, but not side by side.
            const auto named = named_ends(row->fields);
            if (named && named->second == named->first + 2 && layout_.separator == ' ' &&
                is_keyword((*row)[named->first], "from") &&
                !names_attribute((*row)[named->first + 1])) {
                continue;
            }
            const bool fits =
                options_.columns ? given_ends(row->fields).has_value() : named.has_value();
            if (fits || layout_.names.empty()) layout_.names = std::move(row->fields);
            layout_.names_from_comment = true;
            if (fits) return;
        }
    }

    void choose_ends(bool has_header) {
        const std::vector<std::string>& names = layout_.names;
        if (const auto named = named_ends(names)) {
            set_ends(*named);
            layout_.ends_known = true;
        } else if (has_header && names.size() > 2 && layout_.first_end == 0 &&
                   (names[0].empty() || names[0] == "Unnamed: 0")) {
            set_ends(two_columns_from(1));
        } else if (names.size() > 2 && ends() == ColumnPair(0, 1) && layout_.multiplicity != 2U &&
                   (names_time(names[0]) || names_rows(names[0])) && !names_attribute(names[1]) &&
                   ((names[1] == "i" && names[2] == "j") ||
                    (are_numbered_alike(names[1], names[2]) &&
                     !are_numbered_alike(names[0], names[1])))) {
            set_ends({1, 2});
        } else if (ends() == ColumnPair(0, 1) && layout_.multiplicity != 2U &&
                   ((names.size() > 2 && names_relation(names[1])) ||
                    (!has_header && fit_of_relation_column(layout_.rows) == Fit::certain))) {
            set_ends({0, 2});
            layout_.ends_known = true;
            guesses_.emplace_back("took the second column for the type of the edge");
        }
    }

    void tell_guesses(SampledRows data) {
        const char separator = layout_.separator;
        if (!options_.separator && separator != tuple_commas && separator != double_colon &&
            !holds_for_most(data, &SampledRow::starts_with_numbers)) {
            // Another reading exists if the rows hold another mark, or extra words.
            const bool ambiguous = holds_for_most(data, [&](const SampledRow& row) {
                if (separator == ' ' && row.fields.size() > 2 && !row.is_number(2)) return true;
                return separator != '\t' && row.has_pair() &&
                       (row.fields[0] + row.fields[1]).find_first_of(" \t,;|") != std::string::npos;
            });
            if (ambiguous) {
                guesses_.push_back(
                    fmt::format("split the columns at {} (--separator changes that)",
                                separator == ' ' ? "blanks" : cited({&separator, 1})));
            }
        }
        std::string text;
        for (const std::string& guess : guesses_) text += (text.empty() ? "" : "; ") + guess;
        if (!text.empty()) source_.note(text);
    }

    Source& source_;
    const Table& table_;
    const GraphReadOptions& options_;
    EdgeLayout layout_;
    std::vector<std::string> guesses_;
};

}  // namespace

EdgeLayout find_edge_layout(Source& source, const Table& table, const GraphReadOptions& options) {
    return LayoutFinder(source, table, options).find();
}

}  // namespace quadrille::tables
