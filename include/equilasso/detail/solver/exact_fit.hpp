#pragma once

#include <cmath>

#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/solver/any_solver.hpp"

namespace equilasso::detail {

/// The KKT residual within which a fit counts as exact.
inline constexpr double exact_tolerance = 1e-10;

inline void check_lambda(double lambda) {
  require(std::isfinite(lambda) && lambda >= 0, "lambda must be finite and not negative, but is ",
          lambda);
}

/// A fit to well below exact_tolerance where rounding allows, so that ties show as ties.
inline Fit solve_exactly(AnyRun& run, double lambda, const Poll& poll) {
  Fit fit = run.solve(lambda, exact_tolerance / 100, poll);
  if (fit.convergence.kkt_residual <= exact_tolerance) {
    fit.convergence.status = FitStatus::converged;
  }
  return fit;
}

}  // namespace equilasso::detail
