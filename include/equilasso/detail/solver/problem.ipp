#pragma once

#include <memory>
#include <utility>

#include "equilasso/detail/data/densify.hpp"
#include "equilasso/detail/solver/class_models.hpp"
#include "equilasso/detail/solver/input_checks.hpp"
#include "equilasso/detail/solver/null_fit.hpp"
#include "equilasso/detail/solver/setup.hpp"
#include "equilasso/detail/solver/strata.hpp"
#include "equilasso/solver/problem.hpp"

namespace equilasso {
namespace detail {

EQUILASSO_INLINE const Setup& setup_of(const Problem& problem) { return *problem.setup_; }

EQUILASSO_INLINE const Inputs& inputs_of(const Problem& problem) {
  return setup_of(problem).inputs;
}

EQUILASSO_INLINE const Standardized& standardized_of(const Problem& problem) {
  return *setup_of(problem).z;
}

EQUILASSO_INLINE const Objective& objective_of(const Problem& problem) {
  return *setup_of(problem).objective;
}

EQUILASSO_INLINE const Penalties& penalties_of(const Problem& problem) {
  return setup_of(problem).penalties;
}

EQUILASSO_INLINE const NullModel& null_model_of(const Problem& problem) {
  return setup_of(problem).null_model;
}

EQUILASSO_INLINE const KnownCopies& copies_of(const Problem& problem) {
  return setup_of(problem).copies;
}

EQUILASSO_INLINE const Caches& caches_of(const Problem& problem) {
  return setup_of(problem).caches;
}

EQUILASSO_INLINE Problem problem_from(Setup&& setup) {
  return Problem(std::make_shared<const Setup>(std::move(setup)));
}

/// Short columns stay in the cache, and a Sketch bounds their gradients well enough.
inline bool wants_coarse_design(const Standardized& z) {
  constexpr Index least_rows = 512;
  return !z.design().is_sparse() && z.outputs() == 1 && z.rows() >= least_rows;
}

EQUILASSO_INLINE void bind_to_rows(Setup& setup, const Design& x, double least_gradient_scale) {
  const Inputs& inputs = setup.inputs;
  setup.z = std::make_shared<Standardized>(x, inputs.options.weights, inputs.is_centered());
  if (const Index outputs = inputs.loss.outputs(); outputs > 1) {
    setup.z = std::make_shared<Standardized>(setup.z, outputs);
  }
  setup.objective = inputs.loss.bind(inputs.outcome, inputs.options.weights);
  setup.penalties = penalties_for(*setup.z, inputs);
  for (const Index j : constant_in_strata(*setup.z, inputs)) setup.penalties.l1[j] = infinity;
  if (setup.copies.merged) bar_copies(setup);

  // Missing values are filled with a mean that depends on the weights, and so would the caches.
  if (setup.z->has_gaps()) setup.caches = {};
  if (!setup.caches.coarse && wants_coarse_design(*setup.z)) {
    setup.caches.coarse = std::make_shared<CoarseDesign>(*setup.z);
  }
  const bool is_wide = x.cols() > 2 * x.rows();
  if (!setup.caches.sketch && !x.is_sparse() && is_wide) {
    setup.caches.sketch = std::make_shared<Sketch>(setup.z->single());
  }
  const ScaledProblem scaled_problem(inputs, *setup.z, *setup.objective, setup.penalties,
                                     setup.null_model, setup.caches);
  fit_null_model(scaled_problem, least_gradient_scale, setup.null_model);
}

EQUILASSO_INLINE Problem make_problem(const Design& x, Outcome y, AnyLoss loss,
                                      ModelOptions options) {
  check_arithmetic();
  Setup setup{.inputs = {std::move(loss), std::move(y), std::move(options)}};
  check_inputs(setup.inputs, x.rows(), x.cols());
  if (setup.inputs.loss.traits.least_squares) center_outcome(setup.inputs);
  setup.owners = owners_for(setup.inputs);
  bind_to_rows(setup, in_quickest_form(x), 0);
  return problem_from(std::move(setup));
}

}  // namespace detail

EQUILASSO_INLINE Problem Problem::set_up(const Design& x, Outcome&& y, const detail::AnyLoss& loss,
                                         ModelOptions&& options) {
  return detail::make_problem(x, std::move(y), loss, std::move(options));
}

EQUILASSO_INLINE Index Problem::rows() const { return setup_->z->design().rows(); }
EQUILASSO_INLINE Index Problem::cols() const { return setup_->z->design().cols(); }
EQUILASSO_INLINE const Owners& Problem::owners() const { return setup_->owners; }
EQUILASSO_INLINE double Problem::lambda_max() const { return setup_->null_model.fit.lambda; }

EQUILASSO_NOINLINE EQUILASSO_INLINE Model Problem::model(const Fit& fit) const {
  const detail::Standardized& z = *setup_->z;
  if (z.outputs() > 1) {
    Model result = detail::join_classes(detail::class_models(z, setup_->penalties, fit));
    result.loss = setup_->objective->metric(fit.value);
    return result;
  }
  detail::Ranking by_column;
  by_column.reserve(fit.columns.size());
  for (Index k = 0; k < std::ssize(fit.columns); ++k) {
    if (fit.values[k] != 0) by_column.emplace_back(static_cast<double>(fit.columns[k]), k);
  }
  detail::sort(by_column);

  Model result{.intercept = setup_->inputs.outcome_shift,
               .loss = setup_->objective->metric(fit.value)};
  result.features.reserve(by_column.size());
  result.coefficients.reserve(by_column.size());
  for (const auto& [column, k] : by_column) {
    // b z = b (x - center) / scale. The column of ones is zeros with a centre of -1.
    const Index j = fit.columns[k];
    const double coefficient = fit.values[k] * z.inverse_scale(j);
    result.intercept -= coefficient * z.center(j);
    if (j == setup_->penalties.intercept_column()) continue;
    result.features.push_back(j);
    result.coefficients.push_back(coefficient);
  }
  if (!setup_->inputs.has_intercept()) result.intercept = 0;
  return result;
}

}  // namespace equilasso
