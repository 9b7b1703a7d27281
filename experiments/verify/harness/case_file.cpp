#include "experiments/verify/harness/case_file.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <cstring>
#include <fstream>

#include "core/system/memory.hpp"
#include "experiments/verify/harness/verdict.hpp"
#include "formats/output/output_file.hpp"
#include "quadrille/formats.hpp"

namespace quadrille::verify {
namespace {

constexpr std::string_view case_header = "quadrille-case 1";

std::string case_text(const Check& check, const Instance& instance) {
    std::string text = fmt::format("{}\ncheck {}\n", case_header, check.name);
    if (check.kind == Kind::cases || instance.number != 0) {
        text += fmt::format("number {}\n", instance.number);
    }
    for (const Tree& tree : instance.trees) {
        text += fmt::format("tree {}", tree.leaf_count());
        for (Index node = 0; node < tree.root(); ++node) {
            text += fmt::format(" {}", tree.parent(node));
        }
        text += '\n';
    }
    if (!has_trees(check.kind) && check.kind != Kind::cases) {
        text += fmt::format("graph {} {}\n", instance.graph().vertex_count(), instance.left);
        std::istringstream edges(to_edge_list(instance.multigraph, 0));
        for (std::string line; std::getline(edges, line);) text += "edge " + line + '\n';
    }
    return text + "end\n";
}

/// Parses the lines after the header. Throws std::invalid_argument for a malformed line.
class CaseReader {
public:
    void read(const std::string& line) {
        std::istringstream words(line);
        std::string key;
        words >> key;
        if (key == "check" && words >> saved_.check) return;
        std::vector<Integer> values;
        for (std::string word; words >> word;) {
            values.push_back(Integer::parse(word).value_or(-1));
            if (values.back() < 0) throw std::invalid_argument("'" + word + "' is no whole number");
        }
        if (key == "number" && values.size() == 1) {
            saved_.instance.number = index(values[0]);
        } else if (key == "tree" && !values.empty()) {
            std::vector<Index> parents(values.size(), no_index);
            for (std::size_t i = 1; i < values.size(); ++i) parents[i - 1] = index(values[i]);
            saved_.instance.trees.emplace_back(index(values[0]), std::move(parents));
        } else if (key == "graph" && values.size() == 2) {
            vertices_ = index(values[0]);
            saved_.instance.left = index(values[1]);
            if (const auto shortfall = memory_shortfall(32.0 * vertices_)) {
                throw std::invalid_argument("the graph " + *shortfall);
            }
        } else if (key == "edge" && values.size() == 3) {
            if (values[0] >= values[1] || values[1] >= vertices_) {
                throw std::invalid_argument("an edge needs two vertices, the lower first");
            }
            edges_.push_back({index(values[0]), index(values[1])});
            multiplicities_.push_back(values[2]);
        } else {
            throw std::invalid_argument("expected check, number, tree, graph, edge or end");
        }
    }

    SavedCase finish() {
        if (saved_.check.empty()) throw std::invalid_argument("no check is named");
        saved_.instance.multigraph = Multigraph(vertices_, edges_, multiplicities_);
        return std::move(saved_);
    }

private:
    static Index index(const Integer& value) {
        if (value >= no_index) throw std::invalid_argument(value.to_string() + " is too large");
        return static_cast<Index>(value.to_uint64().value_or(0));
    }

    SavedCase saved_;
    Index vertices_ = 0;
    std::vector<Edge> edges_;
    std::vector<Integer> multiplicities_;
};

}  // namespace

std::vector<std::pair<std::string, std::string>> instance_files(Kind kind,
                                                                const Instance& instance) {
    std::vector<std::pair<std::string, std::string>> files;
    for (const Tree& tree : instance.trees) {
        files.emplace_back(fmt::format(".{}.nwk", files.size() + 1), to_newick(tree) + '\n');
    }
    if (has_trees(kind) || kind == Kind::cases) return files;
    return {{".edges", has_multiplicities(kind) ? to_edge_list(instance.multigraph)
                                                : to_edge_list(instance.graph())}};
}

std::vector<std::string> save_case(const Check& check, const Instance& instance,
                                   const std::string& stem) {
    std::vector<std::string> paths = {stem + ".case"};
    write_file(paths[0], case_text(check, instance));
    for (const auto& [ending, text] : instance_files(check.kind, instance)) {
        write_file(paths.emplace_back(stem + ending), text);
    }
    return paths;
}

SavedCase load_case(const std::string& path) {
    std::ifstream file(path == "-" ? "/dev/stdin" : path);
    if (!file) throw InputError(path, std::strerror(errno));
    std::string line;
    const auto next_line = [&] {
        if (!std::getline(file, line)) return false;
        if (line.ends_with('\r')) line.pop_back();
        return true;
    };
    if (!next_line() || line != case_header) {
        throw InputError(path, 1, 0, fmt::format("a saved case starts with '{}'", case_header));
    }
    CaseReader reader;
    for (std::size_t number = 2;; ++number) {
        try {
            if (!next_line()) throw std::invalid_argument("the file stops before its line 'end'");
            if (line == "end") return reader.finish();
            reader.read(line);
        } catch (const std::invalid_argument& fault) {
            throw InputError(path, number, 0, fault.what());
        }
    }
}

}  // namespace quadrille::verify
