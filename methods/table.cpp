#include "methods/table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/spelling.hpp"
#include "methods/rows/rows.hpp"
#include "methods/rows/three_class_row.hpp"
#include "quadrille/error.hpp"

namespace quadrille {
namespace {

/// The table keeps room for this many more rows, so that a reference to a row stays valid.
constexpr std::size_t most_added_rows = 64;

/// The rows of one problem, `auto` and `brute` first.
template <class Method>
std::vector<Method> rows_for(Problem problem, std::initializer_list<std::vector<Method>> groups) {
    std::vector<Method> rows;
    for (const auto& group : groups) {
        for (const Method& row : group) {
            if (row.info.problem == problem) rows.push_back(row);
        }
    }
    for (const std::string_view name : {"brute", "auto"}) {
        const auto row = std::find_if(rows.begin(), rows.end(),
                                      [&](const Method& each) { return each.info.name == name; });
        if (row != rows.end()) std::rotate(rows.begin(), row, row + 1);
    }
    rows.reserve(rows.size() + most_added_rows);
    return rows;
}

std::vector<TreeMethod> tree_rows_for(Problem problem) {
    return rows_for<TreeMethod>(
        problem, {scan_rows(), small_tree_rows(), published_tree_rows(), tree_reduction_rows()});
}

template <class Method>
const Method& find_row(const std::vector<Method>& rows, Problem problem, std::string_view name) {
    for (const Method& row : rows) {
        if (row.info.name == name) return row;
    }
    std::vector<std::string_view> names;
    names.reserve(rows.size());
    for (const Method& row : rows) names.push_back(row.info.name);
    throw UsageError(
        fmt::format("no {} method is named {}", name_of(problem), name_and_choices(name, names)));
}

std::vector<TreeMethod>& tree_table(Problem problem) {
    static auto quartets = tree_rows_for(Problem::quartet);
    static auto triplets = tree_rows_for(Problem::triplet);
    return problem == Problem::triplet ? triplets : quartets;
}

std::vector<CycleMethod>& cycle_table() {
    static auto rows = rows_for<CycleMethod>(
        Problem::cycles, {counter_rows(), {three_class_row()}, cycle_reduction_rows()});
    return rows;
}

template <class Method>
void add_row(std::vector<Method>& rows, Method row) {
    const std::string_view problem = name_of(row.info.problem);
    std::size_t added = 0;
    for (const Method& other : rows) {
        if (other.info.plug) ++added;
        if (other.info.name != row.info.name) continue;
        throw UsageError(fmt::format("a {} method is already named '{}'", problem, row.info.name));
    }
    if (added == most_added_rows) {
        throw UsageError(fmt::format("at most {} {} solvers can be plugged in", added, problem));
    }
    rows.push_back(std::move(row));
}

}  // namespace

const std::vector<TreeMethod>& tree_methods(Problem problem) { return tree_table(problem); }

const std::vector<CycleMethod>& cycle_methods() { return cycle_table(); }

void add_method(TreeMethod row) {
    std::vector<TreeMethod>& rows = tree_table(row.info.problem);
    add_row(rows, std::move(row));
}

void add_method(CycleMethod row) { add_row(cycle_table(), std::move(row)); }

const TreeMethod& find_tree_method(Problem problem, std::string_view name) {
    return find_row(tree_methods(problem), problem, name);
}

const CycleMethod& find_cycle_method(std::string_view name) {
    return find_row(cycle_methods(), Problem::cycles, name);
}

std::vector<MethodInfo> list_methods() {
    std::vector<MethodInfo> infos;
    const auto list = [&](const auto& rows) {
        for (const auto& row : rows) {
            infos.push_back(
                {name_of(row.info.problem), row.info.name, row.info.cost, row.info.source});
        }
    };
    list(tree_methods(Problem::quartet));
    list(tree_methods(Problem::triplet));
    list(cycle_methods());
    return infos;
}

}  // namespace quadrille
