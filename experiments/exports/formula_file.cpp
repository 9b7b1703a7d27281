#include "experiments/exports/formula_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "formats/input/bytes.hpp"
#include "formats/input/text.hpp"
#include "methods/batch/shared_leaves.hpp"
#include "quadrille/error.hpp"
#include "quadrille/formats.hpp"

namespace quadrille::exports {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::json;

/// Why a name does not stand for a regular file in the folder itself, or nothing if it does. A pipe
/// or a device could block the reader, and a link could lead anywhere.
std::optional<std::string> objection_to_file(const fs::path& folder, const std::string& name) {
    const auto foreign = [](unsigned char byte) { return byte == '/' || byte < ' '; };
    if (name.empty() || name == ".." || std::ranges::any_of(name, foreign)) {
        return "is not the plain name of a file in the folder";
    }
    std::error_code error;
    const fs::file_status status = fs::symlink_status(folder / name, error);
    if (error) return "cannot be read: " + error.message();
    if (fs::is_symlink(status)) return "is a symbolic link, which could lead out of the folder";
    return fs::is_regular_file(status) ? std::nullopt : std::optional("is not a regular file");
}

/// Takes a parsed formula.json apart. Its errors name the file and the term.
class FormulaReader {
public:
    FormulaReader(fs::path folder, std::string path)
        : folder_(std::move(folder)), path_(std::move(path)) {}

    Json parse() const {
        if (const auto cause = objection_to_file(folder_, formula_name)) {
            fail(*cause + "; evaluate takes a folder that reduce wrote");
        }
        const Bytes bytes = load_bytes(path_);
        const std::string_view text = bytes.view();
        try {
            return Json::parse(text);
        } catch (const Json::parse_error& error) {
            const std::string_view before =
                text.substr(0, std::max<std::size_t>(error.byte, 1) - 1);
            throw InputError(
                path_, std::ranges::count(before, '\n') + 1,
                before.size() - before.find_last_of('\n'),
                error.byte > text.size() ? "the JSON stops early" : "this is not JSON");
        } catch (const Json::exception&) {
            fail("holds a number that is out of range");
        }
    }

    void check_version(const Json& root) const {
        if (!root.is_object() || !root.contains("version") || !root.contains("terms")) {
            fail(R"(is no formula of quadrille, which is an object with "version" and "terms")");
        }
        const Json& version = root.at("version");
        if (!version.is_number_unsigned()) fail(R"("version" must be a whole number)");
        if (version == 1) return;
        fail(fmt::format("has version {}, and this release reads version 1", version.dump()));
    }

    std::optional<InstanceKind> kind(const Json& root) const {
        if (!root.contains("problem")) return std::nullopt;
        const Json& name = root.at("problem");
        for (std::size_t i = 0; name.is_string() && i < problem_names.size(); ++i) {
            if (name.get_ref<const std::string&>() == problem_names[i]) {
                return static_cast<InstanceKind>(i);
            }
        }
        fail(fmt::format(R"("problem" must be one of {})", fmt::join(problem_names, ", ")));
    }

    Formula formula(const Json& root) {
        Formula formula = {number(root, "constant"), number(root, "divisor"), {}};
        if (formula.divisor <= 0) fail(R"("divisor" must be positive)");
        if (!root.at("terms").is_array()) fail(R"("terms" must be a list)");
        for (const Json& each : root.at("terms")) {
            place_ = fmt::format("term {}: ", formula.terms.size() + 1);
            formula.terms.push_back(term(each));
        }
        return formula;
    }

private:
    [[noreturn]] void fail(const std::string& cause) const {
        throw InputError(path_, place_ + cause);
    }

    Integer number(const Json& object, const char* key) const {
        if (object.contains(key) && object.at(key).is_string()) {
            if (auto value = Integer::parse(object.at(key).get_ref<const std::string&>()))
                return *value;
        }
        fail(fmt::format(R"("{}" must be a whole number in quotes)", key));
    }

    Formula::Term term(const Json& object) const {
        Formula::Term term = {{}, number(object, "coefficient")};
        const auto files = object.find("files");
        if (files == object.end() || !files->is_array() || files->empty() || files->size() > 2 ||
            !std::ranges::all_of(*files, &Json::is_string)) {
            fail(R"("files" must list one name or two)");
        }
        for (const Json& file : *files) {
            const std::string& name = term.files.emplace_back(file.get<std::string>());
            if (const auto cause = objection_to_file(folder_, name))
                fail(cited(name) + ' ' + *cause);
        }
        if (const auto size = object.find("size"); size != object.end()) {
            if (!size->is_number_unsigned()) fail(R"("size" must be a whole number)");
            term.size = size->get<std::uint64_t>();
        }
        return term;
    }

    fs::path folder_;
    std::string path_;
    std::string place_;
};

/// The blanks in the first line of a text: 1 for "u v", and 2 for "u v multiplicity".
std::ptrdiff_t blanks_in_first_line(std::string_view text) {
    return std::ranges::count(take_line(text), ' ');
}

AnyInstance read_term_graph(const std::string& path, bool multigraph) {
    const Bytes bytes = load_bytes(path);
    if (blanks_in_first_line(bytes.view()) != (multigraph ? 2 : 1)) {
        throw InputError(path, 1, 0, multigraph ? "expected 'u v multiplicity'" : "expected 'u v'");
    }
    if (!bytes.view().ends_with('\n')) throw InputError(path, "stops in the middle of a line");
    GraphFile file = parse_graphs(bytes.view(),
                                  {.format = "edges",
                                   .weight_column = multigraph ? 3U : 0U,
                                   .header = false,
                                   .separator = ' '},
                                  path);
    return std::visit([](auto& graph) { return AnyInstance(std::move(graph)); },
                      file.graphs[0].graph);
}

TreePair read_term_trees(const std::string& first_path, const std::string& second_path) {
    const std::array forests = {read_trees(first_path).forest, read_trees(second_path).forest};
    const Taxa taxa(forests[0], forests[1]);
    const SharedLeaves shared(std::array{taxa.first(0), taxa.second(0)}, taxa.size());
    for (const Forest& forest : forests) {
        if (forest.trees.size() != 1) throw InputError(forest.source, "must hold one tree");
        if (forest.trees[0].tree.leaf_count() == shared.leaf_count()) continue;
        throw InputError(forest.source, "has leaves that the other tree of its term lacks");
    }
    return {shared[0], shared[1]};
}

}  // namespace

std::vector<std::pair<std::string_view, std::string>> term_files(const AnyInstance& instance) {
    if (const auto* trees = std::get_if<TreePair>(&instance)) {
        return {{"-a.nwk", to_newick(trees->first, "e") + "\n"},
                {"-b.nwk", to_newick(trees->second, "e") + "\n"}};
    }
    const auto* simple = std::get_if<Graph>(&instance);
    return {{".edges", simple != nullptr ? to_edge_list(*simple)
                                         : to_edge_list(std::get<Multigraph>(instance))}};
}

std::string formula_json(const Formula& formula, InstanceKind kind) {
    std::string json = fmt::format(
        R"({{"version": 1, "problem": "{}", "constant": "{}", "divisor": "{}", "terms": [)",
        problem_name(kind), formula.constant.to_string(), formula.divisor.to_string());
    for (const Formula::Term& term : formula.terms) {
        json += &term == formula.terms.data() ? "\n  " : ",\n  ";
        json += fmt::format(R"({{"files": ["{}"], "coefficient": "{}", "size": {}}})",
                            fmt::join(term.files, R"(", ")"), term.coefficient.to_string(),
                            term.size.value_or(0));
    }
    return json + "\n]}\n";
}

StoredFormula::StoredFormula(const fs::path& folder) : folder_(folder.empty() ? "." : folder) {
    FormulaReader reader(folder_, path_of(formula_name));
    const Json root = reader.parse();
    reader.check_version(root);
    kind_ = reader.kind(root);
    formula_ = reader.formula(root);
    if (formula_.terms.empty()) return;
    if (const std::vector<std::string>& files = formula_.terms[0].files; !kind_) {
        const bool weighted = blanks_in_first_line(load_bytes(path_of(files[0])).view()) == 2;
        kind_ = files.size() == 2 ? InstanceKind::trees
                : weighted        ? InstanceKind::multigraph
                                  : InstanceKind::graph;
    }
    const bool trees = kind_ == InstanceKind::trees;
    for (std::size_t i = 0; i < formula_.terms.size(); ++i) {
        if (formula_.terms[i].files.size() == (trees ? 2 : 1)) continue;
        throw InputError(path_of(formula_name),
                         fmt::format("term {}: each term of this formula needs {}", i + 1,
                                     trees ? "two files of trees" : "one file of edges"));
    }
}

AnyInstance StoredFormula::instance(const Formula::Term& term) const {
    const std::string path = path_of(term.files[0]);
    const bool trees = kind_ == InstanceKind::trees;
    AnyInstance instance = trees ? read_term_trees(path, path_of(term.files[1]))
                                 : read_term_graph(path, kind_ == InstanceKind::multigraph);
    if (!term.size || *term.size == instance_size(instance)) return instance;
    throw InputError(path, fmt::format("has {} {}, but {} says {}", instance_size(instance),
                                       trees ? "leaves" : "edges", formula_name, *term.size));
}

}  // namespace quadrille::exports
