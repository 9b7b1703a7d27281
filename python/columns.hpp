#pragma once

#include "formats/output/comparison_writer.hpp"
#include "python/bridge.hpp"

// Gathers the cells of a table without the interpreter's lock, and then makes NumPy arrays of them.
namespace quadrille::python {

class Column {
public:
    /// Requires: either all cells of the column are real numbers, or none is.
    void add(TableCell cell);

    /// An array of float64 for real numbers, or of int64 if all cells fit that. Any other holds
    /// Python's own int, Fraction, str or None. It needs the lock.
    py::object array() const;

private:
    std::vector<double> reals_;
    /// An entry for each cell that is no real number, which is 0 for those in `others_`.
    std::vector<std::int64_t> words_;
    std::vector<std::pair<std::size_t, TableCell>> others_;
};

/// Keeps a table that one of the command line's writers fills.
class KeptTable {
public:
    /// Starts the table; call it once.
    TableWriter& open(std::vector<std::string> names);
    TableOpener opener();

    /// Ends the table, and returns an array for each name. It needs the lock.
    py::dict arrays();

private:
    std::vector<std::string> names_;
    std::vector<Column> columns_;
    std::unique_ptr<TableWriter> writer_;
};

}  // namespace quadrille::python
