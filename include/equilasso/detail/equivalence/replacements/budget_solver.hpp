#pragma once

#include <algorithm>
#include <cmath>
#include <functional>

#include "equilasso/detail/equivalence/replacements/budget_search.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/equivalence/reference.hpp"

namespace equilasso::detail {

/// Minimises f with some columns banned and no more penalty than a reference has. Every solve
/// starts from one warm solver, and so from the reference's factorisation. Safe across threads.
class BudgetSolver {
 public:
  template <Solver SolverPolicy>
  BudgetSolver(const Reference& reference, Index solves, const SolverPolicy& solver,
               Monitor& monitor)
      : anchor_(anchor_of(reference)), problem_(prepared(anchor_.problem, 4 * solves, monitor)) {
    const Setup& setup = setup_of(problem_);
    const Fit& fit = anchor_.fit;
    const double budget = setup.penalties.of(fit.columns, fit.values.data());
    if (budget == 0 || setup.null_model.fit.lambda == 0) {
      solve_ = [null = setup.null_model.fit](const Indices&, const Poll&) {
        return BudgetFit{null};
      };
      return;
    }
    // A short step along the path builds the factor, and measures how the penalty changes.
    const Poll poll = [&] { monitor.poll(); };
    const double lambda = std::min(fit.lambda, setup.null_model.fit.lambda);
    auto warm = solver.start(problem_);
    warm.move_to(anchor_.corner);
    const Fit beside = warm.solve(lambda * (1 - 1e-3), exact_tolerance, poll);
    const Fit start = warm.solve(lambda, exact_tolerance, poll);
    const double slope = (setup.penalties.of(start.columns, start.values.data()) -
                          setup.penalties.of(beside.columns, beside.values.data())) /
                         (1e-3 * lambda);
    const double wanted_gap =
        1e-9 * std::min(budget * setup.null_model.fit.lambda,
                        std::max(fit.value, 1e-6 * setup.null_model.fit.value));
    const BudgetSearch search(setup, budget * (1 + 1e-13), slope, wanted_gap);
    solve_ = [warm, search, lambda](const Indices& banned, const Poll& on_poll) {
      auto lasso = warm;
      lasso.ban(banned);
      return BudgetSearch(search).run(lasso, lambda, on_poll);
    };
  }

  const Anchor& anchor() const { return anchor_; }
  const Setup& setup() const { return setup_of(problem_); }

  /// Copies of the banned columns are banned with them. The fit is tidy.
  BudgetFit operator()(const Indices& banned, Monitor& monitor) const {
    Indices columns = anchor_.groups.with_copies(banned);
    std::erase_if(columns, [&](Index j) { return !setup().penalties.is_penalized(j); });
    BudgetFit result = solve_(columns, [&] { monitor.poll(); });
    tidy(setup(), result.fit);
    return result;
  }

  double loss(const BudgetFit& result) const { return setup().objective->metric(result.fit.value); }

  /// No model within the budget and without the banned columns has a lower loss.
  double least_loss(const BudgetFit& result) const {
    return setup().objective->metric(std::max(result.fit.value - result.gap, 0.0));
  }

 private:
  const Anchor& anchor_;
  Problem problem_;
  std::function<BudgetFit(const Indices&, const Poll&)> solve_;
};

}  // namespace equilasso::detail
