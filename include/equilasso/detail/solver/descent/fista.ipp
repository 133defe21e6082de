#pragma once

#include <cmath>

#include "equilasso/detail/solver/descent/sweeps.hpp"
#include "equilasso/detail/solver/run.hpp"
#include "equilasso/solver/fista.hpp"

namespace equilasso {
namespace detail {

// FISTA (Beck and Teboulle 2009) on the active columns: proximal gradient steps with momentum. The
// step length is found by backtracking, and the momentum restarts whenever the objective rises
// (O'Donoghue and Candes 2015).

/// The proximal gradient step of length 1 / lipschitz from a point.
inline Vector proximal_step(const WorkingSet& set, const Vector& point, const Vector& gradient,
                            double lambda, double lipschitz) {
  const Penalties& penalties = set.problem().penalties;
  Vector next(set.size());
  for (Index k = 0; k < set.size(); ++k) {
    const Index j = set.columns[k];
    next[k] = soft_threshold(lipschitz * point[k] - gradient[k], lambda * penalties.l1[j]) /
              (lipschitz + lambda * penalties.l2[j]);
  }
  return next;
}

inline void descend_by_fista(WorkingSet& set, Goal& goal, double /*residual*/, Index most) {
  constexpr double optimism = 0.9;  // each step first tries a smaller constant than the last
  Vector best = copy_of(set.values);
  double best_objective = set.objective(goal.lambda);
  double lipschitz = sum(set.evaluator().curvature().diagonal) + least_curvature;
  double momentum = 1;
  for (; most > 0 && goal.spend(); --most) {
    const Vector point = copy_of(set.values);
    const Vector gradient = copy_of(set.gradient);
    const double ceiling = set.value + set.evaluator().noise();
    Vector step;
    for (lipschitz *= optimism; std::isfinite(lipschitz); lipschitz *= 2) {
      set.set_values(proximal_step(set, point, gradient, goal.lambda, lipschitz));
      step = difference(set.values, point);
      // f must lie below the parabola f + step . (gradient + lipschitz * step / 2).
      Vector mean_slope = gradient;
      add_scaled(step, lipschitz / 2, mean_slope.data());
      if (set.value <= ceiling + dot(step, mean_slope)) break;
    }
    const Vector earlier = best;
    if (set.objective(goal.lambda) <= best_objective + set.evaluator().noise()) {
      best = copy_of(set.values);
      best_objective = set.objective(goal.lambda);
      if (lipschitz * max_norm(step) <= goal.tolerance / 2) return;
    } else {
      momentum = 1;
    }
    const double next_momentum = (1 + std::sqrt(1 + 4 * momentum * momentum)) / 2;
    Vector ahead = best;
    add_scaled(difference(best, earlier), (momentum - 1) / next_momentum, ahead.data());
    momentum = next_momentum;
    set.set_values(ahead);
  }
  set.set_values(best);
}

}  // namespace detail

EQUILASSO_INLINE detail::AnyRun Fista::start(const Problem& problem) const {
  const detail::Descent descent{.improve = detail::descend_by_fista, .always = true};
  return detail::AnyRun::make<detail::Run>(problem, descent, max_iterations);
}

}  // namespace equilasso
