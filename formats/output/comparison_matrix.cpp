// The results of a batch as a labelled matrix: TSV, or PHYLIP's square distance format.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cctype>
#include <charconv>
#include <cstring>
#include <utility>

#include "core/model/tree_facts.hpp"
#include "core/numbers/arithmetic.hpp"
#include "core/system/buffer.hpp"
#include "core/system/memory.hpp"
#include "core/system/parallel.hpp"
#include "formats/output/comparison_writer.hpp"
#include "quadrille/error.hpp"

namespace quadrille {
namespace {

/// A name that R, PHYLIP and a spreadsheet all read as one plain word.
std::string plain_word(std::string name) {
    for (char& letter : name) {
        const auto byte = static_cast<unsigned char>(letter);
        if (byte < 0x80 && std::isalnum(byte) == 0 && letter != '.' && letter != '-') letter = '_';
    }
    if (name.starts_with('-')) name[0] = '_';
    return name;
}

/// The trees' own names if they tell all of them apart, and otherwise their positions.
std::vector<std::string> matrix_labels(const Forest& forest) {
    std::vector<std::string> labels;
    for (const LabelledTree& tree : forest.trees) labels.push_back(plain_word(tree.name));
    std::vector<std::string> sorted = labels;
    std::ranges::sort(sorted);
    if (sorted.front().empty() || std::ranges::adjacent_find(sorted) != sorted.end()) {
        for (std::size_t i = 0; i < labels.size(); ++i) {
            labels[i] = fmt::format("tree{}", forest.position(i));
        }
    }
    return labels;
}

/// Writes a number below 2^63 without leading zeros, and may overwrite any of 19 bytes from `out`
/// on. Up to eight digits are found side by side in one word, as a branch on their number would
/// often be mispredicted.
char* write_decimal(std::uint64_t number, char* out) {
    if (number >= 100'000'000 || std::endian::native != std::endian::little)
        return std::to_chars(out, out + 19, number).ptr;
    const std::uint64_t fours = number / 10'000 | number % 10'000 << 32;
    const std::uint64_t hundreds = (fours * 10'486 >> 20) & 0x7F'0000'007F;
    const std::uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
    const std::uint64_t tens = (twos * 103 >> 10) & 0x000F'000F'000F'000F;
    const std::uint64_t digits = tens | (twos - 10 * tens) << 8;
    const int zeros = std::countr_zero(digits | std::uint64_t{1} << 56) / 8;
    const std::uint64_t text = (digits | 0x3030'3030'3030'3030) >> 8 * zeros;
    std::memcpy(out, &text, sizeof text);
    return out + 8 - zeros;
}

/// Appends a cell for each distance, of which a negative one is undefined.
void append_distances(std::string& out, std::span<const std::int64_t> distances, char separator) {
    constexpr std::size_t piece = 128;
    constexpr std::size_t longest_cell = 20;
    std::array<char, piece * longest_cell> buffer;
    for (std::size_t done = 0; done < distances.size(); done += piece) {
        char* end = buffer.data();
        for (const std::int64_t distance :
             distances.subspan(done, std::min(piece, distances.size() - done))) {
            *end++ = separator;
            end = distance < 0 ? std::copy_n("NA", 2, end) : write_decimal(distance, end);
        }
        out.append(buffer.data(), end - buffer.data());
    }
}

/// The text around the cells of a matrix.
class MatrixFrame {
public:
    /// Throws Error if the cells would not fit the memory, at `cell_bytes` for each pair.
    MatrixFrame(const ComparedTrees& trees, bool phylip, double cell_bytes)
        : trees_(trees), phylip_(phylip), labels_(matrix_labels(trees.first)) {
        if (const auto lack = memory_shortfall(cell_bytes * static_cast<double>(pairs()))) {
            throw Error("the matrix " + *lack + "; --format tsv writes the pairs as they come");
        }
    }

    std::size_t rows() const { return labels_.size(); }
    std::size_t columns() const { return trees_.second.trees.size(); }
    std::uint64_t pairs() const {
        return trees_.within() ? choose2<std::uint64_t>(rows()) : std::uint64_t{rows()} * columns();
    }
    char separator() const { return phylip_ ? ' ' : '\t'; }

    std::string header() const {
        if (phylip_) return std::to_string(rows());
        std::string line;
        for (const std::string& label : matrix_labels(trees_.second)) line += '\t' + label;
        return line;
    }

    /// Ends the line before, and writes the row's label.
    void start_row(std::string& out, std::size_t tree) const {
        constexpr int phylip_name_width = 10;
        out += fmt::format("\n{:<{}}", labels_[tree], phylip_ ? phylip_name_width : 1);
    }

    /// Throws Error unless the format can say that the value of this pair is undefined.
    void allow_undefined(std::size_t first, std::size_t second) const {
        if (!phylip_) return;
        throw Error(fmt::format(
            "the value for {} and {} is undefined, which PHYLIP cannot hold; --format matrix "
            "writes NA",
            labels_[first], labels_[second]));
    }

private:
    const ComparedTrees& trees_;
    bool phylip_;
    std::vector<std::string> labels_;
};

/// Formats each cell once, as it arrives. For the pairs within one file only the upper triangle is
/// stored, and a row's left part is the next unread cell of each earlier row.
class DistanceMatrix : public ComparisonWriter {
public:
    DistanceMatrix(const ComparedTrees& trees, OutputFile& output, bool phylip)
        : trees_(trees),
          output_(output),
          frame_(trees, phylip, trees.measures.empty() ? 8 : 16),
          separator_(frame_.separator()),
          rows_(frame_.rows()) {}

    void take(std::span<const Comparison> block) override {
        std::vector<std::span<const Comparison>> runs;
        while (!block.empty()) {
            const std::size_t rest_of_row = trees_.second.trees.size() - block[0].second;
            runs.push_back(block.first(std::min(rest_of_row, block.size())));
            block = block.subspan(runs.back().size());
        }
        parallel_for(runs.size(), [&](std::size_t run, unsigned) {
            std::string cells;
            for (const Comparison& pair : runs[run]) add_cell(cells, pair);
            rows_[runs[run][0].first].cells += cells;
        });
    }

    void finish() override {
        std::string line = frame_.header();
        for (std::size_t tree = 0; tree < rows_.size(); ++tree) {
            frame_.start_row(line, tree);
            if (trees_.within()) {
                for (std::size_t earlier = 0; earlier < tree; ++earlier) line += next_cell(earlier);
                add_cell(line, with_itself(tree));
            }
            line += rows_[tree].cells;
            output_.write(line);
            line.clear();
        }
        output_.write("\n");
    }

private:
    struct Row {
        /// The formatted cells, each preceded by the separator.
        std::string cells;
        std::size_t read = 0;
    };

    Fraction value(const Comparison& pair) const {
        if (pair.leaves < least_leaves(trees_.rooted)) return {0, 0};
        if (trees_.measures.empty()) return {pair.counts.distance()};
        return trees_.measures.back().value(pair);
    }

    void add_cell(std::string& out, const Comparison& pair) const {
        out += separator_;
        const Fraction cell = value(pair);
        if (cell.denominator != 0) return append_fraction(out, cell.numerator, cell.denominator);
        frame_.allow_undefined(pair.first, pair.second);
        out += "NA";
    }

    std::string_view next_cell(std::size_t tree) {
        Row& row = rows_[tree];
        const std::size_t start = row.read++;
        while (row.read < row.cells.size() && row.cells[row.read] != separator_) ++row.read;
        return {row.cells.data() + start, row.read - start};
    }

    Comparison with_itself(std::size_t position) const {
        const Tree& tree = trees_.first.trees[position].tree;
        const Int128 leaves = tree.leaf_count();
        const Int128 total = leaf_sets(leaves, trees_.rooted);
        const Int128 open = unresolved_sets(tree, trees_.rooted);
        return {position, position, tree.leaf_count(),
                classes_from_shared(total, open, open, total - open, open)};
    }

    const ComparedTrees& trees_;
    OutputFile& output_;
    MatrixFrame frame_;
    char separator_;
    std::vector<Row> rows_;
};

/// A matrix of distances that fit machine words. Whole rows are formatted on all threads.
class PlainMatrix {
public:
    PlainMatrix(const ComparedTrees& trees, bool phylip)
        : trees_(trees),
          frame_(trees, phylip, sizeof(std::int64_t)),
          distances_(make_buffer<std::int64_t>(frame_.pairs())) {}

    std::span<std::int64_t> distances() { return {distances_.get(), frame_.pairs()}; }

    /// Throws Error at the first undefined pair, if the format cannot hold it.
    void check_defined() const {
        const std::int64_t* distance = distances_.get();
        for (std::size_t first = 0; first < frame_.rows(); ++first) {
            for (std::size_t second = trees_.within() ? first + 1 : 0; second < frame_.columns();
                 ++second) {
                if (*distance++ < 0) frame_.allow_undefined(first, second);
            }
        }
    }

    void write(OutputFile& output) const {
        output.write(frame_.header());
        constexpr std::size_t cells_a_task = 24'576;
        constexpr std::size_t usual_cell_bytes = 8;
        const std::size_t rows_a_task = 1 + cells_a_task / frame_.columns();
        const std::size_t tasks = (frame_.rows() + rows_a_task - 1) / rows_a_task;
        std::vector<std::string> texts(worker_count());
        for (std::size_t done = 0; done < tasks; done += texts.size()) {
            const std::size_t round = std::min(texts.size(), tasks - done);
            parallel_for(round, [&](std::size_t task, unsigned) {
                std::string text = std::move(texts[task]);  // whose neighbours share a cache line
                text.clear();
                text.reserve(cells_a_task * usual_cell_bytes);
                std::vector<std::int64_t> room;
                const std::size_t top = (done + task) * rows_a_task;
                for (std::size_t row = top; row < std::min(top + rows_a_task, frame_.rows()); ++row)
                    add_row(text, row, room);
                texts[task] = std::move(text);
            });
            for (std::size_t task = 0; task < round; ++task) output.write(texts[task]);
        }
        output.write("\n");
    }

private:
    void add_row(std::string& out, std::size_t row, std::vector<std::int64_t>& left) const {
        frame_.start_row(out, row);
        const std::size_t columns = frame_.columns();
        const std::int64_t* distances = distances_.get();
        if (!trees_.within())
            return append_distances(out, {distances + row * columns, columns}, frame_.separator());
        // The rows of the triangle shorten, and a whole row starts with a cell of each earlier one.
        left.resize(row + 1);
        for (std::size_t earlier = 0; earlier < row; distances += columns - ++earlier) {
            left[earlier] = distances[row - earlier - 1];
        }
        // A tree too small for this cell has no defined pair either, which PHYLIP has refused.
        left[row] =
            trees_.first.trees[row].tree.leaf_count() < least_leaves(trees_.rooted) ? -1 : 0;
        append_distances(out, left, frame_.separator());
        append_distances(out, {distances, columns - row - 1}, frame_.separator());
    }

    const ComparedTrees& trees_;
    MatrixFrame frame_;
    Buffer<std::int64_t> distances_;
};

}  // namespace

void write_plain_matrix(const ComparedTrees& trees, OutputFile& output, bool phylip,
                        const std::function<void(std::span<std::int64_t>)>& find) {
    PlainMatrix matrix(trees, phylip);
    find(matrix.distances());
    if (phylip) matrix.check_defined();
    matrix.write(output);
}

std::unique_ptr<ComparisonWriter> distance_matrix(const ComparedTrees& trees, OutputFile& output,
                                                  bool phylip) {
    return std::make_unique<DistanceMatrix>(trees, output, phylip);
}

}  // namespace quadrille
