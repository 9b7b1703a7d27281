#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/cluster/spread.hpp"
#include "cli/framework/report.hpp"
#include "formats/output/comparison_writer.hpp"
#include "quadrille/compare.hpp"

// The options that show where trees differ.
namespace quadrille::cli {

/// --per, --annotate, --draw and --draw-rows.
Parameters difference_parameters(bool rooted);

/// What the user chose with `difference_parameters`.
class DifferenceOptions {
public:
    /// Throws UsageError for options that do not go together, and Error if a file cannot be written
    /// or drawn, so make it before reading any input. `arguments` must outlive it.
    DifferenceOptions(const Arguments& arguments, const std::vector<MeasureColumn>& measures,
                      const Spread& spread);

    /// Whether any of the options is given. The work is then not spread over machines.
    bool wanted() const { return wanted_; }

    /// Writes the files of --annotate and --draw, and then the table of --per.
    void write(const ComparedTrees& trees, CompareOptions options, Report& report);

private:
    void write_files(const std::string& nexus, const ComparedTrees& trees);

    const Arguments& arguments_;
    bool wanted_;
    std::vector<std::string> draw_command_;
    std::optional<OutputFile> annotation_;
    std::optional<OutputFile> drawing_;
};

}  // namespace quadrille::cli
