#include <fmt/format.h>

#include <algorithm>

#include "core/system/progress.hpp"
#include "formats/graphs/graph_formats.hpp"
#include "formats/input/text.hpp"

// Reads a Matrix Market matrix, sparse or dense, as a graph with an edge for each nonzero entry.
namespace quadrille {
namespace {

/// The text after the banner "%%MatrixMarket", which is on one of the first lines and may lack a %.
std::optional<std::string_view> after_banner(const Source& source) {
    std::string_view rest = trimmed(source.text());
    for (int lines = 0; lines < 20 && !rest.empty(); ++lines) {
        const std::string_view line = trimmed(take_line(rest));
        const std::string_view name =
            line.substr(std::min(line.find_first_not_of("% "), line.size()));
        if (line.starts_with('%') && starts_with_keyword(name, "matrixmarket")) {
            std::string_view words = name.substr(12);
            if (!is_keyword(take_word(words), "file")) {
                return std::string_view(name.data() + 12, source.end());
            }
        }
    }
    return std::nullopt;
}

class MatrixReader {
public:
    MatrixReader(Source& source, const GraphReadOptions& options, std::string_view text)
        : source_(source), options_(options), guard_(source), rest_(text) {}

    EdgeRecords read() {
        read_banner(take_line(rest_));
        std::string_view line = take_size_line();
        const char* const sizes = line.data();
        rows_ = guard_.number(take_word(line), "the number of rows");
        columns_ = guard_.number(take_word(line), "the number of columns");
        if (!general_ && rows_ != columns_)
            source_.fail(sizes,
                         "a symmetric matrix must be square, but this size line says otherwise");
        bipartite_ = options_.bipartite || rows_ != columns_;
        records_.vertices = guard_.vertices(rows_, sizes);
        if (bipartite_) guard_.vertices(columns_, sizes);
        const std::uint64_t declared =
            !dense_    ? guard_.number(take_word(line), "the number of entries in the size line")
            : general_ ? rows_ * columns_
                       : rows_ * (skew_ ? rows_ - 1 : rows_ + 1) / 2;

        const std::uint64_t entries = read_entries(declared);
        if (entries < declared) {
            source_.fail(
                sizes,
                fmt::format(
                    "the header announces {} entries, but the file has {} below this size line",
                    declared, entries));
        }
        if (zeros_ > 0 && !dense_) {
            source_.note(
                fmt::format("dropped {} with the value 0", counted(zeros_, "entry", "entries")));
        }
        if (bipartite_) records_.separate_sides(rows_, columns_);
        return std::move(records_);
    }

private:
    std::size_t choose(std::string_view& line, std::initializer_list<std::string_view> choices) {
        const std::string_view word = take_word(line);
        std::string listed;
        for (const std::string_view& choice : choices) {
            if (is_keyword(word, choice))
                return static_cast<std::size_t>(&choice - choices.begin());
            listed.append(listed.empty() ? "" : ", ").append(choice);
        }
        source_.fail(word.data(),
                     fmt::format("the banner has {} where Matrix Market has one of: {}",
                                 word.empty() ? "nothing" : cited(word), listed));
    }

    void read_banner(std::string_view line) {
        const char* const place = line.data();
        choose(line, {"matrix"});
        dense_ = choose(line, {"coordinate", "array"}) == 1;
        const std::size_t field =
            choose(line, {"pattern", "complex", "real", "double", "integer", "unsigned-integer"});
        values_ = field == 0 ? 0 : field == 1 ? 2 : 1;
        const std::size_t symmetry =
            choose(line, {"general", "skew-symmetric", "symmetric", "hermitian"});
        general_ = symmetry == 0;
        skew_ = symmetry == 1;
        if (dense_ && values_ == 0) source_.fail(place, "an array cannot be a pattern");
        if (options_.weight_column != 0 && (options_.weight_column != 3 || values_ != 1)) {
            source_.fail(place, values_ == 1 ? "the values of a matrix are --weight-column 3"
                                             : "this matrix has no values for --weight-column");
        }
    }

    /// The next line with content; empty at the end.
    std::string_view next_line() {
        while (!rest_.empty()) {
            const std::string_view line = trimmed(take_line(rest_));
            if (!line.empty() && line.front() != '%') return line;
        }
        return rest_;
    }

    /// Some collections put a % in front of the size line, so that other programs see an edge list.
    std::string_view take_size_line() {
        const char* const top = rest_.data();
        const std::string_view first = next_line();
        std::string_view comment = trimmed({top, first.data()});
        comment.remove_prefix(comment.rfind('\n') + 1);
        comment = trimmed(comment.substr(std::min(comment.find_first_not_of('%'), comment.size())));
        const auto count_of = [](std::string_view line) {
            const bool sizes = to_whole(take_word(line)) && to_whole(take_word(line));
            return sizes ? to_whole(trimmed(line)) : std::nullopt;
        };
        const auto count = count_of(comment);
        if (dense_ || !count || first.empty()) return first;
        const std::string_view below = rest_;
        std::uint64_t lines = 1;
        while (!next_line().empty()) ++lines;
        rest_ = below;
        if (count != lines || count_of(first) == lines - 1) return first;
        source_.note(fmt::format("took the comment on line {} for the size line",
                                 source_.line_of(comment.data())));
        rest_ = {first.data(), source_.end()};
        return comment;
    }

    std::uint64_t read_entries(std::uint64_t declared) {
        records_.edges.reserve(dense_ ? 0 : std::min<std::uint64_t>(declared, rest_.size() / 4));
        Progress progress("reading entries", declared >> 16);
        // A dense array is in column-major order; if symmetric, its columns start at the diagonal.
        Edge next = {skew_ ? 1U : 0U, 0};
        std::uint64_t entries = 0;
        for (std::string_view line; !(line = next_line()).empty();) {
            if (++entries > declared) {
                source_.fail(
                    line.data(),
                    fmt::format("more entries than the {} that the size line announces", declared));
            }
            Edge edge = next;
            if (!dense_) {
                edge.u = guard_.vertex(take_word(line), rows_);
                edge.v = guard_.vertex(take_word(line), columns_);
            } else if (++next.u == rows_) {
                ++next.v;
                next.u = general_ ? 0 : next.v + (skew_ ? 1 : 0);
            }
            add_entry(edge, line);
            if (entries % (1 << 16) == 0) progress.advance();
        }
        return entries;
    }

    void add_entry(Edge edge, std::string_view line) {
        std::string_view value;
        bool zero = values_ > 0;
        for (unsigned part = 0; part < values_; ++part) {
            value = take_word(line);
            // Fortran writes 1.5D+00.
            const auto number = to_real(value.substr(0, value.find_first_of("dD")));
            if (!number) {
                source_.fail(value.data(), "expected the entry's value, but found " +
                                               (value.empty() ? "nothing" : cited(value)));
            }
            zero &= *number == 0;
        }
        if (dense_ && !line.empty()) source_.fail(line.data(), "an array has one entry a line");
        zeros_ += zero ? 1 : 0;
        if (zero) return;
        const auto add = [&](Edge entry) {
            records_.edges.push_back(entry);
            if (options_.weight_column != 0)
                records_.add_multiplicity(source_, value, value.data());
        };
        add(edge);
        if (bipartite_ && !general_ && edge.u != edge.v) add({edge.v, edge.u});
    }

    Source& source_;
    const GraphReadOptions& options_;
    SizeGuard guard_;
    std::string_view rest_;
    bool dense_ = false;
    bool general_ = false;
    bool skew_ = false;
    bool bipartite_ = false;
    unsigned values_ = 0;
    std::uint64_t rows_ = 0;
    std::uint64_t columns_ = 0;
    std::uint64_t zeros_ = 0;
    EdgeRecords records_;
};

}  // namespace

bool looks_like_matrix_market(const Source& source) { return after_banner(source).has_value(); }

EdgeRecords read_matrix_market(Source& source, const GraphReadOptions& options) {
    const auto text = after_banner(source);
    if (!text) source.fail(source.begin(), "expected the banner %%MatrixMarket");
    return MatrixReader(source, options, *text).read();
}

}  // namespace quadrille
