#pragma once

#include "equilasso/equivalence/smallest.hpp"

#include <cmath>
#include <vector>

#include "equilasso/detail/equivalence/replacements/cheapest_copies.hpp"
#include "equilasso/detail/equivalence/replacements/cost_search.hpp"
#include "equilasso/detail/equivalence/replacements/smallest_search.hpp"
#include "equilasso/detail/equivalence/tolerance.hpp"
#include "equilasso/detail/runtime/monitor.hpp"

namespace equilasso::detail {

EQUILASSO_COLD EQUILASSO_INLINE Smallest find_smallest(const BudgetSolver& budget,
                                                       const Signatures& signatures,
                                                       const std::vector<Replacement>& replacements,
                                                       const SmallestOptions& options,
                                                       const Execution& execution) {
  const Reference& reference = budget.reference();
  const ReferenceState& state = budget.state();
  check_search_from(reference, signatures, options.max_fits);
  check_replacements(state, replacements);
  const double limit = loss_limit(reference.model.loss, options.tolerance);
  Indices needed;
  Vector losses_without = zeros(state.problem.cols());
  for (const Replacement& replacement : replacements) {
    const Index j = state.features.of(replacement.banned.front());
    losses_without[j] = replacement.loss;
    if (replacement.loss - replacement.gap > limit) needed.push_back(j);
  }
  needed = distinct(needed);

  Monitor monitor(execution, "seeking the smallest");
  // The solver's own fit has independent columns, and is optimal even if the reference is not.
  const BudgetFit start = budget.without({}, monitor);
  Fit fit = budget.loss(start) <= limit ? start.fit : state.fit;
  shrink_support(budget, needed, limit, fit, monitor);

  const Vector unit_costs = filled(state.problem.cols(), 1);
  const Indices support = state.features_of(fit);
  // The fits that a proof takes at least double with each feature that is in doubt.
  const auto in_doubt = static_cast<double>(std::ssize(support) - std::ssize(needed));
  const bool is_hopeless = in_doubt > std::log2(static_cast<double>(options.max_fits));
  CostSearch search(budget, unit_costs, limit, is_hopeless ? 0 : options.max_fits, monitor);
  const bool proven = search.prove(support, needed, losses_without);
  if (search.best()) fit = *search.best();
  Model best = on_cheapest_copies(state, unit_costs, state.problem.model(fit));
  const Owners& owners = state.problem.owners();
  const Signatures by_size = distinct_signatures(signatures, owners);
  if (by_size.size() > 0 && by_size.loss(0) <= limit) {
    const Model listed = on_cheapest_copies(state, unit_costs, by_size[0]);
    if (owners.of(listed.features).size() < owners.of(best.features).size()) best = listed;
  }
  return {best, proven};
}

EQUILASSO_COLD EQUILASSO_INLINE Smallest find_smallest(const Reference& reference,
                                                       const Signatures& signatures,
                                                       const std::vector<Replacement>& replacements,
                                                       const SmallestOptions& options,
                                                       const Execution& execution,
                                                       const AnySolver& solver) {
  const BudgetSolver budget = solver_for_each_feature(reference, execution, solver);
  return find_smallest(budget, signatures, replacements, options, execution);
}

}  // namespace equilasso::detail
