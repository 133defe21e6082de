#pragma once

#include <memory>

#include "equilasso/detail/loss/elementary.hpp"
#include "equilasso/detail/loss/risk_sets.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/loss/cox.hpp"

namespace equilasso {

EQUILASSO_INLINE Cox::Bound::Bound(const Outcome& outcome, const Vector& weights)
    : outcome_(outcome),
      weights_(weights),
      sets_(std::make_shared<detail::RiskSets>(outcome, weights)) {}

EQUILASSO_INLINE double Cox::Bound::value(const VectorView& eta) const {
  return detail::RiskShares(sets_, eta).value();
}

/// The gradient is the expected events less the observed ones.
EQUILASSO_INLINE double Cox::Bound::evaluate(const VectorView& eta, VectorSpan gradient) const {
  const detail::RiskShares shares(sets_, eta);
  shares.expected_events(gradient);
  detail::add_scaled(sets_->event_weights, -1, gradient.data());
  return shares.value();
}

EQUILASSO_INLINE void Cox::Bound::curvature(const VectorView& eta,
                                            const VectorSpan& diagonal) const {
  detail::RiskShares(sets_, eta).expected_events(diagonal);
}

EQUILASSO_INLINE std::function<void(const VectorView&, VectorSpan)> Cox::Bound::hessian(
    const VectorView& eta) const {
  return detail::RiskShares(sets_, eta);
}

EQUILASSO_INLINE double Cox::Bound::score(const VectorView& eta) const {
  return detail::concordance(eta, outcome_.y, outcome_.event, weights_);
}

/// log x <= x - 1 bounds the change in each log S by that of a Poisson loss.
EQUILASSO_INLINE void Cox::Bound::curvature_bound(const VectorView& eta, const VectorView& reach,
                                                  const VectorSpan& diagonal) const {
  curvature(eta, diagonal);
  detail::widen_exp_curvature(weights_, reach, diagonal);
}

EQUILASSO_COLD EQUILASSO_INLINE void Cox::check(const Outcome& outcome, const Vector& weights) {
  detail::require(outcome.event.size() > 0,
                  "the Cox loss needs an event for each time: use Outcome::survival");
  for (Index i = 0; i < outcome.y.size(); ++i) {
    detail::require(outcome.y[i] >= 0, "the time is negative at row ", i, ": ", outcome.y[i]);
    detail::require(outcome.event[i] == 0 || outcome.event[i] == 1,
                    "the event must be 0 or 1, but is ", outcome.event[i], " at row ", i);
  }
  detail::require(detail::dot(outcome.event, weights) > 0,
                  "there are no events: every row is censored");
}

}  // namespace equilasso
