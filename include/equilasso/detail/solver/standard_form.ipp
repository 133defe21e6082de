#pragma once

#include <cmath>
#include <utility>

#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/solver/kkt.hpp"
#include "equilasso/detail/solver/parts/null_model.hpp"
#include "equilasso/detail/solver/parts/penalties.hpp"
#include "equilasso/detail/solver/parts/smooth_part.hpp"
#include "equilasso/solver/standard_form.hpp"

namespace equilasso {

EQUILASSO_INLINE StandardForm::StandardForm(Problem problem)
    : problem_(std::move(problem)), l1_(detail::penalties_of(problem_).l1) {}

EQUILASSO_INLINE const Vector& StandardForm::l2() const {
  return detail::penalties_of(problem_).l2;
}

EQUILASSO_INLINE void StandardForm::ban(const Indices& columns) {
  for (const Index j : columns) l1_[checked(j)] = detail::infinity;
}

EQUILASSO_INLINE double StandardForm::evaluate(const VectorView& b, VectorSpan gradient) const {
  detail::require(b.size() == size() && gradient.size() == size(), "there are ", size(),
                  " coefficients, but b has ", b.size(), " and the gradient ", gradient.size());
  const detail::Standardized& z = detail::standardized_of(problem_);
  const Indices all = detail::indices_below(size());
  Vector row_gradient(z.rows());
  const double value =
      detail::objective_of(problem_).evaluate(z.predict(all, b.data()), row_gradient);
  z.transposed_times(all, {row_gradient.data()}, 1, {gradient.data()});
  return value;
}

EQUILASSO_INLINE Vector StandardForm::coefficients(const Fit& fit) const {
  Vector b = detail::zeros(size());
  for (std::size_t k = 0; k < fit.columns.size(); ++k) b[checked(fit.columns[k])] = fit.values[k];
  return b;
}

EQUILASSO_INLINE Fit StandardForm::fit(const VectorView& b, double lambda, double tolerance) const {
  Vector gradient(size());
  Fit result{.lambda = lambda, .value = evaluate(b, gradient)};
  double residual = detail::worst_violation(b, gradient, l1_, l2(), lambda) /
                    detail::null_model_of(problem_).gradient_scale;
  for (Index j = 0; j < size(); ++j) {
    if (b[j] == 0 && l1_[j] > 0) continue;
    if (l1_[j] == detail::infinity) residual = detail::infinity;
    result.columns.push_back(j);
    result.values.push_back(b[j]);
  }
  const bool is_done = residual <= tolerance && std::isfinite(result.value);
  result.convergence = {is_done ? FitStatus::converged : FitStatus::iteration_limit, 0, residual};
  return result;
}

EQUILASSO_INLINE Index StandardForm::checked(Index column) const {
  detail::require(column >= 0 && column < size(), "there is no column ", column);
  return column;
}

}  // namespace equilasso
