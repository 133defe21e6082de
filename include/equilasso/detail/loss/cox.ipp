#pragma once

#include <memory>
#include <utility>

#include "equilasso/detail/loss/elementary.hpp"
#include "equilasso/detail/loss/survival/concordance.hpp"
#include "equilasso/detail/loss/survival/risk_shares.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/loss/cox.hpp"

namespace equilasso {

EQUILASSO_INLINE Cox::Bound::Bound(const Outcome& outcome, const Vector& weights)
    : sets_(std::make_shared<detail::RiskSets>(outcome, weights)) {}

EQUILASSO_INLINE double Cox::Bound::value(const VectorView& eta) const {
  return detail::with_risk_shares(*sets_, eta, [](const auto& shares) { return shares.value(); });
}

/// The gradient is the expected events less the observed ones.
EQUILASSO_INLINE double Cox::Bound::evaluate(const VectorView& eta, VectorSpan gradient) const {
  const Vector& observed = sets_->event_weights;
  return detail::with_risk_shares(*sets_, eta, [&](auto shares) {
    const double value = shares.value();
    std::move(shares).expected_events(
        [&](Index i, double expected) { gradient[i] = expected - observed[i]; });
    return value;
  });
}

EQUILASSO_INLINE void Cox::Bound::curvature(const VectorView& eta,
                                            const VectorSpan& diagonal) const {
  VectorSpan out = diagonal;
  detail::with_risk_shares(*sets_, eta, [&](auto shares) {
    std::move(shares).expected_events([&](Index i, double expected) { out[i] = expected; });
  });
}

EQUILASSO_INLINE std::function<void(const VectorView&, VectorSpan)> Cox::Bound::hessian(
    const VectorView& eta) const {
  using Product = std::function<void(const VectorView&, VectorSpan)>;
  return detail::with_risk_shares(
      *sets_, eta, [&](auto shares) { return Product(std::move(shares).hessian(sets_)); });
}

EQUILASSO_INLINE double Cox::Bound::score(const VectorView& eta) const {
  return detail::concordance(eta, sets_->timeline, sets_->weights);
}

/// log x <= x - 1 bounds the change in each log S by that of a Poisson loss.
EQUILASSO_INLINE void Cox::Bound::curvature_bound(const VectorView& eta, const VectorView& reach,
                                                  const VectorSpan& diagonal) const {
  curvature(eta, diagonal);
  detail::widen_exp_curvature(sets_->weights, reach, diagonal);
}

EQUILASSO_COLD EQUILASSO_INLINE void Cox::check(const Outcome& outcome, const Vector& weights) {
  detail::require(outcome.event.size() > 0,
                  "the Cox loss needs an event for each time: use Outcome::survival");
  for (Index i = 0; i < outcome.y.size(); ++i) {
    if (outcome.start.size() > 0) {
      detail::require(outcome.start[i] < outcome.y[i],
                      "the start must be before the time, but at row ", i, " it is ",
                      outcome.start[i], " and the time is ", outcome.y[i]);
    } else {
      detail::require(outcome.y[i] >= 0, "the time is negative at row ", i, ": ", outcome.y[i]);
    }
    detail::require(outcome.event[i] == 0 || outcome.event[i] == 1,
                    "the event must be 0 or 1, but is ", outcome.event[i], " at row ", i);
  }
  detail::require(detail::dot(outcome.event, weights) > 0,
                  "there are no events: every row is censored");
}

}  // namespace equilasso
