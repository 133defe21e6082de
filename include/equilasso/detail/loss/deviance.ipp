#pragma once

#include <algorithm>
#include <cmath>

#include "equilasso/detail/data/rows.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/loss/elementary.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/stats/ranking.hpp"
#include "equilasso/loss/deviance.hpp"

namespace equilasso {

// With m = eta for class 0 and -eta for class 1, a row's loss is log(1 + exp(m)). That of a
// proportion y is its nearest class's, plus (that class - y) eta, less the entropy of y.

EQUILASSO_INLINE Deviance::Bound::Bound(const Vector& classes, const Vector& weights)
    : classes_(classes), weights_(weights), signed_weights_(classes.size()) {
  if (detail::has_fractions(classes, weights)) excess_ = detail::zeros(classes.size());
  for (Index i = 0; i < classes.size(); ++i) {
    const double y = classes[i];
    const double nearest = y > 0.5 ? 1 : 0;
    signed_weights_[i] = (1 - 2 * nearest) * weights[i];
    if (y == nearest || excess_.size() == 0) continue;
    excess_[i] = weights[i] * (nearest - y);
    entropy_ -= weights[i] * (y * std::log(y) + (1 - y) * std::log1p(-y));
  }
}

EQUILASSO_INLINE double Deviance::Bound::evaluate(const VectorView& eta,
                                                  VectorSpan gradient) const {
  const double value = detail::vectorized([&](auto set) {
    return set.logistic_loss(eta.data(), signed_weights_.data(), eta.size(), gradient.data());
  });
  if (excess_.size() == 0) return value;
  detail::add_scaled(excess_, 1, gradient.data());
  return std::max(value + detail::dot(excess_, eta) - entropy_, 0.0);
}

/// p (1 - p) = e / (1 + e)^2 with e = exp(-|eta|), which cannot overflow.
EQUILASSO_INLINE void Deviance::Bound::curvature(const VectorView& eta, VectorSpan diagonal) const {
  for (Index i = 0; i < eta.size(); ++i) diagonal[i] = -std::abs(eta[i]);
  detail::exp_in_place(diagonal);
  diagonal.array() *= weights_.array() / (1 + diagonal.array()).square();
}

EQUILASSO_INLINE double Deviance::Bound::score(const VectorView& eta) const {
  return detail::area_under_curve(detail::ranked(eta), classes_, weights_);
}

EQUILASSO_INLINE double Deviance::Bound::initial_intercept(const VectorView& offset) const {
  const double share = detail::dot(weights_, classes_);
  return std::log(share / (1 - share)) - detail::dot(weights_, offset);
}

/// The parabola that touches at eta lies highest above the loss where it meets it at -eta
/// (Jaakkola and Jordan), so it is matched there, or as near to there as the reach allows.
EQUILASSO_INLINE void Deviance::Bound::curvature_bound(const VectorView& eta,
                                                       const VectorView& reach,
                                                       VectorSpan diagonal) const {
  constexpr double short_step = 1e-3;  // below it the exact formula cancels, and a series serves
  constexpr double long_step = 500;    // above it the exponential could overflow
  for (Index i = 0; i < eta.size(); ++i) {
    const double from = -std::abs(eta[i]);
    const double step = std::min(reach[i], -2 * from);
    const double chance = 1 / (1 + std::exp(-from));
    double bound = chance * (1 - chance) * (1 + step);
    if (step > short_step) {
      const double rise = step < long_step ? std::log1p(chance * std::expm1(step)) : step;
      bound = 2 * (rise - chance * step) / (step * step);
    }
    diagonal[i] = weights_[i] * bound;
  }
}

EQUILASSO_INLINE double Deviance::Bound::theorem_bound(const VectorView& sigma) {
  return detail::norm(sigma);
}

EQUILASSO_COLD EQUILASSO_INLINE void Deviance::check(const Outcome& outcome,
                                                     const Vector& weights) {
  for (Index i = 0; i < outcome.y.size(); ++i) {
    const double y = outcome.y[i];
    detail::require(y >= 0 && y <= 1,
                    "the outcome must be class 0 or 1, or a proportion between them, but is ", y,
                    " at row ", i);
  }
  const Vector used = detail::gather(outcome.y, detail::positive_rows(weights));
  if (used.size() > 0 && detail::smallest(used) < detail::largest(used)) return;
  const double only = used.size() > 0 ? used[0] : 0;
  detail::reject({detail::concatenate(
      only == 0 || only == 1 ? "the outcome has a single class" : "the outcome is constant",
      ": every row is ", only)});
}

}  // namespace equilasso
