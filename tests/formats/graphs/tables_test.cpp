// Tables that do not say what they hold: matrices, lists, and edges in unusual columns.

#include <random>

#include "tests/formats/reading.hpp"

namespace quadrille::test {
namespace {

using testing::Not;
using Texts = std::initializer_list<std::string>;

/// The warnings about a text, or its refusal.
std::string alarms(std::string_view text, const GraphReadOptions& options = {}) {
    try {
        GraphFile file = parse_graphs(text, options);
        std::erase_if(file.remarks, [](auto& remark) { return remark.kind == Remark::Kind::note; });
        return remarks(file);
    } catch (const InputError& error) {
        return std::string("error ") + error.what();
    }
}

void expect_read_quietly(Texts texts, const std::string& expected,
                         const GraphReadOptions& options = {}) {
    for (const std::string& text : texts) {
        EXPECT_EQ(edges(text, options), expected) << text;
        EXPECT_EQ(alarms(text, options), "") << text;
    }
}

void expect_alarm(Texts texts, const std::string& part, const GraphReadOptions& options = {}) {
    for (const std::string& text : texts)
        EXPECT_THAT(alarms(text, options), HasSubstr(part)) << text;
}

GraphReadOptions with_columns(const std::string& first, const std::string& second) {
    return {.columns = std::pair(first, second)};
}

const std::string paw = "1-2 1-3 2-3 3-4";
const std::string named_paw = "a-b a-c b-c c-d";

TEST(Matrix, AdjacencyWithoutLabels) {
    expect_read_quietly(
        {"0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n", "0,1,1,0\n0,0,1,0\n0,0,0,1\n0,0,0,0\n",
         "0 7 2 0\n7 0 .5 0\n2 .5 0 30\n0 0 30 0\n", "0;0,5;2;0\n0,5;0;1,5;0\n2;1,5;0;3\n0;0;3;0\n",
         "4\n0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n", "0 37 5 0\n37 0 1 0\n5 1 0 1\n0 0 1 0\n",
         "4 4\n0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n",
         "Table 1\n0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n", "0110\n1010\n1101\n0010\n",
         "[0, 1, 1, 0]\n[1, 0, 1, 0]\n[1, 1, 0, 1]\n[0, 0, 1, 0]\n",
         "0.0e+00 1.0e+00 1.0e+00 0.0e+00\n1.0 0.0 1.0 0.0\n1 1 0 1\n0 0 1 0\n",
         ",1,2,3,4\n1,0,1,1,0\n2,1,0,1,0\n3,1,1,0,1\n4,0,0,1,0\n",
         "0 1 2 3 4\n1 0 1 1 0\n2 1 0 1 0\n3 1 1 0 1\n4 0 0 1 0\n",
         "1 0 1 1 0\n2 1 0 1 0\n3 1 1 0 1\n4 0 0 1 0\n",
         "id,1,2,3,4\n1,0,5,1,0\n2,5,0,1,0\n3,1,1,0,1\n4,0,0,1,0\n",
         ("\"\",\"V1\",\"V2\",\"V3\",\"V4\"\n\"1\",0,1,1,0\n\"2\",1,0,1,0\n\"3\",1,1,0,1\n\"4\",0,"
          "0,"
          "1,0\n"),
         "X1 X2 X3 X4\n1 0 1 1 0\n2 1 0 1 0\n3 1 1 0 1\n4 0 0 1 0\n"},
        paw);
    expect_read_quietly({"0,1,2,3\n0,1,1,0\n1,0,1,0\n1,1,0,1\n0,0,1,0\n",
                         ",0,1,2,3\n0,0,1,1,0\n1,1,0,1,0\n2,1,1,0,1\n3,0,0,1,0\n"},
                        "0-1 0-2 1-2 2-3");
}

TEST(Matrix, AdjacencyWithLabels) {
    expect_read_quietly(
        {",a,b,c,d\na,0,1,1,0\nb,1,0,1,0\nc,1,1,0,1\nd,0,0,1,0\n",
         "who\td\tc\tb\ta\na\t0\t1\t1\t0\nb\t0\t1\t0\t1\nc\t1\t0\t1\t1\nd\t0\t1\t0\t0\n",
         "  a b c d\na - 4 2 0\nb 4 - 1 0\nc 2 1 - 9\nd 0 0 9 -\n",
         "a,b,c,d\n0,1,1,0\n1,0,1,0\n1,1,0,1\n0,0,1,0\n",
         "a 0 1 1 0\nb 1 0 1 0\nc 1 1 0 1\nd 0 0 1 0\n",
         "Friends\n\n,a,b,c,d\na,,,,\nb,x,,,\nc,x,x,,\nd,,,x,\n",
         "a b c d\na 0\nb 1 0\nc 1 1 0\nd 0 0 1 0\n",
         (",a,b,c,d\na,NA,TRUE,TRUE,FALSE\nb,TRUE,NA,TRUE,FALSE\nc,TRUE,TRUE,NA,TRUE\nd,FALSE,"
          "FALSE,"
          "TRUE,NA\n")},
        named_paw);
}

TEST(Matrix, RowsOfEmptyCellsKeepTheirPlace) {
    const GraphReadOptions matrix = {.format = "matrix"};
    expect_read_quietly({",1,1,\n,,1,\n,,,1\n,,,\n", ",,,\n1,,,\n1,1,,\n,,1,\n",
                         "0,1,1,0\n,,,\n1,0,1,0\n1,1,0,1\n0,0,1,0\n,,,\n"},
                        paw, matrix);
    expect_read_quietly({",1,,1,1\n1,,,1,1\n,,,,\n1,1,,,1\n1,1,,1,\n"}, "1-2 1-4 1-5 2-4 2-5 4-5");
    expect_read_quietly({"a,b,c,d\n,1,1,\n,,1,\n,,,1\n,,,\n"}, named_paw, matrix);
}

TEST(Matrix, LowerTrianglesKeepTheirFirstRow) {
    const GraphReadOptions matrix = {.format = "matrix"};
    expect_read_quietly({"0\n1 0\n1 1 0\n0 0 1 0\n", "4\n0\n1 0\n1 1 0\n0 0 1 0\n"}, paw, matrix);
    expect_read_quietly({"a\nb 1\nc 1 1\nd 0 0 1\n", "4\na\nb 1\nc 1 1\nd 0 0 1\n",
                         "Friends\na 0\nb 1 0\nc 1 1 0\nd 0 0 1 0\n"},
                        named_paw, matrix);
    // This one is higher than the sample of rows.
    std::string text;
    std::string ones;
    for (int row = 0; row < 250; ++row, ones += "1 ") text += ones + "0\n";
    EXPECT_EQ(parse_graphs(text, matrix).graphs[0].simple().edge_count(), 250U * 249 / 2);
}

TEST(Matrix, Incidence) {
    expect_read_quietly({"1 0 1\n1 1 1\n0 0 1\n0 1 0\n"}, "1-1 1-3 2-1 2-2 2-3 3-3 4-2");
    expect_read_quietly(
        {",p,q,r\na,1,0,1\nb,1,1,0\nc,0,0,1\n", "plant,p,q,r\na,12,0,3\nb,1,7,0\nc,0,0,2\n",
         "p q r\na 5 0 1\nb 1 1 0\nc 0 0 1\n"},
        "a-p a-r b-p b-q c-r");
    expect_read_quietly({"1 1 0\n0 1 1\n1 0 0\n"}, "1-1 1-2 2-2 2-3 3-1", {.bipartite = true});
    expect_read_quietly({"site,71,72,73\n1,4,0,9\n2,1,6,0\n"}, "1-71 1-73 2-71 2-72");
    EXPECT_EQ(edges("3 4\n5 0\n0 6\n", {.format = "matrix"}), "1-1 1-2 2-1 3-2");
}

TEST(Matrix, RandomTablesOfZerosAndOnesKeepEveryCell) {
    std::mt19937 random(1);
    for (const auto& [height, width] : {std::pair(18, 14), {3, 9}, {40, 3}, {260, 5}, {5, 4500}}) {
        for (const char separator : {' ', ',', '\t'}) {
            std::string text;
            std::size_t ones = 0;
            for (int cell = 1; cell <= height * width; ++cell) {
                const bool one = random() % 3 == 0;
                ones += one ? 1 : 0;
                text += {one ? '1' : '0', cell % width == 0 ? '\n' : separator};
            }
            const GraphFile file = parse_graphs(text);
            EXPECT_EQ(file.graphs[0].simple().edge_count(), ones) << height << separator << width;
            EXPECT_EQ(file.graphs[0].left, height);
        }
    }
}

TEST(Matrix, CellsAreMultiplicities) {
    expect_read_quietly({"0 3 0\n3 0 4\n0 4 0\n", "0 3 0\n0 0 4\n0 0 0\n"}, "1-2*3 2-3*4",
                        {.multigraph = true});
    EXPECT_EQ(edges("0 1e30 0\n1e30 0 4\n0 4 0\n", {.multigraph = true}),
              "1-2*1" + std::string(30, '0') + " 2-3*4");
    EXPECT_EQ(edges("0 3 0\n2 0 4\n0 0 0\n", {.multigraph = true}), "1-2*5 2-3*4");
    expect_alarm({"0 3 0\n2 0 4\n0 0 0\n"}, "added up", {.multigraph = true});
}

TEST(Matrix, DoubtsAreNamed) {
    expect_alarm(
        {"3 0 0 2 1\n0 0 4 1 0\n5 2 0 0 7\n", "0.3 0.1 0.9 0.4\n0.2 0.8 0.5 0.6\n0.7 0.1 0.2 0.3\n",
         "0 0 2\n3 0 1\n0 0 4\n1 5 0\n"},
        "error text:1:1: this looks like a matrix, which --input-format matrix");
    expect_alarm({"1 1 0\n0 1 1\n1 0 0\n", ",a,b,c\na,0,1,1\nb,1,0,1\n",
                  "1 1 0 0 1\n1 0 1 0 0\n0 1 1 1 0\n0 0 0 1 1\n"},
                 "--bipartite");
    expect_alarm({",a,b,c\na,0,NA,1\nb,1,0,1\nc,1,1,0\n"}, "missing values");
    expect_alarm({",p,q,r,Total\na,1,0,1,2\nb,1,1,0,2\n"}, "sums");
    expect_refused_graphs({{"0 1 1\n1 0\n1 1 0\n1 1 1\n", "2:1: this row has 2 cells"},
                           {"0 1 1\n1 0 1\n1 one 0\n", "3:3: expected a number"},
                           {",a,a\np,1,0\nq,0,1\n", "1:4: the matrix has the label 'a' twice"},
                           {"7\n0 1 1\n1 0 1\n1 1 0\n", "1:1: this line is neither"},
                           {"a b\nc d\n", "1:1: expected the rows of a matrix"}},
                          {.format = "matrix"});
}

TEST(AdjacencyLists, EverySpelling) {
    expect_read_quietly(
        {"1 2 3\n2 1 3\n3 1 2 4\n4 3\n", "# GMT\n1 2 3\n2 3\n3 4\n4\n", "1: 2 3\n2: 3\n3: 4\n",
         "1: [2, 3]\n2: [3]\n3: [4]\n4: []\n", "1\t2,3\n2\t1,3\n3\t1,2,4\n4\t3\n",
         "1 -> 2 3\n2 -> 1 3\n3 -> 1 2 4\n4 -> 3\n", "1,2,3,\n2,1,3,\n3,1,2,4\n4,3,,\n",
         "4 3\n3 1 2 4\n2 1 3\n1 2 3\n", "1 2 2 3\n2 2 1 3\n3 3 1 2 4\n4 1 3\n"},
        paw);
    expect_read_quietly(
        {"a b c\nb a c\nc a b d\nd c\n", "a: b, c\nb: c\nc: d\n", "a;b;c\nb;c\nc;d\nd\n",
         "'a': ['b', 'c'],\n'b': ['c'],\n'c': ['d'],\n", "a\tb,c\nb\ta,c\nc\ta,b,d\nd\tc\n"},
        named_paw);
    expect_read_quietly({"a: b\nb: c\n"}, "a-b b-c");
    expect_read_quietly({"1 2 4\n2 1 3\n3 2 4\n4 3 1\n"}, "1-2 1-4 2-3 3-4");
    EXPECT_EQ(edges("1 2 3\n2 1\n3 1\n", {.format = "adjacency", .multigraph = true}),
              "1-2*1 1-3*1");
    EXPECT_EQ(edges("1 1 2\n2 2\n", {.format = "adjacency", .bipartite = true}), "1-1 1-2 2-2");
    EXPECT_EQ(parse_graphs("7 8\n9\n", {.format = "adjacency"}).graphs[0].simple().vertex_count(),
              3);
}

TEST(AdjacencyLists, DoubtsAreNamed) {
    expect_alarm({"1 20 21 22 23\n2 20 21\n3 23\n", "ann x y z\nbob x y\ncy w\n",
                  "1 2:5 3:1\n2 3:4\n3 4:1 5:1 6:2\n"},
                 "error text:1:1: this looks like adjacency lists, which --input-format adjacency");
    expect_alarm({"1 2 3 4\n2 3 4 5\n3 4 5 1\n4 5 1 2\n5 1 2 3\n", "ann x y\nbob y z\ncy x z\n",
                  "a: b\na: c\n"},
                 "adjacency");
    expect_alarm({"2 3\n1 3\n1 2\n"}, "METIS", {.format = "adjacency"});
    expect_refused_graphs({{"1\t2,5\t3,1\n", "1:1: these neighbours seem to come with weights"}},
                          {.format = "adjacency"});
}

TEST(Sif, IsFoundByItsMiddleColumn) {
    expect_read_quietly(
        {"a pp b c\nb pd c\nc pp d\ne\n", "a\tsees\tb\na\tsees\tc\nb\thas met\tc\nc\tsees\td\n",
         "a 1 b\na -1 c\nb 1 c\nc -1 d\n", "a -> b\na -| c\nb -> c\nc -| d\n",
         "a,likes,b\na,likes,c\nb,likes,c\nc,likes,d\n",
         "a pp b 0.9\na pp c 0.1\nb pp c 1\nc pp d 2\n",
         "one,relation,other\na,r1,b\na,r2,c\nb,r3,c\nc,r4,d\n"},
        named_paw);
    expect_read_quietly({"1 pp 2\n1 pp 3\n2 pd 3\n3 pp 4\n"}, paw);
    EXPECT_EQ(edges("x y\tr1\tz\n", {.format = "sif"}), "x y-z");
    EXPECT_EQ(parse_graphs("a r1 b\nb r2 c\nd\n", {}, "net.SIF").graphs[0].simple().vertex_count(),
              4);
    expect_refused_graphs({{"a pp b\nb c\n", "2:1: expected a vertex, a type of edge"}},
                          {.format = "sif"});
}

TEST(Sif, IdsThatStartLikeTypesAreEnds) {
    EXPECT_EQ(edges("a inhibitor1 x\nb inhibitor2 y\n"), "a-inhibitor1 b-inhibitor2");
    EXPECT_EQ(edges("a regulatorA x\nb binder y\n"), "a-regulatorA b-binder");
    EXPECT_EQ(edges("a binding_site 0.5\nb bindin 0.25\n"), "a-binding_site b-bindin");
    EXPECT_EQ(edges("a inhibits x\nb interacts-with y\n"), "a-x b-y");
}

TEST(EdgeList, MultiplicitiesAreNoEnd) {
    expect_read_quietly({",w,a,b\n0,2,p,q\n1,3,q,r\n"}, "p-q*2 q-r*3", {.weight_column = 2});
    expect_read_quietly({",a,w,b\n0,p,2,q\n1,q,3,r\n"}, "p-q*2 q-r*3", {.weight_column = 3});
    expect_alarm({"id,source,target,w\n1,1,2,2\n2,2,3,2\n"},
                 "must be in different columns, but the ends are columns 2 and 3",
                 {.weight_column = 3});
}

TEST(EdgeList, TuplesHaveAHeaderIfTheOptionsSaySo) {
    for (const GraphReadOptions& options :
         {GraphReadOptions{.header = true}, with_columns("s", "t")}) {
        expect_read_quietly({"[('s', 't'), (1, 2), (2, 3)]", "('s', 't')\n(1, 2)\n(2, 3)\n"},
                            "1-2 2-3", options);
    }
}

TEST(EdgeList, TuplesAndDoubleColons) {
    expect_read_quietly({"(1, 2)\n(1, 3)\n(2, 3)\n(3, 4)\n", "[(1, 2), (1, 3), (2, 3), (3, 4)]",
                         "edges = [\n  (1,2),\n  (1,3),  # why\n  (2,3), (3,4),\n]\n",
                         "[1, 2]\n[1, 3]\n[2, 3]\n[3, 4]\n", "{(1, 2), (1, 3), (2, 3), (3, 4)}",
                         "EdgeView([(1, 2), (1, 3), (2, 3), (3, 4)])",
                         "(1, 2, {'a': 1, 'b': (2, 3)})\n(1, 3, {})\n(2, 3, {})\n(3, 4, {})\n"},
                        paw);
    expect_read_quietly(
        {"('a', 'b')\n('a', \"c\")\n('b', 'c')\n('c', 'd')\n", "a::b\na::c\nb::c\nc::d\n"},
        named_paw);
    expect_read_quietly({"(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", "(0, 0)\t(0, 1)\n(0, 1)\t(1, 1)\n",
                         "((0, 0), (0, 1))\n((0, 1), (1, 1))\n"},
                        "(0, 0)-(0, 1) (0, 1)-(1, 1)");
    EXPECT_EQ(edges("std::a std::b\nstd::b c::d\n"), "std::a-std::b std::b-c::d");
    EXPECT_EQ(edges("(1, 2, 5)\n(2, 3, 6)\n", {.weight_column = 3}), "1-2*5 2-3*6");
    expect_read_quietly({"1::1::4::900\n2::1::5::901\n"}, "1-1*4 2-1*5",
                        {.weight_column = 3, .bipartite = true});
    EXPECT_EQ(edges("1::2\n2::3\n", {.separator = ':'}), "1-2 2-3");
    expect_refused_graphs({{"(1, 2)\n(2, 3)\n(3, 4", "3:1: this bracket is never closed"},
                           {"(1, 2)\n(2, 3) 7\n", "2:8: expected a tuple"}});
}

TEST(EdgeList, ColumnsAreChosenByNumberOrName) {
    const std::string rows = "9,1,x,2\n9,1,y,3\n8,2,x,3\n8,3,y,4\n";
    expect_read_quietly({rows, "when,who,how,whom\n" + rows}, paw, with_columns("2", "4"));
    expect_read_quietly(
        {"when,who,how,whom\n" + rows, "Calls\n\nwhen,Who,how,WHOM\n" + rows,
         "# when,who,how,whom\n" + rows, "who whom\n\"3\" 1 2\n\"4\" 1 3\n\"7\" 2 3\n\"9\" 3 4\n"},
        paw, with_columns("who", "whom"));
    EXPECT_EQ(edges("p,q\na,b\n", with_columns("q", "1")), "b-a");
    expect_alarm({"when,who,how,whom\n" + rows},
                 "--columns names 'what', but the header has 'when', 'who'",
                 with_columns("who", "what"));
    expect_alarm({rows}, "expected a second vertex in column 5", with_columns("2", "5"));
    expect_alarm({"p,q\n1,2\n"}, "different columns", with_columns("p", "1"));
    expect_alarm({"%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 2\n"},
                 "--columns is for edge lists", with_columns("1", "2"));
    EXPECT_THROW(parse_graphs(rows, with_columns("0", "1")), UsageError);
    EXPECT_THROW(parse_graphs(rows, with_columns("2", "2")), UsageError);
}

TEST(EdgeList, HeadersChooseTheEnds) {
    expect_read_quietly({"# id,source,target\n7,1,2\n8,1,3\n9,2,3\n10,3,4\n",
                         "% made today\n%time from to\n% ---\n7 1 2\n7 1 3\n9 2 3\n9 3 4\n",
                         "\"from\" \"to\"\n\"4\" 1 2\n\"2\" 1 3\n\"17\" 2 3\n\"9\" 3 4\n",
                         "V1\tV2\tV3\n5\t1\t2\t.5\n6\t1\t3\t.1\n8\t2\t3\t.2\n9\t3\t4\t.7\n",
                         "Unnamed: 0,a,b\n0,1,2\n1,1,3\n2,2,3\n3,3,4\n",
                         "from to\n1 2 0.5\n3 1 0.5\n2 3 0.1\n4 3 0.2\n",
                         "#t i j\n20 1 2\n20 1 3\n40 2 3\n40 3 4\n",
                         "# links from me to\n1 2 7 8\n1 3 7 9\n2 3 6 8\n3 4 7 9\n"},
                        paw);
}

TEST(EdgeList, UsualNamesMakeAHeaderAboveNames) {
    expect_read_quietly(
        {"user,item\na,b\na,c\nb,c\nc,d\n", "person1,person2\na,b\na,c\nb,c\nc,d\n"}, named_paw);
    EXPECT_EQ(edges("David Enid\nAnn Bob\n"), "David-Enid Ann-Bob");
}

TEST(EdgeList, NoEdgeIsDroppedWithoutAWarning) {
    EXPECT_EQ(edges("who,what,stars\neve,7,\nmax,8,\nida,7,2\njo,8,1\nkim,7,4\n"),
              "eve-7 7-ida 7-kim max-8 8-jo");
    EXPECT_EQ(edges("x,y,\na,b,1\nb,c,2\nc,a,3\n"), "x-y a-b a-c b-c");
    EXPECT_EQ(edges("x y n/a\na b 1\nb c 2\nc a 3\n"), "x-y a-b a-c b-c");
    expect_alarm({"x y\na b 1\nb c 2\nc a 3\n", "p1 q1 high\np2 q2 1\np3 q2 2\np2 q3 4\n",
                  "x y\n\na b\nb c\nc a\n", "u v\na b\nb c\n", "4 5\n1 2\n2 3\n3 4\n4 1\n1 3\n"},
                 "--header no");
    expect_alarm({"#a x\n#b y\nc z\n", "#a x\nc x\n", "%a,x\n%b,y\n", "a x\n#\u00e9t\u00e9 x\n",
                  "#1 2\n2 3\n"},
                 "skipped as comments");
    for (const std::string& text : Texts{"from,to,length\nid,id,km\n1,2,5\n1,3,6\n2,3,7\n3,4,8\n",
                                         "p,q,length\n,,km\n1,2,5\n1,3,6\n2,3,7\n3,4,8\n",
                                         "source target\n- -\n1 2\n1 3\n2 3\n3 4\n"}) {
        EXPECT_EQ(edges(text), paw) << text;
    }
    EXPECT_EQ(edges("from,to,length\n(town),(town),km\na,b,5\na,c,6\nb,c,7\nc,d,8\n"), named_paw);
    expect_alarm({"from,to,length\nid,id,km\n1,2,5\n1,3,6\n",
                  "from,to,length\ntown,city,km\na,b,5\na,c,6\n"},
                 "row of units");
}

TEST(EdgeList, DoubtsAboutColumnsAreNamed) {
    expect_alarm({"100 1 2\n100 2 3\n160 3 4\n160 4 1\n", "1 1 2\n2 2 3\n3 3 4\n4 4 1\n5 1 3\n",
                  "2024-05-01,ann,x\n2024-05-01,bob,x\n2024-05-02,ann,y\n",
                  "id,shop,good\n1,a,x\n2,a,y\n3,b,x\n", "e1 a x\ne2 a y\ne3 b x\ne4 b y\n",
                  "e 1 2\ne 2 3\ne 3 1\n",
                  "0 1 20\n20 2 3\n20 3 40\n40 1 3\n60 2 7\n80 1 9\n100 7 3\n120 9 2\n140 1 2\n",
                  "1999 7 70\n2004 8 70\n1999 8 80\n", "20 a x\n20 b y\n40 a y\n40 b x\n"},
                 "--columns 2,3");
    expect_alarm(
        {"1,Ann,2,Bob\n2,Bob,3,Cy\n3,Cy,1,Ann\n", "a makes w\na sells x\nb makes y\nb sells z\n"},
        "--columns 1,3");
    expect_alarm({"Eve Day x {}\nEve Day y {}\n", "Eve Day x\nEve Day y\nJo Ek x\n",
                  "Eve Day Jo\nEve Max\nJo Max\nJo Ida\n"},
                 "names with spaces");
    expect_alarm({"1 2 3 4 1\n2 3 4 1 3\n", "0,0,1,1,2,2,3,3,4\n5,6,5,6,7,8,7,8,9\n",
                  "source,a,b,c,d\ntarget,b,c,d,a\n"},
                 "an edge in each column");
    expect_alarm({"a,x,1\na,y,0\nb,x,1\n", "p,q,seen\na,x,TRUE\na,y,FALSE\nb,x,TRUE\n",
                  "a x 4\na y 0\nb x 0\nb y 2\n"},
                 "--weight-column 3");
    EXPECT_EQ(edges("a,x,TRUE\na,y,FALSE\n", {.weight_column = 3}), "a-x*1");
    const std::string ratings = "1,2,5\n1,3,4\n2,2,3\n2,1,4\n";
    expect_alarm({"reader,title,stars\n" + ratings, "# user_id,shop_id,stars\n" + ratings, ratings,
                  "1::2::5\n2::3::4\n"},
                 "--bipartite");
    EXPECT_EQ(alarms("reader,title,stars\n" + ratings, {.bipartite = true}), "");
}

TEST(EdgeList, SlipsOfTypingAreNamed) {
    expect_alarm({"Mill,Ford\nmill,Well\n", "Mill,Ford\nWell,Ford.\n",
                  "Mill,Ford\nWell,\uff26\uff4f\uff52\uff44\n"},
                 "two vertices");
    expect_alarm({"a,b,2\nb,c,3\nTotal,2,5\n"}, "line 3 was read as an edge; remove it");
    expect_alarm({"<0, 1>\n(1, 2)\n(2, 3)\n"}, "line 1 is no tuple");
    expect_alarm({"(0;1)\n(1;2)\n", "1),(0\n2),(1\n"}, "brackets");
    expect_alarm({"0,1,0,1,a\n1,0,1,0,b\n1,1,0,1,c\n1,0,1,0,d\n"}, "--input-format matrix");
    expect_read_quietly({"```csv\n1,2\n1,3\n2,3\n3,4\n```\n"}, paw);
}

TEST(EdgeList, OrdinaryFilesRaiseNoDoubt) {
    expect_read_quietly(
        {("# Undirected graph: x.txt\n# Nodes: 4 Edges: 4\n# "
          "FromNodeId\tToNodeId\n1\t2\n1\t3\n2\t3\n3\t4\n"),
         "# karate club\n1 2\n1 3\n2 3\n3 4\n", "#nodes 4\n1 2\n1 3\n2 3\n3 4\n",
         "1 2 3\n1 3 1\n2 3 4\n3 4 2\n", "1 2 5 1000\n3 1 -1 1010\n2 3 2 1020\n4 3 1 1030\n",
         "1 2 1 1\n3 1 1 1\n2 3 1 1\n4 3 1 1\n", "follower,followee\n1,2\n1,3\n2,3\n3,4\n",
         "user1,user2,weight\n1,2,1\n1,3,2\n2,3,1\n3,4,1\n",
         "% sym positive\n1 2 1 0\n1 3 0 1\n2 3 1 0\n3 4 1 1\n"},
        paw);
    // Random graphs, sorted or not, with no further column, with weights, or with times as well.
    std::mt19937 random(2);
    for (unsigned round = 0; round < 60; ++round) {
        const unsigned vertices = round % 2 == 0 ? 30 + round : 1000;
        std::vector<std::pair<unsigned, unsigned>> pairs(vertices * (1 + round % 4));
        for (auto& [u, v] : pairs)
            std::tie(u, v) = std::pair(random() % vertices, random() % vertices);
        if (round % 5 < 2) std::ranges::sort(pairs);
        std::string text;
        for (const auto& [u, v] : pairs) {
            text += std::to_string(u) + " " + std::to_string(v);
            if (round % 3 > 0)
                text += " " + std::to_string(1 + random() % (round % 7 == 0 ? 5 : 100));
            if (round % 3 > 1) text += " " + std::to_string(1'000'000 + text.size());
            text += "\n";
        }
        EXPECT_EQ(alarms(text), "") << text.substr(0, 200);
        EXPECT_TRUE(edges(text) == edges(text, {.format = "edges", .header = false}))
            << text.substr(0, 200);
    }
}

TEST(Konect, UnusedMultiplicitiesAreNamed) {
    expect_alarm({"% sym positive\n1 2 1\n2 3 12\n"}, "--weight-column 3", {.multigraph = true});
    EXPECT_EQ(alarms("% sym positive\n1 2 1\n2 3 12\n"), "");
    EXPECT_THAT(alarms("% asym positive\n1 2 1 77\n1 2 1 78\n2 3\n", {.multigraph = true}),
                Not(HasSubstr("column")));
}

}  // namespace
}  // namespace quadrille::test
