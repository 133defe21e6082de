#pragma once

#include "equilasso/detail/push_options.hpp"

#include "equilasso/loss/loss.hpp"

namespace equilasso {

/// Counts, with an optional offset. f and D are (saturated log-likelihood - log-likelihood) / n.
struct Poisson {
  static constexpr LossTraits traits{.name = "poisson", .takes_zero_weights = true};

  class Bound {
   public:
    Bound(const Vector& counts, const Vector& weights);

    double evaluate(const VectorView& eta, VectorSpan gradient) const;
    void curvature(const VectorView& eta, VectorSpan diagonal) const;
    static double metric(double value) { return value; }
    double initial_intercept(const VectorView& offset) const;
    void curvature_bound(const VectorView& eta, const VectorView& reach, VectorSpan diagonal) const;

   private:
    /// Linear predictors are capped here, so that the square of a rate cannot overflow.
    static constexpr double largest_exponent = 300;

    static void rates(const VectorView& eta, VectorSpan out);

    Vector counts_;
    Vector weights_;
    Vector log_counts_;
  };

  static Bound bind(const Outcome& outcome, const Vector& weights) { return {outcome.y, weights}; }

  /// No count may be negative, and one must be positive.
  static void check(const Outcome& outcome, const Vector& weights);
};

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/loss/poisson.ipp"
#endif
#include "equilasso/detail/pop_options.hpp"
