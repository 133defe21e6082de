#pragma once

#include "equilasso/equivalence/alternatives.hpp"

#include "equilasso/detail/equivalence/replacements/alternative_search.hpp"
#include "equilasso/detail/equivalence/tolerance.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/monitor.hpp"

namespace equilasso::detail {

EQUILASSO_COLD EQUILASSO_INLINE Alternatives find_alternatives(const Reference& reference,
                                                               const AlternativeOptions& options,
                                                               const Execution& execution,
                                                               const AnySolver& solver) {
  require(options.count >= 0, "the count of alternatives must not be negative, but is ",
          options.count);
  require(options.max_fits_each >= 1, "max_fits_each must be at least 1, but is ",
          options.max_fits_each);
  const double limit = loss_limit(reference.model.loss, options.tolerance);
  Monitor monitor(execution, "alternatives", options.count);
  const BudgetSolver budget(reference, BudgetSolver::many_solves, solver, monitor);
  Alternatives alternatives;
  AlternativeSearch search(budget, limit, monitor, alternatives.models);
  alternatives.complete = search.run(options.count, options.max_fits_each);
  return alternatives;
}

}  // namespace equilasso::detail
