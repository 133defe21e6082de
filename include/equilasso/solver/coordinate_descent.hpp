#pragma once

#include "equilasso/detail/push_options.hpp"

#include "equilasso/detail/solver/any_solver.hpp"
#include "equilasso/solver/problem.hpp"

namespace equilasso {

/// The default Solver. Coordinate descent finds the active set, and Newton steps on that set make
/// the fit exact. Along a path the last fit already gives the set, so it goes straight to those.
struct CoordinateDescent {
  /// Sweeps and Newton steps together, for each lambda.
  Index max_iterations = 100'000;

  /// Gives a SolverRun.
  detail::AnyRun start(const Problem& problem) const;
};

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/solver/descent/coordinate_descent.ipp"
#endif
#include "equilasso/detail/pop_options.hpp"
