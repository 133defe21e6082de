#pragma once

#include <algorithm>
#include <cmath>

#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/solver/goal.hpp"
#include "equilasso/solver/problem.hpp"

namespace equilasso::detail {

/// A first-order method that finds the active set for the Newton finish.
struct Descent {
  /// Improves the active columns, signs free, in at most `most` iterations, given their residual.
  void (*improve)(WorkingSet& set, Goal& goal, double residual, Index most);
  /// Use it at every lambda, even where Newton steps alone would be quicker.
  bool always;
};

/// Chooses between descent and Newton steps by their cost, in nanoseconds give or take.
class CostModel {
 public:
  explicit CostModel(const WorkingSet& set)
      : k_(static_cast<double>(set.size())),
        n_(static_cast<double>(set.setup().z->rows())),
        entries_(entries_in(*set.setup().z, set.columns)),
        is_sparse_(set.setup().z->design().is_sparse()) {}

  /// A factor may take 128 MB, or as much as its columns do.
  bool factor_fits() const { return k_ * k_ <= std::max(16e6, entries_); }

  /// In sweeps: one lambda of a path, in which about a twentieth of the columns change.
  double newton_step() const { return (k_ * k_ * (1 + k_ / 120) + products() / 10) / sweep(); }
  double factorization() const { return (k_ * k_ * k_ / 50 + products() / 2) / sweep(); }

 private:
  double sweep() const { return entries_ * (is_sparse_ ? 2.5 : 0.6) + 3 * n_ + 20 * k_ + 1; }
  double products() const { return k_ * (entries_ * (is_sparse_ ? 1.2 : 0.08) + 2 * n_); }

  double k_, n_, entries_;
  bool is_sparse_;
};

/// The SolverRun of both solvers. Descent brings a distant start near the solution, and does all
/// the work when the active set is too large to factor; Newton steps do the rest.
class Run {
 public:
  Run(Problem problem, Descent descent, Index max_iterations)
      : problem_(std::move(problem)),
        descent_(descent),
        max_iterations_(max_iterations),
        set_(setup_of(problem_), setup_of(problem_).null_model.fit),
        lambda_(problem_.lambda_max()) {
    require(max_iterations >= 1, "max_iterations must be at least 1, but is ", max_iterations);
  }

  Fit solve(double lambda, double tolerance, const Poll& poll) {
    const Setup& setup = setup_of(problem_);
    Goal goal{lambda, tolerance * setup.null_model.gradient_scale, poll, max_iterations_};
    if (lambda < distant * lambda_ && (descent_.always || !setup.caches.gram)) approach(goal);
    const double stride = stride_to(lambda);
    std::vector<Entrant> expected = set_.forecast_entrants(lambda, stride);
    const bool descends = descent_.always || (!setup.caches.gram && newton_is_dear());
    if (set_.extrapolate(descends ? stride : 0)) {
      set_.evaluate();
      newton_.release_zeros(set_);
    }
    FitStatus status = FitStatus::stalled;
    if (descends) {
      expected.clear();
      status = descend_while_cheaper(goal);
    }
    if (status != FitStatus::converged && CostModel(set_).factor_fits()) {
      status = newton_.solve(set_, goal, expected);
    }
    earlier_lambda_ = std::exchange(lambda_, std::min(lambda, problem_.lambda_max()));

    const double residual = set_.kkt_residual(lambda) / setup.null_model.gradient_scale;
    if (residual <= tolerance) status = FitStatus::converged;
    return {lambda,
            set_.columns,
            set_.values,
            set_.value,
            {status, max_iterations_ - goal.iterations_left, residual}};
  }

  void move_to(const Fit& fit) {
    const Indices before = set_.columns;
    set_.move_to(fit);
    if (set_.columns != before) newton_.invalidate();
    newton_.release_zeros(set_);
    earlier_lambda_ = lambda_ = std::min(fit.lambda, problem_.lambda_max());
  }

  void ban(const Indices& columns) {
    set_.ban(columns);
    newton_.release_zeros(set_);
    earlier_lambda_ = lambda_;
  }

 private:
  static constexpr double distant = 0.3;

  /// How many times the last step along the path this one is; 0 where there is no trend to follow.
  double stride_to(double lambda) const {
    const double stride = (lambda - lambda_) / (lambda_ - earlier_lambda_);
    return stride > 0 && stride < 3 ? stride : 0;
  }

  bool newton_is_dear() const {
    const CostModel cost(set_);
    return !cost.factor_fits() ||
           cost.newton_step() + (newton_.is_built() ? 0 : cost.factorization() / 10) >
               usual_sweeps_;
  }

  /// Rough fits at falling lambdas. One long jump would let in many columns that do not stay.
  void approach(Goal& goal) {
    const double lowest = std::max(goal.lambda, 1e-8 * problem_.lambda_max());
    while (lambda_ > lowest) {
      lambda_ = std::max(lowest, distant * lambda_);
      Goal rough{lambda_, 0.02 * setup_of(problem_).null_model.gradient_at(lambda_), goal.poll,
                 goal.iterations_left};
      descend(rough, 50);
      goal.iterations_left = rough.iterations_left;
    }
    earlier_lambda_ = lambda_;
  }

  /// Descends until that has cost as much as the Newton finish would.
  FitStatus descend_while_cheaper(Goal& goal) {
    const CostModel cost(set_);
    const double allowance = 50 + 2 * cost.newton_step() + cost.factorization();
    const Index before = goal.iterations_left;
    FitStatus status = descend(goal, cost.factor_fits() ? static_cast<Index>(allowance) : before);
    if (status != FitStatus::converged && !CostModel(set_).factor_fits())
      status = descend(goal, before);
    usual_sweeps_ = std::max(40.0, static_cast<double>(before - goal.iterations_left));
    return status;
  }

  FitStatus descend(Goal& goal, Index most) {
    const Index last = goal.iterations_left - most;
    StallWatch watch;
    while (true) {
      const Standing now = set_.standing(goal.lambda);
      double residual = now.residual;
      std::vector<Entrant> entrants = set_.near_violators(goal.lambda, goal.tolerance);
      if (entrants.empty() && residual <= goal.tolerance) {
        entrants = set_.all_violators(goal.lambda, goal.tolerance);
        if (entrants.empty()) return FitStatus::converged;
      }
      if (!entrants.empty()) residual = std::max(residual, entrants.front().excess);
      watch.observe(now.objective, set_.evaluator().noise(), residual);
      if (watch.idle() > 25) return FitStatus::stalled;
      if (goal.iterations_left <= std::max<Index>(last, 0)) return FitStatus::iteration_limit;

      entrants = set_.near_violators(
          goal.lambda, -0.02 * setup_of(problem_).null_model.gradient_at(goal.lambda));
      entrants.resize(std::min(std::ssize(entrants), 50 + 2 * set_.size()));
      set_.admit(entrants);
      if (setup_of(problem_).z->design().is_sparse()) set_.sort_by_length();
      descent_.improve(set_, goal, residual, std::min<Index>(goal.iterations_left - last, 1000));
      set_.take_signs();
      set_.release_zeros();
      newton_.invalidate();
    }
  }

  Problem problem_;
  Descent descent_;
  Index max_iterations_;
  WorkingSet set_;
  Newton newton_;
  double lambda_;  // of the last fit
  double earlier_lambda_ = lambda_;
  double usual_sweeps_ = 40;  // for one lambda
};

}  // namespace equilasso::detail
