#pragma once

#include "equilasso/detail/push_options.hpp"

#include "equilasso/solver/problem.hpp"

namespace equilasso {

/// A Problem as a Solver of your own sees it. Over the coefficients b of the standardised columns,
/// with the intercept last, it is to minimise
///
///     f(b) + lambda * sum_j (l1_j |b_j| + l2_j b_j^2 / 2).
///
/// An infinite l1 holds its coefficient at zero.
class StandardForm {
 public:
  explicit StandardForm(Problem problem);

  Index size() const { return l1_.size(); }
  const Vector& l1() const { return l1_; }
  const Vector& l2() const;

  /// Makes l1 infinite for these columns, in this copy alone.
  void ban(const Indices& columns);

  /// Returns f(b), and writes its gradient.
  double evaluate(const VectorView& b, VectorSpan gradient) const;

  /// A fit's b.
  Vector coefficients(const Fit& fit) const;

  /// b as a Fit. Its status is `converged` if its KKT residual is within the tolerance, and
  /// otherwise `iteration_limit`.
  Fit fit(const VectorView& b, double lambda, double tolerance) const;

 private:
  Index checked(Index column) const;

  Problem problem_;
  Vector l1_;
};

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/solver/standard_form.ipp"
#endif
#include "equilasso/detail/pop_options.hpp"
