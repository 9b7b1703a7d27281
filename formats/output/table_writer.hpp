#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "formats/output/output_file.hpp"
#include "quadrille/ratio.hpp"

namespace quadrille {

/// With `values` no text is written: the cells go to a CellReceiver.
enum class TableFormat { text, tsv, csv, json, values };

/// A cell as a value: undefined, a whole number, a weighted count, a real number (NaN if it is
/// undefined) or a label.
using TableCell = std::variant<std::monostate, Integer, Ratio, double, std::string>;
/// Takes the cells of the next whole rows, row by row. It may move from them.
using CellReceiver = std::function<void(std::span<TableCell>)>;

/// Appends a label so that it stays one cell of text: quoted and escaped as the format needs, and
/// in TSV and CSV behind an apostrophe if a spreadsheet would run it as a formula.
void append_label(std::string& out, std::string_view label, TableFormat format);

/// Appends what `Ratio(numerator, denominator).to_decimal()` gives, much faster for small terms.
void append_fraction(std::string& out, const Integer& numerator, const Integer& denominator);

class TableWriter;

/// Formatted rows on their way to a TableWriter; each thread can fill its own, which is aligned
/// against false sharing. Add cells from left to right; a row ends after its last column.
class alignas(64) TableRows {
public:
    explicit TableRows(const TableWriter& table) : table_(&table) {}

    /// Adds a position or a size, which JSON holds as a number.
    TableRows& number(std::uint64_t value);
    /// Adds an exact count, which JSON holds as a string.
    TableRows& count(const Integer& value);
    /// Adds a fraction as a decimal, or an undefined cell if the denominator is zero.
    TableRows& fraction(const Integer& numerator, const Integer& denominator);
    /// Adds a count with weights. As text it is a `fraction`, and as a value it stays exact.
    TableRows& weighted_count(const Integer& numerator, const Integer& denominator);
    TableRows& ratio(const std::optional<Ratio>& value);
    /// Adds a measurement to `digits` significant digits, or an undefined cell if it is not finite.
    TableRows& real(double value, int digits = 6);
    TableRows& text(std::string_view label);
    /// A cell that the caller has made safe for the format. It is neither quoted nor escaped.
    TableRows& verbatim(std::string_view cell);
    /// Adds NA, or null in JSON.
    TableRows& undefined();

private:
    friend class TableWriter;
    void open_cell();
    TableRows& close_cell();
    bool keeps_values() const;
    TableRows& keep(TableCell cell);

    const TableWriter* table_;
    std::string bytes_;
    std::vector<TableCell> cells_;
    std::size_t column_ = 0;
    bool aligned_ = false;
};

/// Streams a table. `tsv` and `csv` have a header row, and `json` is one object a line. `text`
/// shows a single row as a list, and aligns more of them by the widths of the first thousand.
///
///     table.row().number(1).count(cycles);     // from one thread, or
///     TableRows rows(table); …; table.write(rows);
class TableWriter {
public:
    /// Receives whole rows of text: one a line, with tabs between the cells.
    using TextReceiver = std::function<void(std::string_view rows)>;

    /// With `receiver`, a table in the text format passes its rows to that, and writes nothing
    /// itself.
    TableWriter(OutputFile& output, TableFormat format, std::vector<std::string> columns,
                TextReceiver receiver = {});
    /// A table in the format `values`, for the bindings of other languages.
    TableWriter(CellReceiver receive, std::vector<std::string> columns);
    TableWriter(const TableWriter&) = delete;
    TableWriter& operator=(const TableWriter&) = delete;

    TableFormat format() const { return format_; }

    /// Starts a row in the writer's own buffer.
    TableRows& row();
    /// Does the part of `write` that threads can do at once, between its calls. No more cells may
    /// be added to `rows` until they are written.
    void prepare(TableRows& rows) const;
    /// Appends whole rows, and empties `rows` for reuse. Only one thread may call it at a time.
    void write(TableRows& rows);
    /// Writes what is held back. It does not commit the file.
    void finish();

private:
    friend class TableRows;
    void take(TableRows& rows);
    void start_aligning();
    std::string aligned(std::string_view rows) const;
    void write_list();

    OutputFile* output_ = nullptr;
    CellReceiver receive_;
    TableFormat format_;
    std::vector<std::string> columns_;
    TextReceiver receive_text_;
    std::vector<std::string> openers_;  // what precedes each cell
    TableRows own_;
    std::string held_;  // text rows, until their widths are known
    std::size_t held_rows_ = 0;
    std::vector<std::size_t> widths_;
    std::vector<bool> numeric_;
};

}  // namespace quadrille
