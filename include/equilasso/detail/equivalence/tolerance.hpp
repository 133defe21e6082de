#pragma once

#include "equilasso/detail/equivalence/checks.hpp"

namespace equilasso::detail {

/// Two losses, or two costs, whose ratio is this close to 1 are equal. It keeps rounding from
/// deciding a tie.
inline constexpr double tie_margin = 1e-12;

/// The largest loss that is within tolerance of the reference's.
inline double loss_limit(double reference_loss, double tolerance) {
  check_tolerance(tolerance);
  return reference_loss * (1 + tolerance) * (1 + tie_margin);
}

}  // namespace equilasso::detail
