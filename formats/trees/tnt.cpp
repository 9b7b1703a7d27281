#include <fmt/format.h>

#include <algorithm>

#include "core/system/progress.hpp"
#include "formats/trees/matrix_taxa.hpp"
#include "formats/trees/tree_formats.hpp"
#include "formats/trees/tree_lines.hpp"
#include "formats/trees/tree_tokens.hpp"

// Reads the trees of TNT and Hennig86: tread 'title' (a (b c ))*((a b )c ); Leaves are names, or
// numbers from 0 that stand for the rows of the matrix in the command xread.
namespace quadrille {
namespace {

const char* skip_spaces(const char* at) {
    while (is_space(*at)) ++at;
    return at;
}

/// Where the arguments start if this command is here, and its first argument starts with one of
/// `openers`; otherwise null.
const char* arguments_of(const char* at, std::string_view command, std::string_view openers) {
    if (!is_keyword({at, command.size()}, command)) return nullptr;
    at = skip_spaces(at + command.size());
    return *at != '\0' && openers.find(*at) != std::string_view::npos ? at : nullptr;
}

const char* tread_arguments(const char* at) { return arguments_of(at, "tread", "'("); }

/// The start of the next line or command.
const char* next_command(const char* at) {
    at += std::strcspn(at, ";\n");
    return skip_spaces(*at == '\0' ? at : at + 1);
}

/// Whether the text, which starts with '(', separates subtrees by blanks and never by commas.
bool has_bare_tnt_trees(std::string_view text) {
    if (text.find(',') != text.npos || text.find_first_of(":[") != text.npos) return false;
    text = text.substr(0, text.find_first_of("*;"));
    if (text.find(' ') == text.npos) return false;
    // Only a subtree that has a sibling tells the two formats apart.
    char last = '(';
    for (std::size_t i = 1; i < text.size(); ++i) {
        if (is_space(text[i])) continue;
        if (text[i] == '(' ? last != '(' : last == ')' && text[i] != ')') {
            return true;
        }
        last = text[i];
    }
    return false;
}

class TntReader {
public:
    TntReader(Source& source, ForestBuilder& builder)
        : source_(source),
          builder_(builder),
          at_(skip_spaces(source.begin())),
          progress_("reading trees", source.text().size()) {}

    void read() {
        if (*at_ == '(') read_trees(at_);
        bool warned = false;
        while (*(at_ = skip_spaces(at_)) != '\0') {
            if (const char* const trees = tread_arguments(at_)) {
                read_trees(trees);
            } else if (const char* const matrix = arguments_of(at_, "xread", "'0123456789")) {
                read_matrix(matrix);
            } else {
                const char* const start = std::exchange(at_, next_command(at_));
                warned = warned || warn_of_skipped_tree(source_, {start, at_}, "outside tread");
            }
        }
        if (!numbered_) return;
        if (has_matrix_) {
            return source_.warn(
                "the rows of xread do not agree with its sizes, so the leaves keep their numbers");
        }
        source_.note("its leaves are TNT's numbers of taxa, from 0; --rename gives them names");
    }

private:
    char peek() {
        while (is_space(*at_) || *at_ == ',') ++at_;
        return *at_;
    }

    std::string_view word(const char* stops) {
        const char* const start = at_;
        at_ += std::strcspn(at_, stops);
        return {start, at_};
    }

    void skip_title() {
        if (*at_ != '\'') return;
        const char* const start = at_++;
        word("'");
        if (*at_++ == '\0') source_.fail(start, "this quote is never closed");
    }

    void read_matrix(const char* arguments) {
        at_ = arguments;
        skip_title();
        const auto size = [this] {
            at_ = skip_spaces(at_);
            return to_whole(word(" \t\n\v\f;"));
        };
        const auto characters = size();
        MatrixTaxa matrix(size(), characters);
        for (bool first = true;; first = false) {
            const char* const from = std::exchange(at_, skip_spaces(at_));
            if (*at_ == ';' || *at_ == '\0') break;
            const bool starts_line = first || std::find(from, at_, '\n') != at_;
            if (*at_ == '&') {
                word("\n;");  // such as &[dna], above a block of rows
            } else {
                matrix.add_word(word(" \t\n\v\f;"), starts_line);
            }
        }
        has_matrix_ = true;
        taxa_ = matrix.finish();
    }

    void read_trees(const char* arguments) {
        at_ = arguments;
        skip_title();
        while (peek() == '(') {
            const char* const start = at_;
            read_tree();
            progress_.advance(static_cast<std::uint64_t>(at_ - start));
            const char* const end = at_;
            if (peek() == '*' || (*at_ == ';' && *skip_spaces(at_ + 1) == '(')) {
                ++at_;
            } else if (*at_ != ';' && *at_ != '\0' && std::find(end, at_, '\n') == at_) {
                source_.fail(at_, "expected '*' or ';' after the tree, but found " + token_at(at_));
            }
        }
        if (*at_ != ';' && *at_ != '\0' && !starts_with_keyword({at_, 4}, "proc") &&
            tread_arguments(at_) == nullptr) {
            source_.fail(at_, "expected '(' to start a tree, but found " + token_at(at_));
        }
    }

    void read_tree() {
        builder_.begin_tree(at_);
        do {
            if (peek() == '(') {
                builder_.open_node(at_++);
                if (peek() == ')') source_.fail(at_, "these parentheses hold no leaf");
            } else if (*at_ == ')') {
                ++at_;
                const Index node = builder_.close_node();
                const EdgeText edge = read_tag();
                Collapser* const collapser = builder_.collapser();
                if (collapser != nullptr && builder_.inside_tree()) collapser->read(node, edge);
            } else if (*at_ == ';' || *at_ == '*' || *at_ == '\0') {
                builder_.fail_unclosed(at_);
            } else {
                read_leaf();
            }
        } while (builder_.inside_tree());
        builder_.end_tree(at_, {}, Rooting::unstated);
    }

    /// Reads the tag after a node, which is its support if it is like =95 or =95/3.
    EdgeText read_tag() {
        const char* const mark = at_ + std::strspn(at_, " \t");
        if (*mark != '=' && *mark != ':') return {};
        at_ = mark + 1;
        const std::string_view tag = word(" \t\n\v\f(),;*");
        return *mark == '=' ? EdgeText{.label = tag} : EdgeText{.length = to_real(tag)};
    }

    void read_leaf() {
        const char* const start = at_;
        std::deque<std::string>& spellings = builder_.spellings();
        std::string_view label =
            opens_quote(at_) ? read_quoted(source_, at_, spellings) : word(" \t\n\v\f(),;*=:");
        label = on_one_line(source_, start, label, spellings);
        if (label.empty()) source_.fail(start, "a leaf has no label before " + token_at(at_));
        if (const auto number = to_whole(label);
            number && taxa_ && taxa_->find(label) == no_index) {
            if (*number >= taxa_->size()) {
                source_.fail(start, fmt::format("xread has {}, numbered from 0, and so no taxon {}",
                                                counted(taxa_->size(), "taxon", "taxa"), *number));
            }
            label = (*taxa_)[static_cast<Index>(*number)];
        } else if (number && !taxa_) {
            numbered_ = true;
        }
        builder_.add_leaf(label, start);
        read_tag();
    }

    Source& source_;
    ForestBuilder& builder_;
    const char* at_;
    Progress progress_;
    bool has_matrix_ = false;
    std::optional<Labels> taxa_;
    /// Whether some leaf is a number without a name.
    bool numbered_ = false;
};

}  // namespace

bool is_tnt(const Source& source) {
    const char* at = skip_spaces(source.begin());
    if (*at == '(') return has_bare_tnt_trees({at, source.end()});
    for (; *at != '\0'; at = next_command(at)) {
        if (tread_arguments(at) != nullptr) return true;
        // A Newick tree ends the search early.
        const std::string_view start = std::string_view(at, source.end()).substr(0, 256);
        if (*at == '(' && scan_parentheses(start, false).branches()) break;
    }
    return false;
}

void read_tnt(Source& source, ForestBuilder& builder) { TntReader(source, builder).read(); }

}  // namespace quadrille
