#pragma once

#include "equilasso/detail/push_options.hpp"

#include "equilasso/core/execution.hpp"
#include "equilasso/detail/solver/any_solver.hpp"
#include "equilasso/solver/coordinate_descent.hpp"
#include "equilasso/solver/derived_problems.hpp"
#include "equilasso/solver/path_types.hpp"

namespace equilasso {

namespace detail {
LassoFit fit_lasso(const Problem&, double, const Execution&, const AnySolver&);
Path fit_path(const Problem&, const PathOptions&, const Execution&, const AnySolver&);
}  // namespace detail

/// The Lasso at one lambda, to a KKT residual of 1e-10.
template <Solver SolverPolicy = CoordinateDescent>
LassoFit fit_lasso(const Problem& problem, double lambda, const Execution& execution = {},
                   const SolverPolicy& solver = {}) {
  return detail::fit_lasso(problem, lambda, execution, solver);
}

/// The Lasso at many lambdas, each fit starting from the one before.
template <Solver SolverPolicy = CoordinateDescent>
Path fit_path(const Problem& problem, const PathOptions& options = {},
              const Execution& execution = {}, const SolverPolicy& solver = {}) {
  return detail::fit_path(problem, options, execution, solver);
}

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/solver/path.ipp"
#endif
#include "equilasso/detail/pop_options.hpp"
