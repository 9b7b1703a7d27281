#include "methods/batch/patch_engine.hpp"

#include <algorithm>
#include <array>
#include <memory>
#include <mutex>
#include <utility>

#include "core/model/tree_facts.hpp"
#include "core/system/buffer.hpp"
#include "core/system/parallel.hpp"

// Cuts the pairs of a batch into patches, and passes on or adds up their counts.
namespace quadrille {
namespace {

using PatchRow = PatchEngine::Row;

/// Cuts the pairs from number `begin` on into rows, which share out `counts`.
std::vector<PatchRow> rows_of(const BatchPairs& pairs, std::uint64_t begin,
                              std::span<PairCounts> counts) {
    Comparison start;
    pairs.name_pairs(begin, {&start, 1});
    std::vector<PatchRow> rows;
    for (std::size_t first = start.first; !counts.empty(); ++first) {
        const std::size_t second = rows.empty() ? start.second : pairs.row_begin(first);
        rows.push_back(
            {first, second, counts.first(std::min(pairs.row_end(first) - second, counts.size()))});
        counts = counts.subspan(rows.back().counts.size());
    }
    return rows;
}

/// The part of [second, end) that lies in the `width` columns from `column` on.
std::pair<std::size_t, std::size_t> clipped(std::size_t second, std::size_t end, std::size_t column,
                                            std::size_t width) {
    return {std::clamp(column, second, end), std::clamp(column + width, second, end)};
}

/// Hands the rows on as comparisons, which take four times the memory, a roomful at a time.
void pass_on(std::span<const PatchRow> rows, std::span<Comparison> room,
             const Batch::Receiver& receive) {
    std::size_t filled = 0;
    for (const PatchRow& row : rows) {
        for (std::size_t second = row.second; const PairCounts& counts : row.counts) {
            Comparison& pair = room[filled++];
            // Building anew is faster than assigning to each Integer.
            std::destroy_at(&pair);
            ::new (&pair) Comparison{row.first, second++, counts.leaves, counts.classes()};
            if (filled == room.size()) receive(room.first(std::exchange(filled, 0)));
        }
    }
    if (filled > 0) receive(room.first(filled));
}

/// The totals of the rows and the columns of one patch.
template <class Number>
class PatchTotals {
public:
    /// `weigh(count, tree)` multiplies a count by the weight of a second tree.
    template <class Weigh>
    PatchTotals(std::span<const PatchRow> patch, const BatchPairs& pairs, bool rooted, Weigh weigh)
        : first_(patch[0].first),
          second_(std::ranges::min(patch, {}, &PatchRow::second).second),
          rows_(patch.size()) {
        const auto add = [&](Sums& sums, const PairCounts& counts, std::size_t other) {
            sums[0] += weigh(counts.same, other);
            sums[1] += weigh(counts.different, other);
            sums[2] += weigh(counts.only1, other);
            sums[3] += weigh(counts.only2, other);
            sums[4] += weigh(counts.unresolved, other);
        };
        const bool within = pairs.pairing == Pairing::within;
        for (const PatchRow& row : patch) {
            const std::size_t width = row.second + row.counts.size() - second_;
            if (within && !row.counts.empty() && columns_.size() < width) columns_.resize(width);
            Sums sums = {};
            for (std::size_t second = row.second; const PairCounts& counts : row.counts) {
                add(sums, counts, second);
                if (within) add(columns_[second - second_], counts, row.first);
                empty_pairs_ += counts.leaves < least_leaves(rooted) ? 1 : 0;
                ++second;
            }
            rows_[row.first - first_] = std::move(sums);
        }
    }

    void add_to(BatchTotals& totals) const {
        const auto add = [](TopologyCounts& total, const Sums& sums, bool as_first) {
            total.same += sums[0];
            total.different += sums[1];
            total.only1 += sums[as_first ? 2 : 3];
            total.only2 += sums[as_first ? 3 : 2];
            total.unresolved += sums[4];
        };
        for (std::size_t tree = first_; const Sums& sums : rows_)
            add(totals.counts[tree++], sums, true);
        for (std::size_t tree = second_; const Sums& sums : columns_) {
            add(totals.counts[tree++], sums, false);
        }
        totals.empty_pairs += empty_pairs_;
    }

private:
    using Sums = std::array<Number, 5>;

    std::size_t first_;
    std::size_t second_;
    std::vector<Sums> rows_;
    std::vector<Sums> columns_;
    std::uint64_t empty_pairs_ = 0;
};

}  // namespace

/// A block has a few hundred patches for each thread, unless they are large. It spans whole
/// patches; otherwise the work that the rows of a patch share would be wasted.
std::size_t PatchEngine::block_size() const {
    const std::size_t row = pairs_.row_end(0) - pairs_.row_begin(0);
    const std::size_t columns = std::min(patch_columns_, row);
    const std::size_t many =
        thread_count() * std::min(256 * patch_rows_ * columns, block_pairs_a_thread);
    if (patch_rows_ == 1) return many;
    const std::size_t bands = columns == row ? thread_count() : 1;
    constexpr std::size_t most_for_bands = 1 << 20;
    return std::max(many, std::min(bands * patch_rows_ * row, most_for_bands));
}

void PatchEngine::count_patch(std::span<const Row> patch, Counter& own,
                              const Advance& advance) const {
    if (!own) own = counter();
    own(patch);
    std::size_t pairs = 0;
    for (const Row& row : patch) pairs += row.counts.size();
    advance(pairs);
}

void PatchEngine::count_block(std::span<const Row> rows, std::span<Counter> counters,
                              const Advance& advance) const {
    struct Corner {
        std::span<const Row> band;
        std::size_t column;
    };
    std::vector<Corner> corners;
    for (std::size_t top = 0; top < rows.size(); top += patch_rows_) {
        const auto band = rows.subspan(top, std::min(patch_rows_, rows.size() - top));
        std::size_t begin = SIZE_MAX;
        std::size_t end = 0;
        for (const Row& row : band) {
            begin = std::min(begin, row.second);
            end = std::max(end, row.second + row.counts.size());
        }
        for (; begin < end; begin += patch_columns_) corners.push_back({band, begin});
    }
    parallel_for(corners.size(), [&](std::size_t task, unsigned worker) {
        std::vector<Row> patch;
        for (const Row& row : corners[task].band) {
            const auto [begin, end] = clipped(row.second, row.second + row.counts.size(),
                                              corners[task].column, patch_columns_);
            patch.push_back(
                {row.first, begin, row.counts.subspan(begin - row.second, end - begin)});
        }
        count_patch(patch, counters[worker], advance);
    });
}

void PatchEngine::run(std::uint64_t begin, std::uint64_t end, const Advance& advance,
                      const Batch::Receiver& receive) const {
    const std::size_t size = std::min<std::uint64_t>(block_size(), end - begin);
    const Buffer<PairCounts> counts = make_buffer<PairCounts>(size);
    // A small room stays in the cache, but the receiver may want to share it among many threads.
    const std::size_t threads = thread_count();
    const std::size_t row = pairs_.row_end(0) - pairs_.row_begin(0);
    std::vector<Comparison> room(std::min(size, threads * std::max(512 * threads, 2 * row)));
    std::vector<Counter> counters(worker_count());
    for (; begin < end; begin += size) {
        const std::vector<Row> rows =
            rows_of(pairs_, begin, {counts.get(), std::min<std::uint64_t>(size, end - begin)});
        count_block(rows, counters, advance);
        pass_on(rows, room, receive);
    }
}

void PatchEngine::visit_patches(PairRange range, const Advance& advance,
                                const std::function<void(std::span<const Row>)>& visit) const {
    Comparison least;
    Comparison last;
    pairs_.name_pairs(range.begin, {&least, 1});
    pairs_.name_pairs(range.end - 1, {&last, 1});
    const std::size_t widest =
        pairs_.pairing == Pairing::in_step ? patch_rows_ : pairs_.seconds.size();
    const std::size_t pieces = (widest + patch_columns_ - 1) / patch_columns_;
    const std::size_t bands = (last.first - least.first) / patch_rows_ + 1;
    std::vector<Counter> counters(worker_count());
    std::vector<Buffer<PairCounts>> rooms(worker_count());
    parallel_for(bands * pieces, [&](std::size_t task, unsigned worker) {
        const std::size_t top = least.first + task / pieces * patch_rows_;
        const std::size_t column = pairs_.row_begin(top) + task % pieces * patch_columns_;
        if (column >= pairs_.seconds.size()) return;
        Buffer<PairCounts>& room = rooms[worker];
        if (!room) room = make_buffer<PairCounts>(patch_rows_ * std::min(patch_columns_, widest));
        std::vector<Row> patch;
        std::size_t size = 0;
        for (std::size_t first = top; first < top + patch_rows_ && first <= last.first; ++first) {
            const auto [begin, end] =
                clipped(first == least.first ? least.second : pairs_.row_begin(first),
                        first == last.first ? last.second + 1 : pairs_.row_end(first), column,
                        patch_columns_);
            patch.push_back({first, begin, {room.get() + size, end - begin}});
            size += end - begin;
        }
        if (size == 0) return;
        count_patch(patch, counters[worker], advance);
        visit(patch);
    });
}

void PatchEngine::add_up(const WholeWeights& weights, PairRange range, const Advance& advance,
                         BatchTotals& totals) const {
    std::mutex adding;
    const auto add = [&](const auto& patch_totals) {
        const std::lock_guard lock(adding);
        patch_totals.add_to(totals);
    };
    visit_patches(range, advance, [&](std::span<const Row> patch) {
        if (weights.empty()) {
            return add(PatchTotals<Int128>(patch, pairs_, options_.rooted,
                                           [](std::int64_t count, std::size_t) { return count; }));
        }
        add(PatchTotals<Integer>(
            patch, pairs_, options_.rooted,
            [&](std::int64_t count, std::size_t tree) { return count * weights[tree]; }));
    });
}

void PatchEngine::write_distances(const Advance& advance, std::span<std::int64_t> distances) const {
    const Index enough = least_leaves(options_.rooted);
    visit_patches({0, pairs_.size()}, advance, [&](std::span<const Row> patch) {
        for (const Row& row : patch) {
            std::uint64_t number = pairs_.number_of(row.first, row.second);
            for (const PairCounts& pair : row.counts) {
                distances[number++] =
                    pair.leaves < enough ? -1 : pair.different + pair.only1 + pair.only2;
            }
        }
    });
}

}  // namespace quadrille
