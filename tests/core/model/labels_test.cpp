#include <gtest/gtest.h>

#include <algorithm>
#include <map>

#include "core/numbers/random.hpp"
#include "quadrille/forest.hpp"

namespace quadrille {
namespace {

TEST(Labels, TheRuleSaysWhatMatches) {
    const auto match = [](LabelRule rule, std::string_view a, std::string_view b) {
        Labels labels(rule);
        return labels.add(a) == labels.add(b);
    };
    EXPECT_TRUE(match({}, "Quercus robur", "Quercus_robur"));
    EXPECT_TRUE(match({}, "a\u00a0b", "a_b"));
    EXPECT_FALSE(match({.exact = true}, "a b", "a_b"));
    EXPECT_TRUE(match({.exact = true}, "Isoe\u0308tes", "Iso\u00ebtes"));
    EXPECT_FALSE(match({}, "oak", "Oak"));
    EXPECT_TRUE(match({.ignore_case = true}, "ISO\u00cbTES X", "isoe\u0308tes_x"));
    EXPECT_TRUE(match({.ignore_case = true}, "STRASSE", "stra\u00dfe"));
    EXPECT_FALSE(match({.ignore_case = true}, "@[", "`{"));
}

TEST(Labels, AgreeWithAMap) {
    Random random(1);
    std::vector<std::string> texts(40'000);
    for (std::string& text : texts) {
        for (auto length = random.below(20); length > 0; --length) text += "ab _"[random.below(4)];
    }
    const std::vector<std::string_view> views(texts.begin(), texts.end());
    Labels all;
    std::vector<Index> numbers(views.size());
    all.add(views, numbers);

    std::map<std::string, Index> expected;
    Labels odd(LabelRule{.exact = true});
    for (std::size_t i = 0; i < texts.size(); ++i) {
        std::string key = texts[i];
        std::replace(key.begin(), key.end(), ' ', '_');
        const auto [entry, fresh] = expected.emplace(key, static_cast<Index>(expected.size()));
        ASSERT_EQ(numbers[i], entry->second);
        ASSERT_TRUE(!fresh || all[numbers[i]] == texts[i]);
        odd.add(texts[i] + (i % 2 == 0 ? "" : "b"));
    }
    const std::vector<Index> found = all.find_all(odd);
    for (Index i = 0; i < odd.size(); ++i) {
        std::string key(odd[i]);
        std::replace(key.begin(), key.end(), ' ', '_');
        ASSERT_EQ(found[i], expected.contains(key) ? expected[key] : no_index);
        ASSERT_EQ(all.find(odd[i]), found[i]);
    }
}

}  // namespace
}  // namespace quadrille
