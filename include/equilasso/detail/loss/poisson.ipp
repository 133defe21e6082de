#pragma once

#include <algorithm>
#include <cmath>

#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/loss/elementary.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/loss/poisson.hpp"

namespace equilasso {

EQUILASSO_INLINE Poisson::Bound::Bound(const Vector& counts, const Vector& weights)
    : counts_(counts), weights_(weights), log_counts_(counts.size()) {
  for (Index i = 0; i < counts.size(); ++i) {
    log_counts_[i] = counts[i] > 0 ? std::log(counts[i]) : 0;
  }
}

/// A row's loss is mean - count * (1 + eta - log(count)), which is 0 where the mean is the count.
EQUILASSO_INLINE double Poisson::Bound::evaluate(const VectorView& eta, VectorSpan gradient) const {
  rates(eta, gradient);
  // Past the cap the exponential goes on along its tangent, which keeps the loss convex.
  const auto mean = gradient.array() * (1 + (eta.array() - largest_exponent).max(0.0));
  const double value =
      (weights_.array() * (mean - counts_.array() * (1 + eta.array() - log_counts_.array()))).sum();
  gradient = weights_.cwiseProduct(gradient - counts_);
  return value;
}

EQUILASSO_INLINE void Poisson::Bound::curvature(const VectorView& eta, VectorSpan diagonal) const {
  rates(eta, diagonal);
  diagonal.array() *= weights_.array();
}

EQUILASSO_INLINE double Poisson::Bound::initial_intercept(const VectorView& offset) const {
  const double top = detail::largest(offset);
  Vector exposure(offset.size());
  for (Index i = 0; i < offset.size(); ++i) exposure[i] = offset[i] - top;
  detail::exp_in_place(exposure);
  return std::log(detail::dot(weights_, counts_) / detail::dot(weights_, exposure)) - top;
}

EQUILASSO_INLINE void Poisson::Bound::curvature_bound(const VectorView& eta,
                                                      const VectorView& reach,
                                                      VectorSpan diagonal) const {
  curvature(eta, diagonal);
  detail::widen_exp_curvature(weights_, reach, diagonal);
}

EQUILASSO_INLINE void Poisson::Bound::rates(const VectorView& eta, VectorSpan out) {
  out = eta.cwiseMin(largest_exponent);
  detail::exp_in_place(out);
}

EQUILASSO_COLD EQUILASSO_INLINE void Poisson::check(const Outcome& outcome, const Vector& weights) {
  for (Index i = 0; i < outcome.y.size(); ++i) {
    detail::require(outcome.y[i] >= 0, "the count is negative at row ", i, ": ", outcome.y[i]);
  }
  detail::require(detail::dot(outcome.y, weights) > 0, "the outcome is constant: every count is 0");
}

}  // namespace equilasso
