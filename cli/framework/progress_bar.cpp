#include "cli/framework/progress_bar.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cstdio>
#include <string>

#include "core/system/progress.hpp"

namespace quadrille::cli {
namespace {

constexpr const char* erase_line = "\033[K";

void draw_bar(std::string_view label, double share, double seconds) {
    if (seconds < 1) return;
    constexpr std::size_t width = 30;
    const std::string filled(static_cast<std::size_t>(share * width), '#');
    // The cursor goes back to the start, so that other output overwrites the bar.
    const std::string bar = fmt::format("{} [{:.<{}}] {:3.0f}% {:.0f} s{}\r", label, filled, width,
                                        100 * share, seconds, erase_line);
    static_cast<void>(std::fputs(bar.c_str(), stderr));
}

}  // namespace

void show_progress_on_terminal() {
    if (isatty(STDERR_FILENO) == 0) return;
    set_progress_listener({draw_bar, [] { static_cast<void>(std::fputs(erase_line, stderr)); }});
}

}  // namespace quadrille::cli
