#pragma once

#include "equilasso/detail/push_options.hpp"

#include <algorithm>
#include <cmath>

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

    double evaluate(const VectorView& eta, VectorSpan gradient) const {
      gradient = weights.cwiseProduct(eta - y);
      return gradient.dot(eta - y) / 2;
    }
    void curvature(const VectorView& /*eta*/, VectorSpan diagonal) const { diagonal = weights; }
    static double metric(double value) { return std::sqrt(2 * std::max(value, 0.0)); }
    double score(const VectorView& eta) const { return weights.dot((eta - y).cwiseAbs()); }
    static double theorem_bound(const VectorView& sigma) { return sigma.lpNorm<Eigen::Infinity>(); }
  };

  static Bound bind(const Outcome& outcome, const Vector& weights) { return {outcome.y, weights}; }
};

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
