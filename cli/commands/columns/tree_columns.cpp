#include "cli/commands/columns/tree_columns.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "methods/measures.hpp"

namespace quadrille::cli {
namespace {

std::string sets_of(bool rooted) { return rooted ? "triplets" : "quartets"; }

Columns count_glossary(bool rooted) {
    return {
        {"total", sets_of(rooted) + " (sets of " + (rooted ? "three" : "four") + " leaves)"},
        {"distance", "disagreements: different + only1 + only2", Column::number, Column::answer},
        {"normalized", "distance / total"},
        {"same", "resolved the same way in both trees", Column::part},
        {"different", "resolved in both, but differently", Column::part},
        {"only1", "resolved only in the first tree", Column::part},
        {"only2", "resolved only in the second tree", Column::part},
        {"unresolved", "resolved in neither tree", Column::part}};
}

Columns summary_glossary(bool rooted) {
    return {{"pairs", "trees that it was compared with"},
            {"total", sets_of(rooted) + ", summed over those pairs"},
            {"score",
             "of the " + sets_of(rooted) +
                 " that the other trees resolve, the share that it agrees with",
             Column::number, Column::answer}};
}

Columns leaf_glossary(bool rooted) {
    return {{"leaf", "a leaf that the trees share", Column::label, Column::key},
            {"total", sets_of(rooted) + " that contain the leaf"}};
}

Columns branch_glossary() {
    return {{"branch", "an inner branch of the first tree", Column::position, Column::key},
            {"size", "leaves below the branch"},
            {"leaf1", "a leaf of one group below the branch", Column::label},
            {"leaf2", "a leaf of the other group below it", Column::label},
            {"total", "quartets with a leaf in each of the four groups around the branch"},
            {"same", "the second tree agrees with the branch", Column::part},
            {"swap1", "it swaps the group of leaf1 with the sister group", Column::part},
            {"swap2", "it swaps the group of leaf2 with the sister group", Column::part},
            {"only1", "it leaves the quartet unresolved", Column::part},
            {"q1", "quartet support for same, as in ASTRAL-III", Column::number, Column::answer},
            {"q2", "quartet support for swap1"},
            {"q3", "quartet support for swap2"},
            {"genes", "effective number of genes behind q1, q2 and q3"}};
}

/// A weighted sum of the five classes, in the names of their columns.
std::string sum_in_words(const Measure::Weights& weights) {
    const auto times = [](const Integer& weight, const std::string& name) {
        return weight == 1 ? name : weight.to_string() + "*" + name;
    };
    const std::pair<Integer, std::string> classes[] = {{weights.same, "same"},
                                                       {weights.different, "different"},
                                                       {weights.one_sided, "only1"},
                                                       {weights.one_sided, "only2"},
                                                       {weights.unresolved, "unresolved"}};
    std::vector<std::string> terms;
    bool uniform = true;
    for (const auto& [weight, name] : classes) {
        if (weight != 0) terms.push_back(times(weight, name));
        uniform = uniform && weight == weights.same;
    }
    if (uniform) terms = {times(weights.same, "total")};
    const std::string sum = fmt::format("{}", fmt::join(terms, " + "));
    return sum.find(' ') == std::string::npos ? sum : '(' + sum + ')';
}

Columns measure_glossary(bool rooted) {
    Columns columns;
    for (const std::string_view name : list_measures()) {
        const Measure& row = *find_measure(name);
        columns.push_back(
            {std::string(name), sum_in_words(row.above) + " / " + sum_in_words(row.below)});
    }
    columns.push_back(
        {"expected", "mean distance of two random trees, or with --p their mean parametric"});
    if (!rooted) columns.push_back({"parametric-approx", "between parametric and twice that"});
    return columns;
}

}  // namespace

Columns pair_glossary() {
    return {{"tree1", "position of the first tree, from 1", Column::position, Column::key},
            {"tree2", "position of the second tree", Column::position, Column::key},
            {"leaves", "leaves that the two trees share"}};
}

Columns name_glossary() {
    return {{"name1", "name of the first tree", Column::label, Column::key},
            {"name2", "name of the second tree", Column::label, Column::key}};
}

Columns comparison_glossary(const Arguments& arguments, bool rooted) {
    const auto per = arguments.text("--per");
    Columns columns = !per ? Columns() : per == "leaf" ? leaf_glossary(rooted) : branch_glossary();
    if (arguments.has("--summary")) columns = columns + summary_glossary(rooted);
    if (arguments.has("--measure")) columns = columns + measure_glossary(rooted);
    columns.push_back({"parametric", "different + P * (only1 + only2)"});
    return columns + pair_glossary() + count_glossary(rooted) + name_glossary();
}

std::vector<HelpSection> comparison_sections(bool rooted) {
    std::vector<HelpSection> sections = {
        column_section("Columns", pair_glossary() + count_glossary(rooted)),
        column_section("With --summary, for each tree of A", summary_glossary(rooted)),
        column_section("With --per leaf", leaf_glossary(rooted))};
    if (!rooted) {
        sections.push_back(column_section("With --per branch", branch_glossary(),
                                          "q1, q2, q3 and genes need --summary too."));
    }
    sections.push_back(column_section("Measures", measure_glossary(rooted)));
    return sections;
}

}  // namespace quadrille::cli
