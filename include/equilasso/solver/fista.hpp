#pragma once

#include "equilasso/detail/push_options.hpp"

#include <cmath>

#include "equilasso/detail/solver/descent/sweeps.hpp"
#include "equilasso/detail/solver/goal.hpp"
#include "equilasso/detail/solver/run.hpp"

namespace equilasso {
namespace detail {

/// The proximal gradient step of length 1 / stiffness from a point.
inline Vector proximal_step(const WorkingSet& set, const Vector& point, const Vector& gradient,
                            double lambda, double stiffness) {
  Vector next(set.size());
  for (Index k = 0; k < set.size(); ++k) {
    const Index j = set.columns[k];
    next[k] =
        soft_threshold(stiffness * point[k] - gradient[k], lambda * set.setup().penalties.l1[j]) /
        (stiffness + lambda * set.setup().penalties.l2[j]);
  }
  return next;
}

/// Beck and Teboulle's accelerated proximal gradient on the active columns. The step length is
/// found by backtracking, and the momentum restarts whenever the objective rises.
inline void descend_by_fista(WorkingSet& set, Goal& goal, double /*residual*/, Index most) {
  const auto move_to = [&](const Vector& point) {
    as_vector(set.values) = point;
    set.evaluate();
  };
  Vector best = as_vector(set.values);
  double best_objective = set.objective(goal.lambda);
  double stiffness = set.evaluator().curvature().diagonal.sum() + 1e-13;
  double momentum = 1;
  for (; most > 0 && goal.spend(); --most) {
    const Vector point = as_vector(set.values);
    const Vector gradient = as_vector(set.gradient);
    const double ceiling = set.value + set.evaluator().noise();
    Vector step;
    for (stiffness *= 0.9; std::isfinite(stiffness); stiffness *= 2) {
      move_to(proximal_step(set, point, gradient, goal.lambda, stiffness));
      step = as_vector(set.values) - point;
      if (set.value <= ceiling + step.dot(gradient + stiffness / 2 * step)) break;
    }
    const Vector earlier = best;
    if (set.objective(goal.lambda) <= best_objective + set.evaluator().noise()) {
      best = as_vector(set.values);
      best_objective = set.objective(goal.lambda);
      if (stiffness * step.lpNorm<Eigen::Infinity>() <= goal.tolerance / 2) return;
    } else {
      momentum = 1;
    }
    const double next_momentum = (1 + std::sqrt(1 + 4 * momentum * momentum)) / 2;
    move_to(best + (std::exchange(momentum, next_momentum) - 1) / next_momentum * (best - earlier));
  }
  move_to(best);
}

}  // namespace detail

/// A second Solver: accelerated proximal gradient steps, then the same Newton finish. It gives the
/// same fits as CoordinateDescent, more slowly.
struct Fista {
  /// Gradient and Newton steps together, for each lambda.
  Index max_iterations = 100'000;

  detail::Run start(const Problem& problem) const {
    return {problem, {.improve = detail::descend_by_fista, .always = true}, max_iterations};
  }
};

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
