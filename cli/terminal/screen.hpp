#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace quadrille::cli {

/// What text is laid out for. The default suits help that goes to a pipe or a file.
struct Screen {
    std::size_t width = 80;
    /// Whether escape sequences may be used.
    bool styled = false;

    /// The width for running text, which is hard to read in very long lines.
    std::size_t prose_width() const { return width < 120 ? width : 120; }
    std::string bold(std::string_view text) const;
};

/// The terminal behind a file descriptor, or nothing for a pipe or a file. It is also nothing under
/// an MPI launcher, which gives its ranks a pseudo-terminal even if its own output is a file.
std::optional<Screen> screen_of(int descriptor);

}  // namespace quadrille::cli
