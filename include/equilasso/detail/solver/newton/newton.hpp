#pragma once

#include <algorithm>
#include <cmath>

#include "equilasso/detail/solver/goal.hpp"
#include "equilasso/detail/solver/newton/model_step.hpp"

namespace equilasso::detail {

/// Counts the iterations since the objective or the residual last improved.
class StallWatch {
 public:
  Index idle() const { return idle_; }

  void observe(double objective, double noise, double residual) {
    ++idle_;
    if (objective < best_objective_ - noise) {
      best_objective_ = objective;
      best_residual_ = residual;
      idle_ = 0;
    } else if (residual < 0.7 * best_residual_) {
      best_residual_ = residual;
      idle_ = 0;
    }
  }

 private:
  double best_objective_ = infinity;
  double best_residual_ = infinity;
  Index idle_ = 0;
};

/// Counts the iterations since a column was let in or the residual reached a new low. Where
/// unpenalised columns all but coincide, the objective alone would creep down for ever.
class CreepWatch {
 public:
  Index steps() const { return steps_; }

  void observe(double residual, bool has_entrants) {
    ++steps_;
    if (has_entrants || residual < 0.7 * lowest_) {
      lowest_ = has_entrants ? infinity : residual;
      steps_ = 0;
    }
  }

 private:
  double lowest_ = infinity;
  Index steps_ = 0;
};

/// Armijo's rule: a step must gain a little of what its slope promises.
struct Armijo {
  double ceiling;  ///< The objective at the start, plus its rounding error.
  double slope;    ///< Along the whole step.

  bool accepts(double objective, double share = 1) const {
    return objective <= ceiling + 1e-4 * share * slope;
  }

  /// Shortens the step from `start` to the set's present point until it is accepted.
  void backtrack(WorkingSet& set, double lambda, const Vector& start) const {
    const Vector move = as_vector(set.values) - start;
    for (double share = 1; share > 0 && !accepts(set.objective(lambda), share);) {
      share = share > 1e-30 ? share * (share > 0.01 ? 0.5 : 0.1) : 0;
      as_vector(set.values) = start;
      if (share > 0) as_vector(set.values) += share * move;
      set.evaluate();
    }
  }
};

/// The Newton finish: an active-set method. With the signs held the objective is smooth, so Newton
/// steps solve it exactly. A coefficient that reaches zero leaves; a column that violates the KKT
/// conditions enters.
class Newton {
 public:
  /// Call after the set's columns were changed from outside.
  void invalidate() { hessian_.invalidate(); }
  bool is_built() const { return hessian_.is_built(); }

  /// WorkingSet::release_zeros, keeping the factor.
  void release_zeros(WorkingSet& set) {
    for (Index k = set.size() - 1; k >= 0 && hessian_.is_built(); --k) {
      if (set.is_spent(k)) hessian_.remove(k);
    }
    set.release_zeros();
  }

  /// `expected` are columns that will probably enter.
  FitStatus solve(WorkingSet& set, Goal& goal, const std::vector<Entrant>& expected) {
    const double lambda = goal.lambda;
    // Gradients tell which columns enter long before the coefficients have converged.
    const double roughly =
        std::max(goal.tolerance, 3e-3 * set.setup().null_model.gradient_at(lambda));
    double look_below = roughly;
    StallWatch watch;
    CreepWatch creep;
    Standing now = set.standing(lambda);
    for (bool first = true;; first = false) {
      watch.observe(now.objective, set.evaluator().noise(), now.residual);
      const bool is_solved = now.residual <= goal.tolerance;
      const bool settled = is_solved || watch.idle() > 3 || creep.steps() > 100;
      std::vector<Entrant> entrants;
      if (settled || (now.residual <= look_below && !first)) {
        const double threshold = is_solved ? goal.tolerance : 2 * now.residual;
        entrants = set.near_violators(lambda, threshold);
        if (entrants.empty() && settled) entrants = set.all_violators(lambda, threshold);
        if (entrants.empty() && is_solved) return FitStatus::converged;
        look_below = entrants.empty() ? 0 : roughly;
      }
      creep.observe(now.residual, !entrants.empty());
      if (watch.idle() > 25 || creep.steps() > patience(set, lambda, now.residual)) {
        return FitStatus::stalled;
      }
      if (!goal.spend()) return FitStatus::iteration_limit;
      if (!hessian_.is_built()) hessian_.rebuild(set, lambda, goal.poll);
      hessian_.admit(set, first && !settled ? expected : entrants, !entrants.empty());
      if (set.size() != now.slopes.size()) now = set.standing(lambda);
      now = step(set, lambda, now);
    }
  }

 private:
  /// Steps to go on for without a lower residual. A fit without a penalty may be asked for every
  /// digit, but the last ones are not to be had from columns that are all but copies.
  Index patience(const WorkingSet& set, double lambda, double residual) const {
    const bool is_slight = residual <= copy_distance * set.setup().null_model.gradient_norm;
    return lambda == 0 && is_slight && hessian_.was_singular() ? 4 : 300;
  }

  Standing step(WorkingSet& set, double lambda, const Standing& before) {
    const Vector start = as_vector(set.values);
    const double ceiling = before.objective + set.evaluator().noise();
    const bool went_straight = ModelStep(set, hessian_).take(before.slopes);
    set.evaluate();
    Vector move = as_vector(set.values) - start;
    const Armijo rule{ceiling, before.slopes.dot(move)};
    Standing after = set.standing(lambda);
    // A convex objective that still falls at the end of the step fell all along it.
    const bool is_accepted = rule.accepts(after.objective) ||
                             (std::isfinite(after.objective) && after.slopes.dot(move) < 0);
    if (!is_accepted) {
      rule.backtrack(set, lambda, start);
      hessian_.invalidate();
    } else if (went_straight) {
      hessian_.learn(set, lambda, std::move(move), before.slopes, after.slopes);
    }
    set.release_zeros();
    if (!is_accepted || set.size() != after.slopes.size()) after = set.standing(lambda);
    return after;
  }

  HessianModel hessian_;
};

}  // namespace equilasso::detail
