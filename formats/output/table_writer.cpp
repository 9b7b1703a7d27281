#include "formats/output/table_writer.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

#include "formats/input/text.hpp"

// In the text format, TableRows separates cells by tabs, and this file replaces them with padding.
// A cell never holds a tab itself.
namespace quadrille {
namespace {

constexpr std::size_t rows_that_set_widths = 1000;

std::string_view take_cell(std::string_view& row) {
    const std::string_view cell = row.substr(0, row.find('\t'));
    row.remove_prefix(std::min(cell.size() + 1, row.size()));
    return cell;
}

}  // namespace

TableWriter::TableWriter(OutputFile& output, TableFormat format, std::vector<std::string> columns,
                         TextReceiver receiver)
    : output_(&output),
      format_(format),
      columns_(std::move(columns)),
      receive_text_(std::move(receiver)),
      own_(*this) {
    if (columns_.empty()) throw std::invalid_argument("a table needs a column");
    for (const std::string& column : columns_) {
        const bool first = openers_.empty();
        std::string& opener = openers_.emplace_back();
        if (format == TableFormat::json) {
            opener = first ? "{" : ",";
            append_label(opener, column, format);
            opener += ':';
        } else if (!first) {
            opener = format == TableFormat::csv ? "," : "\t";
        }
    }
    if (format == TableFormat::tsv || format == TableFormat::csv) {
        for (const std::string& column : columns_) own_.text(column);
    }
}

TableWriter::TableWriter(CellReceiver receive, std::vector<std::string> columns)
    : receive_(std::move(receive)),
      format_(TableFormat::values),
      columns_(std::move(columns)),
      own_(*this) {}

TableRows& TableWriter::row() {
    if (own_.column_ != 0) throw std::logic_error("a row of a table lacks cells");
    if (own_.bytes_.size() + own_.cells_.size() >= 1 << 14) take(own_);
    return own_;
}

void TableWriter::prepare(TableRows& rows) const {
    if (widths_.empty() || rows.aligned_) return;
    rows.bytes_ = aligned(rows.bytes_);
    rows.aligned_ = true;
}

void TableWriter::write(TableRows& rows) {
    take(own_);
    take(rows);
}

void TableWriter::take(TableRows& rows) {
    if (rows.column_ != 0) throw std::logic_error("a row of a table lacks cells");
    if (format_ == TableFormat::values) {
        receive_(rows.cells_);
        return rows.cells_.clear();
    }
    prepare(rows);
    if (format_ != TableFormat::text || rows.aligned_) {
        output_->write(rows.bytes_);
    } else if (receive_text_) {
        receive_text_(rows.bytes_);
    } else {
        held_ += rows.bytes_;
        held_rows_ += static_cast<std::size_t>(std::ranges::count(rows.bytes_, '\n'));
        if (held_rows_ >= rows_that_set_widths) start_aligning();
    }
    rows.bytes_.clear();
    rows.aligned_ = false;
}

void TableWriter::finish() {
    take(own_);
    if (format_ != TableFormat::text || receive_text_ || !widths_.empty()) return;
    if (held_rows_ == 1) return write_list();
    start_aligning();
}

void TableWriter::start_aligning() {
    TableRows header(*this);
    for (const std::string& column : columns_) {
        header.text(column);
        widths_.push_back(count_characters(column));
    }
    numeric_.assign(columns_.size(), true);
    std::string_view rest = held_;
    for (std::size_t seen = 0; seen < rows_that_set_widths && !rest.empty(); ++seen) {
        std::string_view line = take_line(rest);
        for (std::size_t column = 0; column < columns_.size(); ++column) {
            const std::string_view cell = take_cell(line);
            widths_[column] = std::max(widths_[column], count_characters(cell));
            if (cell != "NA" && !to_real(cell)) numeric_[column] = false;
        }
    }
    output_->write(aligned(header.bytes_));
    output_->write(aligned(held_));
    held_ = {};
}

std::string TableWriter::aligned(std::string_view rows) const {
    // The cells are copied into a run of spaces that is long enough for any padding.
    const std::size_t most_padding = std::reduce(widths_.begin(), widths_.end(), widths_.size());
    const auto lines = static_cast<std::size_t>(std::ranges::count(rows, '\n'));
    std::string text(rows.size() + lines * most_padding, ' ');
    char* out = text.data();
    for (const char* next = rows.data(); next != rows.data() + rows.size();) {
        for (std::size_t column = 0; column < columns_.size(); ++column) {
            const char* const cell = next;
            std::size_t characters = 0;
            for (; *next != '\t' && *next != '\n'; ++next)
                characters += continues_character(*next) ? 0 : 1;
            const std::size_t gap = widths_[column] - std::min(widths_[column], characters);
            const std::size_t before = numeric_[column] ? gap : 0;
            out = std::copy(cell, next++, out + before);
            if (column + 1 < columns_.size()) out += gap - before + 2;
        }
        *out++ = '\n';
    }
    text.resize(static_cast<std::size_t>(out - text.data()));
    return text;
}

void TableWriter::write_list() {
    std::size_t width = 0;
    for (const std::string& column : columns_) width = std::max(width, count_characters(column));
    std::string_view rest = held_;
    std::string_view line = take_line(rest);
    for (std::string entry : columns_) {
        entry.append(width + 2 - count_characters(entry), ' ').append(take_cell(line));
        output_->write(entry += '\n');
    }
}

}  // namespace quadrille
