#pragma once

#include "equilasso/detail/push_options.hpp"

#include "equilasso/loss/loss.hpp"

namespace equilasso {

/// Two classes, 0 and 1: the logistic Lasso. f and D are both the mean negative log-likelihood,
/// and folds are scored by the area under the ROC curve.
struct Deviance {
  static constexpr LossTraits traits{.name = "deviance",
                                     .strata = Strata::classes,
                                     .score_name = "auc",
                                     .score_role = ScoreRole::maximize,
                                     .takes_zero_weights = true};

  class Bound {
   public:
    Bound(const Vector& classes, const Vector& weights);

    double evaluate(const VectorView& eta, VectorSpan gradient) const;
    void curvature(const VectorView& eta, VectorSpan diagonal) const;
    static double metric(double value) { return value; }
    double score(const VectorView& eta) const;
    double initial_intercept(const VectorView& offset) const;
    void curvature_bound(const VectorView& eta, const VectorView& reach, VectorSpan diagonal) const;
    static double theorem_bound(const VectorView& sigma);

   private:
    Vector classes_;
    Vector weights_;
    Vector signed_weights_;
  };

  static Bound bind(const Outcome& outcome, const Vector& weights) { return {outcome.y, weights}; }

  /// Every class must be 0 or 1, and both must occur.
  static void check(const Outcome& outcome, const Vector& weights);
};

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/loss/deviance.ipp"
#endif
#include "equilasso/detail/pop_options.hpp"
