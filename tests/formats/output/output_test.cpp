#include <gmock/gmock.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "core/numbers/random.hpp"
#include "formats/output/comparison_writer.hpp"
#include "formats/output/table_writer.hpp"
#include "quadrille/error.hpp"
#include "quadrille/formats.hpp"

namespace quadrille::test {
namespace {

class Output : public testing::Test {
protected:
    Output() { std::filesystem::create_directory(folder); }
    ~Output() override { std::filesystem::remove_all(folder); }

    std::string content() const {
        return (std::ostringstream() << std::ifstream(path).rdbuf()).str();
    }

    std::string table(TableFormat format, int rows) const {
        OutputFile file(path);
        TableWriter writer(file, format, {"id", "count", "share"});
        if (rows > 0) writer.row().text("=é,\"").count(Integer(1ULL << 63) * 4).fraction(1, 8);
        if (rows > 1) writer.row().text("a\tb").count(7).fraction(1, 0);
        writer.finish();
        file.commit();
        return content();
    }

    std::filesystem::path folder = testing::TempDir() + "quadrille-" + std::to_string(getpid());
    std::filesystem::path path = folder / "result";
};

TEST_F(Output, APlainMatrixEqualsOneWrittenPairByPair) {
    constexpr std::size_t trees = 300;
    std::string text = "(a,b,c);";
    for (std::size_t tree = 1; tree < trees; ++tree) text += "(a,b,c,d);";
    const Forest first = parse_trees(text).forest;
    const Forest other = parse_trees(text).forest;
    Random random(1);
    for (const Forest* second : {&first, &other}) {
        const ComparedTrees compared = {first, *second, false, {}};
        std::vector<Comparison> pairs;
        std::vector<std::int64_t> distances;
        for (std::size_t i = 0; i < trees; ++i) {
            for (std::size_t j = compared.within() ? i + 1 : 0; j < trees; ++j) {
                // All lengths occur, with the numbers on both sides of each power of ten.
                std::uint64_t power = 1;
                for (std::size_t digits = j % 19; digits > 0; --digits) power *= 10;
                distances.push_back(i == 0 ? -1
                                           : static_cast<std::int64_t>(
                                                 i < 3 ? power - i % 2 : random.below(power)));
                pairs.push_back({i, j, i == 0 ? 3U : 4U, {0, distances.back(), 0, 0, 0}});
            }
        }
        OutputFile slow(path);
        const auto writer = distance_matrix(compared, slow, false);
        writer->take(pairs);
        writer->finish();
        slow.commit();
        const std::string expected = content();
        OutputFile fast(path);
        write_plain_matrix(compared, fast, false,
                           [&](auto room) { std::ranges::copy(distances, room.begin()); });
        fast.commit();
        EXPECT_TRUE(content() == expected) << compared.within();
    }
}

TEST_F(Output, AFileAppearsWholeOrNotAtAll) {
    write_file(path, "old");
    {
        OutputFile abandoned(path);
        abandoned.write(std::string(200'000, 'x'));
        EXPECT_EQ(content(), "old");
    }
    EXPECT_EQ(content(), "old");
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder), {}), 1);
}

TEST_F(Output, LinksAndPermissionsSurvive) {
    using std::filesystem::perms;
    write_file(path, "old");
    std::filesystem::permissions(path, perms::owner_read | perms::owner_write);
    std::filesystem::create_symlink("result", folder / "link");
    write_file(folder / "link", "new");
    EXPECT_EQ(content(), "new");
    EXPECT_TRUE(std::filesystem::is_symlink(folder / "link"));
    EXPECT_EQ(std::filesystem::status(path).permissions(), perms::owner_read | perms::owner_write);
}

/// While it lives, root is bound by permissions as any user is.
class OrdinaryUser {
public:
    OrdinaryUser() { EXPECT_TRUE(!was_root_ || seteuid(65534) == 0); }
    ~OrdinaryUser() { EXPECT_TRUE(!was_root_ || seteuid(0) == 0); }

private:
    bool was_root_ = geteuid() == 0;
};

TEST_F(Output, AFileThatCannotBeReplacedIsOverwrittenAtTheEnd) {
    using std::filesystem::perms;
    // The first folder is read-only. In the second, only a file's owner may replace it.
    for (const int mode : {0555, 01777}) {
        write_file(path, "the old text");
        std::filesystem::permissions(path, perms{0666});
        std::filesystem::permissions(folder, static_cast<perms>(mode));
        {
            const OrdinaryUser user;
            const std::string large(200'000, 'x');
            OutputFile{path}.write(large);
            EXPECT_EQ(content(), "the old text");
            for (const std::string& text : {large, std::string("new"), std::string()}) {
                EXPECT_NO_THROW(write_file(path, text));
                EXPECT_EQ(content(), text);
            }
        }
        std::filesystem::permissions(folder, perms{0755});
        EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder), {}), 1);
    }
}

TEST_F(Output, AReadOnlyFileIsRefused) {
    write_file(path, "old");
    std::filesystem::permissions(path, std::filesystem::perms{0444});
    std::filesystem::permissions(folder, std::filesystem::perms::all);
    const OrdinaryUser user;
    EXPECT_THROW(OutputFile{path}, Error);
}

TEST_F(Output, FailuresAreErrors) {
    EXPECT_THROW(OutputFile(folder / "missing" / "result"), Error);
    EXPECT_THROW(OutputFile{folder}, Error);
    EXPECT_THROW(write_file("/dev/full", "x"), Error);
    int ends[2];
    ASSERT_EQ(pipe(ends), 0);
    close(ends[0]);
    EXPECT_THROW(write_file("/dev/fd/" + std::to_string(ends[1]), "x"), ClosedPipe);
    close(ends[1]);
}

TEST_F(Output, LabelsStayTextInEveryTable) {
    EXPECT_EQ(table(TableFormat::csv, 2),
              "id,count,share\n\"'=é,\"\"\",36893488147419103232,0.125\n\"a\tb\",7,NA\n");
    EXPECT_EQ(table(TableFormat::tsv, 0), "id\tcount\tshare\n");
    EXPECT_EQ(table(TableFormat::json, 2),
              R"({"id":"=é,\"","count":"36893488147419103232","share":0.125})"
              "\n"
              R"({"id":"a\u0009b","count":"7","share":null})"
              "\n");
    EXPECT_EQ(table(TableFormat::text, 1),
              "id     =é,\"\ncount  36893488147419103232\nshare  0.125\n");
    EXPECT_EQ(table(TableFormat::text, 2),
              "id                   count  share\n"
              "=é,\"  36893488147419103232  0.125\n"
              "a\\tb                     7     NA\n");
}

TEST(Cells, OnlyFormulasGetAnApostrophe) {
    const auto cell = [](std::string_view label) {
        std::string text;
        append_label(text, label, TableFormat::csv);
        return text;
    };
    for (const std::string formula : {"=A1", "+1+1", "-1+1", "@x", " =A1", "\tx"}) {
        EXPECT_EQ(cell(formula), "\"'" + formula + "\"");
    }
    for (const char* plain : {"-12", "a=b", "red oak"}) EXPECT_EQ(cell(plain), plain);
}

}  // namespace
}  // namespace quadrille::test
