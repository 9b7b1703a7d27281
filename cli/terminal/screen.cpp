#include "cli/terminal/screen.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "core/system/processes/launcher.hpp"
#include "formats/input/text.hpp"

namespace quadrille::cli {
namespace {

std::string_view terminal_variable(const char* name) {
    const char* value = std::getenv(name);
    return value == nullptr ? "" : value;
}

}  // namespace

std::string Screen::bold(std::string_view text) const {
    if (!styled) return std::string(text);
    return std::string("\033[1m").append(text).append("\033[0m");
}

std::optional<Screen> screen_of(int descriptor) {
    if (isatty(descriptor) == 0 || find_launch()) return std::nullopt;
    Screen screen;
    winsize size{};
    if (ioctl(descriptor, TIOCGWINSZ, &size) == 0 && size.ws_col > 0) screen.width = size.ws_col;
    if (const auto columns = to_whole(terminal_variable("COLUMNS")); columns && *columns > 0) {
        screen.width = *columns;
    }
    // The layouts subtract their indents from the width.
    screen.width = std::clamp<std::size_t>(screen.width, 20, 10'000);
    const std::string_view type = terminal_variable("TERM");
    screen.styled = terminal_variable("NO_COLOR").empty() && !type.empty() && type != "dumb";
    return screen;
}

}  // namespace quadrille::cli
