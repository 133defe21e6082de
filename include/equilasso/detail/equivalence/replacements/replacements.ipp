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
  return budget.replace(features, monitor);
}

EQUILASSO_COLD EQUILASSO_INLINE std::vector<Replacement> find_replacements(
    const BudgetSolver& budget, const Execution& execution) {
  const Indices features = budget.state().features_of(budget.state().fit);
  Monitor monitor(execution, "replacing", std::ssize(features));
  std::vector<Replacement> replacements(features.size());
  parallel_for(std::ssize(features), monitor, [&](Index k, int) {
    replacements[k] = budget.replace({features[k]}, monitor);
    monitor.advance();
  });
  return replacements;
}

EQUILASSO_COLD EQUILASSO_INLINE std::vector<Replacement> find_replacements(
    const Reference& reference, const Execution& execution, const AnySolver& solver) {
  return find_replacements(solver_for_each_feature(reference, execution, solver), execution);
}

}  // namespace equilasso::detail
