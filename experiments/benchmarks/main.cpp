// The program quadrille_bench. It reads its own options, chooses the races, and hands over to
// Google Benchmark. The exit status is 3 if a method gave a wrong answer.
#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <cstdio>
#include <filesystem>

#include "core/system/vector_targets.hpp"
#include "experiments/benchmarks/suite.hpp"
#include "experiments/plugs/request.hpp"
#include "generators/families.hpp"
#include "quadrille/ratio.hpp"
#include "quadrille/threads.hpp"

namespace quadrille::benchmarks {
namespace {

void print_usage() {
    fmt::print(
        "Times every method on every family and size, or on your files, and checks each answer.\n\n"
        "  --graph FILE       Race on this file in place of the families; may be repeated\n"
        "  --multigraph FILE  The same, with each line an edge of its own\n"
        "  --trees FILE       The same, on the file's first two trees\n"
        "  --plug NAME=WHAT   Add your own solver, as in `quadrille race`; may be repeated\n"
        "  --size N           Edges or leaves; may be repeated (default: 1000 and 100000)\n"
        "  --seconds S        Skip a method that would take about this long (default: 1)\n"
        "  --threads N        Threads to use (default: all cores)\n\n"
        "Benchmarks are named PROBLEM/FAMILY/SIZE/METHOD. The options of Google Benchmark:\n\n");
    benchmark::PrintDefaultHelp();
}

Index whole_number(const std::string& option, const std::string& text, Index least, Index most) {
    const auto value = Integer::parse(text);
    if (value && *value >= least && *value <= most) return static_cast<Index>(value->to_double());
    throw UsageError(
        fmt::format("{} takes a whole number from {} to {}, not '{}'", option, least, most, text));
}

/// A race on each family at each size.
void add_families(std::vector<Race>& races, Problem problem, bool multigraph, const auto& families,
                  const std::vector<Index>& sizes) {
    for (const auto& family : families) {
        const std::string name(family.info.name);
        for (const Index size : sizes) {
            races.push_back({problem, multigraph, fmt::format("{}/{}", name, size),
                             workloads::family_input(problem, multigraph, name, size, 1)});
        }
    }
}

void register_races(const std::vector<std::string>& words, bool& wrong) {
    std::vector<Race> races;
    const auto add_file = [&](Problem problem, const std::filesystem::path& path, bool multigraph) {
        races.push_back({problem, multigraph, path.filename(),
                         workloads::file_input(problem, path, multigraph)});
    };
    std::vector<Index> sizes;
    double seconds = 1;
    for (std::size_t i = 0; i < words.size(); ++i) {
        const std::string& option = words[i];
        const auto value = [&] {
            if (++i == words.size()) throw UsageError(option + " needs a value");
            return words[i];
        };
        if (option == "--graph" || option == "--multigraph") {
            add_file(Problem::cycles, value(), option == "--multigraph");
        } else if (option == "--trees") {
            add_file(Problem::quartet, value(), false);
            add_file(Problem::triplet, words[i], false);
        } else if (option == "--plug") {
            add_plug(plugs::requested_plug(value()));
        } else if (option == "--size") {
            sizes.push_back(whole_number(option, value(), 8, Tree::max_leaves));
        } else if (option == "--threads") {
            set_thread_count(whole_number(option, value(), 1, 1024));
        } else if (option == "--seconds") {
            seconds = Ratio::parse(value()).value_or(Ratio()).to_double();
            if (seconds <= 0) throw UsageError("--seconds takes a positive number");
        } else {
            throw UsageError(fmt::format("no option is named '{}'; see --help", option));
        }
    }
    if (!races.empty() && !sizes.empty())
        throw UsageError("--size is for the families, not for files");
    if (sizes.empty()) sizes = {1'000, 100'000};
    if (races.empty()) {
        register_limits();
        add_families(races, Problem::cycles, false, graph_families(), sizes);
        add_families(races, Problem::cycles, true, graph_families(), sizes);
        add_families(races, Problem::quartet, false, tree_families(), sizes);
        add_families(races, Problem::triplet, false, tree_families(), sizes);
    }
    for (const Race& race : races) register_race(race, seconds, wrong);
}

int run(int argc, char** argv) {
    // This default goes first, so that the user's own flag overrides it.
    std::string short_runs = "--benchmark_min_time=0.05";
    std::vector<char*> words(argv, argv + argc);
    words.insert(words.begin() + 1, short_runs.data());
    int count = argc + 1;
    benchmark::Initialize(&count, words.data(), print_usage);
    bool wrong = false;
    register_races({words.begin() + 1, words.begin() + count}, wrong);
    benchmark::AddCustomContext("threads", std::to_string(thread_count()));
    benchmark::AddCustomContext("vector target", std::string(name_of(vector_target())));
    if (benchmark::RunSpecifiedBenchmarks() == 0)
        throw UsageError("the filter matches no benchmark");
    benchmark::Shutdown();
    return wrong ? 3 : 0;
}

}  // namespace
}  // namespace quadrille::benchmarks

int main(int argc, char** argv) {
    try {
        return quadrille::benchmarks::run(argc, argv);
    } catch (const std::exception& error) {
        static_cast<void>(std::fprintf(stderr, "quadrille_bench: error: %s\n", error.what()));
        return dynamic_cast<const quadrille::UsageError*>(&error) != nullptr ? 2 : 1;
    }
}
