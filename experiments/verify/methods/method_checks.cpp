#include "experiments/verify/methods/method_checks.hpp"

#include <algorithm>
#include <iterator>
#include <stdexcept>

#include "core/system/vector_targets.hpp"
#include "experiments/verify/methods/agreement.hpp"
#include "experiments/verify/methods/closed_forms.hpp"
#include "experiments/verify/methods/invariants.hpp"
#include "experiments/verify/methods/pairings.hpp"
#include "quadrille/threads.hpp"

namespace quadrille::verify {
namespace {

/// Only counters with at least this reach get `large_count_check`, whose graph has 96,580 edges.
constexpr Index reach_for_large_count = 1'000;

class ScopedThreadCount {
public:
    explicit ScopedThreadCount(unsigned threads) { set_thread_count(threads); }
    ~ScopedThreadCount() { set_thread_count(before_); }
    ScopedThreadCount(const ScopedThreadCount&) = delete;
    ScopedThreadCount& operator=(const ScopedThreadCount&) = delete;

private:
    unsigned before_ = thread_count();
};

Check threads_check(const Subject& subject, Check check) {
    check.name += "/threads";
    check.statement = "Three threads give the answer of one.";
    if (check.kind != Kind::multigraph) check.size = subject.reach;
    check.exhaustive = 5;
    // Races are the usual fault of a new parallel kernel, and the other checks use one thread.
    check.rarity = subject.plugged ? 2 : 32;
    check.alone = true;
    check.run = [subject](const Instance& instance) {
        const auto on = [&](unsigned threads) {
            const ScopedThreadCount scope(threads);
            return subject.answer(instance);
        };
        return compare("three threads against one", on(3), on(1));
    };
    return check;
}

/// A plug's other checks keep to small multiplicities, so that an overflow shows here alone.
Check wide_count_check(Subject subject) {
    subject.multiplicity = 1'000'000;
    subject.reach = std::min(subject.reach, 200U);
    Check check = agreement_check(subject, Kind::multigraph, subject.path() + "/multigraph/large");
    check.statement = "It agrees with brute force on counts above 2^64.";
    check.exhaustive = 0;
    check.rarity = 4;
    return check;
}

Check vector_targets_check(Check check) {
    check.name += "/vector-targets";
    check.statement = "It agrees with another method on every vector target of this processor.";
    check.exhaustive = 6;
    check.rarity = 6;
    check.alone = true;
    check.run = [agrees = check.run](const Instance& instance) {
        return on_every_vector_target([&] { return agrees(instance); });
    };
    return check;
}

}  // namespace

Disagreement on_every_vector_target(const std::function<Disagreement()>& run) {
    for (const VectorTarget target : vector_targets()) {
        const ForcedVectorTarget forced(target);
        if (const auto wrong = run()) return "on " + std::string(name_of(target)) + ", " + *wrong;
    }
    return std::nullopt;
}

std::vector<Check> checks_of(Subject subject, Index max_size) {
    if (subject.plugged && max_size != no_index) subject.reach = max_size;
    std::vector<Check> checks = {closed_forms_check(subject, max_size), invariants_check(subject)};
    if (subject.problem == Problem::cycles && subject.reach >= reach_for_large_count &&
        !subject.reduction) {
        checks.push_back(large_count_check(subject));
    }
    const auto add_agreement = [&](Kind kind, const std::string& name) {
        const Check plain = agreement_check(subject, kind, name);
        checks.push_back(plain);
        if (subject.vectorised) checks.push_back(vector_targets_check(plain));
        if (!subject.is_program) checks.push_back(threads_check(subject, plain));
    };
    add_agreement(subject.kind(), subject.path());
    if (subject.multiplicity != 1) add_agreement(Kind::multigraph, subject.path() + "/multigraph");
    if (subject.multiplicity != 1 && subject.plugged) checks.push_back(wide_count_check(subject));
    return checks;
}

std::vector<Check> all_checks(Index max_size) {
    std::vector<Check> checks = registered_checks();
    for (const Subject& subject : table_subjects()) {
        std::ranges::move(checks_of(subject, max_size), std::back_inserter(checks));
    }
    std::ranges::move(pairing_checks(), std::back_inserter(checks));
    std::ranges::sort(checks, {}, &Check::name);
    const auto twin = std::ranges::adjacent_find(checks, {}, &Check::name);
    if (twin != checks.end()) throw std::logic_error("two checks are named " + twin->name);
    return checks;
}

}  // namespace quadrille::verify
