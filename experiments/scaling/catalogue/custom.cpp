#include "experiments/scaling/catalogue/custom.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/numbers/stable_hash.hpp"

namespace quadrille::scaling {
namespace {

template <class Item>
void remove_repeats(std::vector<Item>& items) {
    std::vector<Item> kept;
    for (const Item& item : items) {
        if (std::ranges::find(kept, item) == kept.end()) kept.push_back(item);
    }
    items = std::move(kept);
}

/// Replaces the inputs of a series by those from the user's files, smallest first.
Series given_series(Series series, Choices choices) {
    std::ranges::stable_sort(choices.files, {}, &Workload::size);
    series.part = "custom";
    series.family = "file:" + choices.source;
    series.steps.clear();
    for (const Workload& workload : choices.files) {
        series.steps.push_back(static_cast<double>(workload.size));
        series.given += fmt::format("{:x} ", stable_hash(workload.text()));
    }
    series.make = [files = std::move(choices.files)](std::size_t step, Random&) {
        return files[step];
    };
    return series;
}

}  // namespace

std::vector<Series> series_for(const Experiment& experiment, Scale scale, Choices choices) {
    std::vector<Series> own = experiment.series(scale);
    const bool has_files = !choices.files.empty();
    const bool generated = !choices.families.empty() || !choices.sizes.empty();
    if (!has_files && !generated && choices.methods.empty()) return own;
    if (!experiment.problem) {
        throw UsageError(
            fmt::format("experiment {} has fixed methods and inputs", experiment.name));
    }
    if (has_files && generated) throw UsageError("give files, or --family and --sizes, not both");

    Series usual = own.front();
    if (!choices.methods.empty()) usual.methods = choices.methods;
    remove_repeats(usual.methods);
    for (const std::string& method : usual.methods)
        workloads::check_method(*experiment.problem, method);
    if (has_files) return {given_series(usual, std::move(choices))};

    if (!choices.sizes.empty()) usual.steps = choices.sizes;
    std::ranges::sort(usual.steps);
    remove_repeats(usual.steps);
    if (choices.families.empty()) {
        for (const Series& series : own) {
            if (series.axis != usual.axis || series.budget == 0) continue;
            choices.families.push_back(series.family);
        }
    }
    remove_repeats(choices.families);
    std::vector<Series> all;
    for (const std::string& family : choices.families) {
        Random random(
            0);  // Making one small input rejects a bad family before anything is written.
        workloads::family_workload(*experiment.problem, family, 64, random);
        all.push_back(family_series(*experiment.problem, "custom", family, usual.steps,
                                    usual.methods, usual.budget));
    }
    return all;
}

}  // namespace quadrille::scaling
