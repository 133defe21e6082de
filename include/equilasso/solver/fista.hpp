#pragma once

#include "equilasso/detail/push_options.hpp"

#include "equilasso/detail/solver/any_solver.hpp"
#include "equilasso/solver/problem.hpp"

namespace equilasso {

/// A second Solver: accelerated proximal gradient steps, then the same Newton finish. It gives the
/// same fits as CoordinateDescent, more slowly.
struct Fista {
  /// Gradient and Newton steps together, for each lambda.
  Index max_iterations = 100'000;

  /// Gives a SolverRun.
  detail::AnyRun start(const Problem& problem) const;
};

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/solver/descent/fista.ipp"
#endif
#include "equilasso/detail/pop_options.hpp"
