#include "cli/framework/progress_bar.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <string>

#include "cli/terminal/screen.hpp"
#include "core/system/progress.hpp"

namespace quadrille::cli {
namespace {

constexpr const char* erase_line = "\033[K";

void draw_bar(std::string_view label, double share, double seconds) {
    if (seconds < 1) return;
    // A line that wraps could not be overwritten, so the bar shrinks on a narrow terminal.
    const std::size_t room = screen_of(STDERR_FILENO).value_or(Screen()).width - 1;
    const std::string figures = fmt::format("{:3.0f}% {:.0f} s", 100 * share, seconds);
    label = label.substr(0, room - std::min(room, figures.size() + 4));
    const std::size_t width =
        std::min<std::size_t>(30, room - std::min(room, label.size() + figures.size() + 4));
    const std::string filled(static_cast<std::size_t>(share * static_cast<double>(width)), '#');
    // The cursor goes back to the start, so that other output overwrites the bar.
    const std::string bar =
        fmt::format("{} [{:.<{}}] {}{}\r", label, filled, width, figures, erase_line);
    static_cast<void>(std::fputs(bar.c_str(), stderr));
}

}  // namespace

void show_progress_on_terminal() {
    if (isatty(STDERR_FILENO) == 0) return;
    set_progress_listener({draw_bar, [] { static_cast<void>(std::fputs(erase_line, stderr)); }});
}

}  // namespace quadrille::cli
