#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "core/system/progress.hpp"
#include "formats/graphs/tables/column_names.hpp"
#include "formats/graphs/tables/edges/edge_doubts.hpp"
#include "formats/graphs/tables/lists/list_rows.hpp"
#include "formats/graphs/tables/lists/lists.hpp"
#include "formats/graphs/vertex_keys.hpp"

// Reads adjacency lists, and weighs a table as such lists against the same table as an edge list.
// In lists no vertex starts two rows, and the fields after the second are ids like the others.
namespace quadrille::tables {
namespace {

/// How many of the first rows are titles or a header.
std::size_t count_rows_above_lists(const Table& table, const GraphReadOptions& options) {
    const SampledRows rows = table.rows;
    if (rows.size() < 2 || options.header == false) return 0;
    const auto starts_with_number = [](const SampledRow& row) {
        const std::size_t first = row.text().find_first_not_of(" \t\"'{");
        return first != std::string_view::npos && is_digit(row.text()[first]);
    };
    const std::size_t most = std::min<std::size_t>(rows.size() - 1, 5);
    std::size_t above = 0;
    while (above < most && !starts_with_number(rows[above])) ++above;
    if (!std::ranges::all_of(rows.subspan(above), starts_with_number) || 2 * above > rows.size())
        above = 0;
    for (std::size_t row = above; row < std::min<std::size_t>(most, 3); ++row) {
        const auto is_named = [&](std::string_view word) {
            return starts_with_keyword(rows[row][1], word);
        };
        const std::string_view rest(rows[row].end, rows.back().end);
        const bool title = rows[row].has_blank_line_below() &&
                           !rows[row + 1].has_blank_line_below() &&
                           !starts_with_number(rows[row]) && !contains(rest, rows[row][0]);
        if (title || is_named("neighbo") || is_named("adjacen")) above = row + 1;
    }
    return std::max<std::size_t>(above, options.header == true ? 1 : 0);
}

/// Whether each row gives the number of its neighbours before them, and those numbers differ.
bool has_degrees(const Source& source, const Table& table, const char* start) {
    std::set<std::size_t> widths;
    ListRows rows(source, table, start, false);
    std::size_t count = 0;
    for (; count < sampled_rows && rows.next(); ++count) {
        if (rows.ids().size() < 2 || to_whole(rows.ids()[1]) != rows.ids().size() - 2) return false;
        widths.insert(rows.ids().size());
    }
    return widths.size() > 1 && count > 3;
}

/// The first lists of a table, as long as no vertex starts two of them.
struct ListSurvey {
    /// Returns false if a vertex starts a second row.
    bool add(const ListRows& rows, std::size_t skipped) {
        const Index head = names.add(rows.ids()[0]);
        if (!heads.insert(head).second) return false;
        widths.insert(rows.ids().size() - skipped);
        marked += rows.is_marked() ? 1 : 0;
        pairs |= rows.has_pairs();
        for (std::size_t field = 1 + skipped; field < rows.ids().size(); ++field) {
            const std::string_view id = rows.ids()[field];
            const Index other = names.add(id);
            untidy |= !arcs.emplace(head, other).second || other == head;
            attributes |= id.starts_with('{') || (is_number(id) && !to_whole(id));
            if (field == 1 + skipped) {
                seconds.insert(other);
            } else {
                extras.push_back(other);
                attributes |= is_number(id) != is_number(rows.ids()[1 + skipped]);
            }
        }
        return true;
    }

    /// Whether each vertex lists back those that list it. Unless the survey is `whole`, the
    /// vertices whose rows are yet to come are left out.
    bool is_mutual(bool whole) const {
        std::size_t checked = 0;
        for (const auto& [u, v] : arcs) {
            if (!whole && !heads.contains(v)) continue;
            if (!arcs.contains({v, u})) return false;
            ++checked;
        }
        return checked >= (whole ? 1 : 20);
    }

    /// The share of the fields after the second that are also in one of the first two columns.
    double known_extras() const {
        const auto known = std::ranges::count_if(
            extras, [&](Index id) { return heads.contains(id) || seconds.contains(id); });
        return static_cast<double>(known) / static_cast<double>(extras.size());
    }

    Labels names{LabelRule{.exact = true}};
    std::set<Index> heads;
    std::set<Index> seconds;
    std::vector<Index> extras;
    std::set<std::pair<Index, Index>> arcs;
    std::set<std::size_t> widths;
    std::size_t marked = 0;
    bool pairs = false;
    /// Whether a row has an id twice.
    bool untidy = false;
    /// Whether a further field is of another type than the ids.
    bool attributes = false;
};

Fit weigh_lists(const ListSurvey& survey, bool whole) {
    if (2 * survey.marked > survey.heads.size() && !survey.attributes && !survey.pairs)
        return Fit::certain;
    if (survey.extras.empty() || survey.heads.size() < 2 || survey.attributes)
        return Fit::ruled_out;
    const bool ragged = survey.widths.size() > 1;
    if (survey.pairs) return ragged ? Fit::likely : Fit::ruled_out;

    if (survey.is_mutual(whole) && (ragged || !survey.untidy)) return Fit::certain;

    const double known = survey.known_extras();
    const bool numbers = is_number(survey.names[survey.extras[0]]);
    const std::size_t widest = *survey.widths.rbegin();
    if (!ragged) {
        // Small weights equal ids by chance, but there are few different ones.
        const std::size_t values = std::set(survey.extras.begin(), survey.extras.end()).size();
        const bool varied =
            3 * values >= survey.heads.size() && (widest > 3 || survey.heads.size() >= 12);
        return !survey.untidy && known >= 0.75 && (!numbers || varied) ? Fit::possible
                                                                       : Fit::ruled_out;
    }
    const bool lone = survey.widths.contains(1);
    // An edge list may have a last column that some rows leave out.
    if (survey.widths.size() == 2 && !lone &&
        (survey.untidy || known < 0.5 || (numbers && widest == 3))) {
        return !survey.untidy && known >= 0.25 ? Fit::possible : Fit::ruled_out;
    }
    if (known >= 0.75 && !survey.untidy) return Fit::certain;
    const bool joined =
        std::ranges::any_of(survey.seconds, [&](Index id) { return survey.heads.contains(id); });
    return known == 0 && joined && !lone ? Fit::ruled_out : Fit::likely;
}

const char* start_below(const Table& table, std::size_t rows) {
    return rows == 0 ? table.start : table.rows[rows - 1].end;
}

}  // namespace

Fit fit_of_adjacency_lists(const Source& source, const Table& table,
                           const GraphReadOptions& options) {
    constexpr std::size_t most_arcs = 20'000;
    const std::size_t above = count_rows_above_lists(table, options);
    const auto is_header_of_edges = [](const SampledRow& row) {
        return row.width < 12 && ((row[0].size() > 1 && named_ends(row.fields)) ||
                                  (row.width > 2 && names_attribute(row.fields.back()) &&
                                   row.fields.back().size() > 1));
    };
    if (std::ranges::any_of(SampledRows(table.rows).first(std::min(above + 3, table.rows.size())),
                            is_header_of_edges))
        return Fit::ruled_out;
    const char* const start = start_below(table, above);
    const std::size_t skipped = has_degrees(source, table, start) ? 1 : 0;
    ListSurvey survey;
    ListRows rows(source, table, start, false);
    bool more = true;
    while (survey.arcs.size() + survey.heads.size() < most_arcs && (more = rows.next())) {
        if (!survey.add(rows, std::min(skipped, rows.ids().size() - 1))) return Fit::ruled_out;
        // Rows of one length in a long file are taken for edges unless they are wide.
        if (survey.heads.size() == sampled_rows && survey.widths.size() == 1 &&
            survey.marked == 0 &&
            (*survey.widths.begin() < 3 || survey.attributes || survey.untidy)) {
            return Fit::ruled_out;
        }
    }
    const bool named = source.has_ending(".adjlist") && !survey.attributes && !survey.pairs;
    return named || skipped > 0 ? Fit::certain : weigh_lists(survey, !more);
}

EdgeRecords read_adjacency_lists(Source& source, const Table& table,
                                 const GraphReadOptions& options) {
    if (options.weight_column != 0)
        source.fail("adjacency lists have no column for --weight-column");
    const std::size_t above = count_rows_above_lists(table, options);
    if (above > 0 && options.header != true) {
        source.warn(
            fmt::format("line {} was skipped as a title or header; --header no reads it as a list",
                        source.line_of(table.rows[0].start)));
    }
    const char* const start = start_below(table, above);
    const bool degrees = has_degrees(source, table, start);
    EdgeRecords records;
    Labels names(LabelRule{.exact = true});
    std::vector<Index> heads;
    std::vector<Index> keys;
    std::vector<bool> is_head;
    const char* repeated = nullptr;
    Progress progress("reading lists", source.text().size());
    ListRows rows(source, table, start, true);
    while (rows.next()) {
        const std::vector<std::string_view>& ids = rows.ids();
        if (rows.has_pairs() || (ids.size() > 1 && ids[1].starts_with('{'))) {
            source.fail(rows.row_start(),
                        "these neighbours seem to come with weights, which adjacency lists cannot "
                        "have here");
        }
        if (degrees && (ids.size() < 2 || to_whole(ids[1]) != ids.size() - 2)) {
            source.fail(
                rows.row_start(),
                "the rows above give the number of their neighbours second, but this one does not");
        }
        for (const std::string_view id : ids) check_id_length(source, id, rows.row_start());
        const Index head = heads.emplace_back(names.add(ids[0]));
        const auto neighbours = std::span(ids).subspan(degrees ? 2 : 1);
        keys.resize(neighbours.size());
        names.add(neighbours, keys);
        for (const Index key : keys) records.edges.push_back({head, key});
        is_head.resize(names.size());
        if (is_head[head] && repeated == nullptr) repeated = rows.row_start();
        is_head[head] = true;
        progress.advance(static_cast<std::uint64_t>(rows.row_end() - rows.row_start()));
    }
    if (repeated != nullptr) {
        source.warn(
            fmt::format("line {} starts with the same vertex as an earlier one; lists that do not "
                        "start with their own vertex need the header of METIS",
                        source.line_of(repeated)));
    }
    if (rows.doubtful_comment() != nullptr) warn_of_comment(source, rows.doubtful_comment());
    if (degrees) source.note("took the second number of each row for the number of its neighbours");
    if (records.edges.empty()) source.warn("has no edges");
    records.from_both_ends = !options.bipartite;
    name_vertices(source, records, std::move(names), options, std::move(heads));
    return records;
}

}  // namespace quadrille::tables
