#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "core/system/progress.hpp"
#include "formats/input/limits.hpp"
#include "formats/trees/matrix_taxa.hpp"
#include "formats/trees/tree_formats.hpp"
#include "formats/trees/tree_lines.hpp"
#include "formats/trees/tree_tokens.hpp"

// Reads the TREES blocks of a NEXUS file, with the taxon lists and translations that they use.
namespace quadrille {
namespace {

/// The taxa of a TAXA or DATA block. A tree may refer to them by position.
struct TaxonList {
    std::string title;
    Labels names{LabelRule{.exact = true}};
    /// The same taxa, ignoring case. They are numbered as in `names` unless two differ only in
    /// case.
    Labels folded{LabelRule{.ignore_case = true}};
};

class NexusReader {
public:
    NexusReader(Source& source, const char* start, NewickParser& parser)
        : source_(source),
          at_(start),
          parser_(parser),
          builder_(parser.builder()),
          afterwords_(source) {}

    void read() {
        parser_.enter_nexus();
        builder_.set_naming([this](auto written, auto numbers) { name_leaves(written, numbers); });
        Progress progress("reading trees", source_.text().size());
        const char* const last_semicolon = source_.begin() + (source_.text().rfind(';') + 1);
        const std::vector<LabelledTree>& trees = builder_.forest().trees;
        while (true) {
            const char* const from = at_;
            if (at_ >= last_semicolon && block_ == "trees" && !trees.empty()) break;
            if (peek() == '\0') break;
            read_command();
            spellings_.clear();
            progress.advance(static_cast<std::uint64_t>(at_ - from));
        }
        const std::string_view rest = trimmed({at_, source_.end()});
        if (block_ == "trees" && !is_keyword(rest, "end")) {
            if (rest.empty() || (rest.starts_with('[') && rest.find(']') == rest.size() - 1)) {
                source_.note("the TREES block has no END, as in a run that is still being written");
            } else {
                source_.warn(
                    fmt::format("line {} is cut short, as in a run that is still being "
                                "written; read the {} before it",
                                source_.line_of(rest.data()), counted(trees.size(), "tree")));
            }
        }
        builder_.set_naming({});
    }

private:
    char peek() { return *(at_ = skip_filler(source_, at_, false)); }

    bool accept(char mark) {
        if (peek() != mark) return false;
        ++at_;
        return true;
    }

    /// Reads a quoted word, or a plain one up to any of `marks`. At a mark, the result is empty.
    std::string_view word(const char* marks = " \t\n\v\f[;,=") {
        peek();
        if (opens_quote(at_)) return read_quoted(source_, at_, spellings_);
        const char* const start = at_;
        at_ += std::strcspn(at_, marks);
        return {start, at_};
    }

    std::string_view label(const char* what) {
        peek();
        const char* const start = at_;
        const std::string_view text = on_one_line(source_, start, word(" \t\n\v\f[;,"), spellings_);
        if (text.empty()) {
            source_.fail(start, fmt::format("expected {}, but found {}", what, token_at(start)));
        }
        if (text.size() > max_label_bytes) {
            source_.fail(start, fmt::format("a label is longer than the limit of {} bytes",
                                            max_label_bytes));
        }
        return text;
    }

    bool command_ends() { return accept(';') || *at_ == '\0'; }

    void skip_command() {
        while (!command_ends()) {
            if (const char* const start = at_; word(" \t\n\v\f[;,=/()").empty() && at_ == start)
                ++at_;
        }
    }

    std::string keyword() {
        std::string text(word());
        std::ranges::transform(text, text.begin(), lower_case);
        return text;
    }

    void read_command() {
        const char* const start = at_;
        const std::string command = keyword();
        if (command == "#nexus") return;  // files were joined
        if (command == "end" || command == "endblock") return block_.clear();
        const bool tree = command == "tree" || command == "utree";
        if (command == "begin") {
            begin_block();
        } else if (block_.empty()) {
            if (tree || *start == '(') fail_misplaced_tree(start);
            return skip_stray_text(start);
        } else if (block_ == "trees") {
            if (tree) return read_tree(command);
            if (command == "translate") return read_translation();
        } else if (tree && block_ != "hyphy" && !warned_of_tree_) {
            const std::string_view text(at_, std::strcspn(at_, ";\n") + 1);
            warned_of_tree_ = warn_of_skipped_tree(source_, text, "outside the TREES blocks");
        }
        if (block_ == "trees" && holds_parenthesis(start)) fail_misplaced_tree(start);
        if (block_ == "trees" && command == "link") return read_link();
        if (command == "dimensions") return read_dimensions();
        if (command == "format") return read_format();
        if (command == "taxlabels" && defines_taxa_) return read_taxon_labels();
        if (command == "matrix" && defines_taxa_ && rows_are_taxa_) return read_matrix();
        if (command == "title") title_ = word();
        skip_command();
    }

    [[noreturn]] void fail_misplaced_tree(const char* place) const {
        source_.fail(place, "a tree must be written as 'TREE name = (...);' in a TREES block");
    }

    /// Text between blocks need not end with a semicolon, so the line's end stops it too.
    void skip_stray_text(const char* start) {
        while (*(at_ += std::strcspn(at_, "\n;[")) == '[') at_ = skip_comment(source_, at_);
        if (*at_ != '\0') ++at_;
        if (warned_of_tree_ || find_tree({start, at_}) == nullptr) return;
        warned_of_tree_ = warn_of_skipped_tree(source_, {start, at_}, "outside the TREES blocks");
    }

    /// Whether a command that is no TREE looks like one, and so must not be skipped.
    bool holds_parenthesis(const char* at) {
        for (const char* const start = at; *(at += std::strcspn(at, "(;['\"")) != '\0';) {
            if (*at == '(' || *at == ';') break;
            if (*at == '[') {
                at = skip_comment(source_, at);
            } else if (at == start || is_space(at[-1]) || at[-1] == '=') {
                read_quoted(source_, at, spellings_);
            } else {
                ++at;
            }
        }
        return *at == '(';
    }

    void begin_block() {
        block_ = keyword();
        title_.clear();
        declared_taxa_.reset();
        declared_characters_.reset();
        if (block_ == "trees") builder_.start_run();
        // Other blocks reuse the existing taxa, in any order, unless they say NEWTAXA.
        defines_taxa_ = block_ == "taxa" || block_ == "data" || taxa_.empty();
        rows_are_taxa_ = block_ == "data" || block_ == "characters" || block_ == "unaligned" ||
                         block_ == "distances";
        if (!taxa_.empty()) linked_taxa_ = taxa_.size() - 1;
        translation_keys_ = Labels();
        translations_.clear();
        forget_leaves();
    }

    void forget_leaves() {
        written_ = Labels(LabelRule{.exact = true});
        label_of_written_.clear();
    }

    /// Calls `use(key, place)` for each keyword in the rest of the command.
    template <class Use>
    void for_each_key(const Use& use) {
        while (!command_ends()) {
            const char* const start = at_;
            use(keyword(), start);
            if (at_ == start) ++at_;
        }
    }

    void read_dimensions() {
        for_each_key([&](const std::string& key, const char*) {
            if (key == "newtaxa") defines_taxa_ = true;
            if (key == "ntax" && accept('=')) declared_taxa_ = to_whole(word());
            if (key == "nchar" && accept('=')) declared_characters_ = to_whole(word());
        });
    }

    void read_format() {
        for_each_key([&](const std::string& key, const char*) {
            if (key == "transpose" || key == "nolabels") rows_are_taxa_ = false;
            // The symbol for a gap may itself be a quote.
            const bool symbol = (key == "gap" || key == "missing") && accept('=');
            if (symbol && peek() == '"' && (is_space(at_[1]) || at_[1] == ';')) ++at_;
        });
    }

    void use_taxa(TaxonList taxa) {
        taxa.title = title_;
        unread_matrix_ = nullptr;
        for (Index taxon = 0; taxon < taxa.names.size(); ++taxon)
            taxa.folded.add(taxa.names[taxon]);
        linked_taxa_ = taxa_.size();
        taxa_.push_back(std::move(taxa));
        rows_are_taxa_ = false;
        forget_leaves();
    }

    void read_taxon_labels() {
        const char* const start = at_;
        TaxonList taxa;
        while (!command_ends()) {
            const char* const place = at_;
            if (accept(',')) continue;
            const std::string_view name = label("a taxon");
            const Index known = taxa.names.size();
            if (taxa.names.add(name) < known) source_.fail(place, "duplicate taxon " + cited(name));
        }
        if (declared_taxa_ && *declared_taxa_ != taxa.names.size()) {
            source_.fail(start, fmt::format("NTAX is {}, but TAXLABELS lists {}; a label with "
                                            "spaces needs quotes",
                                            *declared_taxa_, taxa.names.size()));
        }
        use_taxa(std::move(taxa));
    }

    void read_matrix() {
        MatrixTaxa matrix(declared_taxa_, declared_characters_);
        const char* const start = at_;
        for (const char* from = at_; !command_ends(); from = at_) {
            const bool starts_line = from == start || std::find(from, at_, '\n') != at_;
            const char* const place = at_;
            const std::string_view text = word(" \t\n\v\f[;");
            matrix.add_word(
                opens_quote(place) ? on_one_line(source_, place, text, spellings_) : text,
                starts_line);
            if (at_ == place) ++at_;
        }
        if (auto names = matrix.finish())
            return use_taxa({.title = {}, .names = std::move(*names)});
        unread_matrix_ = start;
    }

    void read_link() {
        for_each_key([&](const std::string& key, const char* place) {
            if (key == "taxa" && accept('=')) link_taxa(word(), place);
        });
    }

    /// Selects the latest taxon list that has this title.
    void link_taxa(std::string_view title, const char* place) {
        Labels wanted(LabelRule{.ignore_case = true});
        wanted.add(title);
        for (std::size_t list = taxa_.size(); list-- > 0;) {
            if (wanted.find(taxa_[list].title) == no_index) continue;
            linked_taxa_ = list;
            return forget_leaves();
        }
        if (taxa_.size() > 1) source_.fail(place, "no TAXA block has the title " + cited(title));
    }

    void read_translation() {
        forget_leaves();
        while (!accept(';')) {
            const char* const place = at_;
            const std::string_view key = label("a key of TRANSLATE");
            if (translation_keys_.add(key) < translations_.size()) {
                source_.fail(place, "TRANSLATE has the key " + cited(key) + " twice");
            }
            translations_.emplace_back(label("a taxon after its key"));
            if (!accept(',') && *at_ != ';') {
                source_.fail(at_, "expected ',' or ';' in TRANSLATE, but found " + token_at(at_) +
                                      "; a label with spaces needs quotes");
            }
        }
    }

    void read_tree(const std::string& command) {
        const char* const start = at_;
        accept('*');
        std::string name(word(" \t\n\v\f[;=("));
        while (!accept('=')) {
            const char* const place = at_;
            const std::string_view more = word(" \t\n\v\f[;=(");
            if (more.empty()) {
                source_.fail(place,
                             "expected '=' after the tree's name, but found " + token_at(place));
            }
            name.append(" ").append(more);
        }
        const char* const after_name = at_;
        const char* const first = skip_filler(source_, at_, false);
        const std::string_view body(first, std::strcspn(first, ";\n,"));
        if (*body.end() == ';' && (body.empty() || means_missing(body))) {
            builder_.skip_tree(first);
            at_ = body.end() + 1;
            return;
        }
        at_ = parser_.read_tree(at_, std::move(name));
        builder_.weigh_last_tree({start, after_name});
        if (command == "utree") builder_.forest().trees.back().rooting = Rooting::unrooted;
        if (*at_ != '\n') skip_remark();
    }

    /// Skips the rest of a tree's line, unless a command follows there.
    void skip_remark() {
        const char* const end = at_;
        at_ = afterwords_.skip_comments(at_);
        if (*at_ == '\n' || *at_ == '\0') return builder_.weigh_last_tree({end, at_});
        const std::string_view next(at_, std::strcspn(at_, " \t\n\v\f[;*('\""));
        for (const char* command : {"tree", "utree", "end", "endblock", "translate", "title",
                                    "link", "begin", "#nexus"}) {
            if (is_keyword(next, command)) return;
        }
        if (*at_ != ';') at_ = afterwords_.skip_remark(at_);
    }

    std::string_view declared_spelling(std::string_view name) const {
        if (taxa_.empty()) return name;
        const TaxonList& taxa = taxa_[linked_taxa_];
        const Index taxon = taxa.folded.find(name);
        return taxon != no_index && taxa.folded.size() == taxa.names.size() ? taxa.names[taxon]
                                                                            : name;
    }

    /// The taxon that a number stands for: the one of that name, or else the one at that position.
    std::optional<std::string_view> taxon_at(std::string_view number) const {
        const auto position = to_whole(number);
        if (!position || taxa_.empty()) return std::nullopt;
        const Labels& names = taxa_[linked_taxa_].names;
        if (names.find(number) != no_index) return number;
        if (*position < 1 || *position > names.size()) return std::nullopt;
        return names[static_cast<Index>(*position - 1)];
    }

    /// A leaf is a key of TRANSLATE, or else a taxon's name, or else a taxon's position.
    std::string_view taxon_of(std::string_view leaf) {
        if (const Index key = translation_keys_.find(leaf); key != no_index) {
            const std::string_view taxon = translations_[key];
            return taxon_at(taxon).value_or(declared_spelling(taxon));
        }
        if (!to_whole(leaf)) return declared_spelling(leaf);
        if (unread_matrix_ != nullptr) {
            source_.warn(
                fmt::format("the MATRIX on line {} does not agree with NTAX and NCHAR, so "
                            "numbers in the trees do not stand for its taxa",
                            source_.line_of(std::exchange(unread_matrix_, nullptr))));
        }
        if (const auto taxon = taxon_at(leaf)) return *taxon;
        if (taxa_.empty() && translations_.empty()) return leaf;
        source_.fail(skip_filler(source_, at_, false),
                     fmt::format("tree {} has the leaf {}, but neither TRANSLATE nor TAXLABELS "
                                 "has such a taxon",
                                 builder_.position(), leaf));
    }

    void name_leaves(std::span<const std::string_view> written, std::span<Index> numbers) {
        written_.add(written, numbers);
        for (auto fresh = static_cast<Index>(label_of_written_.size()); fresh < written_.size();
             ++fresh) {
            label_of_written_.push_back(builder_.forest().labels.add(taxon_of(written_[fresh])));
        }
        for (Index& number : numbers) number = label_of_written_[number];
    }

    Source& source_;
    const char* at_;
    NewickParser& parser_;
    ForestBuilder& builder_;
    Afterwords afterwords_;
    bool warned_of_tree_ = false;
    /// The last MATRIX, if its taxa could not be found and no warning has said so.
    const char* unread_matrix_ = nullptr;
    std::deque<std::string> spellings_;
    std::vector<TaxonList> taxa_;
    std::size_t linked_taxa_ = 0;

    // The current block.
    std::string block_;
    std::string title_;
    std::optional<std::uint64_t> declared_taxa_;
    std::optional<std::uint64_t> declared_characters_;
    bool defines_taxa_ = false;
    /// Whether a MATRIX would name the taxa, one a row.
    bool rows_are_taxa_ = false;
    Labels translation_keys_;
    std::vector<std::string> translations_;
    /// A cache of the leaf names seen so far, so that each is resolved only once.
    Labels written_;
    std::vector<Index> label_of_written_;
};

}  // namespace

const char* nexus_commands_in(std::string_view line) {
    if (starts_with_keyword(line, "#nexus")) line.remove_prefix(6);
    const std::string_view first = take_word(line);
    const std::string_view block = trimmed(line.substr(0, line.find(';')));
    const bool one_word = !block.empty() && std::ranges::all_of(block, is_word_byte);
    return is_keyword(first, "begin") && one_word && line.find(';') != line.npos ? first.data()
                                                                                 : nullptr;
}

const char* find_nexus_start(const Source& source) {
    std::string_view rest = source.text().substr(0, 1 << 16);
    while (!rest.empty()) {
        std::string_view line = take_line(rest);
        if (find_tree(line) != nullptr && !starts_with_keyword(trimmed(line), "#nexus") &&
            !starts_with_keyword(trimmed(line), "begin ")) {
            break;
        }
        const std::string_view first = take_word(line);
        if (first.find_first_of("('") == 0) break;
        if (starts_with_keyword(first, "#nexus")) return first.data() + 6;
        if (is_keyword(first, "begin") && trimmed(line).ends_with(';')) return first.data();
    }
    return nullptr;
}

void read_nexus(Source& source, const char* start, NewickParser& parser) {
    NexusReader(source, start, parser).read();
}

}  // namespace quadrille
