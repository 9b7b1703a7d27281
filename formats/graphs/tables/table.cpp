#include "formats/graphs/tables/table.hpp"

#include <algorithm>
#include <map>

namespace quadrille::tables {
namespace {

SampledRow copy_row(const RowReader& rows, std::size_t most_columns) {
    const std::size_t width = rows.fields().size();
    const auto fields = std::span(rows.fields()).first(std::min(width, most_columns));
    return {rows.row_start(), rows.row_end(), {fields.begin(), fields.end()}, width};
}

std::size_t rows_with_tabs(SampledRows rows) {
    return std::ranges::count_if(
        rows, [](const SampledRow& row) { return std::find(row.start, row.end, '\t') != row.end; });
}

/// Whether rows of numbers are a table of tabs, where an empty cell keeps its column, and not
/// merely spaced with tabs.
bool is_table_of_tabs(SampledRows by_tabs) {
    const auto has_spaced_numbers = [](const SampledRow& row) {
        return std::ranges::any_of(row.fields, [](const std::string& field) {
            return field.find(' ') != std::string::npos &&
                   field.find_first_not_of("0123456789. ") == std::string::npos;
        });
    };
    const std::size_t width = usual_width(by_tabs).first;
    const auto is_padded = [width](const SampledRow& row) {
        return row.fields.size() > width && (row.fields[0].empty() || row.fields[1].empty());
    };
    return 2 * rows_with_tabs(by_tabs) >= by_tabs.size() &&
           holds_for_most(by_tabs, &SampledRow::starts_with_numbers) &&
           std::ranges::none_of(by_tabs, has_spaced_numbers) &&
           std::ranges::none_of(by_tabs, is_padded);
}

bool joins_two_tuples(const SampledRow& row) {
    const auto is_tuple = [](const std::string& field) {
        return field.starts_with('(') && field.ends_with(')');
    };
    return row.has_pair() && is_tuple(row.fields[0]) && is_tuple(row.fields[1]);
}

/// Whether "::" separates the columns, and is not merely part of names such as std::sort.
bool has_double_colons(const Source& source, const char* start, SampledRows by_blanks) {
    const auto has_mark = [](const SampledRow& row) { return contains(row.text(), "::"); };
    return holds_for_most(by_blanks, has_mark) &&
           holds_for_most(sample_rows(source, start, double_colon), [](const SampledRow& row) {
               if (!row.has_pair()) return false;
               if (row.text().find_first_of(" \t,;|") == std::string_view::npos) return true;
               return row.width > 2 && (row.starts_with_numbers() || row.is_number(2));
           });
}

/// A separator that gives pairs of numbers; or else the mark that splits most rows alike.
char guess_separator(const Source& source, const char* start) {
    const Sample by_blanks = sample_rows(source, start, ' ');
    const Sample by_tabs = sample_rows(source, start, '\t');
    if (is_table_of_tabs(by_tabs)) return '\t';
    if (holds_for_most(by_blanks, &SampledRow::starts_with_numbers)) return ' ';
    if (holds_for_most(by_blanks, joins_two_tuples)) return ' ';
    if (has_double_colons(source, start, by_blanks)) return double_colon;
    // The attributes that NetworkX writes, and decimal commas, are no columns of their own.
    const bool commas_are_data = holds_for_most(by_blanks, [](const SampledRow& row) {
        if (row.fields.size() < 3 ||
            (row.fields[0] + row.fields[1]).find(',') != std::string::npos) {
            return false;
        }
        return row.fields[2].starts_with('{') ||
               (row.fields.size() == 3 && is_digit(row.fields[2][0]) &&
                row.fields[2].find_first_not_of("0123456789,") == std::string::npos);
    });
    char best = ' ';
    std::size_t best_score = 0;
    for (const char separator : {'\t', ';', ',', '|'}) {
        const Sample rows = separator == '\t' ? by_tabs : sample_rows(source, start, separator);
        if (separator == '\t' && 2 * rows_with_tabs(rows) < rows.size()) continue;
        if (holds_for_most(rows, &SampledRow::starts_with_numbers)) return separator;
        const auto pairs =
            static_cast<std::size_t>(std::ranges::count_if(rows, &SampledRow::has_pair));
        if (2 * pairs < rows.size() || (separator == ',' && commas_are_data)) continue;
        // A tab is seldom part of a name, so it need not split the rows evenly.
        const std::size_t score = separator == '\t' ? pairs : usual_width(rows).second;
        if (score > best_score) {
            best = separator;
            best_score = score;
        }
    }
    return best;
}

}  // namespace

Sample sample_rows(const Source& source, const char* start, char separator, bool keep_arrows) {
    Sample sample;
    RowReader rows(source, start, separator, false);
    if (keep_arrows) rows.keep_arrows();
    while (sample.size() < sampled_rows && rows.next())
        sample.push_back(copy_row(rows, most_sampled_columns));
    return sample;
}

Sample spread_rows(const Source& source, const char* start, char separator) {
    constexpr std::size_t most_columns = 32;
    constexpr std::size_t most_rows = 1024;
    // Tuples need not start where lines do.
    const std::size_t size = source.end() - start;
    const std::size_t blocks = separator == tuple_commas || size < 4 * most_rows ? 1 : 32;
    Sample sample;
    const char* at = start;
    for (std::size_t block = 0; block < blocks; ++block) {
        if (const char* const goal = start + size / blocks * block; goal > at) {
            at = goal + std::strcspn(goal, "\n");
        }
        RowReader rows(source, at, separator, false);
        for (std::size_t row = 0; row < most_rows / blocks && rows.next(); ++row) {
            sample.push_back(copy_row(rows, most_columns));
        }
        at = rows.row_end();
    }
    return sample;
}

std::pair<std::size_t, std::size_t> usual_width(SampledRows rows) {
    std::map<std::size_t, std::size_t> counts;
    std::pair<std::size_t, std::size_t> usual = {2, 0};
    for (const SampledRow& row : rows) {
        const std::size_t width = row.fields.size();
        if (width >= 2 && ++counts[width] >= usual.second) usual = {width, counts[width]};
    }
    return usual;
}

std::optional<SampledRow> split_comment(const Source& source, std::string_view line,
                                        char separator) {
    line = trimmed(line.substr(std::min(line.find_first_not_of("#%/"), line.size())));
    for (const std::string_view lead : {"columns:", "fields:", "format:"}) {
        if (starts_with_keyword(line, lead)) line = trimmed(line.substr(lead.size()));
    }
    if (line.empty() || starts_comment(line.data()) || separator == tuple_commas) return {};
    if (separator == ' ' && contains(line, ",")) separator = ',';
    if (separator == '\t' && !contains(line, "\t")) separator = contains(line, ",") ? ',' : ' ';
    RowReader rows(source, line.data(), separator, false);
    if (!rows.next() || rows.row_start() != line.data()) return std::nullopt;
    return copy_row(rows, rows.fields().size());
}

const char* find_tuples(const Source& source, const char* start) {
    std::string_view rest(start, source.end());
    std::string_view line;
    for (int titles = 0; titles < 5 && !rest.empty(); line = {}) {
        line = trimmed(take_line(rest));
        if (line.empty() || starts_comment(line.data())) continue;
        // A list may follow "edges =" or "EdgeView(".
        const std::size_t list = line.find('[');
        if (list != line.npos && list > 0) {
            const std::string_view before = trimmed(line.substr(0, list));
            if (before.ends_with('=') || before.ends_with("View(")) line.remove_prefix(list);
        }
        if (contains("([{", line.substr(0, 1))) break;
        if (is_digit(line[0])) return nullptr;
        ++titles;
    }
    if (line.empty()) return nullptr;
    const char* first = line.data();
    const char* const inner = first + 1 + std::strspn(first + 1, " \t\n");
    if (*first != '(' && (*inner == '(' || *inner == '[')) first = inner;
    // A list of lists is JSON, and may as well be a matrix.
    if (*first == '[' && first != line.data()) return nullptr;

    const Sample tuples = sample_rows(source, first, tuple_commas);
    if (!holds_for_most(tuples, &SampledRow::has_pair)) return nullptr;
    const char* const next = tuples[0].end + std::strspn(tuples[0].end, " \t,");
    if (*next != '\0' && !contains("\n#([])}", {next, 1})) return nullptr;
    if (tuples.size() == 1 && contains(tuples[0].text().substr(1), "(")) return nullptr;
    // Tuples are vertices if a line has just two of them, and no comma between the two.
    if (*first == '(' && first == line.data() && *next == '(' && tuples.size() > 1 &&
        !contains({tuples[0].end, next}, ",") &&
        (tuples.size() == 2 || contains({next, tuples[2].start}, "\n"))) {
        return nullptr;
    }
    return first;
}

Table find_table(const Source& source, const GraphReadOptions& options) {
    Table table = {.start = source.begin()};
    std::string_view rest = source.text();
    const std::string_view first = take_line(rest);
    std::optional<char> given = options.separator;
    if (first.size() == 5 && starts_with_keyword(first, "sep=")) {
        table.start = rest.data();
        if (!given && (first.back() >= ' ' || first.back() == '\t')) given = first.back();
    }
    if (const char* const tuples = given ? nullptr : find_tuples(source, table.start)) {
        table.start = tuples;
        table.separator = tuple_commas;
    } else if (given == ':' &&
               has_double_colons(source, table.start, sample_rows(source, table.start, ' '))) {
        table.separator = double_colon;
    } else {
        table.separator = given ? *given : guess_separator(source, table.start);
    }
    table.rows = sample_rows(source, table.start, table.separator);
    return table;
}

}  // namespace quadrille::tables
