#include "python/columns.hpp"

#include <pybind11/numpy.h>

namespace quadrille::python {
namespace {

py::object cell_object(const TableCell& cell) {
    if (const auto* whole = std::get_if<Integer>(&cell)) return to_python(*whole);
    if (const auto* ratio = std::get_if<Ratio>(&cell)) return to_fraction(*ratio);
    if (const auto* text = std::get_if<std::string>(&cell)) return to_text(*text);
    return py::none();
}

}  // namespace

void Column::add(TableCell cell) {
    if (const auto* real = std::get_if<double>(&cell)) return reals_.push_back(*real);
    const auto* whole = std::get_if<Integer>(&cell);
    const auto value = whole != nullptr ? whole->to_int128() : std::nullopt;
    if (value && *value >= INT64_MIN && *value <= INT64_MAX) {
        return words_.push_back(static_cast<std::int64_t>(*value));
    }
    others_.emplace_back(words_.size(), std::move(cell));
    words_.push_back(0);
}

py::object Column::array() const {
    if (!reals_.empty()) return py::array_t<double>(std::ssize(reals_), reals_.data());
    if (others_.empty()) return py::array_t<std::int64_t>(std::ssize(words_), words_.data());
    py::list cells;
    auto other = others_.begin();
    for (std::size_t row = 0; row < words_.size(); ++row) {
        const bool is_word = other == others_.end() || other->first != row;
        cells.append(is_word ? py::object(py::int_(words_[row])) : cell_object(other++->second));
        check_signals(row);
    }
    return py::module_::import("numpy").attr("array")(cells, "object");
}

TableWriter& KeptTable::open(std::vector<std::string> names) {
    names_ = names;
    columns_.resize(names.size());
    const auto receive = [this](std::span<TableCell> cells) {
        for (std::size_t i = 0; i < cells.size();) {
            for (Column& column : columns_) column.add(std::move(cells[i++]));
        }
    };
    writer_ = std::make_unique<TableWriter>(receive, std::move(names));
    return *writer_;
}

TableOpener KeptTable::opener() {
    return
        [this](std::vector<std::string> names) -> TableWriter& { return open(std::move(names)); };
}

py::dict KeptTable::arrays() {
    writer_->finish();
    py::dict arrays;
    for (std::size_t i = 0; i < names_.size(); ++i) {
        arrays[py::str(names_[i])] = std::exchange(columns_[i], {}).array();
    }
    return arrays;
}

}  // namespace quadrille::python
