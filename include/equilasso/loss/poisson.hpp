#pragma once

#include "equilasso/detail/push_options.hpp"

#include <cmath>

#include "equilasso/detail/loss/elementary.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/loss/loss.hpp"

namespace equilasso {

/// Counts, with an optional offset. f and D are (saturated log-likelihood - log-likelihood) / n.
struct Poisson {
  static constexpr LossTraits traits{.name = "poisson", .takes_zero_weights = true};

  class Bound {
   public:
    Bound(const Vector& counts, const Vector& weights)
        : counts_(counts), weights_(weights), log_counts_(counts.size()) {
      for (Index i = 0; i < counts.size(); ++i) {
        log_counts_[i] = counts[i] > 0 ? std::log(counts[i]) : 0;
      }
    }

    double evaluate(const VectorView& eta, VectorSpan gradient) const {
      rates(eta, gradient);
      // Past the cap the exponential goes on along its tangent, which keeps the loss convex.
      const auto mean = gradient.array() * (1 + (eta.array() - largest_exponent).max(0.0));
      const double value =
          (weights_.array() * (mean - counts_.array() * (1 + eta.array() - log_counts_.array())))
              .sum();
      gradient = weights_.cwiseProduct(gradient - counts_);
      return value;
    }

    void curvature(const VectorView& eta, VectorSpan diagonal) const {
      rates(eta, diagonal);
      diagonal.array() *= weights_.array();
    }

    static double metric(double value) { return value; }

    double initial_intercept(const VectorView& offset) const {
      const double top = offset.maxCoeff();
      Vector exposure = offset.array() - top;
      detail::exp_in_place(exposure);
      return std::log(weights_.dot(counts_) / weights_.dot(exposure)) - top;
    }

    void curvature_bound(const VectorView& eta, const VectorView& reach,
                         VectorSpan diagonal) const {
      curvature(eta, diagonal);
      detail::widen_exp_curvature(weights_, reach, diagonal);
    }

   private:
    static constexpr double largest_exponent = 300;

    static void rates(const VectorView& eta, VectorSpan out) {
      out = eta.cwiseMin(largest_exponent);
      detail::exp_in_place(out);
    }

    Vector counts_;
    Vector weights_;
    Vector log_counts_;
  };

  static Bound bind(const Outcome& outcome, const Vector& weights) { return {outcome.y, weights}; }

  static void check(const Outcome& outcome, const Vector& weights) {
    for (Index i = 0; i < outcome.y.size(); ++i) {
      detail::require(outcome.y[i] >= 0, "the count is negative at row ", i, ": ", outcome.y[i]);
    }
    detail::require(outcome.y.dot(weights) > 0, "the outcome is constant: every count is 0");
  }
};

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
