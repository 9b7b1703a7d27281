// The forms in which programs and people write trees. No tree is lost or invented in silence.
#include <fmt/format.h>

#include "tests/formats/reading.hpp"

namespace quadrille::test {
namespace {

/// Writes out @A, @B and @C as three trees, so that a test shows only what is around them.
std::string with_trees(std::string_view pattern) {
    std::string text;
    for (std::size_t i = 0; i < pattern.size(); ++i) {
        if (pattern[i] != '@') {
            text += pattern[i];
        } else if (const char tree = pattern[++i]; tree == 'A') {
            text += "((a,b),c,d)";
        } else {
            text += tree == 'B' ? "((a,c),b,d)" : "((a,d),b,c)";
        }
    }
    return text;
}

/// Each tree as its position and letter, with any name: "1A 3B=gene7". A warning adds " !".
std::string found_in(std::string_view pattern, const TreeReadOptions& options = {}) {
    try {
        const TreeFile file = parse_trees(with_trees(pattern), options);
        std::string text;
        for (std::size_t i = 0; i < file.forest.trees.size(); ++i) {
            const LabelledTree& tree = file.forest.trees[i];
            std::string shape = shape_of(tree, file.forest.labels);
            for (const char letter : {'A', 'B', 'C'}) {
                if (shape == with_trees(std::string{'@', letter})) shape = letter;
            }
            text += (i == 0 ? "" : " ") + std::to_string(file.forest.position(i)) + shape;
            if (!tree.name.empty()) text += "=" + tree.name;
        }
        return text + (remarks(file).find("warning") == std::string::npos ? "" : " !");
    } catch (const InputError& error) {
        return std::string("error ") + error.what();
    }
}

using Readings = std::initializer_list<std::pair<std::string, std::string>>;

void expect_found(Readings cases, const TreeReadOptions& options = {}) {
    for (const auto& [pattern, trees] : cases)
        EXPECT_EQ(found_in(pattern, options), trees) << pattern;
}

TEST(TreeForms, AStarBetweenSemicolonsIsATree) {
    expect_found(
        {{"g;(a,b,c,d);@A;", "1(a,b,c,d)=g 2A=g !"}, {"g; @A; (a,b,c,d);", "1A=g 2(a,b,c,d)=g !"}});
}

TEST(TreeForms, NewickAboveNexus) {
    const std::string nexus = "#NEXUS\nbegin trees;\ntree t = @C;\nend;\n";
    expect_found({
        {"[&U] @A;\n[&U] @B;\n" + nexus, "1A 2B 3C=t"},
        {"@A;\n" + nexus, "1A 2C=t"},
        {"@A;" + nexus, "1A 2C=t"},
        {"@A\nBEGIN TREES; tree t = @C; end;", "1A 2C=t"},
        {"g = @A;\n#NEXUS begin trees; tree t = @C; end;", "1A=g 2C=t"},
        {"[old: @A;]\nRun (2024)\n" + nexus, "1C=t"},
        {"@A;\n#NEXUS\n@B;", "1A 2B"},
        {nexus + "g = @A;\n", "1C=t !"},
        {nexus + "begin tree; tree u = @A; end;", "1C=t !"},
    });
    std::string many;
    for (int tree = 0; tree < 5000; ++tree) many += "[&U] @A;\n";
    EXPECT_EQ(parse_trees(with_trees(many + nexus)).forest.trees.size(), 5001);
}

TEST(TreeForms, RemarksAfterATree) {
    expect_found({
        {"@A; preferred over @B;\n@C;", "1A 2C !"},
        {"@A; the best one\n@B; it's (almost) as good\n", "1A 2B"},
        {"@A; (Smith, 2020)\n@B; best;\n@C; 0.25", "1A 2B 3C"},
        {"@A; // or @C;\n@B; # or @C;", "1A 2B"},
        {"@A; @B;@C;", "1A 2B 3C"},
        {"s = @A; t = [&U] @B;", "1A=s 2B=t"},
        {"@A; /* one */ @B; /* two,\nthree */\n/* four */ @C;", "1A 2B 3C"},
        {"@A; /* open\n@B; /* closed */\n@C;", "1A 2C !"},
        {"@A; /* open\n@B;", "1A 2B"},
        {"@A;\nend;\n", "1A"},
        {"@A;\nfinished;\n", "1A 2finished !"},
        {"Trees (ML) of Smith (2020, 2021)\ngene (mito) @A;", "1A=gene (mito)"},
        {"#NEXUS begin trees;\ntree s = @A; it's best\ntree 't' = @B; /* two */\nend;",
         "1A=s 2B=t"},
        {"#NEXUS begin trees;\ntree s = @A; not @C;\ntree t = @B; end;", "1A=s 2B=t !"},
    });
    expect_refused_trees({
        {"((a,b),c);d),e);", "1:11: unbalanced parentheses"},
        {"a,b),(c,d);", "1:1: expected '('"},
        {"x(a,b),((c,d),e);", "1:7: unbalanced parentheses"},
        {"#NEXUS begin trees;\nbest\ntree 't' = (a,b);\ntree u = (a,b);", "2:1: a tree must be"},
    });
}

TEST(TreeForms, MissingTreesKeepTheirPositions) {
    for (const std::string gap : {"NA", "NA;", ";", "\"NA\"", "nan", "None", "NULL", "#N/A", "();",
                                  "\"\"", "[&U] ;", "NA\t120"}) {
        EXPECT_EQ(found_in("@A;\n" + gap + "\n@B;\n"), "1A 3B !") << gap;
        EXPECT_EQ(found_in(fmt::format("{0}\n{0}\n@A;\n{0}", gap)), "3A !") << gap;
    }
    expect_found({
        {"@A;;@B;", "1A 3B !"},
        {"@A;;\n\n;;;\n@B\n;\n@C;", "1A 2B 3C"},
        {"g1 NA\ng2 @A;\ng3 = ;\ng4 ;\ng5 = @B;", "2A=g2 5B=g5 !"},
        {"#NEXUS begin trees; tree s = ; tree t = [&U] NA; tree u = @A; end;", "3A=u !"},
        {"Trees of the null model\ng1 @A;", "1A=g1"},
        {"NA;", "1NA"},
        {"NA\nNA\n", "error text: has no trees"},
    });
    EXPECT_THAT(remarks(parse_trees("(a,b);\n\nNA\n(a,b);")),
                HasSubstr("1 of 3 trees is missing, first on line 3"));
}

TEST(TreeForms, TreesInAnyColumn) {
    expect_found({
        {"window,tree,sites\n1,\"@A;\",120\n2,\"@B;\",98\n", "1A=1 2B=2"},
        {"window,tree,sites\n1,\"@A\",120\n2,@B;,98\n3,@C,7", "1A=1 2B=2 3C=3"},
        {"n;gene;tree;sites\n1;x;\"@A;\";5\n2;y;@B;;6\n3;z;@C;7", "1A=x 2B=y 3C=z"},
        {"tree\tgene\n@A;\tx\nNA\ty\n\tz\n@B\tw\n", "1A=x 4B=w !"},
        {"id,tree\n#REF!,@A;\n#2,@B;\n# 3,@B;\n4,@C;", "1A=#REF! 2C=4 !"},
        {";@A;\n;;@B;\n", "1A 2B"},
        {"@A;\t120\n@B;\t98\n", "1A 2B"},
        {"chr1\t1\t50\t@A;\t0.3\nchr1\t51\t99\t[&R] @B;\t0.1", "1A=chr1 1 50 2B=chr1 51 99"},
        {"\"gene\" \"tree\"\n\"1\" \"x\" \"@A;\"\n\"2\" \"y\" NA\n\"3\" \"z\" \"@B;\"",
         "1A=x 3B=z !"},
        {"| id | tree |\n|---|---|\n| x | @A; |\n| y | @B; |\n", "1A=x 2B=y"},
        {"name,size (n, all),tree\n",
         "error text:1:1: no Newick or NEXUS tree was found; expected "
         "'(', but found 'name'"},
        {"name,ci,tree (ML)\n\"x (a, b)\",\"(0.1,0.9)\",\"@A;\"\ny,\"(0,1)\",\nz,,\"@B;\"",
         "1A=x (a, b) 3B=z !"},
        {"A title\nid,tree,n\n1,failed,0\n2,,0\n3,\"@A;\",7\n", "3A=3 !"},
        {"1\t\t0\n2\t@A;\t7\n3\t\t0\n4\t@B;\t7", "2A=2 4B=4 !"},
        {"id,tree\n1,\"((\"\"a\"\",b),\nc,d)'x,y';\"\n", "1A=1"},
        {"id\tml tree\tnj tree\n1\t@A;\t@B;\n2\tNA\t@C;\n", "1A=1 2B=1 4C=2 !"},
    });
    expect_refused_trees({
        {"1,\"((a,b),c);\"\n2,\"((a,b),c;\"\n", "2:12: unbalanced parentheses"},
        {"1,\"((a,b),c);\"\n2,\"(a,b),c);\"\n", "2:9: expected the cell to end"},
        {"1\t((a,b),c);\n2\t((a,b),c\n", "3:1: unbalanced parentheses"},
    });
}

TEST(TreeForms, PamlAndMs) {
    expect_found({
        {"4 2\n\n@A;  /* first */\n@B;  / * second */\n", "1A 2B"},
        {"4 1\n@A;\n// end of file. Notes follow.\nIt's [unclosed (\n", "1A"},
        {"4 1\n@A;\n//end of file\n@B;\n", "1A !"},
        {"1\n@A;\nFrom Smith (1990):\n 1: a\n", "1A"},
        {"4 1\n@A;\n* @B;\n", "1A !"},
        {"4 1\n@A;\n@B;\n", "1A 2B !"},
        {"4 1\n@A;\n4 2\n@B;\n@C;", "1A 2B 3C"},
        {"4 3\n@A;\n@B;\n", "1A 2B !"},
        {"ms 4 2 -T\n101 20202 303\n\n//\n@A;\n\n//\n@B;\n", "1A 2B"},
        {"./ms 4 2 -t 5 -r 1 9 -T -L\n7 9\n\n//\n[4]@A;\n[5]@B;\ntime:\t1.2\t3.4\nsegsites: 2\n"
         "positions: 0.1 0.7\n01\n10\n00\n11\n\n//\t0.3\n[9]@C;\nsegsites: 0\n",
         "1A 2B 3C"},
        {"scrm 4 1 -T\n1\n\n//\n@A;\nSFS: 1 0 2\nscrm 4 1 -T\n2\n\n//\n@B;", "1A 2B"},
    });
}

TEST(TreeForms, HyPhyTags) {
    expect_found({
        {"((a{Test}:0.1,b{Test}){Test}:0.1,c:1{Reference},d);", "1A"},
        {"((a {Test set},'b'{x})Node1{Test}:1,c{x}{y},d){x};", "1A"},
        {"#NEXUS begin trees; translate 1 a, 2 b; tree t = ((1{FG},2){FG},c,d); end;", "1A=t"},
        {"#NEXUS begin data; format gap=\" ; end; begin trees; tree t = @A\nEND;\n"
         "begin hyphy; Tree T = @A; end;",
         "1A=t"},
        {"(x{1},x{2},'y{3}');", "1(x{1},x{2},y{3})"},
        {"((a{x,y},b),c,d);", "error text:1:4: a tag in braces cannot hold a comma"},
    });
}

TEST(TreeForms, DecimalCommasAndLineBreaks) {
    expect_found({
        {"((a:0,1042),(b:1,c:2),d:1);", "1((1042,a),(b,c),d) !"},
        {"((a:1,7),b:0.5);", "1((7,a),b) !"},
        {"('red \noak','wych\n  elm');", "1(red oak,wych elm)"},
        {"((a,'b\n'),\"\n c\",d);", "1A"},
    });
    expect_refused_trees({
        {"((a:0,5,b:0,5):1,c:0,25);", "1:5: a branch length has a decimal comma"},
        {"(1:0,15,2:0,25,3:0,35);", "1:4: a branch length has a decimal comma"},
        {"(a,'red\noak');", "1:4: a line break splits this label"},
        {"(a,'b);\n(c,d');", "1:4: a line break splits this label"},
        {"#NEXUS begin taxa; taxlabels 'red\noak';", "1:30: a line break splits this label"},
    });
}

TEST(TreeForms, Tnt) {
    const std::string matrix = "nstates 8; xread 'a; title'\n3 4\n";
    const std::string numbered = ";\ncc - .;\ntread ((0 1 )2 3 );\nproc /;";
    expect_found({
        {"tread 'two (trees)'\n((a b )c d )*\n((a c )b d );\nproc-;\n", "1A 2B"},
        {"TREAD (('a' 'b')c d)*;\ntt +5 x;\ntread 'again'\n((a,c),b,d)\n", "1A 2B"},
        {"tread\n((a =/ b )=95/3 c\nd )*\n((a c )b d )\nproc/;", "1A 2B"},
        {"((a b )c d )*\n((a c )b d );", "1A 2B"},
        {"((a b) c d);\n((a c) b d);", "1A 2B"},
        {"tread (0 (1 2 ));", "1((1,2),0)"},
        {"tread ((a b )c d );\nproc-;\n@B;", "1A !"},
        {matrix + "a 010\nb 0[0 1]1\nc\n0\n11 d ???" + numbered, "1A"},
        {matrix + "&[num]\na 0\nb 1\nc 0\nd 1\n&[dna]\nd AC\nc AC\nb AC\na AC" + numbered, "1A"},
        {matrix + "a 010\nb 011\n" + numbered, "1((0,1),2,3) !"},
    });
    EXPECT_EQ(shapes("tread (((a b )=90 (c d )=[70] )=20 e f );", {.collapse_below = 50}),
              "((a,b),c,d,e,f)");
    expect_refused_trees({
        {"tread ((a b )c ;", "1:16: unbalanced parentheses"},
        {"tread ((a b )c ))", "1:17: expected '*' or ';'"},
        {"tread (a b )*\nc d );", "2:1: expected '('"},
        {"tread (a ()b );", "1:11: these parentheses hold no leaf"},
        {"tread (a (b a ));", "1:13: duplicate leaf"},
        {"tread 'title (a b );", "1:7: this quote is never closed"},
        {"tread 'none';", " has no trees"},
        {"xread 1 2 a 0 b 1; tread (0 2 );", "1:29: xread has 2 taxa"},
        {"tread (a " + std::string(65'537, 'b') + ");", "1:10: a label is longer than the limit"},
    });
}

TEST(TreeForms, TntOfAnyDepth) {
    constexpr Index leaves = 200'000;
    std::string text = "tread " + std::string(leaves - 1, '(') + "t1";
    for (Index leaf = 2; leaf <= leaves; ++leaf) text += " t" + std::to_string(leaf) + " )";
    EXPECT_EQ(parse_trees(text).forest.trees[0].tree.node_count(), 2 * leaves - 1);
}

TEST(TreeForms, TheRowsOfAMatrixNameTheTaxa) {
    const auto file = [](const std::string& block, const std::string& sizes, const char* rows) {
        return "#NEXUS begin " + block + "; dimensions " + sizes + "; matrix\n" + rows +
               "; end; begin trees; tree t = ((1,2),3,4); end;";
    };
    const std::string sizes = "ntax=4 nchar=4";
    expect_found({
        {file("data", sizes, "a\nACGT\nc\nACGT\nb\nACGT\nd\nACGT\n"), "1B=t"},
        {file("data", sizes, "a AC\nGT\nc A{C G}\n(01)T\n'b' A[x]CGT d A C\nG T"), "1B=t"},
        {file("data", "nchar=2", "a\nAC\nc\nAC\nb\nAC\nd\nAC\n"), "1B=t"},
        {file("data", "ntax=4 nchar=2", "a 0.5\n1.5\nc 2.5\n1.0\nb 1.5 2.5\nd 1.0 1.0"), "1B=t"},
        {file("distances", "ntax=4", "a 0\nc 1\n0\nb 1 2\n0\nd 1 2\n3 0"), "1B=t"},
        {file("unaligned", "ntax=4", "a AC\nG,\nc A,\nb ACG\nT,\nd A"), "1B=t"},
        {file("data", sizes, "a\nACG\nc\nACGT\nb\nACGT\nd\nACGT\n"), "1((1,2),3,4)=t !"},
    });
}

TEST(TreeForms, EachRunHasItsOwnBurnin) {
    const std::string run = "begin trees;\ntree gen.0 = @C;\ntree gen.10 = @A;\n";
    expect_found(
        {
            {"#NEXUS\n" + run + "end;\n#NEXUS\n" + run + "end;", "2A=gen.10 4A=gen.10"},
            {"#NEXUS\n" + run + "#NEXUS\n" + run + "end;", "2A=gen.10 4A=gen.10"},
            {"#NEXUS\n" + run + "tree gen.0 = @C;\ntree gen.10 = @B;\nend;", "2A=gen.10 4B=gen.10"},
            {"#NEXUS\n" + run + "tree gen.5 = @C;\ntree gen.0 = @B;\nend;", "3C=gen.5 4B=gen.0"},
            {"#NEXUS\n" + run + "end; begin trees; tree con = @B; end;", "2A=gen.10 3B=con"},
            {"#NEXUS begin trees; tree s = @A; end; begin trees; tree t = @B; end;", "2B=t"},
            {"id\ttree\nx\t@C;\ny\t@A;\nid\ttree\nz\t@C;\nw\t@B;\n", "2A=y 4B=w"},
            {"Iteration\tReplicate_ID\tpsi\n0\t0\t@C;\n1\t0\t@A;\n2\t1\t@C;\n3\t1\t@B;",
             "2A=1 4B=3"},
            {"NA\n@C;\n@A;\nNA\n", "3A !"},
        },
        {.burnin = Ratio(1, 2)});
    EXPECT_THAT(found_in("#NEXUS\n" + run + "tree gen.20 = @A; end;\n" + run, {.burnin = Ratio(2)}),
                HasSubstr("leaves nothing of the run of 2 trees that starts at tree 4"));
}

TEST(TreeForms, Weights) {
    const auto weights_in = [](std::string_view pattern) {
        return parse_trees(with_trees(pattern), {.weights = true}).forest.weights;
    };
    const std::vector<Ratio> weights = {Ratio(1, 4), Ratio(3, 4)};
    for (const char* pattern : {
             "[&W 0.25] @A;\n[&U] [&w 3/4] @B;",
             "@A[&W 1/4];\n@B; [&W 7.5e-1]\n",
             "x\t[&W=0.25] @A;\ny\t[&W 1.5/2] @B;",
             "#NEXUS begin trees; tree s [p = 0.3] = [&W 0.25] @A; tree t [&W 0.75] = @B; end;",
         }) {
        EXPECT_EQ(weights_in(pattern), weights) << pattern;
    }
    EXPECT_EQ(found_in("[&Width=2] @A;\n[&W 2] @B;\n@C;", {.weights = true}), "1A 2B 3C !");
    EXPECT_EQ(weights_in("@A;\n[&W 2] @B;\n@C;"), (std::vector<Ratio>{{1}, {2}, {1}}));
    EXPECT_TRUE(parse_trees("[&W 2] (a,b);").forest.weights.empty());
    for (const std::string weight : {"-1", "1/0", "x"}) {
        EXPECT_EQ(found_in("[&W " + weight + "] @A;"), "1A");
        EXPECT_THAT(found_in("[&W " + weight + "] @A;", {.weights = true}),
                    HasSubstr("1:5: '" + weight + "' is not a weight"));
    }
}

}  // namespace
}  // namespace quadrille::test
