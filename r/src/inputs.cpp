#include "inputs.hpp"

#include "formats/input/text.hpp"
#include "formats/trees/read_trees.hpp"
#include "quadrille/error.hpp"
#include "to_phylo.hpp"

namespace quadrille::r {
namespace {

LabelRule label_rule(const Call& call) {
    return {.exact = call.flag("exact_labels"), .ignore_case = call.flag("ignore_case")};
}

/// A path is in the encoding of the locale, as the file system takes it.
std::string to_path(SEXP paths, R_xlen_t i = 0) {
    return cpp11::safe[Rf_translateChar](STRING_ELT(paths, i));
}

std::optional<double> optional_number(SEXP number) {
    if (number == R_NilValue) return std::nullopt;
    return cpp11::as_cpp<double>(number);
}

/// The renaming in a file, or in a character vector whose names are the old labels.
Renaming to_renaming(SEXP rename) {
    if (rename == R_NilValue) return {};
    SEXP old_labels = Rf_getAttrib(rename, R_NamesSymbol);
    if (old_labels == R_NilValue) return read_renaming(to_path(rename));
    Renaming renaming;
    for (R_xlen_t i = 0; i < Rf_xlength(rename); ++i) {
        renaming.emplace_back(to_text(STRING_ELT(old_labels, i)), to_text(STRING_ELT(rename, i)));
    }
    return renaming;
}

Input object_input(SEXP object, const std::string& source, LabelRule rule) {
    const PhyloList list(object, source);
    Input input = {list.to_forest(rule), list};
    if (list.is_single()) return input;
    input.names = Rf_getAttrib(object, R_NamesSymbol);
    // `read_trees` records the gaps of a file, so that its trees are never paired out of step.
    SEXP positions = Rf_getAttrib(object, Rf_install("positions"));
    if (TYPEOF(positions) == INTSXP && Rf_xlength(positions) == Rf_xlength(object)) {
        input.forest.positions.assign(INTEGER(positions), INTEGER(positions) + Rf_xlength(object));
    }
    return input;
}

void set_weights(Forest& forest, const cpp11::doubles& weights) {
    if (static_cast<std::size_t>(weights.size()) != forest.trees.size()) {
        throw UsageError("`weights` has " + counted(weights.size(), "value") + " for the " +
                         counted(forest.trees.size(), "tree") + " of " + forest.source);
    }
    for (const double weight : weights) forest.weights.push_back(to_ratio(weight));
}

}  // namespace

SEXP Input::label(std::size_t tree, Index leaf) const {
    if (object) return STRING_ELT(object->tip_labels(tree), leaf);
    return to_string_element(forest.labels[forest.trees[tree].labels[leaf]]);
}

std::vector<int> Input::node_numbers(std::size_t tree) const {
    const Tree& converted = forest.trees[tree].tree;
    return object ? object->node_numbers(tree, converted) : preorder_numbers(converted);
}

Inputs::Inputs(Call& call, bool summed)
    : options_{.rooted = call.flag("rooted"),
               .paired = call.flag("paired"),
               .same_leaves = call.flag("same_leaves")},
      inputs_(call["y"] == R_NilValue ? 1 : 2) {
    std::vector<TreeInput> files;
    std::vector<Input*> from_files;
    for (std::size_t i = 0; i < inputs_.size(); ++i) {
        const std::string name = i == 0 ? "x" : "y";
        if (TYPEOF(call[name]) != STRSXP) {
            inputs_[i] = object_input(call[name], "`" + name + "`", label_rule(call));
            continue;
        }
        const bool weighted = i + 1 == inputs_.size() && call.flag("weights");
        files.push_back(
            {to_path(call[name]),
             {.labels = label_rule(call), .rooted = options_.rooted, .weights = weighted}});
        from_files.push_back(&inputs_[i]);
    }
    const bool own_weights = TYPEOF(call["weights"]) == REALSXP;
    std::vector<TreeSample> samples = read_tree_samples(
        files,
        {.paired = options_.paired, .sums_last = summed && !own_weights && !second().object});
    for (std::size_t i = 0; i < samples.size(); ++i) {
        call.pass_on(samples[i].remarks);
        from_files[i]->names = tree_names(samples[i].forest);
        from_files[i]->forest = std::move(samples[i].forest);
    }
    if (own_weights) set_weights(inputs_.back().forest, call["weights"]);
    if (within() && first().forest.trees.size() == 1) {
        throw UsageError(first().forest.source + " has one tree, so `y` must give another");
    }
}

cpp11::sexp read_file(Call& call) {
    using namespace cpp11::literals;
    TreeReadOptions options = {
        .labels = label_rule(call),
        .burnin = to_ratio(cpp11::as_cpp<double>(call["burnin"])),
        .collapse_below = optional_number(call["collapse_below"]),
        .rooted = call.flag("rooted"),
        .collapse_length = optional_number(call["collapse_length"]),
        .support = static_cast<unsigned>(optional_number(call["support"]).value_or(0)),
        .rename = to_renaming(call["rename"]),
        .weights = call.flag("weights")};
    for (R_xlen_t i = 0; i < Rf_xlength(call["outgroup"]); ++i) {
        options.outgroup.push_back(to_text(STRING_ELT(call["outgroup"], i)));
    }
    std::vector<TreeListItem> paths;
    for (R_xlen_t i = 0; i < Rf_xlength(call["file"]); ++i)
        paths.push_back({to_path(call["file"], i)});
    options.names = paths.size() > 1;
    const TreeSample file = read_tree_list(paths, options, {.sums_first = options.weights});
    call.pass_on(file.remarks);

    const Forest& forest = file.forest;
    std::vector<double> weights(options.weights ? forest.trees.size() : 0);
    for (std::size_t i = 0; i < weights.size(); ++i) {
        // By way of its digits, a weight 0.15 becomes the very number that R reads as 0.15.
        weights[i] = to_real(forest.weight(i).to_decimal(30)).value_or(NA_REAL);
    }
    const std::vector<int> positions(forest.positions.begin(), forest.positions.end());
    return static_cast<SEXP>(
        cpp11::writable::list({"trees"_nm = to_phylo_list(forest), "names"_nm = tree_names(forest),
                               "weights"_nm = weights, "positions"_nm = positions}));
}

}  // namespace quadrille::r
