#pragma once

#include <cmath>

#include "equilasso/detail/simd/simd.hpp"

namespace equilasso::detail {

/// Powers below -600 give zero, and those above 708 count as 708.
EQUILASSO_NOINLINE inline void exp_in_place(VectorSpan x) {
  vectorized([&](auto set) { set.exp_in_place(x.data(), x.size()); });
}

/// For positive normal numbers.
inline void log_in_place(VectorSpan x) {
  vectorized([&](auto set) { set.log_in_place(x.data(), x.size()); });
}

/// The least c with exp(e) <= 1 + e + c e^2 / 2 for all |e| <= reach.
inline double exp_curvature_within(double reach) {
  constexpr double short_reach = 1e-4;  // below it the exact formula cancels, and a series serves
  if (reach < short_reach) return 1 + reach / 2;
  return 2 * (std::expm1(reach) - reach) / (reach * reach);
}

/// Makes the curvature of a sum of exponentials hold while each row moves by at most its reach.
inline void widen_exp_curvature(const Vector& weights, const VectorView& reach,
                                VectorSpan diagonal) {
  for (Index i = 0; i < diagonal.size(); ++i) {
    if (weights[i] > 0) diagonal[i] *= exp_curvature_within(reach[i]);
  }
}

}  // namespace equilasso::detail
