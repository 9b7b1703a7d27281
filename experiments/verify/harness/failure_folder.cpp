#include "experiments/verify/harness/failure_folder.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "experiments/verify/harness/case_file.hpp"

namespace quadrille::verify {

std::vector<std::string> FailureFolder::save(const Check& check, const Instance& instance,
                                             bool timed_out) {
    std::filesystem::create_directories(path_);
    std::string name = check.name + (timed_out ? "/timed out" : "");
    std::string& stem = stems_[name];
    std::ranges::replace_if(
        name, [](char each) { return each == '/' || each == ' '; }, '-');
    for (unsigned number = 1; stem.empty(); ++number) {
        const std::string unused = (path_ / fmt::format("{}-{}", name, number)).string();
        if (!std::filesystem::exists(unused + ".case")) stem = unused;
    }
    return save_case(check, instance, stem);
}

}  // namespace quadrille::verify
