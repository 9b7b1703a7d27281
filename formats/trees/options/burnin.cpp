#include "formats/trees/options/burnin.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/input/text.hpp"
#include "quadrille/error.hpp"

namespace quadrille {
namespace {

/// The number of positions to drop from a run.
std::size_t burnin_of(const TreeSample& sample, const TreeSample::Run& run, const Ratio& burnin) {
    const Integer wanted = burnin.denominator() == 1
                               ? burnin.numerator()
                               : burnin.numerator() * run.size / burnin.denominator();
    if (wanted < run.size) return wanted.to_uint64().value_or(0);
    const std::string trees = counted(run.size, "tree");
    const bool whole_file =
        std::ranges::count(sample.runs, run.source, &TreeSample::Run::source) == 1;
    throw InputError(run.source,
                     fmt::format("--burnin {} leaves nothing of {}", burnin.to_decimal(),
                                 whole_file ? "its " + trees
                                            : fmt::format("the run of {} that starts at tree {}",
                                                          trees, run.start + 1)));
}

}  // namespace

void check_burnin(const Ratio& burnin) {
    const Integer& numerator = burnin.numerator();
    if (numerator < 0 || (burnin.denominator() != 1 && numerator > burnin.denominator())) {
        throw UsageError("--burnin takes a number of trees or a share below 1, not " +
                         burnin.to_decimal());
    }
}

bool has_chain(const TreeSample& sample) {
    return std::ranges::any_of(sample.runs, [](const auto& run) { return run.size > 1; });
}

void drop_burnin(TreeSample& sample, const Ratio& burnin, bool spare_single) {
    if (burnin == Ratio()) return;
    Forest& forest = sample.forest;
    std::vector<bool> kept(forest.trees.size());
    std::size_t tree = 0;
    for (const TreeSample::Run& run : sample.runs) {
        const std::size_t dropped =
            spare_single && run.size == 1 ? 0 : burnin_of(sample, run, burnin);
        forest.skipped += dropped;
        for (; tree < kept.size() && forest.position(tree) <= run.start + run.size; ++tree) {
            kept[tree] = forest.position(tree) > run.start + dropped;
        }
    }
    if (forest.skipped == 0) return;
    sample.keep(kept);
    if (forest.trees.empty()) {
        throw InputError(forest.source, "all the trees after the burn-in are missing");
    }
    if (sample.runs.size() == 1) {
        return sample.note(fmt::format("dropped the first {} of {} trees as burn-in",
                                       forest.skipped, sample.size));
    }
    sample.note(fmt::format("dropped {} of {} trees as burn-in, from the start of each of {} {}",
                            forest.skipped, sample.size, sample.runs.size(),
                            sample.runs.size() == sample.files.size() ? "files" : "runs"));
}

}  // namespace quadrille
