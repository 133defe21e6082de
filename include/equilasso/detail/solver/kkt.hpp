#pragma once

#include <algorithm>
#include <cmath>

#include "equilasso/detail/linalg/vectors.hpp"

namespace equilasso::detail {

/// How far b is from the KKT conditions, on the gradient's own scale. They ask that the gradient
/// cancels the penalty's where a coefficient is not zero, and is within its l1 penalty where it is.
inline double worst_violation(Numbers b, const Vector& gradient, const Vector& l1, const Vector& l2,
                              double lambda) {
  double worst = 0;
  for (Index j = 0; j < b.size(); ++j) {
    if (l1[j] == infinity) continue;
    const double penalty_gradient = lambda * (std::copysign(l1[j], b[j]) + l2[j] * b[j]);
    const double violation = b[j] != 0 ? std::abs(gradient[j] + penalty_gradient)
                                       : std::abs(gradient[j]) - lambda * l1[j];
    worst = std::max(worst, violation);
  }
  return worst;
}

}  // namespace equilasso::detail
