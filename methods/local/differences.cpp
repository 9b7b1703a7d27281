#include "quadrille/differences.hpp"

#include <algorithm>
#include <optional>

#include "core/numbers/weights.hpp"
#include "core/system/parallel.hpp"
#include "core/system/progress.hpp"
#include "methods/local/counters.hpp"
#include "methods/local/summaries.hpp"
#include "quadrille/error.hpp"

// Cuts the pairs of a batch into runs, counts those on all threads, and hands on their tables.
namespace quadrille {
namespace {

/// One first tree and the second trees `begin` … `end` − 1, which give one table.
struct RunOfPairs {
    std::size_t first, begin, end;
};

/// A caller may have added trees to a forest, and no weights for them.
WholeWeights weights_of(const Forest& forest) {
    std::vector<Ratio> weights = forest.weights;
    if (!weights.empty()) weights.resize(forest.trees.size(), Ratio(1));
    return WholeWeights(weights);
}

CompareOptions checked_for_differences(CompareOptions options) {
    const Options& counting = options.counting;
    if ((counting.method != "auto" && counting.method != "scan") || !counting.oracles.empty() ||
        counting.cycle_oracle || counting.weighted_cycle_oracle || counting.quartet_oracle) {
        throw UsageError("leaves and branches are counted by the method scan only, with no oracle");
    }
    return options;
}

}  // namespace

struct Differences::State : BatchInputs {
    State(const Forest& first, const Forest& second, Pairing pairing, CompareOptions chosen)
        : BatchInputs(first, second, pairing, checked_for_differences(std::move(chosen))),
          weights(weights_of(second)) {
        for (const TaxonTree& tree : pairs.firsts) {
            most_leaves = std::max(most_leaves, tree.taxa.size());
        }
    }

    void require_unrooted() const {
        if (options.rooted) throw UsageError("branches are counted for quartets only");
    }

    /// Calls `visit` for the runs of up to `length` pairs, in order. For a summary within one
    /// forest, each tree is also paired with those before it.
    void for_each_run(bool summary, std::size_t length,
                      const std::function<void(RunOfPairs)>& visit) const {
        for (std::size_t first = 0; first < pairs.firsts.size(); ++first) {
            const auto cut_up = [&](std::size_t begin, std::size_t end) {
                for (; begin < end; begin += length) {
                    visit({first, begin, std::min(end, begin + length)});
                }
            };
            if (summary && pairs.pairing == Pairing::within) cut_up(0, first);
            cut_up(pairs.row_begin(first), pairs.row_end(first));
        }
    }

    template <class Counter>
    typename Counter::Table count_run(RunOfPairs run, bool summary) const {
        Counter counter(*this, run.first);
        const auto against = [&](std::size_t second) {
            auto table = counter.against(second);
            if (summary) summarise(table, weights[second], weights.denominator());
            return table;
        };
        auto sum = against(run.begin);
        for (std::size_t second = run.begin + 1; second < run.end; ++second) {
            add_summary(sum, against(second));
        }
        return sum;
    }

    /// Passes on the table of each run. The runs do not depend on the threads, so neither does the
    /// rounding of the votes.
    template <class Counter, class Table = typename Counter::Table>
    void count_runs(bool summary, const std::function<void(Table&&)>& receive) const {
        constexpr std::size_t leaves_a_run = 4096;
        constexpr std::size_t rows_a_thread = 16'384;
        // Huge pairs run one at a time, so that memory does not grow with the number of threads.
        constexpr std::size_t huge = 200'000;
        const std::size_t length =
            summary ? std::clamp<std::size_t>(leaves_a_run / most_leaves, 1, 64) : 1;
        const std::size_t at_once =
            most_leaves >= huge ? 1 : thread_count() * (rows_a_thread / most_leaves + 2);

        const std::uint64_t total =
            pairs.size() * (summary && pairs.pairing == Pairing::within ? 2 : 1);
        // A single pair leaves the progress bar to its scan.
        std::optional<Progress> progress;
        if (total > 1) progress.emplace("pairs of trees", total);
        std::vector<RunOfPairs> runs;
        const auto count_waiting = [&] {
            std::vector<Table> tables(runs.size());
            parallel_for(runs.size(), [&](std::size_t i, unsigned) {
                tables[i] = count_run<Counter>(runs[i], summary);
                if (progress) progress->advance(runs[i].end - runs[i].begin);
            });
            for (Table& table : tables) receive(std::move(table));
            runs.clear();
        };
        for_each_run(summary, length, [&](RunOfPairs run) {
            runs.push_back(run);
            if (runs.size() == at_once) count_waiting();
        });
        count_waiting();
    }

    template <class Counter, class Table = typename Counter::Table>
    void count_summaries(const std::function<void(Table&&)>& receive) const {
        std::optional<Table> sum;
        count_runs<Counter, Table>(true, [&](Table&& table) {
            if (sum && sum->first == table.first) return add_summary(*sum, table);
            if (sum) receive(std::move(*sum));
            sum = std::move(table);
        });
        if (sum) receive(std::move(*sum));
    }

    WholeWeights weights;
    std::size_t most_leaves = 1;
};

Differences::Differences(const Forest& forest, CompareOptions options)
    : state_(std::make_unique<State>(forest, forest, Pairing::within, std::move(options))) {}

Differences::Differences(const Forest& first, const Forest& second, CompareOptions options)
    : state_(std::make_unique<State>(first, second, Pairing::across, std::move(options))) {}

Differences::Differences(Differences&&) noexcept = default;
Differences& Differences::operator=(Differences&&) noexcept = default;
Differences::~Differences() = default;

const std::vector<std::string>& Differences::warnings() const { return state_->warnings; }

void Differences::leaves(const LeafReceiver& receive) const {
    state_->count_runs<LeafCounter>(false, receive);
}

void Differences::branches(const BranchReceiver& receive) const {
    state_->require_unrooted();
    state_->count_runs<BranchCounter>(false, receive);
}

void Differences::leaf_summaries(const LeafReceiver& receive) const {
    state_->count_summaries<LeafCounter>(receive);
}

void Differences::branch_summaries(const BranchReceiver& receive) const {
    state_->require_unrooted();
    state_->count_summaries<BranchCounter>(receive);
}

}  // namespace quadrille
