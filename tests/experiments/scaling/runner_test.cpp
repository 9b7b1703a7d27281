#include "experiments/scaling/runner.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <thread>

#include "core/system/progress.hpp"

namespace quadrille::scaling {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;
using workloads::split_at;

class ExperimentRunner : public testing::Test {
protected:
    using Work = std::function<std::string(const std::string& method, double step)>;

    void SetUp() override {
        std::string folder = testing::TempDir() + "experiment-XXXXXX";
        ASSERT_NE(mkdtemp(folder.data()), nullptr);
        options = {.folder = folder, .timing = {.repeats = 3, .shortest_timing = 0}};
    }
    void TearDown() override { std::filesystem::remove_all(options.folder); }

    /// The steps are 1, 2 and 3, and the referee answers "right".
    void run(const std::vector<std::string>& methods, const Work& work, double budget = 1000) {
        const auto make = [&](std::size_t index, Random& random) {
            const double step = static_cast<double>(index) + 1;
            made.emplace_back(step, random.bits());
            const auto task_for = [&work, step](const std::string& method) -> Task {
                return [&work, method, step] { return Finding{work(method, step)}; };
            };
            return Workload{index + 1, task_for, "referee", [] { return Finding{"right"}; }};
        };
        run_experiment("trial", {{"part", "a,b's; #1", "leaves", {1, 2, 3}, methods, budget, make}},
                       options);
    }

    std::vector<std::string> column(const std::string& name,
                                    const char* file = "/trial.csv") const {
        std::ifstream lines(options.folder + file);
        std::string line;
        std::getline(lines, line);
        const std::vector<std::string> header = split_at(',', line);
        std::vector<std::string> cells;
        while (std::getline(lines, line)) {
            cells.push_back(
                split_at(',', line).at(std::ranges::find(header, name) - header.begin()));
        }
        return cells;
    }

    static std::string right(const std::string& /*method*/, double /*step*/) { return "right"; }

    RunOptions options;
    std::vector<std::pair<double, std::uint64_t>> made;
};

TEST_F(ExperimentRunner, NamesAWitnessOtherThanAuto) {
    run({"auto", "one"}, right);
    EXPECT_THAT(column("checked_by"),
                ElementsAre("one", "referee", "one", "referee", "one", "referee"));
    EXPECT_THAT(column("repeats"), testing::Each("3"));
    EXPECT_THAT(column("family"), testing::Each("a b's; #1"));
}

TEST_F(ExperimentRunner, CatchesAWrongMethodAndKeepsTheEarlierPoints) {
    const Work work = [](const std::string& method, double step) {
        return method == "two" && step == 2 ? "wrong" : "right";
    };
    const auto both = [&] { run({"one", "two"}, work); };
    EXPECT_THAT(both,
                ThrowsMessage<Mismatch>(HasSubstr("leaves 2, seed 1: one answers right, but two")));
    EXPECT_FALSE(std::filesystem::exists(options.folder + "/trial.csv"));
    EXPECT_THAT(column("x", "/trial.partial.csv"), ElementsAre("1", "1"));
}

TEST_F(ExperimentRunner, CatchesALoneWrongMethod) {
    EXPECT_THROW(run({"one"}, [](const std::string&, double) { return "wrong"; }), Mismatch);
}

TEST_F(ExperimentRunner, CatchesAnAnswerThatChanges) {
    int runs = 0;
    EXPECT_THROW(
        run({"one"}, [&](const std::string&, double) { return ++runs == 2 ? "no" : "right"; }),
        Mismatch);
}

TEST_F(ExperimentRunner, DropsAMethodOverBudget) {
    const Work work = [](const std::string&, double) {
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
        return "right";
    };
    run({"one"}, work, 1e-6);
    EXPECT_THAT(column("status"), ElementsAre("over-budget"));
    EXPECT_THAT(column("repeats"), ElementsAre("1"));
    EXPECT_EQ(made.size(), 1U);
}

TEST_F(ExperimentRunner, StopsAMethodThatNeverEnds) {
    options.timing.least_patience = 0;
    const Work work = [](const std::string&, double) -> std::string {
        for (Progress progress("for ever", 1);;) progress.advance();
    };
    run({"one"}, work, 1e-3);
    EXPECT_THAT(column("status"), ElementsAre("stopped"));
    EXPECT_THAT(column("value"), ElementsAre("NA"));
}

TEST_F(ExperimentRunner, ResumesWithTheSameInputsAndTheSameMethodsDropped) {
    bool interrupt = true;
    const Work work = [&](const std::string& method, double step) {
        if (method == "picky") throw Refusal("no");
        if (step == 2 && std::exchange(interrupt, false)) throw std::runtime_error("interrupted");
        return "right";
    };
    EXPECT_THROW(run({"one", "picky"}, work), std::runtime_error);
    run({"one", "picky"}, work);
    ASSERT_EQ(made.size(), 4U);
    EXPECT_EQ(made[1], made[2]);
    EXPECT_NE(made[2].second, made[3].second);
    EXPECT_THAT(column("status"), ElementsAre("ok", "refused", "ok", "ok"));
    EXPECT_FALSE(std::filesystem::exists(options.folder + "/trial.partial.csv"));
}

TEST_F(ExperimentRunner, MixesNoRowsOfAnotherPlan) {
    run({"one"}, right);
    options.seed = 2;
    EXPECT_THROW(run({"one"}, right), InputError);
    EXPECT_THAT(column("seed"), ElementsAre("1", "1", "1"));
    options.restart = true;
    run({"one"}, right);
    EXPECT_THAT(column("seed"), ElementsAre("2", "2", "2"));
    EXPECT_NE(made[0].second, made[3].second);
}

}  // namespace
}  // namespace quadrille::scaling
