#pragma once

#include <filesystem>
#include <system_error>

namespace quadrille::cli {

/// The absolute path without links or dots, or else the path as given. The file need not exist.
inline std::filesystem::path resolved_path(const std::filesystem::path& path) {
    std::error_code failure;
    const auto whole =
        std::filesystem::weakly_canonical(std::filesystem::absolute(path, failure), failure);
    return whole.empty() ? path : whole;
}

/// Whether two paths lead to one file, which need not exist yet.
inline bool is_same_file(const std::filesystem::path& first, const std::filesystem::path& second) {
    return resolved_path(first) == resolved_path(second);
}

/// Whether writing to `output` would destroy the file `input`. Either may be "-", a standard
/// stream.
inline bool would_overwrite(const std::filesystem::path& output,
                            const std::filesystem::path& input) {
    std::error_code missing;
    return output != "-" && input != "-" && std::filesystem::is_regular_file(input, missing) &&
           std::filesystem::equivalent(input, output, missing);
}

}  // namespace quadrille::cli
