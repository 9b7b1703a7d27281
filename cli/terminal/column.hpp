#pragma once

#include <string>
#include <vector>

namespace quadrille::cli {

/// What a column of a result means and holds. The help and the terminal both explain it from this.
struct Column {
    enum Content {
        /// A name, which is never edited, even if it looks like a number.
        label,
        /// A number that identifies something, so that its digits are not grouped.
        position,
        number,
        /// A number that is one of the parts of the column `total`.
        part,
        /// Words that may be wrapped.
        prose
    };
    enum Role {
        /// It says which row this is, so every panel of a wide table repeats it.
        key,
        /// The main result, which is bold.
        answer,
        detail
    };

    std::string name;
    std::string meaning;
    Content content = number;
    Role role = detail;
};

/// If several have the same name, the first counts.
using Columns = std::vector<Column>;

inline Columns operator+(Columns first, const Columns& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

}  // namespace quadrille::cli
