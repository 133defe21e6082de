#pragma once

#include "equilasso/detail/push_options.hpp"

#include <algorithm>
#include <cmath>

#include "equilasso/detail/loss/elementary.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/stats/ranking.hpp"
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

  /// With m = eta for class 0 and -eta for class 1, a row's loss is log(1 + exp(m)).
  class Bound {
   public:
    Bound(const Vector& classes, const Vector& weights)
        : classes_(classes),
          weights_(weights),
          signed_weights_((1 - 2 * classes.array()) * weights.array()) {}

    double evaluate(const VectorView& eta, VectorSpan gradient) const {
      return detail::vectorized([&](auto set) {
        return set.logistic_loss(eta.data(), signed_weights_.data(), eta.size(), gradient.data());
      });
    }

    void curvature(const VectorView& eta, VectorSpan diagonal) const {
      diagonal = -eta.cwiseAbs();
      detail::exp_in_place(diagonal);
      diagonal.array() *= weights_.array() / (1 + diagonal.array()).square();
    }

    static double metric(double value) { return value; }

    double score(const VectorView& eta) const {
      return detail::area_under_curve(detail::ranked(eta), classes_, weights_);
    }

    double initial_intercept(const VectorView& offset) const {
      const double share = weights_.dot(classes_);
      return std::log(share / (1 - share)) - weights_.dot(offset);
    }

    /// The parabola that touches at eta lies highest above the loss where it meets it at -eta
    /// (Jaakkola and Jordan), so it is matched there, or as near to there as the reach allows.
    void curvature_bound(const VectorView& eta, const VectorView& reach,
                         VectorSpan diagonal) const {
      for (Index i = 0; i < eta.size(); ++i) {
        const double from = -std::abs(eta[i]);
        const double step = std::min(reach[i], -2 * from);
        const double chance = 1 / (1 + std::exp(-from));
        double bound = chance * (1 - chance) * (1 + step);
        if (step > 1e-3) {
          const double rise = step < 500 ? std::log1p(chance * std::expm1(step)) : step;
          bound = 2 * (rise - chance * step) / (step * step);
        }
        diagonal[i] = weights_[i] * bound;
      }
    }

    static double theorem_bound(const VectorView& sigma) { return sigma.norm(); }

   private:
    Vector classes_;
    Vector weights_;
    Vector signed_weights_;
  };

  static Bound bind(const Outcome& outcome, const Vector& weights) { return {outcome.y, weights}; }

  static void check(const Outcome& outcome, const Vector& weights) {
    bool seen[2] = {};
    for (Index i = 0; i < outcome.y.size(); ++i) {
      const double y = outcome.y[i];
      detail::require(y == 0 || y == 1, "the outcome must be class 0 or 1, but is ", y, " at row ",
                      i);
      if (weights[i] > 0) seen[y == 1 ? 1 : 0] = true;
    }
    detail::require(seen[0] && seen[1], "the outcome has a single class: every row is ",
                    seen[1] ? 1 : 0);
  }
};

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
