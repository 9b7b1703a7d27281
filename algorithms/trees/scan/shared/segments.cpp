#include "algorithms/trees/scan/shared/segments.hpp"

#include <algorithm>
#include <condition_variable>
#include <iterator>
#include <mutex>
#include <optional>

#include "core/system/parallel.hpp"
#include "core/system/progress.hpp"

// Schedules the segments of a scan on threads, through one priority queue.
namespace quadrille::scan {
namespace {

bool is_smaller(const Segment& a, const Segment& b) { return a.size() < b.size(); }

void take_step(const Step& step, OpenSegment& segment, Work& work) {
    step(segment, work);
    work.pool.give_back(std::move(segment.block));
}

OpenSegment take_last(std::vector<OpenSegment>& segments) {
    OpenSegment segment = std::move(segments.back());
    segments.pop_back();
    return segment;
}

/// The open segments that any thread may take, largest first.
class SegmentQueue {
public:
    explicit SegmentQueue(std::vector<OpenSegment> open) : open_(std::move(open)) {
        std::ranges::make_heap(open_, is_smaller);
    }

    /// Waits for a segment. Returns nothing once all are done, or after `stop`.
    std::optional<OpenSegment> take() {
        std::unique_lock lock(mutex_);
        changed_.wait(lock, [&] { return stopped_ || !open_.empty() || taken_ == 0; });
        if (stopped_ || open_.empty()) return std::nullopt;
        std::ranges::pop_heap(open_, is_smaller);
        ++taken_;
        return take_last(open_);
    }

    /// Marks a taken segment as done, and queues the parts that remain of it.
    void hand_back(std::vector<OpenSegment>& parts) {
        const std::lock_guard lock(mutex_);
        while (!parts.empty()) {
            open_.push_back(take_last(parts));
            std::ranges::push_heap(open_, is_smaller);
        }
        --taken_;
        changed_.notify_all();
    }

    void stop() {
        const std::lock_guard lock(mutex_);
        stopped_ = true;
        changed_.notify_all();
    }

private:
    std::mutex mutex_;
    std::condition_variable changed_;
    std::vector<OpenSegment> open_;
    unsigned taken_ = 0;
    bool stopped_ = false;
};

/// Finishes the worker's segments up to `grain` leaves, and leaves the larger ones open.
void finish_small(const Step& step, Index grain, Work& work) {
    std::vector<OpenSegment> large;
    while (!work.open.empty()) {
        OpenSegment segment = take_last(work.open);
        if (segment.size() > grain) {
            large.push_back(std::move(segment));
        } else {
            take_step(step, segment, work);
        }
    }
    std::ranges::move(large, std::back_inserter(work.open));
}

/// Segments up to this size are finished at once, because queueing them would cost more.
constexpr Index least_queued = 64;

Shared serve(SegmentQueue& queue, const Step& step, Index grain, Progress& progress) {
    Work work;
    while (auto segment = queue.take()) {
        take_step(step, *segment, work);
        finish_small(step, segment->size() <= grain ? grain : least_queued, work);
        Index finished = segment->size();
        for (const Segment& part : work.open) finished -= part.size();
        queue.hand_back(work.open);
        progress.advance(finished);
    }
    return work.shared;
}

}  // namespace

Shared run_segments(std::string_view label, OpenSegment whole, const Step& step) {
    constexpr Index least_grain = 2048;
    const Index leaves = whole.size();
    Work work;
    work.open.push_back(std::move(whole));
    if (leaves <= least_grain) {
        finish_small(step, least_grain, work);
        return work.shared;
    }
    Progress progress(label, leaves);
    // A segment with most of the leaves runs alone, so that its oracle can use all threads.
    while (!work.open.empty()) {
        std::iter_swap(std::ranges::max_element(work.open, is_smaller), work.open.end() - 1);
        if (work.open.back().size() <= leaves / 4 * 3) break;
        OpenSegment segment = take_last(work.open);
        take_step(step, segment, work);
        finish_small(step, least_queued, work);
    }
    const unsigned workers = worker_count();
    const Index grain = std::clamp<Index>(leaves / (16 * workers), least_grain, 1 << 15);
    SegmentQueue queue(std::move(work.open));
    std::vector<Shared> totals(workers);
    parallel_for(workers, [&](std::size_t task, unsigned) {
        try {
            totals[task] = serve(queue, step, grain, progress);
        } catch (...) {
            queue.stop();
            throw;
        }
    });
    for (const Shared& total : totals) {
        work.shared.resolved += total.resolved;
        work.shared.unresolved += total.unresolved;
    }
    return work.shared;
}

}  // namespace quadrille::scan
