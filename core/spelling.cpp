#include "core/spelling.hpp"

#include <algorithm>

namespace quadrille {
namespace {

/// The name in lower case, without leading dashes, and with dashes for underscores.
std::string plain_spelling(std::string_view name) {
    std::string plain(name.substr(std::min(name.find_first_not_of('-'), name.size())));
    for (char& c : plain) {
        if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
        if (c == '_') c = '-';
    }
    return plain;
}

/// The fewest insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`.
std::size_t typing_errors(const std::string& a, const std::string& b) {
    std::vector<std::vector<std::size_t>> cost(a.size() + 1,
                                               std::vector<std::size_t>(b.size() + 1));
    for (std::size_t i = 0; i <= a.size(); ++i) {
        for (std::size_t j = 0; j <= b.size(); ++j) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            cost[i][j] = std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1,
                                   cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[a.size()][b.size()];
}

constexpr unsigned unrelated_spelling = 6;

/// Ranks how likely `typed` is a mistake for `name`, from 0 for the likeliest.
unsigned spelling_rank(const std::string& typed, const std::string& name) {
    if (typed == name) return 0;
    // The lengths alone rule out most names, and all of them for a very long word.
    const bool alike = typed.size() <= name.size() + 2 && name.size() <= typed.size() + 2;
    const std::size_t errors = alike ? typing_errors(typed, name) : 3;
    if (errors == 1 && typed.size() >= 3) return 1;
    if (!typed.empty() && name.starts_with(typed)) return 2;
    if (errors == 2 && typed.size() >= 6) return 3;
    if (name.size() >= 4 && typed.starts_with(name)) return 4;
    if (typed.size() >= 4 && name.find(typed) != std::string::npos) return 5;
    return unrelated_spelling;
}

}  // namespace

std::vector<std::string_view> similar_names(std::string_view typed,
                                            const std::vector<std::string_view>& names) {
    const std::string plain = plain_spelling(typed);
    std::vector<std::string_view> similar;
    unsigned best = unrelated_spelling - 1;
    for (const std::string_view name : names) {
        const unsigned rank = spelling_rank(plain, plain_spelling(name));
        if (rank > best || std::ranges::count(similar, name) > 0) continue;
        if (rank < best) similar.clear();
        best = rank;
        similar.push_back(name);
    }
    if (similar.size() > 3) similar.clear();
    return similar;
}

std::string did_you_mean(std::string_view typed, const std::vector<std::string_view>& names) {
    const std::vector<std::string_view> similar = similar_names(typed, names);
    std::string text;
    for (std::size_t i = 0; i < similar.size(); ++i) {
        text += i == 0 ? " (did you mean '" : i + 1 == similar.size() ? "' or '" : "', '";
        text += similar[i];
    }
    return text.empty() ? text : text + "'?)";
}

std::string name_and_choices(std::string_view typed, const std::vector<std::string_view>& names) {
    std::string text = "'";
    text.append(typed).append("'").append(did_you_mean(typed, names));
    for (std::size_t i = 0; i < names.size(); ++i) {
        text.append(i == 0 ? "; choose from " : ", ").append(names[i]);
    }
    return text;
}

}  // namespace quadrille
