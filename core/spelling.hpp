#pragma once

#include <string>
#include <string_view>
#include <vector>

// Suggestions for a mistyped name of a command, an option, a method or the like.
namespace quadrille {

/// The names that the user probably meant, in their given order: those that are fewest typing
/// errors away, or else those that contain `typed` or begin it. Letter case and leading dashes are
/// ignored. Empty if no name is close, or if more than three are equally so. It takes time
/// O(length²) for each name.
std::vector<std::string_view> similar_names(std::string_view typed,
                                            const std::vector<std::string_view>& names);

/// " (did you mean 'scan'?)", to follow the mistyped name in a message, or an empty string.
std::string did_you_mean(std::string_view typed, const std::vector<std::string_view>& names);

/// The end of a message about an unknown name: "'scna' (did you mean 'scan'?); choose from …".
std::string name_and_choices(std::string_view typed, const std::vector<std::string_view>& names);

}  // namespace quadrille
