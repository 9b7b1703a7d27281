#include "cli/options/timed_inputs.hpp"

#include <fmt/format.h>

#include "cli/framework/same_file.hpp"
#include "quadrille/compare.hpp"

namespace quadrille::cli {

void check_csv_is_apart(const Arguments& arguments, const std::filesystem::path& csv) {
    for (const std::string& input : arguments.all("FILE")) {
        if (would_overwrite(csv, input))
            throw UsageError("--out would overwrite the input " + input);
    }
    if (is_same_file(arguments.text("--output").value_or("-"), csv)) {
        throw UsageError("--output would overwrite the measurements in " + csv.string());
    }
}

std::vector<Index> listed_sizes(const Arguments& arguments) {
    std::vector<Index> sizes;
    for (const std::string& size : arguments.list("--sizes")) {
        const Arguments one({{"--sizes", {size}}});
        sizes.push_back(static_cast<Index>(one.number("--sizes", 4, Tree::max_leaves).value_or(0)));
    }
    return sizes;
}

std::vector<workloads::Workload> pairs_to_time(std::vector<Forest> forests, Problem problem) {
    if (forests.size() == 1) {
        const std::vector<LabelledTree> trees = std::exchange(forests[0].trees, {});
        if (trees.size() % 2 != 0) {
            throw InputError(
                forests[0].source,
                fmt::format("one file is timed two trees at a time, and it has {}", trees.size()));
        }
        forests.push_back(Forest(forests[0]));
        for (std::size_t i = 0; i < trees.size(); ++i) forests[i % 2].trees.push_back(trees[i]);
    }
    const Batch batch(forests[0], forests[1],
                      {.rooted = problem == Problem::triplet, .paired = true});
    for (const std::string& warning : batch.warnings()) warn(warning);
    std::vector<workloads::Workload> pairs;
    for (const Comparison& pair : batch.run()) {
        if (pair.counts.total() > 0)
            pairs.push_back(workloads::workload_of(problem, batch.shared_trees(pair)));
    }
    if (pairs.empty()) throw InputError(forests[0].source, "no pair shares enough leaves");
    return pairs;
}

}  // namespace quadrille::cli
