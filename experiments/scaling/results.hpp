#pragma once

#include "experiments/scaling/runner.hpp"

// Writes and reads the CSV file of an experiment; docs/guide/experiments.md describes its columns.
namespace quadrille::scaling {

/// Holds the rows in FOLDER/NAME.partial.csv, which is replaced whole after every point, and
/// becomes FOLDER/NAME.csv at the end. Points are numbered from 1 through all series. Each
/// operation takes time linear in the rows so far.
class Results {
public:
    /// Loads the rows of an earlier run, unless `options.restart`. Throws InputError if that run
    /// had another plan, or its file is damaged.
    Results(const std::string& name, const std::string& plan, const RunOptions& options);

    /// The number of the last point that has a row, or 0 if there is none.
    std::uint64_t last_point() const;
    /// The methods that have not dropped out of the series that began at `first_point`.
    std::vector<std::string> still_running(const Series& series, std::uint64_t first_point) const;

    void add(std::uint64_t point, const Series& series, std::size_t step, std::uint64_t size,
             const std::vector<workloads::Attempt>& attempts);
    /// Gives the file its final name, and returns that path.
    std::string finish() const;

private:
    using Cells = std::vector<std::string>;

    void load(const std::string& path, const std::string& plan);
    void save(const std::string& path) const;

    std::string name_;
    std::string path_;
    std::string partial_path_;
    Cells last_cells_;  // from `seed` on, which all rows share
    std::vector<Cells> rows_;
};

}  // namespace quadrille::scaling
