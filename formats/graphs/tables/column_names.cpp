#include "formats/graphs/tables/column_names.hpp"

#include <algorithm>
#include <vector>

#include "formats/graphs/tables/table.hpp"

namespace quadrille::tables {
namespace {

/// In lower case, without punctuation.
std::string folded(std::string_view name) {
    std::string plain;
    for (const char c : name) {
        if (!contains(" _-.:#", {&c, 1})) plain += lower_case(c);
    }
    return plain;
}

/// Also without an ending that adds nothing: "FromNodeId" gives "from".
std::string stem_of(std::string_view name) {
    std::string stem = folded(name);
    for (const std::string_view filler : {"id", "name", "node", "vertex"}) {
        if (stem.size() > filler.size() + 1 && stem.ends_with(filler)) {
            stem.resize(stem.size() - filler.size());
        }
    }
    return stem;
}

/// Whether a test holds for one of the words of a list, which blanks separate.
template <class Test>
bool any_word(std::string_view words, Test test) {
    while (!words.empty()) {
        if (test(take_word(words))) return true;
    }
    return false;
}

bool is_among(std::string_view name, std::string_view words) {
    return any_word(words, [&](std::string_view word) { return is_keyword(name, word); });
}

bool has_part(std::string_view name, std::string_view words) {
    return any_word(words, [&](std::string_view word) { return contains(name, word); });
}

}  // namespace

std::optional<ColumnPair> named_ends(std::span<const std::string> names) {
    std::vector<std::string> stems;
    for (const std::string& name : names) stems.push_back(stem_of(name));
    constexpr std::pair<std::string_view, std::string_view> pairs[] = {
        {"source", "target"},
        {"from", "to"},
        {"src", "dst"},
        {"src", "dest"},
        {"src", "tgt"},
        {"source", "destination"},
        {"origin", "destination"},
        {"node1", "node2"},
        {"id1", "id2"},
        {"nodea", "nodeb"},
        {"vertex1", "vertex2"},
        {"protein1", "protein2"},
        {"gene1", "gene2"},
        {"head", "tail"},
        {"u", "v"},
        {"src", "trg"},
        {"sender", "receiver"},
        {"sender", "recipient"},
        {"ego", "alter"},
        {"genea", "geneb"},
        {"proteina", "proteinb"},
        {"interactora", "interactorb"},
        {"participanta", "participantb"}};
    for (const auto& [one, other] : pairs) {
        const std::size_t first = std::ranges::find(stems, one) - stems.begin();
        const std::size_t second = std::ranges::find(stems, other) - stems.begin();
        if (first < stems.size() && second < stems.size()) return std::pair(first, second);
    }
    return std::nullopt;
}

bool names_rows(std::string_view name) {
    return folded(name).empty() ||
           is_among(stem_of(name), "id index idx row rownames no nr number edge link eid unnamed0");
}

bool names_time(std::string_view name) {
    return is_among(folded(name), "t ts day year month step") ||
           any_word("time date", [plain = folded(name)](std::string_view word) {
               return plain.starts_with(word) || plain.ends_with(word);
           });
}

bool names_amount(std::string_view name) {
    return is_among(name, "n w") ||
           has_part(folded(name), "weight count freq value multiplicity visits amount strength");
}

bool names_sum(std::string_view name) {
    return is_among(folded(name), "total totals sum grandtotal");
}

bool names_relation(std::string_view name) {
    return is_among(folded(name), "interaction interactiontype relation relationship predicate");
}

bool names_attribute(std::string_view name) {
    return names_amount(name) || names_time(name) || names_relation(name) ||
           has_part(folded(name),
                    "score rating type label sign distance length cost capacity "
                    "confidence correlation duration layer prob");
}

bool are_numbered_alike(std::string_view one, std::string_view other) {
    const auto without_digits = [](std::string_view name) {
        std::string stem = stem_of(name);
        std::erase_if(stem, is_digit);
        return stem;
    };
    const std::string first = without_digits(one);
    const std::string second = without_digits(other);
    return first == second || (first.size() > 1 && first.size() == second.size() &&
                               first.starts_with(second.substr(0, second.size() - 1)));
}

bool may_name_two_kinds(std::string_view one, std::string_view other) {
    const std::string first = stem_of(one);
    const std::string second = stem_of(other);
    const auto is_role = [](const std::string& stem) {
        return stem.starts_with("from") ||
               is_among(stem, "to in out one other left right start end head tail ego alter") ||
               has_part(stem,
                        "source target src dst dest origin node vertex send receiv recipient "
                        "parent child friend follow neighbo partner first second citing "
                        "cited winner loser predator prey bait manager col");
    };
    const bool short_ids = names_kind(one) && names_kind(other);
    // "caller" and "callee" start alike, as do "user" and "user2".
    const auto common = std::ranges::mismatch(first, second).in1 - first.begin();
    return (short_ids || std::min(first.size(), second.size()) > 2) && common < 4 &&
           !is_role(first) && !is_role(second) && !are_numbered_alike(one, other) &&
           !contains(first, second) && !contains(second, first);
}

bool names_kind(std::string_view name) {
    // "David" is no such name.
    const bool id =
        name.size() > 2 && (name.ends_with("Id") || name.ends_with("ID") ||
                            (name.ends_with("id") && !is_letter(name[name.size() - 3])));
    return id || is_among(stem_of(name),
                          "user item movie film product customer author paper actor book "
                          "song artist tag group gene disease drug plant pollinator "
                          "species site document word student course person event");
}

bool is_relation(std::string_view field) {
    if (is_among(field, "pp pd pr rc cr gl pm mp -| <-> <- => --> <-->")) return true;
    if (std::ranges::any_of(field, is_digit)) return false;
    const std::string plain = folded(field);
    // "inhibits" and "inhibition" are types of edges, but an "inhibitor" or a "binder" is a vertex.
    return any_word("interact activat inhibit bind regulat repress controls incomplex phosphoryl",
                    [&](std::string_view stem) {
                        return plain.starts_with(stem) &&
                               !is_among(plain.substr(stem.size(), 2), "or er");
                    });
}

bool is_missing(std::string_view field) {
    return is_among(field, "na n/a #n/a nan null none unknown missing ? - . inf");
}

bool is_unit(std::string_view field) {
    const bool bracketed = (field.starts_with('(') && field.ends_with(')')) ||
                           (field.starts_with('[') && field.ends_with(']')) ||
                           (field.starts_with('<') && field.ends_with('>'));
    return bracketed || field.find_first_not_of("-=:") == std::string_view::npos ||
           is_among(field, "id name unit units text str string int integer int64 chr character");
}

}  // namespace quadrille::tables
