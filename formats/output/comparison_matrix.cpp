// The results of a batch as a labelled matrix: TSV, or PHYLIP's square distance format.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <utility>

#include "core/model/tree_facts.hpp"
#include "core/numbers/arithmetic.hpp"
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

/// Formats each cell once, as it arrives. For the pairs within one file only the upper triangle is
/// stored, and a row's left part is the next unread cell of each earlier row.
class DistanceMatrix : public ComparisonWriter {
public:
    DistanceMatrix(const ComparedTrees& trees, OutputFile& output, bool phylip)
        : trees_(trees),
          output_(output),
          phylip_(phylip),
          separator_(phylip_ ? ' ' : '\t'),
          labels_(matrix_labels(trees.first)),
          rows_(labels_.size()) {
        const double usual_cell = trees.measures.empty() ? 8 : 16;
        const double cells = static_cast<double>(rows_.size()) *
                             static_cast<double>(trees.second.trees.size()) /
                             (trees.within() ? 2 : 1);
        if (const auto lack = memory_shortfall(usual_cell * cells)) {
            throw Error("the matrix " + *lack + "; --format tsv writes the pairs as they come");
        }
    }

    void take(std::span<const Comparison> block) override {
        const std::size_t pairs = block.size();
        std::vector<std::span<const Comparison>> runs;
        while (!block.empty()) {
            const std::size_t rest_of_row = trees_.second.trees.size() - block[0].second;
            runs.push_back(block.first(std::min(rest_of_row, block.size())));
            block = block.subspan(runs.back().size());
        }
        const auto add_run = [&](std::size_t run, unsigned) {
            std::string cells;
            add_cells(cells, runs[run]);
            rows_[runs[run][0].first].cells += cells;
        };
        // Formatting a few plain distances costs less than starting the threads.
        constexpr std::size_t many = 50'000;
        if (!trees_.measures.empty() || pairs > many) return parallel_for(runs.size(), add_run);
        for (std::size_t run = 0; run < runs.size(); ++run) add_run(run, 0);
    }

    void finish() override {
        std::string line;
        if (phylip_) {
            line = std::to_string(labels_.size());
        } else {
            for (const std::string& label : matrix_labels(trees_.second)) line += '\t' + label;
        }
        for (std::size_t tree = 0; tree < rows_.size(); ++tree) {
            constexpr int phylip_name_width = 10;
            line += fmt::format("\n{:<{}}", labels_[tree], phylip_ ? phylip_name_width : 1);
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

    bool has_enough_leaves(const Comparison& pair) const {
        return pair.leaves >= least_leaves(trees_.rooted);
    }

    Fraction value(const Comparison& pair) const {
        if (!has_enough_leaves(pair)) return {0, 0};
        if (trees_.measures.empty()) return {pair.counts.distance()};
        return trees_.measures.back().value(pair);
    }

    void add_cell(std::string& out, const Comparison& pair) const {
        out += separator_;
        const Fraction cell = value(pair);
        if (cell.denominator != 0) return append_fraction(out, cell.numerator, cell.denominator);
        if (phylip_) {
            throw Error(fmt::format(
                "the value for {} and {} is undefined, which PHYLIP cannot hold; --format matrix "
                "writes NA",
                labels_[pair.first], labels_[pair.second]));
        }
        out += "NA";
    }

    /// Does `add_cell` for each pair, with a fast path for plain distances.
    void add_cells(std::string& out, std::span<const Comparison> pairs) const {
        constexpr std::size_t longest_cell = 21;
        std::array<char, 1024> buffer;
        char* end = buffer.data();
        const auto flush = [&] { out.append(buffer.data(), std::exchange(end, buffer.data())); };
        for (const Comparison& pair : pairs) {
            const auto distance = pair.counts.distance().to_uint64();
            if (distance && trees_.measures.empty() && has_enough_leaves(pair)) {
                *end++ = separator_;
                end = std::to_chars(end, end + longest_cell, *distance).ptr;
                if (end + 2 * longest_cell > buffer.data() + buffer.size()) flush();
            } else {
                flush();
                add_cell(out, pair);
            }
        }
        flush();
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
    bool phylip_;
    char separator_;
    std::vector<std::string> labels_;
    std::vector<Row> rows_;
};

}  // namespace

std::unique_ptr<ComparisonWriter> distance_matrix(const ComparedTrees& trees, OutputFile& output,
                                                  bool phylip) {
    return std::make_unique<DistanceMatrix>(trees, output, phylip);
}

}  // namespace quadrille
