#pragma once

#include <cpp11.hpp>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "quadrille/formats.hpp"

// What all routines of the R package share: their arguments, messages and interrupts.
namespace quadrille::r {

/// The element of a list that has this name, or NULL.
SEXP element(SEXP list, std::string_view name);
/// The text of one element of a character vector, in UTF-8.
std::string to_text(SEXP string);
/// An element for a character vector. The caller must protect it.
SEXP to_string_element(std::string_view utf8);
/// The shortest decimal that reads as this finite number, so that 0.1 is one tenth.
Ratio to_ratio(double number);

/// One call from R. The R code has checked the types of all its arguments, except the trees.
class Call {
public:
    explicit Call(SEXP arguments) : arguments_(arguments) {}

    /// An argument, or NULL if there is none of this name.
    SEXP operator[](std::string_view name) const { return element(arguments_, name); }
    /// Whether an argument is TRUE.
    bool flag(std::string_view name) const;

    /// Keeps messages for the R code to signal after the call.
    void warn(const std::string& message);
    void warn(const std::vector<std::string>& messages);
    void pass_on(const std::vector<Remark>& remarks);

    /// Runs a routine so that R can interrupt it. Returns a list of its `value`, its `notes` and
    /// `warnings`, and its `error` if it had one.
    cpp11::sexp run(const std::function<cpp11::sexp(Call&)>& routine);

private:
    SEXP arguments_;
    std::vector<std::string> notes_;
    std::vector<std::string> warnings_;
};

// The routines. The files of the folder R/ say what each takes and gives.
cpp11::sexp read_file(Call& call);
cpp11::sexp pair_classes(Call& call);
cpp11::sexp pair_distances(Call& call);
cpp11::sexp tree_table(Call& call);
cpp11::sexp leaf_table(Call& call);
cpp11::sexp branch_table(Call& call);

}  // namespace quadrille::r
