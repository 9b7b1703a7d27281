#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "formats/graphs/tables/column_names.hpp"
#include "formats/graphs/tables/column_values.hpp"
#include "formats/graphs/tables/edges/edge_doubts.hpp"

// Doubts about the columns of an edge list: which hold the ends, and what the others say.
namespace quadrille::tables {
namespace {

/// How the vertices divide between the two ends of the edges.
struct Sides {
    explicit Sides(const EdgeRecords& records) {
        std::vector<unsigned char> ends(records.vertices);
        for (const auto [u, v] : records.edges) {
            ends[u] |= 1;
            ends[v] |= 2;
        }
        for (Index vertex = 0; vertex < records.vertices; ++vertex) {
            if ((ends[vertex] & 1) != 0) gapless &= first++ == vertex;
            if ((ends[vertex] & 2) != 0) gapless &= second++ == vertex;
            shared += ends[vertex] == 3 ? 1 : 0;
        }
    }

    std::size_t first = 0;
    std::size_t second = 0;
    std::size_t shared = 0;
    /// Whether each end takes all the smallest ids, as two separate numberings would.
    bool gapless = true;
};

/// The greatest common divisor of a column's whole numbers, as of times taken every 20 seconds.
std::uint64_t common_step(const ColumnValues& column) {
    std::uint64_t step = 0;
    for (const std::string_view field : column.distinct)
        step = std::gcd(step, to_whole(field).value_or(1));
    return step;
}

class ColumnDoubts {
public:
    ColumnDoubts(Source& source, const EdgeLayout& layout, const EdgeRecords& records,
                 const GraphReadOptions& options)
        : source_(source),
          layout_(layout),
          records_(records),
          options_(options),
          rows_(layout.rows),
          one_(layout.first_end),
          other_(layout.second_end),
          width_(usual_width(rows_).first) {}

    void warn() {
        if (rows_.empty() || options_.format == "konect") return;

        for (std::size_t column = 0; width_ > 2 && column < std::min<std::size_t>(width_, 32);
             ++column) {
            columns_.emplace_back(rows_, column);
        }
        const bool assumed = !layout_.ends_known && other_ < columns_.size();
        const std::string doubt = assumed ? doubt_about_ends() : "";
        if (!doubt.empty()) return source_.warn(doubt);
        if (!options_.bipartite) check_two_sets();
        if (!layout_.multiplicity) check_zeros();
    }

private:
    std::string_view name(std::size_t column) const {
        return column < layout_.names.size() ? layout_.names[column] : std::string_view();
    }

    /// Two columns that have more ids in common than the ends do.
    std::optional<ColumnPair> better_ends() const {
        const double present = likeness(columns_[one_], columns_[other_]);
        const std::size_t fewest =
            std::min(columns_[one_].distinct.size(), columns_[other_].distinct.size());
        // A column that numbers the rows overlaps with the ids by chance.
        const bool numbered = records_.vertices >= records_.edges.size() &&
                              columns_[one_].never_repeats() && columns_[one_].is_numeric() &&
                              std::ranges::is_sorted(columns_[one_].numbers);
        for (std::size_t second = 2; second < std::min<std::size_t>(columns_.size(), 8); ++second) {
            for (std::size_t first = second; first-- > 0;) {
                const auto is_candidate = [&](std::size_t column) {
                    const std::size_t ids = columns_[column].distinct.size();
                    return column != layout_.multiplicity && ids >= 2 && 2 * ids >= fewest &&
                           (name(column).empty() || !names_attribute(name(column)));
                };
                if (!is_candidate(first) || !is_candidate(second) ||
                    ColumnPair(first, second) == ColumnPair(one_, other_))
                    continue;
                const std::size_t loops = count_loops(first, second);
                const bool far = second > first + 2 && !columns_[second].is_text();
                if (far || 4 * loops > rows_.size()) continue;
                const double found = likeness(columns_[first], columns_[second]);
                // Small weights overlap with small ids by chance.
                const double least = first == other_ || columns_[second].is_text() ? 0.2 : 0.5;
                if (found >= least && (found > 3 * present ||
                                       (numbered && first > one_ &&
                                        (found >= present || loops < count_loops(one_, other_))))) {
                    return ColumnPair(first, second);
                }
            }
        }
        return std::nullopt;
    }

    /// Whether each edge has a vertex of its own at its first end, which leaves no room for a
    /// cycle.
    bool is_forest_of_stars() const {
        if (records_.vertices < records_.edges.size() || records_.edges.size() < 2) return false;
        const Sides sides(records_);
        const bool rising =
            columns_[one_].is_numeric() && std::ranges::is_sorted(columns_[one_].numbers);
        // Numbers of rows overlap with ids by chance, but then outnumber them.
        return sides.first == records_.edges.size() && sides.second > 1 &&
               (sides.shared == 0 ||
                (rising && sides.first >= 8 && 5 * sides.second <= 4 * sides.first));
    }

    /// Whether the first end's column has dates, or numbers that are unlike the ids that follow.
    bool first_looks_like_times() const {
        const auto is_date = [&](const SampledRow& row) {
            const std::string_view id = row[one_];
            return id.size() >= 5 && !is_number(id) &&
                   id.find_first_not_of("0123456789-/:T .Z") == id.npos &&
                   id.find_first_of("-/:") != id.npos &&
                   row[other_].find_first_of("-/:") == id.npos;
        };
        if (holds_for_most(rows_, is_date)) return true;
        const ColumnValues& first = columns_[one_];
        const ColumnValues& second = columns_[other_];
        const ColumnValues& third = columns_[other_ + 1];
        if (first.distinct.size() >= 8 && common_step(first) >= 5 && common_step(second) == 1 &&
            common_step(third) == 1)
            return true;
        if (!first.is_numeric() || likeness(first, second) > 0 || third.distinct.size() < 2)
            return false;
        const auto is_fraction = [&](const SampledRow& row) {
            return !whole_digits(row[one_]) && !contains(row[other_], ".");
        };
        const auto [low, high] = std::ranges::minmax(first.numbers);
        const bool calendar = (low >= 1900 && high <= 2100) || (low >= 9e8 && high <= 2e9);
        if (holds_for_most(rows_, is_fraction) || (calendar && second.is_text() == third.is_text()))
            return true;
        if (!std::ranges::is_sorted(first.numbers) || third.never_repeats()) return false;
        // The next two columns may repeat far fewer pairs than the first two do.
        const std::size_t repeats = count_repeats(one_, other_);
        return (second.is_text() && third.is_text()) ||
               (5 * repeats >= rows_.size() && 2 * count_repeats(other_, other_ + 1) < repeats);
    }

    std::size_t count_loops(std::size_t first, std::size_t second) const {
        return std::ranges::count_if(rows_, [&](auto& row) { return row[first] == row[second]; });
    }

    std::size_t count_repeats(std::size_t first, std::size_t second) const {
        std::set<std::pair<std::string_view, std::string_view>> pairs;
        for (const SampledRow& row : rows_) pairs.emplace(row[first], row[second]);
        return rows_.size() - pairs.size();
    }

    /// Whether a column is mostly numbers, and those are 0 and 1.
    bool is_binary(std::size_t column) const {
        const std::set<double> values(columns_[column].numbers.begin(),
                                      columns_[column].numbers.end());
        return !columns_[column].is_text() && values == std::set<double>{0, 1};
    }

    std::string doubt_about_ends() const {
        const std::string taken =
            fmt::format("columns {} and {} were read as the ends", one_ + 1, other_ + 1);
        if (rows_.size() > 3 && width_ > 3 && options_.format != "edges" && is_binary(one_) &&
            is_binary(other_)) {
            return taken +
                   ", but have only zeros and ones; --input-format matrix reads a matrix, with any "
                   "labels "
                   "in its first column";
        }
        if (const auto better = better_ends()) {
            return fmt::format(
                       "{0}, but columns {1} and {2} look more like one set of ids; --columns "
                       "{1},{2} "
                       "reads those",
                       taken, better->first + 1, better->second + 1) +
                   (columns_[0].never_repeats() && !layout_.has_header()
                        ? ", and --input-format adjacency reads lists of neighbours"
                        : "");
        }
        const std::size_t next = other_ + 1;
        if (next >= columns_.size() || next == layout_.multiplicity) return {};
        if (!layout_.has_header() && other_ == 1 &&
            fit_of_relation_column(rows_) == Fit::possible) {
            return taken +
                   ", but the second column has few values, like a type of edge; --columns 1,3 "
                   "passes over it";
        }
        const ColumnValues& first = columns_[one_];
        const bool named =
            !name(one_).empty() &&
            (names_time(name(one_)) || (names_rows(name(one_)) && first.never_repeats()));
        const bool attribute_next = !name(next).empty() && names_attribute(name(next));
        const bool varied = columns_[next].distinct.size() > 1 || columns_[next].is_text();
        const bool constant = first.distinct.size() == 1 && first.is_text() &&
                              columns_[other_].is_numeric() && columns_[next].is_numeric() &&
                              !columns_[other_].never_repeats();
        if (!attribute_next &&
            (named || constant || (!layout_.has_header() && first_looks_like_times()) ||
             (varied && is_forest_of_stars()))) {
            return fmt::format(
                "{}, but column {} looks like a label or a time of its row; --columns {},{} passes "
                "over it, "
                "and --input-format adjacency reads lists of neighbours",
                taken, one_ + 1, other_ + 1, next + 1);
        }
        return {};
    }

    /// Users and items are often numbered separately, so that one number means two vertices.
    void check_two_sets() {
        if (!rows_[0].is_number(one_) || !rows_[0].is_number(other_)) return;
        const bool named =
            !name(one_).empty() && may_name_two_kinds(name(one_), name(other_)) &&
            (layout_.has_header() || (names_kind(name(one_)) && names_kind(name(other_))));
        const bool ratings = layout_.separator == double_colon;
        if (!named && !ratings && (width_ == 2 || layout_.has_header() || !may_be_two_numberings()))
            return;
        const Sides sides(records_);
        const bool unequal =
            5 * std::min(sides.first, sides.second) <= 4 * std::max(sides.first, sides.second);
        if (sides.shared == 0 || !(named || ratings || (sides.gapless && unequal))) return;
        source_.warn(fmt::format(
            "{} were read as one set of vertices, with {} in both; if they are "
            "different kinds of things, give --bipartite",
            named ? cited(name(one_)) + " and " + cited(name(other_)) : "the two columns of ends",
            counted(sides.shared, "id")));
    }

    /// Whether the sample allows that the ends are numbered separately, up to different sizes.
    bool may_be_two_numberings() const {
        if (std::max(one_, other_) >= columns_.size() || !columns_[one_].is_numeric() ||
            !columns_[other_].is_numeric()) {
            return false;
        }

        const auto [low, high] = std::minmax(
            {std::ranges::max(columns_[one_].numbers), std::ranges::max(columns_[other_].numbers)});
        return low < 0.85 * high && (rows_.size() >= 20 || count_loops(one_, other_) > 0);
    }

    /// A table of all pairs has a column that says which of them are edges.
    void check_zeros() {
        const auto is_zero = [](std::string_view field) {
            return to_real(field) == 0.0 || is_keyword(field, "false");
        };
        const auto is_one = [](std::string_view field) {
            return to_real(field) == 1.0 || is_keyword(field, "true");
        };
        const bool all_pairs = std::max(one_, other_) < columns_.size() && rows_.size() >= 4 &&
                               columns_[one_].distinct.size() > 1 &&
                               columns_[other_].distinct.size() > 1 &&
                               columns_[one_].distinct.size() * columns_[other_].distinct.size() ==
                                   records_.edges.size();
        for (std::size_t column = 0; column < columns_.size(); ++column) {
            const std::vector<std::string_view>& values = columns_[column].distinct;
            if (column == one_ || column == other_ || !std::ranges::any_of(values, is_zero) ||
                values.size() < 2)
                continue;
            const bool binary = std::ranges::all_of(values, [&](auto field) {
                return is_zero(field) || is_one(field) || is_missing(field);
            });
            const bool amounts = names_amount(name(column)) ||
                                 (all_pairs && column == 2 && !columns_[column].never_repeats());
            if ((!binary && !amounts) || names_time(name(column))) continue;
            return source_.warn(
                fmt::format("column {0} has {1}, but every row was read as an edge; "
                            "--weight-column {0} leaves out the rows with 0",
                            column + 1, binary ? "only zeros and ones" : "zeros"));
        }
    }

    Source& source_;
    const EdgeLayout& layout_;
    const EdgeRecords& records_;
    const GraphReadOptions& options_;
    SampledRows rows_;
    std::size_t one_;
    std::size_t other_;
    std::size_t width_;
    /// Empty unless there are further columns.
    std::vector<ColumnValues> columns_;
};

}  // namespace

void warn_of_column_doubts(Source& source, const EdgeLayout& layout, const EdgeRecords& records,
                           const GraphReadOptions& options) {
    ColumnDoubts(source, layout, records, options).warn();
}

}  // namespace quadrille::tables
