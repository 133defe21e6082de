#pragma once

#include <cmath>
#include <numbers>

#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/loss/objective.hpp"
#include "equilasso/detail/signals/likelihoods/likelihood.hpp"

namespace equilasso::detail {

/// Several classes, with a linear predictor for each. The gradient is the observed less the
/// expected rows of a class, and the curvature is the variance of that count.
class ClassLikelihood final : public Likelihood {
 public:
  EQUILASSO_COLD ClassLikelihood(const Objective& objective, const Vector& y, const Vector& weights,
                                 Index classes, bool has_intercept)
      : objective_(objective),
        observed_(zeros(classes * y.size())),
        inverse_weights_(repeated(weights, classes)),
        intercepts_(observed_),
        shifted_(observed_),
        total_(sum(weights)) {
    const Index n = y.size();
    for (Index i = 0; i < n; ++i) observed_[static_cast<Index>(y[i]) * n + i] = weights[i];
    for (double& weight : inverse_weights_) weight = weight > 0 ? 1 / weight : 0;
    for (Index first = 0; has_intercept && first < observed_.size(); first += n) {
      std::fill_n(&intercepts_[first], n, std::log(sum({&observed_[first], n}) / total_));
    }
  }

  void evaluate(const Vector& eta, const Noise& /*noise*/, RowTerms& out) override {
    for (Index i = 0; i < eta.size(); ++i) shifted_[i] = eta[i] + intercepts_[i];
    out.log_likelihood = -total_ * objective_.evaluate(shifted_, out.gradient);
    for (Index i = 0; i < eta.size(); ++i) {
      out.gradient[i] *= -total_;
      const double expected = observed_[i] - out.gradient[i];
      out.curvature[i] = std::abs(expected * (1 - expected * inverse_weights_[i]));
    }
  }

  /// The log odds of one class against the others have logistic noise.
  double effect_unit(const Noise& /*noise*/) const override {
    return std::numbers::pi * std::numbers::pi / 3;
  }

 private:
  const Objective& objective_;
  Vector observed_;
  Vector inverse_weights_;
  Vector intercepts_;
  Vector shifted_;
  double total_;
};

}  // namespace equilasso::detail
