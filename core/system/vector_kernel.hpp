#pragma once

// Compiles a Highway kernel once for each vector target, and chooses among the copies at run time.
//
// Include this before any header of Highway in a *_simd.cpp file, which then goes on:
//
//     #undef HWY_TARGET_INCLUDE
//     #define HWY_TARGET_INCLUDE "algorithms/cycles/example_simd.cpp"
//     #include <hwy/foreach_target.h>
//     #include <hwy/highway.h>
//
//     HWY_BEFORE_NAMESPACE();
//     namespace quadrille::HWY_NAMESPACE { int kernel(int x) { … } }
//     HWY_AFTER_NAMESPACE();
//
//     namespace quadrille {
//     QUADRILLE_VECTOR_EXPORT(kernel)
//     #if HWY_ONCE
//     int example(int x) { return QUADRILLE_VECTOR_DISPATCH(kernel)(x); }
//     #endif
//     }
//
// Only Highway's headers are used. Its shared library calibrates a timer as it loads, which adds
// 5 ms to every run, so a kernel must not use HWY_EXPORT, HWY_DYNAMIC_DISPATCH or
// hwy::AllocateAligned. A kernel must also work with a single lane, as the portable target may
// have. It must clear a vector with Zero: `= {}` does so on x86, and leaves a NEON vector
// undefined.

#include <cstdint>

#include "core/system/vector_targets.hpp"

// Highway's assertions, in debug and sanitizer builds, would call its library too.
#define HWY_IS_DEBUG_BUILD 0
#define HWY_WANT_AVX3_DL

namespace quadrille {

/// A type for each of Highway's targets, by which overloading selects that target's kernel.
template <std::int64_t target>
struct HighwayTarget {};

}  // namespace quadrille

/// Makes the kernel of the target that is being compiled known to QUADRILLE_VECTOR_DISPATCH.
#define QUADRILLE_VECTOR_EXPORT(name)                                   \
    constexpr auto name##_for(::quadrille::HighwayTarget<HWY_TARGET>) { \
        return &HWY_NAMESPACE::name;                                    \
    }

#ifdef __x86_64__
// The baseline is HWY_SCALAR whatever the compiler and -march, so that each target can be forced.
#define HWY_BROKEN_EMU128 1
#define HWY_BASELINE_TARGETS HWY_SCALAR
#define HWY_DISABLED_TARGETS (~(HWY_SCALAR | HWY_AVX2 | HWY_AVX3_DL))
/// A pointer to the kernel for `vector_target()`.
#define QUADRILLE_VECTOR_DISPATCH(name)                                \
    (::quadrille::vector_target() == ::quadrille::VectorTarget::avx512 \
         ? name##_for(::quadrille::HighwayTarget<HWY_AVX3_DL>())       \
     : ::quadrille::vector_target() == ::quadrille::VectorTarget::avx2 \
         ? name##_for(::quadrille::HighwayTarget<HWY_AVX2>())          \
         : name##_for(::quadrille::HighwayTarget<HWY_SCALAR>()))
#else
#ifdef __aarch64__
// The one target, `portable`, is NEON, which every 64-bit Arm processor has. SVE is left out even
// if -march allows it: its vectors have no size at compile time, so they cannot be the members of
// structs and arrays in which the kernels keep their sums.
#define HWY_COMPILE_ONLY_STATIC
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128)
// This turns off Highway's own choice at run time. For that, it would compile the kernels with the
// optional AES instructions, and GCC could not inline them into implicit constructors.
#define TOOLCHAIN_MISS_SYS_AUXV_H
#else
// No kernel has been tested with the vectors of other processors.
#define HWY_COMPILE_ONLY_SCALAR
#endif
#define QUADRILLE_VECTOR_DISPATCH(name) name##_for(::quadrille::HighwayTarget<HWY_STATIC_TARGET>())
#endif
