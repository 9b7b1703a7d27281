#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "formats/input/text.hpp"
#include "formats/output/table_writer.hpp"

// Formats the cells of a table: the functions and the class TableRows of table_writer.hpp.
namespace quadrille {
namespace {

void append_json_string(std::string& out, std::string_view text) {
    out += '"';
    for (const char c : text) {
        if (c == '"' || c == '\\') out += '\\';
        if (static_cast<unsigned char>(c) < 0x20) {
            out += fmt::format("\\u{:04x}", static_cast<int>(c));
        } else {
            out += c;
        }
    }
    out += '"';
}

bool runs_as_formula(std::string_view label) {
    if (label.find_first_of("\t\r") == 0) return true;
    label = trimmed(label);
    if (label.find_first_of("=+-@") != 0) return false;
    return !(label.front() == '-' && label.size() > 1 && is_digit(label[1]) && to_real(label));
}

/// Whether R, pandas or a spreadsheet would split the label, or take part of it for a comment.
bool needs_cell_quotes(std::string_view label, TableFormat format) {
    return std::ranges::any_of(label, [format](char c) {
        if (c == ',' || c == ';') return format == TableFormat::csv;
        return c == '"' || c == '\'' || c == '#' || static_cast<unsigned char>(c) < 0x20;
    });
}

double real_quotient(const Integer& numerator, const Integer& denominator) {
    if (denominator == 0) return NAN;
    const bool exact_as_doubles = std::max(numerator.bit_width(), denominator.bit_width()) <= 53;
    return exact_as_doubles ? numerator.to_double() / denominator.to_double()
                            : Ratio(numerator, denominator).to_double();
}

}  // namespace

void append_label(std::string& out, std::string_view label, TableFormat format) {
    if (format == TableFormat::text) return append_printable(out, label);
    if (format == TableFormat::json) return append_json_string(out, label);
    if (runs_as_formula(label)) return append_quoted(out, "'" + std::string(label), '"');
    if (needs_cell_quotes(label, format)) return append_quoted(out, label, '"');
    out += label;
}

void append_fraction(std::string& out, const Integer& numerator, const Integer& denominator) {
    const auto top = numerator.to_uint64();
    const std::uint64_t bottom = denominator.to_uint64().value_or(0);
    if (!top || bottom == 0) {
        out += Ratio(numerator, denominator).to_decimal();
        return;
    }
    const std::uint64_t whole = *top / bottom;
    UInt128 rest = *top % bottom;
    if (rest == 0) return append_whole(out, whole);

    constexpr std::size_t significant = 12;
    constexpr std::uint64_t scale = 1'000'000'000'000;
    std::size_t places = significant;
    for (; rest * 10 < bottom; rest *= 10) ++places;
    const auto rounded =
        static_cast<std::uint64_t>((rest * scale * 2 + bottom) / (UInt128{bottom} * 2));
    if (rounded == scale && places == significant) return append_whole(out, whole + 1);
    append_whole(out, whole);
    out += '.';
    out.append(places - significant - (rounded == scale ? 1 : 0), '0');
    append_whole(out, rounded);
    while (out.back() == '0') out.pop_back();
}

void TableRows::open_cell() {
    // Most openers are a single character, which is much faster to append than a string.
    const std::string& opener = table_->openers_[column_];
    if (opener.size() == 1) return bytes_.push_back(opener[0]);
    if (!opener.empty()) bytes_ += opener;
}

TableRows& TableRows::close_cell() {
    if (++column_ < table_->columns_.size()) return *this;
    if (table_->format_ == TableFormat::json) bytes_ += '}';
    bytes_ += '\n';
    column_ = 0;
    return *this;
}

bool TableRows::keeps_values() const { return table_->format_ == TableFormat::values; }

TableRows& TableRows::keep(TableCell cell) {
    cells_.push_back(std::move(cell));
    if (++column_ == table_->columns_.size()) column_ = 0;
    return *this;
}

TableRows& TableRows::number(std::uint64_t value) {
    if (keeps_values()) return keep(Integer(value));
    open_cell();
    append_whole(bytes_, value);
    return close_cell();
}

TableRows& TableRows::count(const Integer& value) {
    if (keeps_values()) return keep(value);
    const bool quoted = table_->format_ == TableFormat::json;
    open_cell();
    if (quoted) bytes_ += '"';
    append_count(bytes_, value);
    if (quoted) bytes_ += '"';
    return close_cell();
}

TableRows& TableRows::fraction(const Integer& numerator, const Integer& denominator) {
    if (keeps_values()) return keep(real_quotient(numerator, denominator));
    if (denominator == 0) return undefined();
    open_cell();
    append_fraction(bytes_, numerator, denominator);
    return close_cell();
}

TableRows& TableRows::weighted_count(const Integer& numerator, const Integer& denominator) {
    return keeps_values() ? keep(Ratio(numerator, denominator)) : fraction(numerator, denominator);
}

TableRows& TableRows::ratio(const std::optional<Ratio>& value) {
    return value ? fraction(value->numerator(), value->denominator()) : real(NAN);
}

TableRows& TableRows::real(double value, int digits) {
    if (keeps_values()) return keep(std::isfinite(value) ? value : NAN);
    if (!std::isfinite(value)) return undefined();
    open_cell();
    bytes_ += fmt::format("{:.{}g}", value, digits);
    return close_cell();
}

TableRows& TableRows::text(std::string_view label) {
    if (keeps_values()) return keep(std::string(label));
    open_cell();
    append_label(bytes_, label, table_->format_);
    return close_cell();
}

TableRows& TableRows::verbatim(std::string_view cell) {
    if (keeps_values()) return keep(std::string(cell));
    open_cell();
    bytes_ += cell;
    return close_cell();
}

TableRows& TableRows::undefined() {
    if (keeps_values()) return keep({});
    open_cell();
    bytes_ += table_->format_ == TableFormat::json ? "null" : "NA";
    return close_cell();
}

}  // namespace quadrille
