#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <cstring>

#include "equilasso/core/types.hpp"
#include "equilasso/detail/runtime/arithmetic.hpp"

// The loops that take most of a fit's time. The files in kernels/ are written once, for vectors of
// any width, with the vector extensions of GCC and Clang. They are compiled here into one struct
// for each instruction set. Baseline is SSE2 on x86-64 and NEON on 64-bit ARM, unless the
// compiler's flags allow more. A portable x86-64 program also has Avx2 and Avx512, and chooses at
// run time. Define EQUILASSO_NO_DISPATCH to have Baseline alone.

#define EQUILASSO_PRAGMA(text) _Pragma(#text)

// Register tiles only stay in registers when their loops are unrolled, which -O2 does not do alone.
#if defined(__GNUC__)
#define EQUILASSO_UNROLL EQUILASSO_PRAGMA(GCC unroll 16)
#else
#define EQUILASSO_UNROLL
#endif

#if defined(__clang__)
#define EQUILASSO_BEGIN_TARGET(features) \
  EQUILASSO_PRAGMA(clang attribute push(__attribute__((target(features))), apply_to = function))
#define EQUILASSO_END_TARGET EQUILASSO_PRAGMA(clang attribute pop)
#else
#define EQUILASSO_BEGIN_TARGET(features) \
  EQUILASSO_PRAGMA(GCC push_options) EQUILASSO_PRAGMA(GCC target(features))
#define EQUILASSO_END_TARGET EQUILASSO_PRAGMA(GCC pop_options)
#endif

// On Windows, GCC does not align the stack for wide vectors.
#if defined(__GNUC__) && defined(__x86_64__) && !defined(__AVX2__) && !defined(_WIN32) && \
    !defined(EQUILASSO_NO_DISPATCH)
#define EQUILASSO_DISPATCH
#endif

namespace equilasso::detail {

/// The column (values - center).
struct CenteredColumn {
  const double* values;
  double center = 0;
};

/// A column-major block: entry (i, j) is data[i + j * stride].
template <class Scalar>
struct Strided {
  Scalar* data;
  Index stride = 0;
  Scalar* at(Index i, Index j) const { return data + i + j * stride; }
};

/// A lower triangular matrix, with the reciprocals of its diagonal.
struct Triangle {
  Strided<const double> entries;
  const double* inverse_diagonal;
  Index size;
};

/// Two numbers that one pass over a column gives.
struct Pair {
  double first;
  double second;
};

/// How far the gradient of a column may have moved: to factor times itself, and then by `most`, or
/// by `for_each_reach` times the column's reach if it has one and that is less.
struct Drift {
  double factor;
  double most;
  double for_each_reach = 0;
};

/// The instruction set that the compiler was given.
struct Baseline {
#if !defined(__GNUC__)
  static constexpr int lane_count = 1;
#elif defined(__AVX512F__)
  static constexpr int lane_count = 8;
#elif defined(__AVX__)
  static constexpr int lane_count = 4;
#else
  static constexpr int lane_count = 2;
#endif
#if defined(__AVX512F__) || defined(__aarch64__)
  static constexpr int register_count = 32;
#else
  static constexpr int register_count = 16;
#endif
#include "equilasso/detail/simd/kernels/all.ipp"
};

#ifdef EQUILASSO_DISPATCH
EQUILASSO_BEGIN_TARGET("avx2,fma")
struct Avx2 {
  static constexpr int lane_count = 4;
  static constexpr int register_count = 16;
#include "equilasso/detail/simd/kernels/all.ipp"
};
EQUILASSO_END_TARGET

EQUILASSO_BEGIN_TARGET("avx2,fma,avx512f,avx512bw,avx512dq,avx512vl")
struct Avx512 {
  static constexpr int lane_count = 8;
  static constexpr int register_count = 32;
#include "equilasso/detail/simd/kernels/all.ipp"
};
EQUILASSO_END_TARGET

inline bool has_avx2() { return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"); }

inline bool has_avx512() {
  return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
         __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl");
}
#endif

/// Returns call(set) for the widest instruction set that this processor has.
template <class Call>
auto vectorized(const Call& call) {
#ifdef EQUILASSO_DISPATCH
  if (has_avx512()) return call(Avx512{});
  if (has_avx2()) return call(Avx2{});
#endif
  return call(Baseline{});
}

}  // namespace equilasso::detail
