#pragma once

#include "equilasso/equivalence/cheapest.hpp"

#include "equilasso/detail/equivalence/checks.hpp"
#include "equilasso/detail/equivalence/columns.hpp"
#include "equilasso/detail/equivalence/replacements/cheapest_copies.hpp"
#include "equilasso/detail/equivalence/replacements/cost_search.hpp"
#include "equilasso/detail/equivalence/tolerance.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/monitor.hpp"

namespace equilasso::detail {

/// The position of the cheapest signature within the limit, and the one of least loss among equals.
/// It is -1 if there is none. The signatures are the distinct ones.
EQUILASSO_NOINLINE inline Index cheapest_signature(const Signatures& signatures,
                                                   const ReferenceState& state,
                                                   const Vector& group_costs, double limit) {
  const Indices support = state.owners.of(state.support());
  Index best = -1;
  double best_cost = infinity;
  double best_loss = infinity;
  for (Index position = 0; position < signatures.size(); ++position) {
    const double loss = signatures.loss(position);
    if (!(loss <= limit)) continue;
    Indices kept = all_except(support, signatures.dropped(position));
    if (!copies_of(state.problem).merged) kept = state.features.of(kept);
    const double cost = sum(gather(group_costs, kept));
    if (cost < best_cost || (cost == best_cost && loss < best_loss)) {
      best = position;
      best_cost = cost;
      best_loss = loss;
    }
  }
  return best;
}

EQUILASSO_COLD EQUILASSO_INLINE Cheapest
find_cheapest(const Reference& reference, const Signatures& signatures, const VectorView& costs,
              const CheapestOptions& options, const Execution& execution, const AnySolver& solver) {
  const ReferenceState& state = state_of(reference);
  check_costs(costs, state.problem.cols());
  check_search_from(reference, signatures, options.max_fits);
  const double limit = loss_limit(reference.model.loss, options.tolerance);
  const Owners& owners = state.problem.owners();
  const Vector own_costs = whole_costs(owners, costs);
  Vector group_costs = own_costs;
  for (const Index j : state.candidates()) {
    const Indices columns =
        data_columns(standardized_of(state.problem), state.features.columns({j}));
    group_costs[j] = smallest(gather(own_costs, columns));
  }

  Model best = reference.model;
  const Signatures listed = distinct_signatures(signatures, owners);
  const Index position = cheapest_signature(listed, state, group_costs, limit);
  if (position >= 0) best = listed[position];

  Monitor monitor(execution, "seeking the cheapest", options.max_fits);
  const BudgetSolver budget(reference, BudgetSolver::many_solves, solver, monitor);
  CostSearch search(budget, group_costs, limit, options.max_fits, monitor);
  const bool proven =
      search.run(state.features.of(penalized_among(penalties_of(state.problem), best.features)));
  if (search.best()) best = state.problem.model(*search.best());
  best = on_cheapest_copies(state, own_costs, best);
  return {best, sum(gather(own_costs, owners.of(best.features))),
          sum(gather(own_costs, owners.of(reference.model.features))), proven};
}

}  // namespace equilasso::detail
