#pragma once

#include "equilasso/detail/simd/simd.hpp"

// The vectors that the compiler's own flags allow, for loops too short to be worth a call through
// vectorized().

namespace equilasso::detail {

inline constexpr int lane_count = Baseline::lane_count;
using Lanes = Baseline::Lanes;

inline Lanes load(const double* from) { return Baseline::load(from); }
inline void store(double* to, Lanes lanes) { Baseline::store(to, lanes); }
inline double sum_of(Lanes lanes) { return Baseline::sum_of(lanes); }

}  // namespace equilasso::detail
