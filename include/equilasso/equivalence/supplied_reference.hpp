#pragma once

#include "equilasso/detail/push_options.hpp"

#include <cmath>
#include <map>
#include <optional>

#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/equivalence/reference.hpp"

namespace equilasso {

/// A fit made elsewhere, in the units of the features.
struct SuppliedFit {
  /// One for every column.
  Vector coefficients{};
  /// If there is none, the best one for these coefficients is used.
  std::optional<double> intercept{};
  /// Solve on from here to the exact solution, instead of taking the coefficients as they are.
  bool polish = false;
};

namespace detail {

/// The shift of every prediction that minimises the loss. Its slope rises, so bisection finds it.
inline double best_shift(const Objective& objective, const Vector& eta) {
  Vector gradient(eta.size());
  const auto slope = [&](double shift) {
    objective.evaluate(Vector(eta.array() + shift), gradient);
    return gradient.sum();
  };
  double reach = 1e-100;
  while (reach < 1e150 && (slope(-reach) > 0 || slope(reach) < 0)) reach *= 16;
  double low = -reach;
  double high = reach;
  for (int step = 0; step < 64; ++step) {
    const double middle = (low + high) / 2;
    (slope(middle) > 0 ? high : low) = middle;
  }
  return (low + high) / 2;
}

/// A supplied fit on the standardised scale, with merged copies moved to their first column.
inline Fit standardized_fit(const Anchor& anchor, const SuppliedFit& supplied) {
  const Setup& setup = anchor.setup();
  const Standardized& z = *setup.z;
  require(supplied.coefficients.size() == z.cols(), "the features have ", z.cols(),
          " columns, but the supplied fit has ", supplied.coefficients.size(), " coefficients");
  double intercept = supplied.intercept.value_or(0);
  require(std::isfinite(intercept), "the supplied intercept must be finite, but is ", intercept);
  require(setup.inputs.is_centered() || intercept == 0, "the model has no intercept, but ",
          intercept, " was supplied for it");
  std::map<Index, double> terms;
  for (const Index j : setup.null_model.fit.columns) terms[j] = 0;
  for (Index j = 0; j < z.cols(); ++j) {
    const double coefficient = supplied.coefficients[j];
    require(std::isfinite(coefficient), "the supplied coefficient is ", coefficient, " at column ",
            j);
    if (coefficient == 0) continue;
    intercept += coefficient * z.center(j);
    if (z.is_constant(j) && setup.inputs.is_centered()) continue;
    const Index column = setup.copies.merged ? anchor.groups.first(j) : j;
    require(!setup.penalties.is_barred(column), "the supplied fit uses column ", j,
            ", which is constant or has an infinite penalty factor");
    terms[column] += coefficient / z.inverse_scale(j) * (column != j ? anchor.groups.sign(j) : 1);
  }
  Fit fit;
  for (const auto& [j, value] : terms) {
    fit.columns.push_back(j);
    fit.values.push_back(value);
  }
  if (setup.inputs.has_intercept()) {
    fit.values.back() = supplied.intercept ? intercept - setup.inputs.outcome_shift
                                           : best_shift(*setup.objective,
                                                        z.predict(fit.columns, fit.values.data()));
  }
  tidy(setup, fit);
  return fit;
}

/// The lambda at which rescaling the coefficients would gain nothing. For an optimal fit that is
/// its own lambda.
inline double implied_lambda(const Setup& setup, const Fit& fit) {
  const Optimality optimality(setup, fit);
  double gain = 0;
  double cost = 0;
  for (const Index j : support_of(setup, fit)) {
    const double value = optimality.values[j];
    gain -= optimality.gradient[j] * value;
    cost += setup.penalties.l1[j] * std::abs(value) + setup.penalties.l2[j] * value * value;
  }
  const double largest = setup.null_model.fit.lambda > 0 ? setup.null_model.fit.lambda
                                                         : setup.null_model.gradient_scale;
  return cost > 0 ? std::max(gain / cost, 1e-6 * largest) : largest;
}

}  // namespace detail

/// A reference from the caller's coefficients. Without a lambda, the one that they imply is used.
/// Unless they are polished, Reference::optimal tells whether they solve the Lasso.
template <Solver SolverPolicy = CoordinateDescent>
Reference supplied_reference(const Problem& problem, const SuppliedFit& supplied,
                             std::optional<double> lambda = {},
                             const ReferenceOptions& options = {}, const Execution& execution = {},
                             const SolverPolicy& solver = {}) {
  if (lambda) detail::check_reference_lambda(*lambda);
  detail::Monitor monitor(execution, "fitting the reference");
  detail::Anchor anchor(detail::prepared(problem, 1, monitor), options);
  Fit fit = detail::standardized_fit(anchor, supplied);
  fit.lambda = lambda ? *lambda : detail::implied_lambda(anchor.setup(), fit);
  const detail::Optimality optimality = detail::remeasure(anchor.setup(), fit);
  detail::require(std::isfinite(fit.value), "the loss of the supplied fit overflows");
  if (supplied.polish) {
    auto run = detail::AnySolver(solver).start(anchor.problem);
    run.move_to(fit);
    fit = detail::solve_exactly(run, fit.lambda, [&] { monitor.poll(); });
    return detail::complete_reference(std::move(anchor), std::move(fit), monitor);
  }
  const bool maximal = optimality.tied_columns(anchor.setup(), fit.lambda) ==
                       detail::support_of(anchor.setup(), fit);
  anchor.corner = fit.convergence.kkt_residual < 1e-3 ? fit : anchor.setup().null_model.fit;
  anchor.fit = std::move(fit);
  return detail::make_reference(std::move(anchor), maximal);
}

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
