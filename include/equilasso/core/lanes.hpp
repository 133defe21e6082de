#pragma once

#include <cstring>

#include "equilasso/core/types.hpp"

// Register tiles only stay in registers when their loops are unrolled, which -O2 does not do alone.
#if defined(__GNUC__)
#define EQUILASSO_UNROLL _Pragma("GCC unroll 8")
#else
#define EQUILASSO_UNROLL
#endif

namespace equilasso::detail {

#if !defined(__GNUC__)
inline constexpr int lane_count = 1;
#elif defined(__AVX512F__)
inline constexpr int lane_count = 8;
#elif defined(__AVX__)
inline constexpr int lane_count = 4;
#else
inline constexpr int lane_count = 2;
#endif

/// As many doubles as one vector register holds, with the arithmetic of a double.
#if defined(__GNUC__)
using Lanes = double __attribute__((vector_size(lane_count * sizeof(double))));
#else
using Lanes = double;
#endif

inline Lanes load(const double* from) {
  Lanes lanes;
  std::memcpy(&lanes, from, sizeof lanes);
  return lanes;
}

inline void store(double* to, Lanes lanes) { std::memcpy(to, &lanes, sizeof lanes); }

inline double sum_of(Lanes lanes) {
#if defined(__GNUC__)
  // Adding halves keeps the chain of dependent additions short.
  if constexpr (lane_count > 2) {
    using Pair = double __attribute__((vector_size(2 * sizeof(double))));
    Pair pairs[4] = {};
    std::memcpy(pairs, &lanes, sizeof lanes);
    const Pair total =
        lane_count == 8 ? (pairs[0] + pairs[2]) + (pairs[1] + pairs[3]) : pairs[0] + pairs[1];
    return total[0] + total[1];
  }
  return lanes[0] + lanes[1];
#else
  return lanes;
#endif
}

/// Zeros, then `count` ones. It lets a loop end on one overlapping load instead of a scalar tail.
inline Lanes last_lanes(Index count) {
  static constexpr double ramp[16] = {0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1};
  return load(ramp + 8 - lane_count + count);
}

}  // namespace equilasso::detail
