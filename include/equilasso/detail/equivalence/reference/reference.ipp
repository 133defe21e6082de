#pragma once

#include "equilasso/equivalence/reference.hpp"

#include <memory>
#include <utility>

#include "equilasso/detail/equivalence/checks.hpp"
#include "equilasso/detail/equivalence/reference/maximal_support.hpp"
#include "equilasso/detail/equivalence/reference/state.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/solver/exact_fit.hpp"

namespace equilasso::detail {

EQUILASSO_NOINLINE EQUILASSO_INLINE const ReferenceState& state_of(const Reference& reference) {
  require(reference.state_ != nullptr, "the reference is empty: get one from fit_reference");
  return *reference.state_;
}

EQUILASSO_COLD EQUILASSO_INLINE Reference make_reference(ReferenceState&& state, bool maximal) {
  const Fit& fit = state.fit;
  Reference reference;
  reference.lambda = fit.lambda;
  reference.model = state.problem.model(fit);
  reference.convergence = fit.convergence;
  reference.optimal = fit.convergence.kkt_residual <= exact_tolerance;
  reference.maximal = reference.optimal && maximal;
  for (const Index first : state.groups.firsts(reference.model.features)) {
    Indices group = state.groups.group(first);
    if (group.size() > 1) reference.copies.push_back(std::move(group));
  }
  reference.state_ = std::make_shared<const ReferenceState>(std::move(state));
  return reference;
}

EQUILASSO_COLD EQUILASSO_INLINE Reference fit_reference(const Problem& problem, double lambda,
                                                        const ReferenceOptions& options,
                                                        const Execution& execution,
                                                        const AnySolver& solver) {
  check_reference_lambda(lambda);
  Monitor monitor(execution, "fitting the reference");
  ReferenceState state(problem, options.merge_copies, monitor);
  AnyRun run = solver.start(state.problem);
  const bool maximal = adopt_fit(state, solve_exactly(run, lambda, poll_of(monitor)), monitor);
  return make_reference(std::move(state), maximal);
}

}  // namespace equilasso::detail
