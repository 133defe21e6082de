#pragma once

#include <cmath>

#include "equilasso/core/types.hpp"

namespace equilasso::detail {

// Eigen's vectorised exp and log are large, so each is instantiated in one place.

inline void exp_in_place(VectorSpan x) { x.array() = x.array().exp(); }
inline void log_in_place(VectorSpan x) { x.array() = x.array().log(); }

/// The least c with exp(e) <= 1 + e + c e^2 / 2 for all |e| <= reach.
inline double exp_curvature_within(double reach) {
  if (reach < 1e-4) return 1 + reach / 2;
  return 2 * (std::expm1(reach) - reach) / (reach * reach);
}

}  // namespace equilasso::detail
