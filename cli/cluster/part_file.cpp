#include "cli/cluster/part_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <map>
#include <sstream>

#include "core/system/progress.hpp"
#include "quadrille/error.hpp"

namespace quadrille::cli {
namespace {

constexpr std::string_view part_title = "# quadrille-part ";
constexpr std::string_view checks_title = "# checks\t";
constexpr std::string_view sums_title = "# sums";

std::string closing_line(const Fingerprint& rows) { return "# end " + rows.text(); }

/// Reads one part file. Throws InputError if it is damaged.
class PartReader {
public:
    explicit PartReader(const std::string& path) : file_(path) {
        header_.path = path;
        if (!file_) throw InputError(path, std::strerror(errno));
        if (!next_line()) fail("the part is cut short; run its shard again");
        if (!line_.starts_with(part_title)) fail("this is not a shard's part");
        std::string version, part;
        std::uint64_t job = 0;
        std::istringstream(line_.substr(part_title.size())) >> version >> part >> job >>
            header_.release;
        if (version != "1" && version != "2") {
            fail("version " + version + " needs a newer quadrille");
        }
        const auto parsed = parse_part(part);
        if (!parsed) fail("the number of the part is damaged");
        header_.part = parsed.value_or(Part{});
        header_.job = Fingerprint(job);
        if (version == "2") read_kind_of_rows();
        next_line();
    }

    const PartHeader& header() const { return header_; }

    void for_each_row(const std::function<void(const std::string&)>& visit) {
        Fingerprint rows;
        while (next_line() && !line_.starts_with('#')) {
            rows.add(line_);
            try {
                visit(line_);
            } catch (const std::out_of_range& error) {
                fail(error.what());
            }
        }
        if (!file_) fail("the part is cut short; run its shard again");
        if (line_ != closing_line(rows)) fail("the rows are damaged; run this shard again");
        if (next_line()) fail("text follows the end of the part; each part needs its own file");
    }

private:
    void read_kind_of_rows() {
        if (!next_line() || file_.eof()) fail("the part is cut short; run its shard again");
        header_.sums = line_ == sums_title;
        if (header_.sums) return;
        if (!line_.starts_with(checks_title)) fail("the second line of the part is damaged");
        std::istringstream names(line_.substr(checks_title.size()));
        for (std::string name; std::getline(names, name, '\t');) header_.checks.push_back(name);
    }

    bool next_line() {
        ++number_;
        if (!std::getline(file_, line_)) return false;
        if (line_.ends_with('\r')) line_.pop_back();
        return true;
    }

    [[noreturn]] void fail(const std::string& cause) const {
        throw InputError(header_.path, number_, 0, cause);
    }

    std::ifstream file_;
    std::string line_;
    std::size_t number_ = 0;
    PartHeader header_;
};

/// Throws InputError unless a part is of this job, and can be joined with the first part.
void check_belongs(const PartHeader& header, const PartHeader& first, const Job& job) {
    if (header.release != first.release) {
        throw InputError(header.path, "another release of quadrille wrote " + first.path);
    }
    if (header.sums != first.sums) {
        throw InputError(header.path,
                         "only one of this part and " + first.path +
                             " holds the sums of --summary: give all shards the same options");
    }
    if (header.sums && !job.sums) {
        throw InputError(
            header.path,
            "this part holds only the sums of --summary: give --join the same options as --shard");
    }
    if (header.job.value() != job.fingerprint.value()) {
        throw InputError(
            header.path, 1, 0,
            "this part is of another job: give --join the same input and options as --shard");
    }
    if (header.checks != first.checks) {
        throw InputError(header.path, "the list of checks is not that of " + first.path);
    }
    if (header.part.count != first.part.count) {
        throw InputError(header.path, fmt::format("this is one of {} parts, but {} is one of {}",
                                                  header.part.count, first.path, first.part.count));
    }
}

/// The numbers of the missing parts, in the syntax of a scheduler's job array: 2,5-7.
std::string gaps_in(const std::map<Index, std::string>& present, Index count) {
    std::vector<std::string> gaps;
    Index next = 0;
    const auto gap_before = [&](Index index) {
        if (index == next + 1) gaps.push_back(std::to_string(index));
        if (index > next + 1) gaps.push_back(fmt::format("{}-{}", next + 1, index));
        next = index + 1;
    };
    for (const auto& entry : present) gap_before(entry.first);
    gap_before(count);
    return fmt::format("{}", fmt::join(gaps, ","));
}

}  // namespace

std::optional<Part> parse_part(std::string_view text) {
    const std::size_t slash = text.find('/');
    if (slash == std::string_view::npos) return std::nullopt;
    const auto number = [](std::string_view digits) {
        return Integer::parse(digits).value_or(0).to_uint64().value_or(0);
    };
    const std::uint64_t place = number(text.substr(0, slash));
    const std::uint64_t count = number(text.substr(slash + 1));
    if (place == 0 || place > count || count > INT32_MAX) return std::nullopt;
    return Part{static_cast<Index>(place - 1), static_cast<Index>(count)};
}

void append_row(std::string& text, std::span<const Integer> row) {
    for (const Integer& value : row) text.append(value.to_string()).push_back('\t');
    text.back() = '\n';
}

void take_rows(std::string_view text, const Job& job) {
    std::vector<Integer> row;
    for (std::size_t start = 0, end = 0; start < text.size(); start = ++end) {
        while (end < text.size() && text[end] != '\t' && text[end] != '\n') ++end;
        const auto value = Integer::parse(text.substr(start, end - start));
        if (!value) throw std::out_of_range("a value is not a whole number");
        row.push_back(*value);
        if (end < text.size() && text[end] == '\t') continue;
        if (row.size() != job.columns.size()) throw std::out_of_range("wrong number of columns");
        job.take(row);
        row.clear();
    }
}

void write_part(const Job& job, Part part, OutputFile& output) {
    output.write(fmt::format("{}{} {}/{} {} {}\n", part_title,
                             job.checks.empty() && !job.sums ? 1 : 2, part.index + 1, part.count,
                             job.fingerprint.text(), QUADRILLE_VERSION));
    if (!job.checks.empty()) {
        output.write(fmt::format("{}{}\n", checks_title, fmt::join(job.checks, "\t")));
    }
    if (job.sums) output.write(fmt::format("{}\n", sums_title));
    output.write(fmt::format("{}\n", fmt::join(job.columns, "\t")));
    Fingerprint rows;
    std::string line;
    job.compute(part, [&](std::span<const Integer> row) {
        line.clear();
        append_row(line, row);
        rows.add(std::string_view(line).substr(0, line.size() - 1));
        output.write(line);
    });
    output.write(closing_line(rows) + '\n');
    output.commit();
}

std::vector<std::string> part_files(const std::vector<std::string>& paths) {
    std::vector<std::string> files;
    for (const std::string& path : paths) {
        if (!std::filesystem::is_directory(path)) {
            files.push_back(path);
            continue;
        }
        for (const auto& entry : std::filesystem::directory_iterator(path)) {
            if (!entry.path().filename().string().starts_with('.')) files.push_back(entry.path());
        }
    }
    if (files.empty()) throw InputError(paths.front(), "the folder holds no part");
    return files;
}

PartHeader read_first_header(const std::vector<std::string>& paths) {
    return PartReader(part_files(paths).front()).header();
}

void join_parts(const Job& job, const std::vector<std::string>& paths) {
    const std::vector<std::string> files = part_files(paths);
    Progress progress("joining parts", 2 * files.size());
    const PartHeader first = PartReader(files.front()).header();
    const Index count = first.part.count;
    std::map<Index, std::string> by_index;
    for (const std::string& file : files) {
        PartReader reader(file);
        check_belongs(reader.header(), first, job);
        const auto [earlier, is_new] = by_index.emplace(reader.header().part.index, file);
        if (!is_new) throw InputError(file, "this is the same part as " + earlier->second);
        reader.for_each_row([](const std::string&) {});
        progress.advance();
    }
    if (by_index.size() < count) {
        const bool one = by_index.size() + 1 == count;
        throw InputError(
            paths.front(),
            fmt::format("{} {}/{} {} missing; {} of them are here", one ? "part" : "parts",
                        gaps_in(by_index, count), count, one ? "is" : "are", by_index.size()));
    }
    for (const auto& entry : by_index) {
        PartReader reader(entry.second);
        check_belongs(reader.header(), first, job);
        reader.for_each_row([&](const std::string& line) { take_rows(line, job); });
        progress.advance();
    }
}

}  // namespace quadrille::cli
