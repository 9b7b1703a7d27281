#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "core/system/progress.hpp"
#include "formats/graphs/tables/rows.hpp"
#include "formats/input/foreign.hpp"
#include "formats/trees/newick/tree_table.hpp"
#include "formats/trees/tree_formats.hpp"
#include "formats/trees/tree_lines.hpp"
#include "formats/trees/tree_tokens.hpp"

// Finds the trees of a Newick file among its titles, counts, notes and other columns. NewickParser
// reads them.
namespace quadrille {
namespace {

constexpr std::string_view wanted_trees = "Newick or NEXUS trees";

/// Whether a line has numbers alone, like the header "LEAVES TREES" or "TREES" of PAML and PHYLIP.
bool is_count_line(std::string_view line) {
    return std::ranges::all_of(line, [](char c) { return is_digit(c) || is_blank(c); });
}

/// Whether a line is the command that ms, scrm or msms repeats at the top of its output.
bool is_ms_command(std::string_view line) {
    for (take_word(line); !line.empty();) {
        if (take_word(line) == "-T") return true;
    }
    return false;
}

/// Whether a line is one of the summaries that those programs write after the trees of a replicate.
bool is_ms_summary(std::string_view line) {
    const std::string_view word = take_word(line);
    return word == "segsites:" || word == "positions:" || word == "time:" || word == "prob:" ||
           word == "SFS:";
}

/// Whether a line is PAML's "// end of file".
bool ends_paml_trees(std::string_view line) {
    return line.starts_with("//") && starts_with_keyword(trimmed(line.substr(2)), "end of file");
}

/// Whether a line is the last command of a NEXUS block or a TNT file, left behind by an editor.
bool is_closing_command(std::string_view line) {
    return std::ranges::any_of(
        std::initializer_list<std::string_view>{"end;", "endblock;", "proc-;", "proc/;", "proc /;"},
        [line](std::string_view command) { return is_keyword(line, command); });
}

/// Whether a line is one label and a semicolon.
bool is_lone_leaf(const char* start) {
    const char* end = start;
    if (*start == '\'') {
        do {
            end += 1 + std::strcspn(end + 1, "'\n");
        } while (*end == '\'' && *++end == '\'');
    } else if (*start != '#' && *start != '/' && *start != '"') {
        end = skip_word(start);
    }
    if (end == start || *end != ';') return false;
    end += 1 + std::strspn(end + 1, " \t");
    return *end == '\n' || *end == '\0';
}

/// Whether a line has a name but no tree: "gene7 ;", "gene7 = NA" or "chr1 500 NA". The other words
/// must have digits, since a title may speak of a null model.
bool names_missing_tree(std::string_view line) {
    bool missing = line.ends_with(" ;") || line.ends_with("=;") || line.ends_with('=');
    for (take_word(line); !line.empty();) {
        const std::string_view word = take_word(line);
        if (means_missing(word)) {
            missing = true;
        } else if (word.find_first_not_of("=:;") != word.npos &&
                   std::ranges::none_of(word, is_digit)) {
            return false;
        }
    }
    return missing;
}

/// Where the name before a tree ends: at the tree, or at the comments before it.
const char* end_of_name(const char* start, const char* tree) { return std::find(start, tree, '['); }

std::string tree_name_in(std::string_view prefix) {
    prefix = prefix.substr(0, prefix.find_last_not_of(" \t=:,;\"") + 1);
    return std::string(prefix.substr(prefix.starts_with('"') ? 1 : 0));
}

class NewickFile {
public:
    NewickFile(Source& source, NewickParser& parser)
        : source_(source),
          parser_(parser),
          builder_(parser.builder()),
          afterwords_(source),
          at_(source.begin()) {}

    /// Returns where NEXUS commands follow, or null.
    const char* read() {
        Progress progress("reading trees", source_.text().size());
        while (*at_ != '\0' && nexus_ == nullptr) {
            const char* const from = at_;
            read_line();
            progress.advance(static_cast<std::uint64_t>(at_ - from));
        }
        if (!started_ && nexus_ == nullptr) fail_without_trees();
        const std::size_t trees = builder_.position() - 1;
        if (announced_ > trees || (announced_ > 0 && announced_ < trees)) {
            source_.warn(fmt::format("its first line announces {}, but it has {}{}",
                                     counted(announced_, "tree"), trees,
                                     announced_ < trees ? "; all were read" : ""));
        }
        return nexus_;
    }

private:
    std::string_view rest_of(const char* at) const { return {at, source_.end()}; }

    void read_line() {
        const char* const start = skip_filler(source_, at_, true);
        if (*start == '(' && start[1] != ')' && !table_ && (started_ || above_.empty())) {
            started_ = true;
            return read_trees_of_line(at_, {});
        }
        if (const char* const end = afterwords_.skip_comments(start); end != start) {
            at_ = end;
            return;
        }
        // A row's first cells may be empty or look like a comment, so it starts before the filler.
        const char* row = start;
        while (row > at_ && row[-1] != '\n') --row;
        if (count_bytes({row, start}, '[') != count_bytes({row, start}, ']')) row = start;
        const std::string_view whole(row, start + std::strcspn(start, "\n"));
        const std::string_view line = trimmed({start, whole.end()});
        const char* const from = std::exchange(at_, whole.end());
        if (is_filler(line)) return;
        if ((nexus_ = nexus_commands_in(line)) != nullptr) return;
        if (!started_) {
            if (!starts_trees(line)) return above_.push_back(whole);
            begin_trees(whole, line);
        }
        if (const char* const end = table_ ? table_->read_row(row, parser_) : nullptr) {
            at_ = end;
        } else {
            read_text_line(from, whole, line);
        }
    }

    /// Passes over a line that counts for nothing, and over the notes that follow PAML's trees.
    bool is_filler(std::string_view line) {
        if (means_missing(line)) return false;
        if (started_ && ends_paml_trees(line)) skip_notes(at_);
        if (line.starts_with("//")) return true;
        if (line.starts_with('#') && starts_comment(line.data())) {
            if (nexus_commands_in(line) != nullptr) return false;
            // In "#7,((a,b),c);" the # may start a name. In "# ((a,b),c);" it surely does not.
            if (line.size() > 1 && is_word_byte(line[1]) && line[1] != '#' && !warned_of_comment_) {
                warned_of_comment_ =
                    warn_of_skipped_tree(source_, line, "since # starts a comment");
            }
            return true;
        }
        // The empty cells of a spreadsheet. A lone ; or "" is a missing tree.
        const bool lone =
            line == "\"\"" || (line == ";" && (!table_ || table_->separator() != ';'));
        return !lone && line.find_first_not_of(table_ ? ";,\" \t|:-" : ";,\" \t") == line.npos;
    }

    bool starts_trees(std::string_view line) const {
        const bool whole_file = above_.empty() && trimmed(rest_of(at_)).empty();
        if (means_missing(line) || is_closing_command(line)) {
            return whole_file && is_lone_leaf(line.data());
        }
        return line.starts_with('(') || find_tree(line) != nullptr || is_lone_leaf(line.data());
    }

    /// With the first tree at hand, finds the layout of the file and reads the lines above it.
    void begin_trees(std::string_view whole, std::string_view line) {
        started_ = true;
        if (!line.starts_with('(')) refuse_foreign_format(source_, wanted_trees);
        if (const auto row = find_tree_row(source_, whole.data())) {
            table_.emplace(source_, *row, above_);
            // Without a header, what follows a tree is a remark like any other.
            if (line.starts_with('(') && !table_->header_line()) table_.reset();
        }
        named_ = !line.starts_with('(');
        const std::optional<std::size_t> header = table_ ? table_->header_line() : std::nullopt;
        const char* last_title = nullptr;
        for (std::size_t i = 0; i < above_.size(); ++i) {
            const std::string_view text = trimmed(above_[i]);
            const bool rule = text.find_first_not_of(";| \t:-") == text.npos;
            if (rule && table_ && table_->separator() != '\t') continue;
            if (header ? i > *header
                       : is_missing(text) || (table_ && table_->lacks_tree(above_[i]))) {
                builder_.skip_tree(text.data());
            } else if (is_count_line(text)) {
                read_counts(text);
            } else if (count_bytes(text, ')') > count_bytes(text, '(')) {
                fail_without_parenthesis(text.data());
            } else {
                simulated_ |= is_ms_command(text);
                last_title = text.data();
            }
        }
        above_ = {};
        if (last_title == nullptr) return;
        source_.note(fmt::format("the text above the first tree, up to line {}, was skipped",
                                 source_.line_of(last_title)));
    }

    bool is_missing(std::string_view line) const {
        if (line.starts_with('[')) line = trimmed(line.substr(line.rfind(']') + 1));
        if (line == ";" || line == "\"\"") return true;
        if (find_tree(line) != nullptr || is_closing_command(line)) return false;
        return means_missing(line.substr(0, line.find_first_of("\t,;"))) ||
               (named_ && names_missing_tree(line));
    }

    /// Reads a line that is no row of a table. `from` is before the comments that precede it.
    void read_text_line(const char* from, std::string_view whole, std::string_view line) {
        const bool only_line = builder_.position() == 1 && trimmed(rest_of(at_)).empty();
        if (!only_line && is_missing(line)) return builder_.skip_tree(line.data());
        if (line.starts_with('(')) return read_trees_of_line(from, {});
        if (line.starts_with(';')) {
            at_ = line.data() + line.find_first_not_of("; \t");
            return;
        }
        if (!only_line && is_closing_command(line)) return;
        if (is_count_line(line)) return read_counts(line);
        if (is_ms_summary(line) || (simulated_ && is_ms_command(line))) return;
        if (!named_ && expected_ > 0 && builder_.position() > expected_)
            return skip_notes(line.data());
        if (is_lone_leaf(line.data())) return read_lone_leaf(from, line, only_line);
        const char* const tree = find_tree(line);
        const std::string_view prefix(line.data(), tree == nullptr ? line.end() : tree);
        if (tree == nullptr || (prefix.find(',') != prefix.npos &&
                                count_bytes(prefix, ')') > count_bytes(prefix, '('))) {
            fail_without_parenthesis(line.data());
        }
        if (const auto row = table_ ? std::nullopt : find_tree_row(source_, whole.data())) {
            at_ = TreeTable(source_, *row, {}).read_row(whole.data(), parser_);
            return;
        }
        const char* const name_end = end_of_name(line.data(), tree);
        read_trees_of_line(skip_filler(source_, name_end, true) == tree ? name_end : tree,
                           tree_name_in({line.data(), name_end}));
    }

    void read_lone_leaf(const char* from, std::string_view line, bool only_line) {
        if (!only_line && !std::exchange(warned_of_leaf_, true)) {
            source_.warn(fmt::format("line {}: {} was read as a tree of one leaf",
                                     source_.line_of(line.data()), cited(line)));
        }
        read_trees_of_line(from, {});
    }

    /// Reads a tree, any others that follow on its last line, and the remark after them.
    void read_trees_of_line(const char* at, std::string name) {
        named_ = !name.empty();
        while (true) {
            const char* const end = parser_.read_tree(at, std::exchange(name, {}));
            at_ = end;
            if (*end == '\n') return;
            const char* next = afterwords_.skip_comments(at = end);
            const char* const first = next;
            while (*next != '\0' && std::strchr(";,\"", *next) != nullptr) {
                next = afterwords_.skip_comments(at = next + 1);
            }
            if (*next == '(' && starts_next_tree(next)) {
                if (*first == ';' && at == first + 1) builder_.skip_tree(first);
                if (skip_filler(source_, at, true) != next) at = next;
            } else if (const char* const name_end = end_of_next_name(next)) {
                name = tree_name_in({next, at = name_end});
            } else {
                builder_.weigh_last_tree({end, next});
                at_ = *next == '\n' || *next == '\0' ? next : afterwords_.skip_remark(next);
                return;
            }
        }
    }

    /// Tells a second tree on a line from a remark such as " (Smith, 2020)".
    bool starts_next_tree(const char* at) const {
        if (at[-1] == ';' || at[-1] == ']') return true;
        const Parentheses group = scan_parentheses(rest_of(at), false);
        if (group.end == nullptr || group.branches()) return true;
        return *skip_root_label(rest_of(group.end), "(") == ';';
    }

    /// The end of a name such as "t2 =" before a second tree on a line; null for a remark.
    const char* end_of_next_name(const char* at) const {
        const char* const tree =
            std::strchr("/#%", *at) == nullptr ? find_tree(rest_of(at)) : nullptr;
        if (tree == nullptr) return nullptr;
        const char* const end = end_of_name(at, tree);
        const bool assigned = std::find(at, end, '=') != end;
        const bool one_word = std::ranges::none_of(tree_name_in({at, end}), is_blank);
        return (named_ ? assigned || one_word : assigned && one_word) ? end : nullptr;
    }

    /// Reads "LEAVES TREES" or "TREES". Other lines of numbers, as the seeds of ms, say nothing.
    void read_counts(std::string_view line) {
        const auto first = to_whole(take_word(line));
        const auto second = to_whole(take_word(line));
        if (simulated_ || !first || !trimmed(line).empty()) return;
        if (builder_.position() == 1) {
            announced_ = second.value_or(0);
            expected_ = second.value_or(*first);
        } else if (second && announced_ > 0) {
            expected_ = announced_ += *second;
        }
    }

    void skip_notes(const char* from) {
        const std::string_view notes = trimmed(rest_of(from));
        at_ = source_.end();
        if (notes.empty()) return;
        if (warn_of_skipped_tree(source_, notes, "in the notes that end this PAML file")) return;
        source_.note(
            fmt::format("the notes from line {} on were skipped", source_.line_of(notes.data())));
    }

    [[noreturn]] void fail_without_parenthesis(const char* at) const {
        source_.fail(at, "expected '(' to start a tree, but found " + token_at(at));
    }

    [[noreturn]] void fail_without_trees() const {
        refuse_foreign_format(source_, wanted_trees);
        for (const std::string_view whole : above_) {
            const std::string_view line = trimmed(whole);
            if (is_count_line(line) || is_missing(line)) continue;
            source_.fail(line.data(),
                         "no Newick or NEXUS tree was found; expected '(', but found " +
                             token_at(line.data()));
        }
        source_.fail("has no trees");
    }

    Source& source_;
    NewickParser& parser_;
    ForestBuilder& builder_;
    Afterwords afterwords_;
    const char* at_;
    const char* nexus_ = nullptr;
    /// Whether the first tree was met. The lines before it wait in `above_`.
    bool started_ = false;
    std::vector<std::string_view> above_;
    std::optional<TreeTable> table_;
    /// Whether the last tree had a name before it.
    bool named_ = false;
    /// Whether the file is the output of ms or a program like it.
    bool simulated_ = false;
    /// The trees that lines "LEAVES TREES" announce, and those after which PAML's notes may start.
    std::uint64_t announced_ = 0;
    std::uint64_t expected_ = 0;
    bool warned_of_leaf_ = false;
    bool warned_of_comment_ = false;
};

}  // namespace

const char* read_newick(Source& source, NewickParser& parser) {
    return NewickFile(source, parser).read();
}

}  // namespace quadrille
