#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>

#include "equilasso/solver/hessian_model.hpp"

namespace equilasso::detail {

/// Counts the iterations since the objective or the residual last improved.
class StallWatch {
 public:
  Index idle() const { return idle_; }

  void observe(const WorkingSet& set, double lambda, double residual) {
    const double objective = set.objective(lambda);
    ++idle_;
    if (objective < best_objective_ - set.evaluator().noise()) {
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

/// Halves the way from `start` to the set's present point until the objective has fallen enough
/// (Armijo's rule). Returns the share of the way that is kept.
inline double backtrack(WorkingSet& set, double lambda, const Vector& start, double start_objective,
                        double start_noise, double slope) {
  const Vector move = as_vector(set.values) - start;
  double share = 1;
  while (share > 0 &&
         !(set.objective(lambda) <= start_objective + 1e-4 * share * slope + start_noise)) {
    share = share > 1e-30 ? share * (share > 0.01 ? 0.5 : 0.1) : 0;
    as_vector(set.values) = share > 0 ? Vector(start + share * move) : start;
    set.evaluate();
  }
  return share;
}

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
    const double roughly = std::max(goal.tolerance, 3e-3 * set.setup().pressure(lambda));
    double look_below = roughly;
    StallWatch watch;
    for (bool first = true;; first = false) {
      const double residual = set.active_residual(lambda);
      watch.observe(set, lambda, residual);
      const bool settled = residual <= goal.tolerance || watch.idle() > 3;
      std::vector<Entrant> entrants;
      if (settled || (residual <= look_below && !first)) {
        const double threshold = residual <= goal.tolerance ? goal.tolerance : 2 * residual;
        entrants = set.near_violators(lambda, threshold);
        if (entrants.empty() && settled) entrants = set.all_violators(lambda, threshold);
        if (entrants.empty() && residual <= goal.tolerance) return FitStatus::converged;
        look_below = entrants.empty() ? 0 : roughly;
      }
      if (watch.idle() > 25) return FitStatus::stalled;
      if (!goal.spend()) return FitStatus::iteration_limit;
      if (!hessian_.is_built()) hessian_.rebuild(set, lambda, goal.poll);
      hessian_.admit(set, first && !settled ? expected : entrants, !entrants.empty());
      step(set, lambda);
    }
  }

 private:
  void step(WorkingSet& set, double lambda) {
    const Vector start = as_vector(set.values);
    const Vector slopes = set.slopes(lambda);
    const double objective = set.objective(lambda);
    const double noise = set.evaluator().noise();
    const bool kept_all = minimize_model(set, slopes);
    set.evaluate();
    Vector move = as_vector(set.values) - start;
    if (backtrack(set, lambda, start, objective, noise, slopes.dot(move)) < 1) {
      hessian_.invalidate();
    } else if (kept_all && set.size() > 0) {
      const Vector new_slopes = set.slopes(lambda);
      const double contraction = new_slopes.norm() / slopes.norm();
      if (!hessian_.is_exact(set, lambda)) hessian_.judge(set, contraction);
      if (contraction > 1e-6) hessian_.record(std::move(move), new_slopes - slopes);
    }
    set.release_zeros();
  }

  /// Moves the values to the minimum of the quadratic model. Where a coefficient would change sign
  /// it stops at zero and leaves the factor, and the others go on. Returns whether none left.
  bool minimize_model(WorkingSet& set, const Vector& slopes) {
    Indices moving(set.size());
    std::iota(moving.begin(), moving.end(), Index{0});
    double remaining = 1;  // a share t of the way to the minimum leaves 1 - t of the slopes
    while (true) {
      Vector direction = -remaining * gather(slopes, moving);
      hessian_.solve(direction);
      const auto [share, blocker] = first_zero(set, moving, direction);
      if (blocker >= 0 && hessian_.has_steps()) {
        hessian_.forget_steps();  // they do not outlive a change of columns
        continue;
      }
      for (Index i = 0; i < direction.size(); ++i) set.values[moving[i]] += share * direction[i];
      if (blocker < 0) break;
      set.values[moving[blocker]] = 0;
      remaining *= 1 - share;
      drop(moving, blocker);
    }
    for (Index i = std::ssize(moving) - 1; i >= 0; --i) {  // exact ties, and rounding past zero
      const Index k = moving[i];
      if (set.signs[k] == 0 || set.values[k] * set.signs[k] > 0) continue;
      set.values[k] = 0;
      drop(moving, i);
    }
    return std::ssize(moving) == set.size();
  }

  void drop(Indices& moving, Index position) {
    hessian_.remove(position);
    moving.erase(moving.begin() + position);
  }

  /// The share of a step at which a coefficient first reaches zero, and which; (1, -1) if none.
  static std::pair<double, Index> first_zero(const WorkingSet& set, const Indices& moving,
                                             const Vector& direction) {
    std::pair<double, Index> first{1, -1};
    for (Index i = 0; i < direction.size(); ++i) {
      const double fall = -direction[i] * set.signs[moving[i]];
      const double height = std::abs(set.values[moving[i]]);
      // Of several entrants that start the wrong way, the last is the least wanted.
      if (fall > 0 && height <= first.first * fall) first = {height / fall, i};
    }
    return first;
  }

  HessianModel hessian_;
};

}  // namespace equilasso::detail
