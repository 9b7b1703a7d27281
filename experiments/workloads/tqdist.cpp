#include "experiments/workloads/tqdist.hpp"

#include <fmt/format.h>

#include <array>
#include <memory>
#include <sstream>

#include "core/model/tree_edit.hpp"
#include "core/system/processes/process.hpp"
#include "experiments/workloads/machine.hpp"
#include "quadrille/formats.hpp"

namespace quadrille::workloads {
namespace {

/// With -v, quartet_dist prints the leaves, the quartets, and then each of three counts with its
/// share.
Finding parse_tqdist(const std::string& output) {
    std::istringstream line(output);
    std::array<std::string, 7> words;
    for (std::string& word : words) line >> word;
    const auto count = [&](std::size_t position) {
        if (const auto number = Integer::parse(words.at(position))) return number->to_string();
        throw Error("its output is not that of quartet_dist -v");
    };
    return {count(2) + '/' + count(4) + '/' + count(6)};
}

/// Our own drop-in has the same name, and names quadrille in its version. tqDist has no --version.
bool is_our_drop_in(const std::string& program) {
    try {
        const std::string version = run_on_files({program, "--version"}, {}, 10);
        return version.find("quadrille") != std::string::npos;
    } catch (const Error&) {
        return false;
    }
}

/// The path of tqDist's quartet_dist, or an empty string if it is not on PATH.
const std::string& tqdist_program() {
    static const std::string found = [] {
        for (const std::string& program : programs_on_path("quartet_dist")) {
            if (!is_our_drop_in(program)) return program;
        }
        return std::string();
    }();
    return found;
}

}  // namespace

bool has_tqdist() { return !tqdist_program().empty(); }

std::vector<std::string> with_tqdist(std::vector<std::string> methods) {
    if (has_tqdist()) methods.emplace_back(tqdist_name);
    return methods;
}

Task tqdist_task(const Tree& first, const Tree& second) {
    const std::vector<std::pair<std::string, std::string>> files = {
        {"1.nwk", to_newick(unroot(first)) + '\n'}, {"2.nwk", to_newick(unroot(second)) + '\n'}};
    constexpr const char* capped = R"(ulimit -v 4000000 2>&-; exec "$0" -v "$@")";
    const std::vector<std::string> command = {"/bin/sh", "-c", capped, tqdist_program()};
    return [program = std::make_shared<ProgramOnFiles>(command, files)] {
        try {
            Finding finding = parse_tqdist(program->run(600));
            finding.program_bytes = program->peak_bytes();
            return finding;
        } catch (const Error& error) {
            throw Refusal(fmt::format("{} failed: {}", tqdist_name, error.what()));
        }
    };
}

}  // namespace quadrille::workloads
