#pragma once

#include <vector>

#include "equilasso/detail/solver/derived_problems.hpp"
#include "equilasso/detail/solver/exact_fit.hpp"
#include "equilasso/detail/solver/path_walk.hpp"
#include "equilasso/solver/path.hpp"

namespace equilasso::detail {

EQUILASSO_INLINE LassoFit fit_lasso(const Problem& problem, double lambda,
                                    const Execution& execution, const AnySolver& solver) {
  check_lambda(lambda);
  Monitor monitor(execution, "fitting");
  AnyRun run = solver.start(prepared(problem, 1, monitor));
  const Fit fit = solve_exactly(run, lambda, [&] { monitor.poll(); });
  return {lambda, problem.model(fit), fit.convergence};
}

EQUILASSO_INLINE Path fit_path(const Problem& problem, const PathOptions& options,
                               const Execution& execution, const AnySolver& solver) {
  const std::vector<double> lambdas = path_lambdas(problem, options);
  Monitor monitor(execution, "fitting the path", std::ssize(lambdas));
  const PathPlan plan{lambdas, options, solver, monitor};
  Path path;
  PathTrace(problem, plan, path).advance(prepared(problem, plan.count(), monitor), plan.count());
  return path;
}

}  // namespace equilasso::detail
