#pragma once

#include <algorithm>
#include <cmath>

#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/solver/newton/newton.hpp"

namespace equilasso::detail {

/// Rounding leaves about 1e-15 of the null model's gradient norm in any gradient. These shares of
/// that norm follow from it.
namespace null_shares {
inline constexpr double tolerance = 1e-14;  ///< The null model is fitted to the last digits.
inline constexpr double noise = 1e-13;      ///< A smaller gradient is no signal.
inline constexpr double least_unit = 1e-5;  ///< In a smaller unit, no residual could reach 1e-10.
}  // namespace null_shares

/// lambda_max is the largest gradient over its column's penalty, and the unit of KKT residuals is
/// the largest gradient.
inline void find_lambda_max(const ScaledProblem& problem, const Vector& row_gradient,
                            NullModel& null_model) {
  Indices penalized;
  penalized.reserve(problem.z.cols());
  for (Index j = 0; j < problem.z.cols(); ++j) {
    if (problem.penalties.is_penalized(j)) penalized.push_back(j);
  }
  const Vector bounds = problem.sketch != nullptr
                            ? problem.sketch->bounds(problem.z, penalized, row_gradient)
                            : problem.z.dots(penalized, row_gradient);
  double& lambda_max = null_model.fit.lambda;
  for (Index k = 0; k < bounds.size(); ++k) {
    const double l1 = problem.penalties.l1[penalized[k]];
    double gradient = std::abs(bounds[k]);
    if (gradient <= std::min(null_model.gradient_scale, lambda_max * l1)) continue;
    if (problem.sketch != nullptr)
      gradient = std::abs(problem.z.dots({&penalized[k], 1}, row_gradient)[0]);
    if (gradient <= null_shares::noise * null_model.gradient_norm) continue;
    null_model.gradient_scale = std::max(null_model.gradient_scale, gradient);
    lambda_max = std::max(lambda_max, gradient / l1);
  }
}

/// Fits the intercept and the unpenalised columns, and reads lambda_max off the gradient there.
/// `null_model` is the problem's own, since the solver takes its units from it on the way.
inline void fit_null_model(const ScaledProblem& problem, double least_gradient_scale,
                           NullModel& null_model) {
  constexpr Index most_iterations = 500;
  constexpr double least_positive_scale = 1e-300;  // a residual is divided by the scale
  const Index intercept = problem.penalties.intercept_column();
  Fit& fit = null_model.fit;
  fit = {};
  for (Index j = 0; j < problem.penalties.l1.size(); ++j) {
    if (problem.penalties.l1[j] != 0) continue;
    fit.columns.push_back(j);
    fit.values.push_back(j >= intercept ? problem.objective.initial_intercept() : 0);
  }
  WorkingSet set(problem, fit);
  set.ban_all();
  const double size = problem.z.dual_norm(set.evaluator().row_gradient());
  require(std::isfinite(set.value + size), "the loss overflows; rescale the outcome");
  null_model.gradient_norm = size;

  const Poll never = [] {};
  Goal goal{0, null_shares::tolerance * size, never, most_iterations};
  Newton().solve(set, goal, {});  // its status can wait: every later fit checks these columns again
  fit.values = set.values;
  fit.value = set.value;
  null_model.gradient_scale =
      std::max({least_gradient_scale, null_shares::least_unit * size, least_positive_scale});
  find_lambda_max(problem, set.evaluator().row_gradient(), null_model);
}

}  // namespace equilasso::detail
