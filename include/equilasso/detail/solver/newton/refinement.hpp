#pragma once

#include <algorithm>
#include <vector>

#include "equilasso/detail/solver/newton/newton.hpp"

// Mixed-precision iterative refinement (Wilkinson; Higham, Accuracy and Stability of Numerical
// Algorithms, chapter 12). On a tall design a Newton step costs two passes through memory, and a
// loss that is not quadratic takes several steps for each lambda. They are taken on the coarse
// design, as changes from an exact point. Where they end is then evaluated exactly, so the KKT
// check owes nothing to the coarse copy.

namespace equilasso::detail {

class Refinement {
 public:
  /// Brings the set to the goal, or as near as the coarse design can. It clears `expected` once
  /// those columns were offered.
  EQUILASSO_NOINLINE void approach(WorkingSet& set, Newton& newton, Goal& goal,
                                   std::vector<Violator>& expected) {
    const ScaledProblem& problem = set.problem();
    if (problem.coarse == nullptr || problem.is_least_squares) return;
    if (entries_in(problem.z, set.columns) < least_entries) return;
    double residual = set.active_residual(goal.lambda);
    while (is_trusted_ && residual > goal.tolerance) {
      is_trusted_ = take_steps(set, newton, goal, expected, residual);
      expected.clear();
      residual = set.kkt_residual(goal.lambda);
    }
  }

 private:
  /// Fewer entries stay in the cache, where the design itself is as quick.
  static constexpr double least_entries = 5e4;
  static constexpr Index most_steps = 200;
  /// Coarse steps aim a little below the tolerance, but not below this share of their first
  /// residual, which is about their own error.
  static constexpr double tolerance_margin = 0.8;
  static constexpr double reach = 1e-6;
  /// They have failed if the exact residual stays above this share.
  static constexpr double disappointing_share = 0.1;

  /// The set is exact again afterwards, even if the solve is cancelled.
  static FitStatus solve_coarsely(WorkingSet& set, Newton& newton, Goal& goal,
                                  const std::vector<Violator>& expected) {
    set.coarsen();
    try {
      const FitStatus status = newton.solve(set, goal, expected);
      set.refine();
      return status;
    } catch (...) {
      set.refine();
      throw;
    }
  }

  /// Returns whether they served. They do not on columns that the coarse design cannot tell apart.
  static bool take_steps(WorkingSet& set, Newton& newton, Goal& goal,
                         const std::vector<Violator>& expected, double residual) {
    const Fit start{.columns = set.columns, .values = set.values};
    const double ceiling = set.objective(goal.lambda) + set.evaluator().noise();
    const Index allowed = std::min(goal.iterations_left, most_steps);
    Goal coarse{goal.lambda, std::max(tolerance_margin * goal.tolerance, reach * residual),
                goal.poll, allowed};
    const FitStatus status = solve_coarsely(set, newton, coarse, expected);
    goal.iterations_left -= allowed - coarse.iterations_left;

    if (!(set.objective(goal.lambda) <= ceiling)) {
      set.move_to(start);
      newton.invalidate();
      newton.release_zeros(set);
      return false;
    }
    return status == FitStatus::converged && coarse.iterations_left < allowed &&
           set.active_residual(goal.lambda) <=
               std::max(goal.tolerance, disappointing_share * residual);
  }

  bool is_trusted_ = true;
};

}  // namespace equilasso::detail
