#pragma once

#include <algorithm>
#include <cmath>

#include "equilasso/detail/solver/goal.hpp"
#include "equilasso/detail/solver/newton/model_step.hpp"

// The Newton finish, which makes a Lasso fit exact. With the signs of the active coefficients held,
// the objective is smooth, and Newton steps solve it to the last digits however correlated the
// columns are. A coefficient that reaches zero leaves; a column that violates the KKT conditions
// enters. This is the active-set method of Osborne, Presnell and Turlach (2000), with a line search
// and quasi-Newton updates for the losses that are not quadratic.

namespace equilasso::detail {

/// A residual has improved when it falls below this share of its best, which rounding alone does
/// not do.
inline constexpr double residual_progress = 0.7;

/// A solve has stalled after this many iterations in which nothing improved.
inline constexpr Index most_idle_iterations = 25;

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
    } else if (residual < residual_progress * best_residual_) {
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

  void observe(double residual, bool has_violators) {
    ++steps_;
    if (has_violators || residual < residual_progress * lowest_) {
      lowest_ = has_violators ? infinity : residual;
      steps_ = 0;
    }
  }

 private:
  double lowest_ = infinity;
  Index steps_ = 0;
};

/// Armijo's rule: a step must gain a little of what its slope promises.
struct Armijo {
  static constexpr double sufficient_decrease = 1e-4;
  /// The step is halved down to this share, and from there cut to a tenth each time.
  static constexpr double short_share = 0.01;
  /// Below this share the step is given up.
  static constexpr double least_share = 1e-30;

  double ceiling;  ///< The objective at the start, plus its rounding error.
  double slope;    ///< Along the whole step.

  bool accepts(double objective, double share = 1) const {
    return objective <= ceiling + sufficient_decrease * share * slope;
  }

  /// Shortens the step from `start` to the set's present point until it is accepted.
  EQUILASSO_NOINLINE void backtrack(WorkingSet& set, double lambda, const Vector& start) const {
    const Vector move = difference(set.values, start);
    double share = 1;
    while (share > 0 && !accepts(set.objective(lambda), share)) {
      const double factor = share > short_share ? 0.5 : 0.1;
      share = share > least_share ? share * factor : 0;
      Vector point = start;
      if (share > 0) add_scaled(move, share, point.data());
      set.set_values(point);
    }
  }
};

/// Newton steps on a working set. It keeps its factor of the Hessian from one solve to the next.
class Newton {
 public:
  /// Call after the set's columns were changed from outside.
  void invalidate() { hessian_.invalidate(); }
  bool is_built() const { return hessian_.is_built(); }

  /// WorkingSet::release_zeros, keeping the factor.
  void release_zeros(WorkingSet& set) {
    for (Index k = set.size() - 1; k >= 0 && hessian_.is_built(); --k) {
      if (set.is_at_zero(k)) hessian_.remove(k);
    }
    set.release_zeros();
  }

  /// `expected` are columns that will probably enter.
  EQUILASSO_NOINLINE FitStatus solve(WorkingSet& set, Goal& goal,
                                     const std::vector<Violator>& expected) {
    const double lambda = goal.lambda;
    // Gradients tell which columns enter long before the coefficients have converged.
    const double roughly =
        std::max(goal.tolerance, rough_share * set.problem().null_model.gradient_at(lambda));
    double look_below = roughly;
    StallWatch watch;
    CreepWatch creep;
    ActiveState now = set.active_state(lambda);
    for (bool first = true;; first = false) {
      watch.observe(now.objective, set.evaluator().noise(), now.residual);
      const bool is_solved = now.residual <= goal.tolerance;
      const bool settled =
          is_solved || watch.idle() > settled_idle || creep.steps() > settled_creep;
      std::vector<Violator> violators;
      if (settled || (now.residual <= look_below && !first)) {
        const double threshold = is_solved ? goal.tolerance : 2 * now.residual;
        violators = set.near_violators(lambda, threshold);
        if (violators.empty() && settled) violators = set.all_violators(lambda, threshold);
        if (violators.empty() && is_solved) return FitStatus::converged;
        look_below = violators.empty() ? 0 : roughly;
      }
      creep.observe(now.residual, !violators.empty());
      if (watch.idle() > most_idle_iterations ||
          creep.steps() > patience(set, lambda, now.residual)) {
        return FitStatus::stalled;
      }
      if (!goal.spend()) return FitStatus::iteration_limit;
      if (!hessian_.is_built()) hessian_.rebuild(set, lambda, goal.poll);
      hessian_.admit(set, first && !settled ? expected : violators, !violators.empty(), goal.poll);
      if (set.size() != now.slopes.size()) now = set.active_state(lambda);
      now = step(set, lambda, now);
    }
  }

 private:
  /// Violators are looked for once the residual is below this share of the active gradients,
  /// or once the two watches have counted this far.
  static constexpr double rough_share = 3e-3;
  static constexpr Index settled_idle = 3;
  static constexpr Index settled_creep = 100;

  /// Steps to go on for without a lower residual. A fit without a penalty may be asked for every
  /// digit, but the last ones are not to be had from columns that are all but copies.
  Index patience(const WorkingSet& set, double lambda, double residual) const {
    const bool is_slight = residual <= copy_distance * set.problem().null_model.gradient_norm;
    constexpr Index usual_steps = 300;
    constexpr Index steps_for_copies = 4;
    return lambda == 0 && is_slight && hessian_.was_singular() ? steps_for_copies : usual_steps;
  }

  ActiveState step(WorkingSet& set, double lambda, const ActiveState& before) {
    const Vector start = copy_of(set.values);
    const double ceiling = before.objective + set.evaluator().noise();
    const bool went_straight = ModelStep(set, hessian_).take(before.slopes);
    set.evaluate();
    Vector move = difference(set.values, start);
    const Armijo rule{ceiling, dot(before.slopes, move)};
    ActiveState after = set.active_state(lambda);
    // A convex objective that still falls at the end of the step fell all along it.
    const bool is_accepted = rule.accepts(after.objective) ||
                             (std::isfinite(after.objective) && dot(after.slopes, move) < 0);
    if (!is_accepted) {
      rule.backtrack(set, lambda, start);
      hessian_.invalidate();
    } else if (went_straight) {
      hessian_.learn(set, lambda, std::move(move), before.slopes, after.slopes);
    }
    set.release_zeros();
    if (!is_accepted || set.size() != after.slopes.size()) after = set.active_state(lambda);
    return after;
  }

  HessianModel hessian_;
};

}  // namespace equilasso::detail
