#pragma once

#include "experiments/verify/harness/check.hpp"

// Saves and loads failing instances. Unlike Newick and edge lists, a .case file keeps the numbers
// of inner nodes and the isolated vertices, on which a fault may depend. docs/guide/verify.md gives
// the format.
namespace quadrille::verify {

struct SavedCase {
    std::string check;
    Instance instance;
};

/// Writes STEM.case and the files of `instance_files`. Returns their paths, the .case file first.
std::vector<std::string> save_case(const Check& check, const Instance& instance,
                                   const std::string& stem);

/// Reads a .case file. Throws InputError if it is malformed or truncated.
SavedCase load_case(const std::string& path);

/// The instance in common formats, as pairs of a file name's ending and the text: ".1.nwk" and so
/// on for trees, ".edges" for a graph, and nothing for numbered cases.
std::vector<std::pair<std::string, std::string>> instance_files(Kind kind,
                                                                const Instance& instance);

}  // namespace quadrille::verify
