#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "equilasso/detail/equivalence/reference/state.hpp"
#include "equilasso/detail/equivalence/replacements/budget_search.hpp"
#include "equilasso/detail/equivalence/replacements/stand_ins.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/solver/derived_problems.hpp"
#include "equilasso/detail/solver/parts/smooth_part.hpp"
#include "equilasso/equivalence/reference.hpp"
#include "equilasso/equivalence/replacement.hpp"

// The best model that does without some features: minimise f over all columns, with those features
// banned and no more penalty than the reference has. This is the Lasso in its constrained form
// (Tibshirani, 1996). It is solved by searching for its Lagrange multiplier, the lambda at which
// the penalised form spends that budget, and weak duality bounds how far the result can be from the
// optimum. The searches for alternatives and for the cheapest model are made of these solves.

namespace equilasso::detail {

/// Checks that replacements are such as find_replacements gives.
EQUILASSO_COLD inline void check_replacements(const ReferenceState& state,
                                              const std::vector<Replacement>& replacements) {
  const Indices selected = state.features_of(state.fit);
  for (const Replacement& replacement : replacements) {
    require(state.features.of(replacement.banned).size() == 1,
            "each replacement must ban one feature");
    require(contains(selected, state.features.of(replacement.banned.front())),
            "a replacement bans column ", replacement.banned.front(),
            ", which this reference does not select");
  }
}

/// Every solve starts from one warm solver, and so from the reference's factorisation. Safe across
/// threads.
class BudgetSolver {
 public:
  static constexpr Index many_solves = 100;  ///< For a search, which cannot know how many.

  /// `solves` is about how many there will be.
  EQUILASSO_COLD BudgetSolver(const Reference& reference, Index solves, const AnySolver& solver,
                              Monitor& monitor)
      : reference_(reference),
        state_(state_of(reference)),
        problem_(prepared(state_.problem, fits_per_solve * solves, monitor)) {
    const Fit& null_fit = null_model_of(problem_).fit;
    if (budget() == 0 || null_fit.lambda == 0) return;  // the empty model is the answer to all
    lambda_ = std::min(state_.fit.lambda, null_fit.lambda);

    // A short step along the path builds the factor, and measures how the penalty changes.
    constexpr double step = 1e-3;
    const Poll poll = poll_of(monitor);
    AnyRun& run = warm_run_.emplace(solver.start(problem_));
    run.move_to(state_.warm_start);
    const double penalty_below = penalty_of(run.solve(lambda_ * (1 - step), exact_tolerance, poll));
    const double penalty_here = penalty_of(run.solve(lambda_, exact_tolerance, poll));
    const double slope = (penalty_here - penalty_below) / (step * lambda_);

    // The gap is relative to f, or to the most that the budget can gain. A perfect fit has an f of
    // zero, so f counts as no less than a small share of the empty model's.
    constexpr double relative_gap = 1e-9;
    constexpr double least_share_of_null = 1e-6;
    constexpr double budget_margin = 1e-13;  // rounding must not put the reference outside it
    const double value = std::max(state_.fit.value, least_share_of_null * null_fit.value);
    const double wanted_gap = relative_gap * std::min(budget() * null_fit.lambda, value);
    search_.emplace(problem_, budget() * (1 + budget_margin), slope, wanted_gap);
  }

  const Reference& reference() const { return reference_; }
  const ReferenceState& state() const { return state_; }
  const Problem& problem() const { return problem_; }

  /// The reference's penalty, without the factor lambda.
  double budget() const { return penalty_of(state_.fit); }

  /// A solver whose fits use only the features of these columns, and their copies.
  EQUILASSO_COLD BudgetSolver restricted_to(const Indices& columns) const {
    BudgetSolver restricted = *this;
    if (warm_run_) {
      const Indices others = all_except(indices_below(standardized_of(problem_).cols()),
                                        state_.features.columns(columns));
      restricted.warm_run_->ban(penalized_among(penalties_of(problem_), others));
    }
    return restricted;
  }

  /// A column is banned with the rest of its feature, and its copies. The fit is pruned.
  EQUILASSO_COLD BudgetFit without(const Indices& banned, Monitor& monitor) const {
    BudgetFit result{null_model_of(problem_).fit};
    if (search_) {
      AnyRun lasso = *warm_run_;
      lasso.ban(penalized_among(penalties_of(problem_), state_.features.columns(banned)));
      result = BudgetSearch(*search_).run(lasso, lambda_, poll_of(monitor));
    }
    prune(problem_, result.fit);
    return result;
  }

  double loss(const BudgetFit& result) const {
    return objective_of(problem_).metric(result.fit.value);
  }

  /// No model within the budget and without the banned columns has a lower loss.
  double least_loss(const BudgetFit& result) const {
    return objective_of(problem_).metric(std::max(result.fit.value - result.gap, 0.0));
  }

  /// The result of a solve in the caller's terms.
  EQUILASSO_COLD Replacement replacement(const Indices& banned, const BudgetFit& result) const {
    const Model& before = reference_.model;
    Replacement after{problem_.model(result.fit), state_.features.columns(banned)};
    after.banned = distinct(data_columns(standardized_of(problem_), after.banned));
    after.price = after.loss == before.loss ? 0 : after.loss / before.loss - 1;
    after.gap = after.loss - least_loss(result);
    after.converged = result.converged;
    const Owners& owners = state_.owners;
    const Indices selected = owners.of(before.features);
    Ranking entering;
    for (std::size_t k = 0; k < result.fit.columns.size(); ++k) {
      const Index j = result.fit.columns[k];
      if (penalties_of(problem_).is_penalized(j) && !contains(selected, owners.of(j))) {
        entering.emplace_back(-std::abs(result.fit.values[k]), owners.of(j));
      }
    }
    sort(entering);
    for (const auto& [weight, j] : entering) {
      if (!owners.is_shared(j) || !is_listed(after.substitutes, j)) after.substitutes.push_back(j);
    }
    if (state_.features.of(banned).size() == 1) add_stand_ins(problem_, state_, result.fit, after);
    return after;
  }

  /// Solves, and gives the result in those terms.
  EQUILASSO_COLD Replacement replace(const Indices& banned, Monitor& monitor) const {
    return replacement(banned, without(banned, monitor));
  }

 private:
  static constexpr Index fits_per_solve = 4;

  double penalty_of(const Fit& fit) const {
    return penalties_of(problem_).of(fit.columns, fit.values.data());
  }

  const Reference& reference_;
  const ReferenceState& state_;
  Problem problem_;
  double lambda_ = 0;
  // Every solve starts from a copy of these two.
  std::optional<AnyRun> warm_run_;
  std::optional<BudgetSearch> search_;
};

/// A solver that is ready for about one solve for each selected feature.
EQUILASSO_COLD inline BudgetSolver solver_for_each_feature(const Reference& reference,
                                                           const Execution& execution,
                                                           const AnySolver& solver) {
  const ReferenceState& state = state_of(reference);
  Monitor monitor(execution, "preparing");
  return {reference, std::ssize(state.features_of(state.fit)), solver, monitor};
}

}  // namespace equilasso::detail
