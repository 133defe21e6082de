#pragma once

#include <algorithm>
#include <cmath>

#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/loss/rmse.hpp"

namespace equilasso {

EQUILASSO_INLINE double Rmse::Bound::evaluate(const VectorView& eta, VectorSpan gradient) const {
  gradient = weights.cwiseProduct(eta - y);
  return gradient.dot(eta - y) / 2;
}

EQUILASSO_INLINE void Rmse::Bound::curvature(const VectorView& /*eta*/, VectorSpan diagonal) const {
  std::copy_n(weights.data(), weights.size(), diagonal.data());
}

EQUILASSO_INLINE double Rmse::Bound::metric(double value) {
  return std::sqrt(2 * std::max(value, 0.0));
}

EQUILASSO_INLINE double Rmse::Bound::score(const VectorView& eta) const {
  Vector errors(y.size());
  for (Index i = 0; i < y.size(); ++i) errors[i] = std::abs(eta[i] - y[i]);
  return detail::dot(weights, errors);
}

EQUILASSO_INLINE double Rmse::Bound::theorem_bound(const VectorView& sigma) {
  return detail::max_norm(sigma);
}

}  // namespace equilasso
