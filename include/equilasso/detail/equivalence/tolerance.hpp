#pragma once

#include <cmath>

#include "equilasso/detail/equivalence/checks.hpp"
#include "equilasso/detail/loss/objective.hpp"

namespace equilasso::detail {

/// Two losses, or two costs, whose ratio is this close to 1 are equal. It keeps rounding from
/// deciding a tie.
inline constexpr double tie_margin = 1e-12;

/// The largest loss that is within tolerance of the reference's.
inline double loss_limit(double reference_loss, double tolerance) {
  check_tolerance(tolerance);
  return reference_loss * (1 + tolerance) * (1 + tie_margin);
}

/// The largest f whose metric is within a limit, by doubling and bisection from one that is.
EQUILASSO_COLD inline double value_at_loss(const Objective& objective, double low, double limit) {
  constexpr double tiny = 1e-300;  // lets the doubling start from an f of zero
  constexpr double huge = 1e300;   // ends it before an overflow
  constexpr int halvings = 64;     // more than a double has bits
  double high = 2 * std::abs(low) + tiny;
  while (high < huge && objective.metric(high) <= limit) high *= 2;
  for (int step = 0; step < halvings; ++step) {
    const double middle = (low + high) / 2;
    if (objective.metric(middle) <= limit) {
      low = middle;
    } else {
      high = middle;
    }
  }
  return low;
}

}  // namespace equilasso::detail
