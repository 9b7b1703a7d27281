#include "formats/graphs/tables/lists/list_rows.hpp"

#include <algorithm>

namespace quadrille::tables {
namespace {

/// The text before and after the colon or arrow that follows a vertex. GO:0001 has no such colon.
std::optional<std::pair<std::string_view, std::string_view>> split_at_mark(std::string_view line) {
    const bool one_colon = count_bytes(line, ':') == 1;
    for (std::size_t at = 1; (at = line.find_first_of(":>", at)) != line.npos; ++at) {
        const std::string_view after = line.substr(at + 1);
        if (line[at] == '>' && (line[at - 1] == '-' || line[at - 1] == '=')) {
            return std::pair(line.substr(0, at - 1), after);
        }
        const bool ends_word = after.empty() || contains(" \t\n[{", after.substr(0, 1)) ||
                               (one_colon && line[at] == ':' && line.find_first_of(" \t,;") > at);
        if (line[at] == ':' && ends_word) return std::pair(line.substr(0, at), after);
    }
    return std::nullopt;
}

std::string_view without_quotes(std::string_view id) {
    id = trimmed(id);
    const bool quoted = id.size() >= 2 && (id[0] == '"' || id[0] == '\'') && id.back() == id[0];
    return quoted ? trimmed(id.substr(1, id.size() - 2)) : id;
}

}  // namespace

ListRows::ListRows(const Source& source, const Table& table, const char* start, bool strict)
    : source_(source), separator_(table.separator), strict_(strict), at_(start) {
    std::size_t marked = 0;
    for (const SampledRow& row : table.rows) {
        const auto parts = split_at_mark(row.text());
        if (!parts || parts->first.find_first_of(",;{") != std::string_view::npos ||
            contains(trimmed(parts->first), "\t")) {
            continue;
        }
        ++marked;
        commas_ |= contains(parts->second, ",");
    }
    marks_ = 4 * marked >= 3 * table.rows.size();
}

bool ListRows::next() {
    while (*at_ != '\0') {
        const std::string_view whole(at_, std::strcspn(at_, "\n"));
        const std::string_view line = trimmed(whole);
        start_ = at_;
        at_ += whole.size() + (at_[whole.size()] == '\n' ? 1 : 0);
        ids_.clear();
        marked_ = pairs_ = false;
        if (line.empty()) continue;
        if (starts_comment(line.data())) {
            const bool doubtful = below_row_ && is_tight_comment(line);
            if (doubtful && doubtful_comment_ == nullptr) doubtful_comment_ = line.data();
            continue;
        }
        if (!split_numbers(line)) split_names(line);
        std::erase(ids_, std::string_view());
        below_row_ = true;
        if (!ids_.empty()) return true;
    }
    return false;
}

/// In a row of whole numbers, any punctuation separates them.
bool ListRows::split_numbers(std::string_view line) {
    line = line.substr(0, line.find(" # "));
    if (line.find_first_not_of("0123456789 \t,;:|[](){}->\"'") != line.npos) return false;
    for (std::size_t at = 0; (at = line.find('-', at)) != line.npos; ++at) {
        if (at + 1 < line.size() && is_digit(line[at + 1])) return false;
    }
    std::string_view first_gap;
    std::string_view usual_gap;
    for (const char* at = line.data();;) {
        const char* const id = std::find_if(at, line.data() + line.size(), is_digit);
        const std::string_view gap = trimmed({at, id});
        if (ids_.size() == 1) first_gap = gap;
        if (id == line.data() + line.size()) break;
        if (ids_.size() == 2) usual_gap = gap;
        // Runs of the same separator leave empty cells, which mean nothing in a list.
        pairs_ |= ids_.size() > 2 && gap.substr(0, 1) != usual_gap.substr(0, 1);
        at = skip_digits(id);
        ids_.emplace_back(id, at);
    }
    marked_ = first_gap.find_first_of(":[") != line.npos && first_gap != "::" &&
              !contains(usual_gap, ":");
    pairs_ |= contains(usual_gap, ":") && usual_gap != first_gap;
    return true;
}

void ListRows::split_names(std::string_view line) {
    fields_.emplace(source_, start_, separator_ == tuple_commas ? ',' : separator_, strict_);
    if (const auto parts = marks_ ? split_at_mark(line) : std::nullopt) {
        ids_.push_back(without_quotes(parts->first));
        marked_ = parts->second.data()[-1] == ':' || commas_;
        return add_neighbours(parts->second, commas_);
    }
    const bool found = fields_->next();
    // After a line of empty cells, the reader has gone on to the next row.
    if (!found || fields_->row_start() != start_) {
        at_ = found ? fields_->row_start() : source_.end();
        return;
    }
    at_ = fields_->row_end();
    ids_ = fields_->fields();
    if (ids_.size() != 2) return;
    const std::string_view list = ids_[1];
    // The name "Doe, J" is no list.
    marked_ = list.starts_with('[') && list.ends_with(']');
    if (marked_ || (contains(list, ",") && !contains(list, ", "))) {
        ids_.pop_back();
        add_neighbours(list, true);
    }
}

void ListRows::add_neighbours(std::string_view list, bool at_commas) {
    list = trimmed(list);
    if (list.ends_with(',') || list.ends_with(';')) list = trimmed(list.substr(0, list.size() - 1));
    if (list.size() >= 2 && contains("[{(", list.substr(0, 1)) &&
        contains("]})", list.substr(list.size() - 1))) {
        list = list.substr(1, list.size() - 2);
    }
    while (!(list = trimmed(list)).empty()) {
        const std::size_t quote =
            list[0] == '"' || list[0] == '\'' ? list.find(list[0], 1) : list.npos;
        const std::size_t size =
            list.find_first_of(at_commas ? "," : " \t", quote == list.npos ? 0 : quote);
        ids_.push_back(without_quotes(list.substr(0, size)));
        list.remove_prefix(size == list.npos ? list.size() : size + 1);
    }
}

}  // namespace quadrille::tables
