#pragma once

#include "equilasso/detail/push_options.hpp"

#include <memory>

#include "equilasso/detail/loss/elementary.hpp"
#include "equilasso/detail/loss/risk_sets.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/loss/loss.hpp"

namespace equilasso {

/// Survival times, given as Outcome::survival(time, event): proportional hazards with Breslow's
/// rule for ties. f and D are (saturated log-likelihood - partial log-likelihood) / n.
struct Cox {
  static constexpr LossTraits traits{.name = "cox",
                                     .shift_invariant = true,
                                     .strata = Strata::events,
                                     .score_name = "concordance",
                                     .takes_zero_weights = true};

  class Bound {
   public:
    Bound(const Outcome& outcome, const Vector& weights)
        : outcome_(outcome),
          weights_(weights),
          sets_(std::make_shared<detail::RiskSets>(outcome, weights)) {}

    detail::RiskShares hessian(const VectorView& eta) const { return {sets_, eta}; }
    double value(const VectorView& eta) const { return hessian(eta).value(); }

    double evaluate(const VectorView& eta, VectorSpan gradient) const {
      const detail::RiskShares shares = hessian(eta);
      shares.expected_events(gradient);
      gradient -= sets_->event_weights;
      return shares.value();
    }

    void curvature(const VectorView& eta, const VectorSpan& diagonal) const {
      hessian(eta).expected_events(diagonal);
    }

    static double metric(double value) { return value; }

    double score(const VectorView& eta) const {
      return detail::concordance(eta, outcome_.y, outcome_.event, weights_);
    }

    /// log x <= x - 1 bounds the change in each log S by that of a Poisson loss.
    void curvature_bound(const VectorView& eta, const VectorView& reach,
                         VectorSpan diagonal) const {
      curvature(eta, diagonal);
      detail::widen_exp_curvature(weights_, reach, diagonal);
    }

   private:
    Outcome outcome_;
    Vector weights_;
    std::shared_ptr<const detail::RiskSets> sets_;
  };

  static Bound bind(const Outcome& outcome, const Vector& weights) { return {outcome, weights}; }

  static void check(const Outcome& outcome, const Vector& weights) {
    detail::require(outcome.event.size() > 0,
                    "the Cox loss needs an event for each time: use Outcome::survival");
    for (Index i = 0; i < outcome.y.size(); ++i) {
      detail::require(outcome.y[i] >= 0, "the time is negative at row ", i, ": ", outcome.y[i]);
      detail::require(outcome.event[i] == 0 || outcome.event[i] == 1,
                      "the event must be 0 or 1, but is ", outcome.event[i], " at row ", i);
    }
    detail::require(outcome.event.dot(weights) > 0, "there are no events: every row is censored");
  }
};

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
