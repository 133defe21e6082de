#pragma once

#include <cmath>
#include <numbers>

#include "equilasso/data/outcome.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/loss/objective.hpp"
#include "equilasso/detail/signals/likelihoods/likelihood.hpp"

namespace equilasso::detail {

/// Two classes and survival, whose loss is the mean negative log-likelihood already. In both, the
/// gradient is the observed less the expected events, and the curvature follows from those.
class LossLikelihood final : public Likelihood {
 public:
  EQUILASSO_COLD LossLikelihood(const Objective& objective, const Outcome& outcome,
                                const Vector& weights, bool is_survival, bool has_intercept)
      : objective_(objective),
        is_survival_(is_survival),
        events_(times(weights, is_survival ? outcome.event : outcome.y)),
        inverse_weights_(weights.size()),
        shifted_(weights.size()),
        total_(sum(weights)),
        intercept_(has_intercept ? objective.initial_intercept() : 0) {
    for (Index i = 0; i < weights.size(); ++i) {
      inverse_weights_[i] = weights[i] > 0 ? 1 / weights[i] : 0;
    }
  }

  void evaluate(const Vector& eta, const Noise& /*noise*/, RowTerms& out) override {
    const Index n = eta.size();
    for (Index i = 0; i < n; ++i) shifted_[i] = eta[i] + intercept_;
    out.log_likelihood = -total_ * objective_.evaluate(shifted_, out.gradient);
    const double saturation = is_survival_ ? 0 : 1;  // a class has the variance q (1 - q)
    for (Index i = 0; i < n; ++i) {
      out.gradient[i] *= -total_;
      const double expected = events_[i] - out.gradient[i];
      out.curvature[i] = std::abs(expected * (1 - saturation * expected * inverse_weights_[i]));
    }
  }

  /// Both models are regressions of a hidden variable, with logistic or with extreme-value noise.
  double effect_unit(const Noise& /*noise*/) const override {
    return std::numbers::pi * std::numbers::pi / (is_survival_ ? 6 : 3);
  }

 private:
  const Objective& objective_;
  bool is_survival_;
  Vector events_;
  Vector inverse_weights_;
  Vector shifted_;
  double total_;
  double intercept_;
};

}  // namespace equilasso::detail
