#pragma once

#include "equilasso/detail/push_options.hpp"

#include "equilasso/loss/loss.hpp"

namespace equilasso {

/// Two classes, 0 and 1: the logistic Lasso. f and D are both the mean negative log-likelihood,
/// and folds are scored by the area under the ROC curve.
///
/// The outcome may also be a proportion, with the trials as weights. The fit is that of one row for
/// each trial. f and D are then (saturated log-likelihood - log-likelihood) / trials.
struct Deviance {
  static constexpr LossTraits traits{.name = "deviance",
                                     .strata = Strata::classes,
                                     .score_name = "auc",
                                     .score_role = ScoreRole::maximize,
                                     .takes_zero_weights = true};

  /// A Problem takes these for proportions. The AUC is that of the trials, and does not choose
  /// lambda: it is blind to how near the predictions come to the proportions.
  static constexpr LossTraits traits_of_proportions{
      .name = traits.name, .score_name = traits.score_name, .takes_zero_weights = true};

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
    Vector signed_weights_;  // by the nearest class
    Vector excess_;          // weight * (that class - the proportion); empty for two classes
    double entropy_ = 0;
  };

  static Bound bind(const Outcome& outcome, const Vector& weights) { return {outcome.y, weights}; }

  /// Every outcome must be from 0 to 1, and they must differ.
  static void check(const Outcome& outcome, const Vector& weights);
};

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/loss/deviance.ipp"
#endif
#include "equilasso/detail/pop_options.hpp"
