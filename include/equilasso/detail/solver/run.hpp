#pragma once

#include <algorithm>
#include <cmath>

#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/solver/exact_fit.hpp"
#include "equilasso/detail/solver/goal.hpp"
#include "equilasso/detail/solver/newton/refinement.hpp"
#include "equilasso/solver/problem.hpp"

// One solver at work. It joins the two methods: a first-order descent (descent/), which is cheap a
// step and finds the active set, and the Newton finish (newton/), which is exact. Along a path it
// also predicts each fit from the trend of the last two.

namespace equilasso::detail {

/// A first-order method that finds the active set for the Newton finish.
struct Descent {
  /// Improves the active columns, signs free, in at most `most` iterations, given their residual.
  void (*improve)(WorkingSet& set, Goal& goal, double residual, Index most);
  /// Use it at every lambda, even where Newton steps alone would be quicker.
  bool always;
};

/// Chooses between descent and Newton steps by their cost. The formulas count operations, with
/// factors that were fitted to timings, so that they give roughly nanoseconds.
class CostModel {
 public:
  EQUILASSO_NOINLINE explicit CostModel(const WorkingSet& set)
      : k_(static_cast<double>(set.size())),
        n_(static_cast<double>(set.problem().z.rows())),
        entries_(entries_in(set.problem().z, set.columns)),
        is_sparse_(set.problem().z.design().is_sparse()) {}

  /// A factor may take 128 MB, or as much as its columns do.
  bool factor_fits() const { return k_ * k_ <= std::max(free_factor_entries, entries_); }

  /// In sweeps: one lambda of a path, in which about a twentieth of the columns change.
  double newton_step() const { return (k_ * k_ * (1 + k_ / 120) + products() / 10) / sweep(); }
  double factorization() const { return (k_ * k_ * k_ / 50 + products() / 2) / sweep(); }

 private:
  static constexpr double free_factor_entries = 16e6;

  /// A dense sweep waits on memory, and pays its share of packing the columns.
  double sweep() const { return entries_ * (is_sparse_ ? 2.5 : 1.5) + 3 * n_ + 20 * k_ + 1; }
  double products() const { return k_ * (entries_ * (is_sparse_ ? 1.2 : 0.08) + 2 * n_); }

  double k_;        // active columns
  double n_;        // rows
  double entries_;  // stored in the active columns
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
        set_(ScaledProblem(problem_), null_model_of(problem_).fit),
        lambda_(problem_.lambda_max()) {
    require(max_iterations >= 1, "max_iterations must be at least 1, but is ", max_iterations);
  }

  Fit solve(double lambda, double tolerance, const Poll& poll) {
    const ScaledProblem& problem = set_.problem();
    Goal goal{lambda, tolerance * problem.null_model.gradient_scale, poll, max_iterations_};
    if (lambda < distant * lambda_ && (descent_.always || problem.gram == nullptr)) approach(goal);
    const double stride = stride_to(lambda);
    std::vector<Violator> expected = set_.forecast_violators(lambda, stride);
    const bool descends = descent_.always || (problem.gram == nullptr && newton_is_costly());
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
      refinement_.approach(set_, newton_, goal, expected);
      status = newton_.solve(set_, goal, expected);
    }
    if (lambda == problem_.lambda_max() && returns_to_null_fit()) status = FitStatus::stalled;
    earlier_lambda_ = lambda_;
    lambda_ = std::min(lambda, problem_.lambda_max());

    const double residual = set_.kkt_residual(lambda) / problem.null_model.gradient_scale;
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
    lambda_ = std::min(fit.lambda, problem_.lambda_max());
    earlier_lambda_ = lambda_;
  }

  void ban(const Indices& columns) {
    set_.ban(columns);
    newton_.release_zeros(set_);
    earlier_lambda_ = lambda_;
  }

 private:
  /// A lambda below this share of the last one is approached in steps of this ratio.
  static constexpr double distant = 0.3;
  /// Those steps end here, as a share of lambda_max, on the way to a lambda of 0.
  static constexpr double lowest_approach = 1e-8;
  /// A rough fit has this residual, as a share of the active gradients, or this many iterations.
  /// Descent also admits the columns that are within that share of entering.
  static constexpr double rough_share = 0.02;
  static constexpr Index rough_iterations = 50;
  /// A trend is followed for at most this many times the step that showed it.
  static constexpr double longest_stride = 3;
  /// The fewest sweeps that one lambda is expected to take, and that descent is allowed.
  static constexpr double least_usual_sweeps = 40;
  static constexpr double least_allowance = 50;
  /// Descent looks for violators again after this many sweeps.
  static constexpr Index sweeps_between_checks = 1000;

  /// At lambda_max the first feature is exactly tied, and polishing the unpenalised ones can tip it
  /// in with a coefficient of rounding noise. The null fit is then the answer, if it is exact.
  EQUILASSO_NOINLINE bool returns_to_null_fit() {
    const NullModel& null_model = set_.problem().null_model;
    if (set_.size() == std::ssize(null_model.fit.columns)) return false;
    const Fit solved{.columns = set_.columns, .values = set_.values};
    set_.move_to(null_model.fit);
    newton_.invalidate();
    const double residual = set_.kkt_residual(null_model.fit.lambda) / null_model.gradient_scale;
    if (residual <= exact_tolerance) return true;
    set_.move_to(solved);
    return false;
  }

  /// How many times the last step along the path this one is; 0 where there is no trend to follow.
  double stride_to(double lambda) const {
    const double stride = (lambda - lambda_) / (lambda_ - earlier_lambda_);
    return stride > 0 && stride < longest_stride ? stride : 0;
  }

  /// A new factor serves about ten lambdas, so one is charged a tenth of it.
  bool newton_is_costly() const {
    const CostModel cost(set_);
    return !cost.factor_fits() ||
           cost.newton_step() + (newton_.is_built() ? 0 : cost.factorization() / 10) >
               usual_sweeps_;
  }

  /// Rough fits at falling lambdas. One long jump would let in many columns that do not stay.
  void approach(Goal& goal) {
    const double lowest = std::max(goal.lambda, lowest_approach * problem_.lambda_max());
    while (lambda_ > lowest) {
      lambda_ = std::max(lowest, distant * lambda_);
      Goal rough{lambda_, rough_share * set_.problem().null_model.gradient_at(lambda_), goal.poll,
                 goal.iterations_left};
      // Descent does not see how classes are coupled, and falls behind once they are separated.
      if (set_.problem().z.outputs() > 1 && !descent_.always && !newton_is_costly()) {
        newton_.solve(set_, rough, {});
      } else {
        descend(rough, rough_iterations);
      }
      goal.iterations_left = rough.iterations_left;
    }
    earlier_lambda_ = lambda_;
  }

  /// Descends until that has cost as much as the Newton finish would.
  FitStatus descend_while_cheaper(Goal& goal) {
    const CostModel cost(set_);
    const double allowance = least_allowance + 2 * cost.newton_step() + cost.factorization();
    const Index before = goal.iterations_left;
    FitStatus status = descend(goal, cost.factor_fits() ? static_cast<Index>(allowance) : before);
    if (status != FitStatus::converged && !CostModel(set_).factor_fits()) {
      status = descend(goal, before);
    }
    usual_sweeps_ =
        std::max(least_usual_sweeps, static_cast<double>(before - goal.iterations_left));
    return status;
  }

  EQUILASSO_NOINLINE FitStatus descend(Goal& goal, Index most) {
    const Index last = goal.iterations_left - most;
    StallWatch watch;
    while (true) {
      const ActiveState now = set_.active_state(goal.lambda);
      double residual = now.residual;
      std::vector<Violator> violators = set_.near_violators(goal.lambda, goal.tolerance);
      if (violators.empty() && residual <= goal.tolerance) {
        violators = set_.all_violators(goal.lambda, goal.tolerance);
        if (violators.empty()) return FitStatus::converged;
      }
      if (!violators.empty()) residual = std::max(residual, violators.front().excess);
      watch.observe(now.objective, set_.evaluator().noise(), residual);
      if (watch.idle() > most_idle_iterations) return FitStatus::stalled;
      if (goal.iterations_left <= std::max<Index>(last, 0)) return FitStatus::iteration_limit;

      violators = set_.near_violators(
          goal.lambda, -rough_share * set_.problem().null_model.gradient_at(goal.lambda));
      // The set may at most triple, since most of a larger crowd would leave again.
      violators.resize(std::min(std::ssize(violators), 50 + 2 * set_.size()));
      set_.admit(violators);
      if (set_.problem().z.design().is_sparse()) set_.sort_by_length();
      descent_.improve(set_, goal, residual,
                       std::min<Index>(goal.iterations_left - last, sweeps_between_checks));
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
  Refinement refinement_;
  double lambda_;  // of the last fit
  double earlier_lambda_ = lambda_;
  double usual_sweeps_ = least_usual_sweeps;  // for one lambda
};

}  // namespace equilasso::detail
