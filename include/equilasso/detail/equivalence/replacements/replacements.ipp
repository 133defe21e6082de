#pragma once

#include "equilasso/equivalence/replacements.hpp"

#include <vector>

#include "equilasso/detail/equivalence/checks.hpp"
#include "equilasso/detail/equivalence/replacements/budget_solver.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/runtime/parallel.hpp"

namespace equilasso::detail {

EQUILASSO_COLD EQUILASSO_INLINE Replacement fit_without(const Reference& reference,
                                                        const Indices& features,
                                                        const Execution& execution,
                                                        const AnySolver& solver) {
  check_banned(penalties_of(state_of(reference).problem), features);
  Monitor monitor(execution, "replacing");
  const BudgetSolver budget(reference, 1, solver, monitor);
  return budget.replacement(features, budget.without(features, monitor));
}

EQUILASSO_COLD EQUILASSO_INLINE std::vector<Replacement> find_replacements(
    const Reference& reference, const Execution& execution, const AnySolver& solver) {
  const ReferenceState& state = state_of(reference);
  const Indices features = state.features_of(state.fit);
  Monitor monitor(execution, "replacing", std::ssize(features));
  const BudgetSolver budget(reference, std::ssize(features), solver, monitor);
  std::vector<Replacement> replacements(features.size());
  parallel_for(std::ssize(features), monitor, [&](Index k, int) {
    const Indices banned{features[k]};
    replacements[k] = budget.replacement(banned, budget.without(banned, monitor));
    monitor.advance();
  });
  return replacements;
}

}  // namespace equilasso::detail
