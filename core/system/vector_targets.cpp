#include "core/system/vector_targets.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <stdexcept>

#include "quadrille/error.hpp"

namespace quadrille {
namespace {

/// `__builtin_cpu_supports` also checks that the operating system saves the wide registers.
VectorTarget best_vector_target() {
#ifdef __x86_64__
    __builtin_cpu_init();
    const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
                      __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2") &&
                      __builtin_cpu_supports("pclmul") && __builtin_cpu_supports("aes");
    const bool avx512 =
        __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
        __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw") &&
        __builtin_cpu_supports("avx512vbmi") && __builtin_cpu_supports("avx512vbmi2") &&
        __builtin_cpu_supports("avx512vnni") && __builtin_cpu_supports("avx512bitalg") &&
        __builtin_cpu_supports("avx512vpopcntdq") && __builtin_cpu_supports("vpclmulqdq");
    if (avx2) return avx512 ? VectorTarget::avx512 : VectorTarget::avx2;
#endif
    return VectorTarget::portable;
}

VectorTarget initial_vector_target() {
    const char* limit = std::getenv("QUADRILLE_VECTOR_TARGET");
    if (limit == nullptr || *limit == '\0') return best_vector_target();
    for (const auto target : {VectorTarget::portable, VectorTarget::avx2, VectorTarget::avx512}) {
        if (name_of(target) == limit) return std::min(target, best_vector_target());
    }
    throw UsageError(
        fmt::format("QUADRILLE_VECTOR_TARGET is '{}'; choose from portable, avx2, avx512", limit));
}

std::atomic<VectorTarget>& chosen_vector_target() {
    static std::atomic<VectorTarget> chosen = initial_vector_target();
    return chosen;
}

}  // namespace

std::string_view name_of(VectorTarget target) {
    if (target == VectorTarget::portable) return "portable";
    return target == VectorTarget::avx2 ? "avx2" : "avx512";
}

std::vector<VectorTarget> vector_targets() {
    std::vector<VectorTarget> targets;
    for (const auto target : {VectorTarget::avx512, VectorTarget::avx2, VectorTarget::portable}) {
        if (target <= best_vector_target()) targets.push_back(target);
    }
    return targets;
}

VectorTarget vector_target() { return chosen_vector_target().load(std::memory_order_relaxed); }

ForcedVectorTarget::ForcedVectorTarget(VectorTarget target) : previous_(vector_target()) {
    if (target > best_vector_target()) {
        throw std::invalid_argument(fmt::format("this processor lacks {}", name_of(target)));
    }
    chosen_vector_target() = target;
}

ForcedVectorTarget::~ForcedVectorTarget() { chosen_vector_target() = previous_; }

}  // namespace quadrille
