#pragma once

#include <filesystem>
#include <optional>

#include "reductions/sinks/formula.hpp"

// Writes and reads the folder that `quadrille reduce` exports; docs/guide/reductions.md gives the
// format.
namespace quadrille::exports {

inline constexpr const char* formula_name = "formula.json";

/// The files of an instance, as pairs of a name's ending and a text.
std::vector<std::pair<std::string_view, std::string>> term_files(const AnyInstance& instance);

/// The text of formula.json, one term a line. No file name may need escaping.
std::string formula_json(const Formula& formula, InstanceKind kind);

/// An export as it is found on disk. Nothing in it is trusted.
class StoredFormula {
public:
    /// Reads FOLDER/formula.json, and makes sure that each file that it names is a regular file in
    /// the folder itself. Throws InputError.
    explicit StoredFormula(const std::filesystem::path& folder);

    const Formula& formula() const { return formula_; }
    /// Release 1.0 did not write the kind, which its first term then shows, if it has one.
    std::optional<InstanceKind> kind() const { return kind_; }
    std::string path_of(const std::string& name) const { return (folder_ / name).string(); }

    /// Reads a term's files. Throws InputError if they are not of the kind and size that the
    /// formula says. Time: linear in the text, up to sorting.
    AnyInstance instance(const Formula::Term& term) const;

private:
    std::filesystem::path folder_;
    Formula formula_;
    std::optional<InstanceKind> kind_;
};

}  // namespace quadrille::exports
