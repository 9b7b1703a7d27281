#include "experiments/workloads/machine.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <thread>

#include "core/system/host.hpp"
#include "core/system/vector_targets.hpp"
#include "experiments/workloads/workload.hpp"

namespace quadrille::workloads {

std::string describe_hardware() {
    return fmt::format("{}; {} cores; {}", processor_name(), std::thread::hardware_concurrency(),
                       name_of(vector_target()));
}

std::string describe_compiler() {
#ifdef __clang__
    return fmt::format("Clang {}.{}", __clang_major__, __clang_minor__);
#else
    return fmt::format("GCC {}.{}", __GNUC__, __GNUC_MINOR__);
#endif
}

std::vector<std::string> programs_on_path(const std::string& name) {
    const char* path = std::getenv("PATH");
    std::vector<std::string> programs;
    for (const std::string& folder : split_at(':', path != nullptr ? path : "")) {
        std::error_code ignored;
        const auto file = std::filesystem::absolute(std::filesystem::path(folder) / name, ignored);
        if (std::filesystem::is_regular_file(file, ignored) && access(file.c_str(), X_OK) == 0) {
            programs.push_back(file.string());
        }
    }
    return programs;
}

}  // namespace quadrille::workloads
