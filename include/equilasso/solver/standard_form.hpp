#pragma once

#include "equilasso/detail/push_options.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/solver/problem.hpp"

namespace equilasso {
namespace detail {

/// How far b is from the KKT conditions, on the gradient's own scale.
inline double worst_violation(const VectorView& b, const Vector& gradient, const Vector& l1,
                              const Vector& l2, double lambda) {
  double worst = 0;
  for (Index j = 0; j < b.size(); ++j) {
    if (l1[j] == infinity) continue;
    const double pull = lambda * (std::copysign(l1[j], b[j]) + l2[j] * b[j]);
    worst = std::max(
        worst, b[j] != 0 ? std::abs(gradient[j] + pull) : std::abs(gradient[j]) - lambda * l1[j]);
  }
  return worst;
}

}  // namespace detail

/// A Problem as a Solver of your own sees it. Over the coefficients b of the standardised columns,
/// with the intercept last, it is to minimise
///
///     f(b) + lambda * sum_j (l1_j |b_j| + l2_j b_j^2 / 2).
///
/// An infinite l1 holds its coefficient at zero.
class StandardForm {
 public:
  explicit StandardForm(Problem problem)
      : problem_(std::move(problem)), l1_(setup().penalties.l1) {}

  Index size() const { return l1_.size(); }
  const Vector& l1() const { return l1_; }
  const Vector& l2() const { return setup().penalties.l2; }

  /// Makes l1 infinite for these columns, in this copy alone.
  void ban(const Indices& columns) {
    for (const Index j : columns) l1_[checked(j)] = detail::infinity;
  }

  /// Returns f(b), and writes its gradient.
  double evaluate(const VectorView& b, VectorSpan gradient) const {
    detail::require(b.size() == size() && gradient.size() == size(), "there are ", size(),
                    " coefficients, but b has ", b.size(), " and the gradient ", gradient.size());
    Indices all(size());
    std::iota(all.begin(), all.end(), Index{0});
    Vector row_gradient(problem_.rows());
    const double value =
        setup().objective->evaluate(setup().z->predict(all, b.data()), row_gradient);
    gradient = setup().z->dots(all, row_gradient);
    return value;
  }

  /// A fit's b.
  Vector coefficients(const Fit& fit) const {
    Vector b = Vector::Zero(size());
    for (std::size_t k = 0; k < fit.columns.size(); ++k) b[checked(fit.columns[k])] = fit.values[k];
    return b;
  }

  /// b as a Fit. Its status is `converged` if its KKT residual is within the tolerance, and
  /// otherwise `iteration_limit`.
  Fit fit(const VectorView& b, double lambda, double tolerance) const {
    Vector gradient(size());
    Fit result{.lambda = lambda, .value = evaluate(b, gradient)};
    double residual =
        detail::worst_violation(b, gradient, l1_, l2(), lambda) / setup().null_model.gradient_scale;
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

 private:
  const detail::Setup& setup() const { return detail::setup_of(problem_); }

  Index checked(Index column) const {
    detail::require(column >= 0 && column < size(), "there is no column ", column);
    return column;
  }

  Problem problem_;
  Vector l1_;
};

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
