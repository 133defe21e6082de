#pragma once

#include "equilasso/equivalence/supplied_reference.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "equilasso/detail/equivalence/checks.hpp"
#include "equilasso/detail/equivalence/reference/conventions.hpp"
#include "equilasso/detail/equivalence/reference/maximal_support.hpp"
#include "equilasso/detail/equivalence/reference/optimality.hpp"
#include "equilasso/detail/equivalence/reference/state.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/solver/exact_fit.hpp"
#include "equilasso/detail/solver/parts/inputs.hpp"
#include "equilasso/detail/solver/parts/known_copies.hpp"

namespace equilasso::detail {

/// The derivative of f in a shift of every prediction.
EQUILASSO_NOINLINE inline double slope_at_shift(const Objective& objective, Vector eta,
                                                double shift) {
  for (Index i = 0; i < eta.size(); ++i) eta[i] += shift;
  Vector gradient = zeros(eta.size());
  objective.evaluate(eta, gradient);
  return sum(gradient);
}

/// The shift of every prediction that minimises f. The slope rises with it, so bisection finds it.
EQUILASSO_COLD inline double best_shift(const Objective& objective, const Vector& eta) {
  // The outcome may be in any unit, so the bracket grows from far below any to where squares
  // overflow.
  constexpr double first_reach = 1e-100;
  constexpr double last_reach = 1e150;
  constexpr int halvings = 64;  // more than a double has bits
  double reach = first_reach;
  while (reach < last_reach && (slope_at_shift(objective, eta, -reach) > 0 ||
                                slope_at_shift(objective, eta, reach) < 0)) {
    reach *= 16;
  }
  double low = -reach;
  double high = reach;
  for (int step = 0; step < halvings; ++step) {
    const double middle = (low + high) / 2;
    if (slope_at_shift(objective, eta, middle) > 0) {
      high = middle;
    } else {
      low = middle;
    }
  }
  return (low + high) / 2;
}

/// A supplied fit on the standardised scale, pruned, with merged copies moved to their first
/// column.
EQUILASSO_COLD inline Fit standardized_fit(const ReferenceState& state,
                                           const SuppliedFit& supplied) {
  const Problem& problem = state.problem;
  const Standardized& z = standardized_of(problem);
  const Inputs& inputs = inputs_of(problem);
  require(supplied.coefficients.size() == z.cols(), "the features have ", z.cols(),
          " columns, but the supplied fit has ", supplied.coefficients.size(), " coefficients");
  double intercept = supplied.intercept.value_or(0);
  require(std::isfinite(intercept), "the supplied intercept must be finite, but is ", intercept);
  require(inputs.is_centered() || intercept == 0, "the model has no intercept, but ", intercept,
          " was supplied for it");
  Fit fit{.columns = null_model_of(problem).fit.columns};  // every fit lists the unpenalised ones
  fit.values.resize(fit.columns.size());
  for (Index j = 0; j < z.cols(); ++j) {
    const double coefficient = supplied.coefficients[j];
    require(std::isfinite(coefficient), "the supplied coefficient is ", coefficient, " at column ",
            j);
    if (coefficient == 0) continue;
    intercept += coefficient * z.center(j);
    if (z.is_constant(j) && inputs.is_centered()) continue;
    const Index column = copies_of(problem).merged ? state.groups.first(j) : j;
    require(!penalties_of(problem).is_barred(column), "the supplied fit uses column ", j,
            ", which is constant or has an infinite penalty factor");
    const double sign = column != j ? state.groups.sign(j) : 1;
    fit.columns.push_back(column);
    fit.values.push_back(coefficient / z.inverse_scale(j) * sign);
  }
  sort_by_column(fit.columns, fit.values);
  if (inputs.has_intercept()) {  // its column is the last
    fit.values.back() = supplied.intercept ? intercept - inputs.outcome_shift
                                           : best_shift(objective_of(problem),
                                                        z.predict(fit.columns, fit.values.data()));
  }
  prune(problem, fit);
  return fit;
}

/// The lambda that a fit was presumably made at.
EQUILASSO_COLD inline double implied_lambda(const Problem& problem, const Fit& fit) {
  // A fit with no penalty implies a lambda of zero or less, and a reference needs a positive one.
  constexpr double least_share_of_lambda_max = 1e-6;
  const double lambda = balancing_lambda(optimality_of(problem, fit), penalties_of(problem));
  const double top =
      problem.lambda_max() > 0 ? problem.lambda_max() : null_model_of(problem).gradient_scale;
  return std::isnan(lambda) ? top : std::max(lambda, least_share_of_lambda_max * top);
}

/// The supplied fit on the standardised scale. Programs differ in which of two classes they model,
/// so a fit that solves the Lasso only with its signs reversed is taken that way.
EQUILASSO_COLD inline Fit recognized_fit(const ReferenceState& state, const SuppliedFit& supplied,
                                         std::vector<Notice>& notices) {
  const Problem& problem = state.problem;
  Fit fit = standardized_fit(state, supplied);
  const Optimality as_given = optimality_of(problem, fit);
  Convention convention = likeliest_convention(problem, as_given);
  const double empty_value = null_model_of(problem).fit.value;
  const Inputs& inputs = inputs_of(problem);
  const bool has_classes = inputs.loss.traits.strata == Strata::classes || inputs.has_proportions();
  if (has_classes && as_given.value > empty_value) {
    SuppliedFit negated{scaled(supplied.coefficients, -1)};
    if (supplied.intercept) negated.intercept = -*supplied.intercept;
    Fit reversed = standardized_fit(state, negated);
    const Optimality as_reversed = optimality_of(problem, reversed);
    const Convention of_reversed = likeliest_convention(problem, as_reversed);
    if (of_reversed.explains_fit() && !convention.explains_fit()) {
      fit = std::move(reversed);
      convention = of_reversed;
      notices.push_back({NoticeKind::supplied_for_other_class,
                         "the supplied fit models the other class, so its signs were reversed"});
    } else if (as_reversed.value < empty_value) {
      notices.push_back({NoticeKind::supplied_worse_than_empty,
                         "the supplied fit is worse than the empty model, and better with its "
                         "signs reversed: it seems to model the other class"});
    }
  }
  review_convention(convention, inputs_of(problem).options, notices);
  return fit;
}

EQUILASSO_COLD EQUILASSO_INLINE Reference supplied_reference(
    const Problem& problem, const SuppliedFit& supplied, std::optional<double> lambda,
    const ReferenceOptions& options, const Execution& execution, const AnySolver& solver) {
  // A fit with a larger KKT residual is a worse start for the solver than the empty model.
  constexpr double useful_start_residual = 1e-3;
  check_takes_supplied_fit(inputs_of(problem).loss.outputs());
  if (lambda) check_reference_lambda(*lambda);
  Monitor monitor(execution, "fitting the reference");
  ReferenceState state(problem, options.merge_copies, monitor);
  std::vector<Notice> notices;
  Fit fit = recognized_fit(state, supplied, notices);
  fit.lambda = lambda ? *lambda : implied_lambda(state.problem, fit);
  const Optimality optimality = remeasure(state.problem, fit);
  require(std::isfinite(fit.value), "the loss of the supplied fit overflows");
  bool maximal = false;
  if (supplied.polish) {
    AnyRun run = solver.start(state.problem);
    run.move_to(fit);
    maximal = adopt_fit(state, solve_exactly(run, fit.lambda, poll_of(monitor)), monitor);
  } else {
    const bool is_useful_start = fit.convergence.kkt_residual < useful_start_residual;
    state.warm_start = is_useful_start ? fit : null_model_of(state.problem).fit;
    state.fit = std::move(fit);
    maximal = tied_columns(state.problem, optimality, state.fit.lambda) == state.support();
  }
  Reference reference = make_reference(std::move(state), maximal);
  reference.notices = std::move(notices);
  return reference;
}

}  // namespace equilasso::detail
