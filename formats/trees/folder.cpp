#include "formats/trees/folder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <exception>
#include <filesystem>
#include <map>
#include <set>

#include "core/system/parallel.hpp"
#include "core/system/progress.hpp"
#include "formats/input/text.hpp"
#include "formats/trees/tree_formats.hpp"
#include "formats/trees/tree_lines.hpp"
#include "quadrille/error.hpp"

namespace quadrille {
namespace {

/// Files with these endings must hold trees.
constexpr std::string_view tree_endings =
    " nwk newick nw tre tree trees treefile contree besttree support bootstraps boottrees ufboot "
    "nh nhx dnd t trprobs ";
/// Files with these endings are not opened: alignments, reports and scripts, which may quote trees.
constexpr std::string_view other_endings =
    " fasta fa fas fna faa fastq fq aln log iqtree bionj ckp mldist model bestmodel rba md rst "
    "html pdf png svg json xml py r rmd pl sh bak ";

/// The remarks of this many files are shown for a folder, of each kind.
constexpr std::size_t most_file_remarks = 10;

/// A file's name without its folder, split before its ending. A further .gz is dropped.
struct FileName {
    explicit FileName(const std::filesystem::path& path) {
        const auto unpacked = path.extension() == ".gz" ? path.stem() : path.filename();
        stem = unpacked.stem();
        ending = unpacked.extension();
        ending.erase(0, 1);
        std::ranges::transform(ending, ending.begin(), lower_case);
        // In RAxML_bestTree.locus7 the end is the name of the run, and the start says what it is.
        if (!stem.starts_with("RAxML_")) return;
        ending = stem.substr(0, stem.find('.'));
        stem = unpacked;
    }

    bool ends_in(std::string_view endings) const {
        return !ending.empty() && endings.find(" " + ending + " ") != std::string_view::npos;
    }

    std::string stem;
    std::string ending;
};

/// One entry of a folder, and what became of it.
struct FolderEntry {
    std::filesystem::path path;
    std::optional<TreeSample> sample = {};
    /// Whether it has a tree file's ending, and no content.
    bool empty = false;
    /// Why it was passed over, if it was opened.
    std::string objection = {};
    std::exception_ptr failure = {};
};

std::vector<FolderEntry> entries_of(const std::string& folder) {
    std::vector<std::string> names;
    std::error_code failure;
    for (std::filesystem::directory_iterator entry(folder, failure);
         !failure && entry != std::filesystem::directory_iterator(); entry.increment(failure)) {
        std::string name = entry->path().filename();
        if (!name.starts_with('.') && !name.ends_with('~')) names.push_back(std::move(name));
    }
    if (failure) throw InputError(folder, "cannot be listed: " + failure.message());
    std::ranges::sort(names, in_natural_order);
    std::vector<FolderEntry> entries(names.size());
    for (std::size_t i = 0; i < names.size(); ++i) {
        entries[i].path = std::filesystem::path(folder) / names[i];
    }
    return entries;
}

/// Whether a text that could not be read is still meant to hold trees.
bool looks_like_trees(const Source& source) {
    const std::string_view text = trimmed(source.text());
    if (find_nexus_start(source) == nullptr) {
        return text.starts_with('(') || text.starts_with("[&") || is_tnt(source);
    }
    for (std::string_view rest = text; !rest.empty();) {
        const std::string_view word = take_word(rest);
        if (is_keyword(word, "begin") && starts_with_keyword(trimmed(rest), "trees")) return true;
    }
    return false;
}

void read_entry(FolderEntry& entry, const TreeReadOptions& options) {
    const FileName name(entry.path);
    std::error_code unknown;
    const auto status = std::filesystem::status(entry.path, unknown);
    const bool required = name.ends_in(tree_endings);
    // A broken link to a tree file is opened, so that it fails.
    const bool is_file = is_regular_file(status) || (required && !exists(status));
    if (!is_file || name.ends_in(other_endings) || name.ending == "RAxML_info") return;
    Bytes bytes = load_bytes(entry.path);
    entry.empty = required && (trimmed(bytes.view()).empty() || trimmed(bytes.view()) == ";" ||
                               means_missing(trimmed(bytes.view())));
    if (entry.empty) return;
    std::optional<Source> source;
    try {
        entry.sample = read_sample(source.emplace(std::move(bytes), entry.path), options);
        entry.sample->remarks = source->take_remarks();
        name_after_file(entry.sample->forest, entry.path);
    } catch (const InputError& error) {
        if (required || (source && looks_like_trees(*source))) throw;
        entry.objection = error.what();
        return;
    }
    // Any text may have a word and a semicolon, or a call such as f(x, y);
    if (!required && entry.sample->forest.labels.size() < 3 && !looks_like_trees(*source)) {
        entry.sample.reset();
        entry.objection = entry.path.native() + ": has no tree of three leaves";
    }
}

/// Says which entries were passed over, and warns of those that may have been meant as trees.
void report_other_files(TreeSample& folder, std::span<const FolderEntry> entries) {
    std::set<std::string> endings;
    std::map<std::string, const FolderEntry*> loci;
    bool doubled = false;
    for (const FolderEntry& entry : entries) {
        if (!entry.sample) continue;
        const FileName name(entry.path);
        endings.insert(name.ending);
        const std::string locus = name.ending.starts_with("RAxML_")
                                      ? name.stem.substr(name.ending.size())
                                      : name.stem.substr(0, name.stem.find('.'));
        const FolderEntry* const first = loci.emplace(locus, &entry).first->second;
        if (doubled || FileName(first->path).ending == name.ending) continue;
        doubled = true;
        folder.warn(fmt::format("both {} and {} were read, though they may be of one analysis",
                                cited(first->path.filename().native()),
                                cited(entry.path.filename().native())));
    }
    std::size_t others = 0;
    std::string examples;
    bool doubted = false;
    for (const FolderEntry& entry : entries) {
        if (entry.sample || entry.empty) continue;
        if (++others <= 3)
            examples += (others == 1 ? "" : ", ") + cited(entry.path.filename().native());
        if (doubted || entry.objection.empty() || !endings.contains(FileName(entry.path).ending))
            continue;
        doubted = true;
        folder.warn("passed over a file that ends like the tree files: " + entry.objection);
    }
    if (others == 0) return;
    folder.note(fmt::format("read {}, and passed over {}: {}{}",
                            counted(folder.files.size(), "tree file"), counted(others, "other"),
                            examples, others > 3 ? ", ..." : ""));
}

/// Keeps the first remarks of each kind, since thousands of files may all get the same.
void keep_first_remarks(TreeSample& folder, std::vector<Remark> remarks) {
    for (const Remark::Kind kind : {Remark::Kind::note, Remark::Kind::warning}) {
        std::size_t seen = 0;
        for (Remark& remark : remarks) {
            if (remark.kind == kind && ++seen <= most_file_remarks) {
                folder.remarks.push_back({kind, std::move(remark.text)});
            }
        }
        if (seen <= most_file_remarks) continue;
        const std::size_t more = seen - most_file_remarks;
        kind == Remark::Kind::note ? folder.note(counted(more, "more note") + " on its files")
                                   : folder.warn(counted(more, "more warning") + " on its files");
    }
}

}  // namespace

bool in_natural_order(std::string_view first, std::string_view second) {
    const auto take_number = [](std::string_view& text) {
        std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
        text.remove_prefix(digits.size());
        digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size()));
        return std::pair(digits.size(), digits);
    };
    const auto take_letter = [](std::string_view& text) {
        const auto letter = static_cast<unsigned char>(lower_case(text.front()));
        text.remove_prefix(1);
        return letter;
    };
    std::string_view a = first;
    std::string_view b = second;
    while (!a.empty() && !b.empty()) {
        const auto order = is_digit(a.front()) && is_digit(b.front())
                               ? take_number(a) <=> take_number(b)
                               : take_letter(a) <=> take_letter(b);
        if (std::is_neq(order)) return std::is_lt(order);
    }
    return a.empty() && b.empty() ? first < second : a.empty();
}

void name_after_file(Forest& forest, const std::string& path) {
    const FileName name(path);
    for (LabelledTree& tree : forest.trees) {
        if (tree.name.empty()) tree.name = name.stem;
    }
}

TreeSample read_folder(const std::string& path, const TreeReadOptions& options) {
    std::vector<FolderEntry> entries = entries_of(path);
    Progress progress("reading files", entries.size());
    parallel_for(entries.size(), [&](std::size_t i, unsigned) {
        try {
            read_entry(entries[i], options);
        } catch (const InputError&) {
            entries[i].failure = std::current_exception();
        }
        progress.advance();
    });
    TreeSample folder;
    folder.forest = {Labels(options.labels), {}, path};
    std::vector<Remark> remarks;
    for (FolderEntry& entry : entries) {
        if (entry.failure) std::rethrow_exception(entry.failure);
        if (entry.empty) {
            remarks.push_back(
                {Remark::Kind::warning, fmt::format("{}: is empty, so tree {} is missing",
                                                    entry.path.native(), ++folder.size)});
        }
        if (!entry.sample) continue;
        remarks.insert(remarks.end(), entry.sample->remarks.begin(), entry.sample->remarks.end());
        folder.append(std::exchange(*entry.sample, {}));
        folder.files.push_back(entry.path);
    }
    if (folder.files.empty()) throw InputError(path, "this folder has no tree file");
    keep_first_remarks(folder, std::move(remarks));
    report_other_files(folder, entries);
    return folder;
}

}  // namespace quadrille
