// quadrille verify: runs the checks of experiments/verify/, and shrinks and saves what fails.
#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <map>

#include "cli/cluster/sweep_job.hpp"
#include "cli/framework/command.hpp"
#include "cli/framework/report.hpp"
#include "cli/options/inputs.hpp"
#include "cli/options/plug_options.hpp"
#include "core/system/processes/process.hpp"
#include "experiments/plugs/request.hpp"
#include "experiments/verify/harness/case_file.hpp"
#include "experiments/verify/harness/failure_folder.hpp"
#include "experiments/verify/harness/isolation.hpp"
#include "experiments/verify/harness/shrink.hpp"
#include "experiments/verify/methods/method_checks.hpp"

namespace quadrille::cli {
namespace {

using verify::Check;
using verify::Outcome;

verify::SweepOptions sweep_options(const Arguments& arguments) {
    verify::SweepOptions options;
    options.trials = arguments.number("--trials", 0, 1'000'000'000).value_or(options.trials);
    options.seed = arguments.number("--seed").value_or(options.seed);
    options.exhaustive = static_cast<Index>(arguments.number("--exhaustive", 1, 1000).value_or(0));
    options.max_size =
        static_cast<Index>(arguments.number("--max-size", 4, 1'000'000).value_or(no_index));
    return options;
}

WorkerLimits verify_limits(const Arguments& arguments) {
    return worker_limits(arguments, {.seconds = added_plugs().empty() ? 60.0 : 10.0, .bytes = 4e9});
}

void add_external_programs(const Arguments& arguments) {
    for (const std::string& request : arguments.all("--external")) {
        Plug plug = plugs::external_plug(request);
        if (find_plug(plug.problem, plug.name) != nullptr) {
            throw UsageError(
                fmt::format("--external names two programs for {}; --plug takes several",
                            name_of(plug.problem)));
        }
        add_plug(std::move(plug));
    }
}

/// The checks to run. Those of plugs replace the project's own, except with --only or --replay.
std::vector<Check> wanted_checks(const Arguments& arguments, Index max_size) {
    const std::vector<const Plug*> plugs = added_plugs();
    if (plugs.empty() || arguments.has("--only") || arguments.has("--replay")) {
        std::vector<Check> checks =
            verify::select_checks(verify::all_checks(max_size), arguments.list("--only"));
        for (const Plug* plug : plugs) {
            const auto runs_it = [&](const Check& check) {
                return (check.name + '/').find('/' + plug->name + '/') != std::string::npos;
            };
            if (std::ranges::any_of(checks, runs_it)) continue;
            throw UsageError(fmt::format("--only selects no check of the solver; add {}/{} to it",
                                         name_of(plug->problem), plug->name));
        }
        return checks;
    }
    std::vector<Check> checks;
    for (const Plug* plug : plugs) {
        std::ranges::move(verify::checks_of(verify::subject_of(*plug), max_size),
                          std::back_inserter(checks));
    }
    std::ranges::sort(checks, {}, &Check::name);
    return checks;
}

Columns outcome_glossary() {
    return {{"check", "name of the check", Column::label, Column::key},
            {"instances", "inputs that it was tried on"},
            {"failures", "wrong answers, errors and crashes", Column::number, Column::answer},
            {"seconds", "time that the check took (from --stats)"},
            {"timeouts", "inputs that ran past the time limit"}};
}

Columns check_list_glossary() {
    return {{"check", "name of the check", Column::label, Column::key},
            {"kind", "what its instances are", Column::label},
            {"size", "its largest random instance, or its number of fixed cases"},
            {"exhaustive", "the largest size that --exhaustive reaches; 0 if it does not apply"},
            {"statement", "what must hold", Column::prose}};
}

ExitStatus list_checks(const std::vector<Check>& checks, Report& report) {
    TableWriter& table = report.table({"check", "kind", "size", "exhaustive", "statement"});
    for (const Check& check : checks) {
        table.row()
            .text(check.name)
            .text(verify::kind_name(check.kind))
            .number(check.size)
            .number(verify::exhaustive_cap(check))
            .text(check.statement);
    }
    report.finish();
    return done;
}

void note_exhaustive_caps(const std::vector<Check>& checks, Index wanted) {
    std::map<std::pair<bool, Index>, unsigned> capped;
    for (const Check& check : checks) {
        const Index cap = verify::exhaustive_cap(check);
        if (cap != 0 && cap < wanted) ++capped[{verify::has_trees(check.kind), cap}];
    }
    for (const auto& [limit, count] : capped) {
        note(fmt::format("--exhaustive is capped at {} {} for {} of the checks", limit.second,
                         limit.first ? "leaves" : "vertices", count));
    }
}

void write_outcomes(const Arguments& arguments, const std::vector<Check>& checks,
                    const std::vector<Outcome>& outcomes, Report& report) {
    std::vector<std::string> columns = {"check", "instances", "failures"};
    if (arguments.has("--stats")) columns.emplace_back("seconds");
    columns.emplace_back("timeouts");
    TableWriter& table = report.table(columns);
    for (std::size_t i = 0; i < checks.size(); ++i) {
        TableRows& row = table.row();
        row.text(checks[i].name).number(outcomes[i].instances).number(outcomes[i].failures);
        if (arguments.has("--stats")) row.real(outcomes[i].seconds, 3);
        row.number(outcomes[i].timeouts);
    }
}

std::string instance_summary(const Check& check, const verify::Instance& instance) {
    if (check.kind == verify::Kind::cases) return fmt::format("case {}", instance.number);
    if (verify::has_trees(check.kind)) return fmt::format("{} leaves", instance.size());
    return fmt::format("{} vertices and {} edges", instance.graph().vertex_count(),
                       instance.size());
}

void tell_failed_check(const Check& check, const verify::Failure& failure) {
    const bool timed_out = failure.verdict.state == verify::Verdict::State::timed_out;
    print_diagnostic(
        fmt::format("quadrille: {} {} on {}: {}", check.name, timed_out ? "timed out" : "failed",
                    instance_summary(check, failure.instance), failure.verdict.message));
}

std::string repeat_command(const Arguments& arguments, const std::string& case_path) {
    std::string command = "quadrille verify --replay " + shell_quoted(case_path);
    for (const std::string option :
         {"--plug", "--external", "--time-limit", "--memory-limit", "--max-size"}) {
        for (const std::string& value : arguments.all(option)) {
            command += ' ' + option + ' ' + shell_quoted(value);
        }
    }
    return command;
}

/// Saves the instances that do not pass, and tells the user about them.
class FailureReport {
public:
    explicit FailureReport(const Arguments& arguments)
        : arguments_(arguments), folder_(arguments.text("--out").value_or("verify-failures")) {}

    /// Returns the paths, or none after a warning.
    std::vector<std::string> save(const Check& check, const verify::Instance& instance,
                                  bool timed_out) {
        try {
            return folder_.save(check, instance, timed_out);
        } catch (const std::runtime_error& error) {
            if (!std::exchange(warned_, true)) {
                warn(fmt::format("an instance could not be saved: {}", error.what()));
            }
            return {};
        }
    }

    /// Shrinks a failure, saves it in place of the first one met, and says how to repeat it.
    /// `cause` is what the sweep saw, if that is known.
    void explain_failure(const Check& check, const verify::Instance& first,
                         const std::string& cause) {
        constexpr double shrinking_seconds = 5;
        const WorkerLimits limits = verify_limits(arguments_);
        verify::Failure failure =
            verify::shrink(check, {first, verify::judge_within(limits, check, first)},
                           {shrinking_seconds, limits});
        if (!failure.verdict.failed()) {
            failure.verdict.message =
                cause + (cause.empty() ? "" : "; ") +
                "it passed in a new process, so the fault depends on timing or on earlier calls" +
                (arguments_.has("--join") ? ", or on the release that wrote the parts" : "");
        }
        tell_failed_check(check, failure);
        if (failure.instance.size() < first.size()) {
            print_diagnostic("  shrunk from: " + instance_summary(check, first));
        }
        tell_saved(save(check, failure.instance, false));
    }

    void explain_timeout(const Check& check, const verify::Instance& instance) {
        const std::string cause = describe_time_out(verify_limits(arguments_).seconds);
        tell_failed_check(check, {instance, {verify::Verdict::State::timed_out, cause}});
        tell_saved(save(check, instance, true));
    }

private:
    void tell_saved(const std::vector<std::string>& paths) const {
        for (const std::string& path : paths) print_diagnostic("  saved: " + path);
        if (!paths.empty()) print_diagnostic("  repeat: " + repeat_command(arguments_, paths[0]));
    }

    const Arguments& arguments_;
    verify::FailureFolder folder_;
    bool warned_ = false;
};

ExitStatus replay_case(const Arguments& arguments, std::vector<Check> checks, Report& report) {
    for (const std::string option : {"--trials", "--seed", "--exhaustive", "--only", "--out"}) {
        if (arguments.has(option)) throw UsageError("--replay cannot be used with " + option);
    }
    const std::string& path = arguments.all("--replay").front();
    refuse_to_overwrite(arguments, path);
    const verify::SavedCase saved = verify::load_case(path);
    std::erase_if(checks, [&](const Check& check) { return check.name != saved.check; });
    if (checks.empty()) {
        const bool external = saved.check.find("/external") != std::string::npos;
        throw InputError(path, fmt::format("there is no check '{}'; if it is of your own solver, "
                                           "name that with {}",
                                           saved.check, external ? "--external" : "--plug"));
    }
    const verify::Verdict verdict =
        verify::judge_within(verify_limits(arguments), checks.front(), saved.instance);
    if (verdict.state == verify::Verdict::State::declined) {
        throw InputError(path, fmt::format("check {} cannot take this instance", saved.check));
    }
    write_outcomes(arguments, checks, {Outcome::of(verdict, 0)}, report);
    report.commit();
    if (verdict.failed()) tell_failed_check(checks.front(), {saved.instance, verdict});
    report.print_timing();
    return verdict.failed() ? disagreed : done;
}

/// Reports the outcomes of a whole sweep, however its units were shared out.
ExitStatus conclude_sweep(const Arguments& arguments, const verify::Sweep& sweep,
                          const std::vector<Outcome>& outcomes, FailureReport& failures,
                          Report& report) {
    const auto idle =
        static_cast<std::size_t>(std::ranges::count(outcomes, 0U, &Outcome::instances));
    if (idle == outcomes.size()) throw UsageError("these options leave no instance to check");
    write_outcomes(arguments, sweep.checks(), outcomes, report);
    report.commit();
    // Failures from shards or other ranks have not been saved yet.
    for (std::size_t i = 0; i < outcomes.size(); ++i) {
        if (outcomes[i].failures == 0) continue;
        failures.save(sweep.checks()[i], sweep.instance(i, outcomes[i].first_failure), false);
    }
    Outcome total;
    for (std::size_t i = 0; i < outcomes.size(); ++i) {
        total += outcomes[i];
        const Check& check = sweep.checks()[i];
        const Outcome& outcome = outcomes[i];
        if (outcome.failures > 0) {
            failures.explain_failure(check, sweep.instance(i, outcome.first_failure),
                                     outcome.first_cause);
        }
        if (outcome.timeouts > 0) {
            failures.explain_timeout(check, sweep.instance(i, outcome.last_timeout));
        }
    }
    if (idle > 0) warn(fmt::format("{} of the checks met no instance", idle));
    if (total.timeouts > 0) {
        note(
            "a time-out is no wrong answer, but larger instances were skipped after it; for a slow "
            "solver, raise --time-limit or lower --max-size");
    }
    note(fmt::format("checks: {}, instances: {}, failures: {}{}", outcomes.size(), total.instances,
                     total.failures,
                     total.timeouts > 0 ? fmt::format(", time-outs: {}", total.timeouts) : ""));
    report.print_timing();
    return total.failures + total.timeouts == 0 ? done : disagreed;
}

ExitStatus run_verify(const Arguments& arguments) {
    add_external_programs(arguments);
    verify::SweepOptions options = sweep_options(arguments);
    options.limits = verify_limits(arguments);
    std::vector<Check> checks = wanted_checks(arguments, options.max_size);
    const Spread spread(arguments, {});
    Report report(arguments, arguments.has("--list") ? check_list_glossary() : outcome_glossary());
    if (spread.active() && (arguments.has("--list") || arguments.has("--replay"))) {
        throw UsageError("--list and --replay take one process");
    }
    if (arguments.has("--list")) return list_checks(checks, report);
    if (arguments.has("--replay")) return replay_case(arguments, std::move(checks), report);
    FailureReport failures(arguments);
    if (spread.concludes()) {
        options.on_first_failure = std::bind_front(&FailureReport::save, &failures);
    }
    const std::size_t wanted = checks.size();
    const verify::Sweep sweep(checks_of_job(spread, std::move(checks)), options);
    note_exhaustive_caps(sweep.checks(), options.exhaustive);
    const std::vector<Outcome> outcomes = spread_sweep(spread, sweep, options, report.output());
    if (outcomes.size() < wanted) {
        note(fmt::format("the parts hold {} of the {} checks that this command would run",
                         outcomes.size(), wanted));
    }
    if (spread.concludes()) return conclude_sweep(arguments, sweep, outcomes, failures, report);
    const auto passed = [](const Outcome& each) { return each.failures + each.timeouts == 0; };
    const bool failed = spread.is_shard() && !std::ranges::all_of(outcomes, passed);
    if (failed) {
        print_diagnostic(
            "quadrille: a check failed or timed out in this shard; --join shrinks and saves the "
            "instance");
    }
    report.print_timing();
    return failed ? disagreed : done;
}

Help verify_help() {
    return {.description =
                "Checks that the methods, the reductions and the lemmas of the papers are right, "
                "by comparing them with brute force and with each other on random instances. With "
                "--plug or --external it checks your own solver instead.\n\nAn instance that fails "
                "is shrunk to a small one and saved, and the command that repeats it is printed. "
                "The exit status is 3 if any instance fails or times out.",
            .sections = {column_section("Columns", outcome_glossary()),
                         column_section("With --list", check_list_glossary())},
            .examples = {{"Check the paper's reduction from a graph to two trees",
                          {"quadrille verify --only /cycles/quartet/ --exhaustive 6"}},
                         {"Check your own 4-cycle kernel",
                          {build_kernel_example, "quadrille verify --plug mine=./kernel.so"}}},
            .manual = "docs/guide/verify.md"};
}

const CommandRegistration verify_registration([]() -> Command {
    const Parameters checks = {
        {.name = "--only",
         .value = "CHECK,...",
         .help =
             "Run only the checks whose names contain these parts, such as scan or cycles/bitset",
         .repeats = true},
        {"--list", "", "Describe the checks instead of running them"},
        {"--replay", "FILE", "Run one saved .case file again"}};
    const Parameters external = {{.name = "--external",
                                  .value = "PROBLEM=COMMAND",
                                  .help = "Short for --plug external=PROBLEM:COMMAND",
                                  .repeats = true}};
    const Parameters instances = {
        {"--trials", "N",
         "The number of random instances for each check; slow checks get fewer (default: 100)"},
        {"--seed", "S", "The seed of the random instances (default: 1)"},
        {"--exhaustive", "N", "Also try every instance of up to N leaves or vertices"},
        {"--max-size", "N", "Try no instance with more than N leaves or edges"},
        {"--time-limit", "SECONDS",
         "The time allowed for one instance (default: 10 with your own solver, otherwise 60)"},
        {"--memory-limit", "MB", "The memory allowed for one instance (default: 4000)"}};
    const Parameters output = {
        {"--out", "DIR", "The folder for failing instances (default: verify-failures)"},
        {"--stats", "", "Add a column with the seconds that each check took"}};
    return {.name = "verify",
            .summary = "Check built-in methods or your own solver against brute force",
            .topic = topics::solvers,
            .rank = 31,
            .parameters = grouped("What to check", checks + plug_parameters() + external) +
                          grouped("Instances", instances) + grouped("Output", output) +
                          report_parameters() + spread_parameters(),
            .help = verify_help,
            .run = run_verify};
});

}  // namespace
}  // namespace quadrille::cli
