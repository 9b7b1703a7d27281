#include "experiments/plugs/request.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "experiments/plugs/library_plug.hpp"
#include "experiments/plugs/program_plug.hpp"
#include "experiments/workloads/tqdist.hpp"

namespace quadrille::plugs {
namespace {

/// A name goes into lists, chains, the names of checks and the names of files.
void check_plug_name(const std::string& name) {
    const auto allowed = [](unsigned char byte) {
        return std::isalnum(byte) != 0 || byte == '-' || byte == '_' || byte == '.';
    };
    constexpr std::size_t longest = 64;
    if (name.empty() || name.size() > longest || !std::ranges::all_of(name, allowed) ||
        std::isalnum(static_cast<unsigned char>(name[0])) == 0) {
        throw UsageError(fmt::format(
            "a plug's name is a letter or digit and up to {} more, or '-', '_' or '.', not '{}'",
            longest - 1, name));
    }
    if (name == workloads::tqdist_name || name == workloads::reduction_alone) {
        throw UsageError(fmt::format("a method of the experiments is already named '{}'", name));
    }
}

/// The text before and after the first separator, or nothing if there is none.
std::optional<std::pair<std::string, std::string>> cut_at(char separator, const std::string& text) {
    const std::size_t place = text.find(separator);
    if (place == std::string::npos) return std::nullopt;
    return std::pair(text.substr(0, place), text.substr(place + 1));
}

}  // namespace

Plug requested_plug(const std::string& request) {
    if (const auto named = cut_at('=', request)) {
        const auto& [name, what] = *named;
        check_plug_name(name);
        if (const auto command = cut_at(':', what)) {
            if (auto plug = program_plug(name, command->first, command->second)) return *plug;
        }
        if (what.ends_with(".so") || what.find(".so.") != std::string::npos) {
            return library_plug(name, what);
        }
    }
    throw UsageError(
        fmt::format("--plug takes NAME=PATH.so, or NAME=PROBLEM:COMMAND with the problem cycles, "
                    "multigraph, quartet or triplet, not '{}'",
                    request));
}

Plug external_plug(const std::string& request) {
    if (const auto command = cut_at('=', request)) {
        if (auto plug = program_plug("external", command->first, command->second)) return *plug;
    }
    throw UsageError(
        fmt::format("--external takes quartet=COMMAND, triplet=COMMAND, cycles=COMMAND or "
                    "multigraph=COMMAND, not '{}'",
                    request));
}

}  // namespace quadrille::plugs
