// The results that have a cell for each pair of trees. The R code gives them their dimensions.
#include "core/model/problem.hpp"
#include "counts.hpp"
#include "inputs.hpp"
#include "methods/batch/checks.hpp"
#include "methods/measures.hpp"
#include "quadrille/error.hpp"

namespace quadrille::r {
namespace {

/// The cells of a matrix of the first trees by the second, or of a vector if they are paired.
class PairGrid {
public:
    explicit PairGrid(const Inputs& inputs)
        : rows_(inputs.first().forest.trees.size()),
          columns_(inputs.options().paired ? 1 : inputs.second().forest.trees.size()) {}

    std::size_t size() const { return rows_ * columns_; }
    std::size_t cell(std::size_t first, std::size_t second) const {
        return columns_ == 1 ? first : first + rows_ * second;
    }

private:
    std::size_t rows_;
    std::size_t columns_;
};

/// Visits the pairs in order, and warns of those that share too few leaves.
template <class Visit>
void visit_pairs(Call& call, const Batch& batch, const Visit& visit) {
    const bool rooted = call.flag("rooted");
    std::uint64_t empty_pairs = 0;
    batch.run(0, batch.size(), [&](std::span<const Comparison> block) {
        empty_pairs += count_empty_pairs(block, rooted);
        for (const Comparison& pair : block) visit(pair);
    });
    if (empty_pairs > 0) call.warn(describe_empty_pairs(empty_pairs, rooted));
}

cpp11::sexp describe_input(const Input& input) {
    using namespace cpp11::literals;
    return static_cast<SEXP>(
        cpp11::writable::list({"size"_nm = static_cast<int>(input.forest.trees.size()),
                               "names"_nm = input.names, "single"_nm = input.is_single()}));
}

cpp11::sexp pair_result(Call& call, const Inputs& inputs, const CountVector& cells) {
    using namespace cpp11::literals;
    if (cells.rounded()) warn_of_rounding(call);
    return static_cast<SEXP>(
        cpp11::writable::list({"cells"_nm = cells.get(), "x"_nm = describe_input(inputs.first()),
                               "y"_nm = describe_input(inputs.second())}));
}

/// The measure of this name, or null for the plain count.
const Measure* distance_measure(const std::string& name) {
    if (name == "distance") return nullptr;
    if (name == "normalized") return find_measure("steel-penny");
    std::string names = "distance, normalized";
    for (const std::string_view known : list_measures()) {
        if (known == "similarity-to-reference") continue;
        if (known == name) return find_measure(name);
        names.append(", ").append(known);
    }
    throw UsageError("`measure` must be one of " + names);
}

}  // namespace

cpp11::sexp pair_classes(Call& call) {
    const Inputs inputs(call, false);
    const auto batch = inputs.pairs<Batch>(call);
    const PairGrid grid(inputs);
    CountVector cells(call, grid.size() * class_names.size());
    const auto store = [&](std::size_t first, std::size_t second, const TopologyCounts& counts) {
        std::size_t cell = grid.cell(first, second);
        for (const Integer& value : class_values(counts)) {
            cells.set(cell, value);
            cell += grid.size();
        }
    };
    visit_pairs(call, batch, [&](const Comparison& pair) {
        store(pair.first, pair.second, pair.counts);
        if (!inputs.within()) return;
        TopologyCounts mirrored = pair.counts;
        std::swap(mirrored.only1, mirrored.only2);
        store(pair.second, pair.first, mirrored);
    });
    if (inputs.within()) {
        const Forest& forest = inputs.first().forest;
        const Batch diagonal(forest, forest, {.rooted = inputs.options().rooted, .paired = true});
        for (const Comparison& pair : diagonal.run()) store(pair.first, pair.first, pair.counts);
    }
    return pair_result(call, inputs, cells);
}

cpp11::sexp pair_distances(Call& call) {
    const Measure* const measure = distance_measure(to_text(STRING_ELT(call["measure"], 0)));
    const Inputs inputs(call, false);
    const auto batch = inputs.pairs<Batch>(call);
    const PairGrid grid(inputs);
    CountVector cells(call, batch.size());
    std::size_t next = 0;
    visit_pairs(call, batch, [&](const Comparison& pair) {
        // The pairs within one forest come in the order of a `dist` object.
        const std::size_t cell = inputs.within() ? next++ : grid.cell(pair.first, pair.second);
        if (pair.leaves < least_leaves(inputs.options().rooted)) return cells.set_missing(cell);
        if (measure == nullptr) return cells.set(cell, pair.counts.distance());
        const Fraction value = measure->of(pair.counts);
        cells.set(cell, value.numerator, value.denominator);
    });
    return pair_result(call, inputs, cells);
}

}  // namespace quadrille::r
