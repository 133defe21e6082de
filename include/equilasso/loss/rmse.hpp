#pragma once

#include "equilasso/detail/push_options.hpp"

#include "equilasso/loss/loss.hpp"

namespace equilasso {

/// Regression. f is RSS / 2n, D is the root mean squared error, and folds are scored by the mean
/// absolute error.
struct Rmse {
  static constexpr LossTraits traits{.name = "rmse",
                                     .least_squares = true,
                                     .score_name = "mae",
                                     .score_role = ScoreRole::minimize,
                                     .takes_zero_weights = true};

  struct Bound {
    Vector y;
    Vector weights;

    double evaluate(const VectorView& eta, VectorSpan gradient) const;
    void curvature(const VectorView& eta, VectorSpan diagonal) const;
    static double metric(double value);
    double score(const VectorView& eta) const;
    static double theorem_bound(const VectorView& sigma);
  };

  static Bound bind(const Outcome& outcome, const Vector& weights) { return {outcome.y, weights}; }
};

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/loss/rmse.ipp"
#endif
#include "equilasso/detail/pop_options.hpp"
