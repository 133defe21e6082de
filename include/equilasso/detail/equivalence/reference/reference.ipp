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

/// Where classes are all but separated, the curvature falls with lambda, so a residual that is tiny
/// beside lambda_max still leaves the coefficients loose. The rounding error falls too, and the fit
/// can go on to a residual that is tiny beside its own lambda.
EQUILASSO_COLD inline void sharpen_if_separated(const Problem& problem, AnyRun& run, Fit& fit,
                                                const Poll& poll) {
  constexpr double separated_share = 1e-3;  // of the empty model's loss
  const NullModel& null_model = null_model_of(problem);
  const bool is_separated = inputs_of(problem).loss.traits.strata == Strata::classes &&
                            fit.value < separated_share * null_model.fit.value;
  const double tolerance =
      exact_tolerance * null_model.gradient_at(fit.lambda) / null_model.gradient_scale;
  if (!is_separated || !fit.convergence.converged() || fit.convergence.kkt_residual <= tolerance)
    return;
  Fit sharper = run.solve(fit.lambda, tolerance, poll);
  sharper.convergence.iterations += fit.convergence.iterations;
  if (sharper.convergence.kkt_residual < fit.convergence.kkt_residual) fit = std::move(sharper);
}

EQUILASSO_COLD EQUILASSO_INLINE Reference fit_reference(const Problem& problem, double lambda,
                                                        const ReferenceOptions& options,
                                                        const Execution& execution,
                                                        const AnySolver& solver) {
  check_reference_lambda(lambda);
  Monitor monitor(execution, "fitting the reference");
  ReferenceState state(problem, options.merge_copies, monitor);
  AnyRun run = solver.start(state.problem);
  Fit fit = solve_exactly(run, lambda, poll_of(monitor));
  sharpen_if_separated(state.problem, run, fit, poll_of(monitor));
  const bool maximal = adopt_fit(state, std::move(fit), monitor);
  return make_reference(std::move(state), maximal);
}

}  // namespace equilasso::detail
