#pragma once

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "equilasso/detail/equivalence/reference/optimality.hpp"
#include "equilasso/detail/equivalence/replacements/budget_solver.hpp"
#include "equilasso/detail/equivalence/replacements/subset_search.hpp"
#include "equilasso/detail/equivalence/tolerance.hpp"
#include "equilasso/detail/runtime/monitor.hpp"

// A small support within tolerance and the budget of penalty. This is best subset selection, which
// is NP-hard, so the search is local. It runs on a quadratic model of the loss over a pool of
// likely columns, where trying a subset costs a few operations. Only its answer is fitted exactly,
// and the next round takes its model there. The effort is bounded by counts of rounds and steps.

namespace equilasso::detail {

/// A fit's columns, and the others that are nearest to entering it, in column order. A feature that
/// could take the place of a selected one has a gradient close to its penalty. A feature comes
/// with all its columns.
EQUILASSO_COLD inline Indices pool_around(const BudgetSolver& budget, const Fit& fit) {
  constexpr Index least_extra = 30;  // beside one more for each column of the fit
  constexpr Index most_extra = 300;  // a step of the search costs the square of the pool
  const Vector gradient = optimality_of(budget.problem(), fit).gradient;
  const Penalties& penalties = penalties_of(budget.problem());
  const Owners& owners = budget.state().owners;
  const Indices selected = owners.columns(fit.columns);
  Ranking nearest_first;
  for (const Index j : all_except(
           penalized_among(penalties, owners.columns(budget.state().candidates())), selected)) {
    nearest_first.emplace_back(-std::abs(gradient[j]) / penalties.l1[j], j);
  }
  sort(nearest_first);
  const Index extra = std::min(least_extra + std::ssize(fit.columns), most_extra);
  Indices pool = fit.columns;
  Index added = 0;
  for (Index k = 0; added < extra && k < std::ssize(nearest_first); ++k) {
    const Index j = nearest_first[k].second;
    pool.push_back(j);
    added += std::ssize(owners.columns(j));
  }
  for (const Index j : penalized_among(penalties, owners.columns(pool))) pool.push_back(j);
  return distinct(pool);
}

/// Where the pool has each of some columns. Those that it lacks are left out.
EQUILASSO_COLD inline Indices places_in(const Indices& pool, const Indices& columns) {
  Indices places;
  for (const Index j : columns) {
    if (contains(pool, j)) places.push_back(place_in(pool, j));
  }
  return places;
}

/// Replaces `best`, a fit within the limit on the loss, by ever smaller ones. `needed` are features
/// that no such fit lacks.
EQUILASSO_COLD inline void shrink_support(const BudgetSolver& budget, const Indices& needed,
                                          double limit, Fit& best, Monitor& monitor) {
  constexpr int most_rounds = 6;
  const Problem& problem = budget.problem();
  const Penalties& penalties = penalties_of(problem);
  const Inputs& inputs = inputs_of(problem);
  const bool is_model_exact = inputs.loss.traits.least_squares && inputs.options.l1_ratio == 1;
  const double value_limit = value_at_loss(objective_of(problem), best.value, limit);
  const Indices pool = pool_around(budget, best);
  const BudgetSolver pooled = budget.restricted_to(pool);
  const Indices free = places_in(pool, null_model_of(problem).fit.columns);
  const Indices locked = places_in(pool, budget.state().owners.columns(needed));
  std::vector<Indices> shared_places;
  for (const Indices& columns : budget.state().owners.groups()) {
    shared_places.push_back(places_in(pool, columns));
  }
  const Owners owners(shared_places);
  const FeatureGroups& features = budget.state().features;

  Fit center = best;
  for (int round = 0; round < most_rounds; ++round) {
    const Index target = std::ssize(budget.state().features_of(best)) - 1;
    if (target < std::ssize(needed)) return;
    SubsetModel model(budget, pool, center);
    SubsetSearch search(model, owners, std::ssize(pool), free, locked,
                        places_in(pool, penalized_among(penalties, center.columns)));
    const bool has_found = search.run(target, value_limit, monitor);
    if (is_model_exact && !has_found) return;
    Indices subset = search.best();
    for (Index& place : subset) place = pool[place];
    const BudgetFit exact =
        pooled.without(all_except(features.of(pool), features.of(subset)), monitor);
    center = exact.fit;
    if (budget.loss(exact) <= limit) {
      best = exact.fit;
      if (is_model_exact) return;
    } else if (!has_found) {  // the model and the exact fit agree that it is out of tolerance
      return;
    }
  }
}

}  // namespace equilasso::detail
