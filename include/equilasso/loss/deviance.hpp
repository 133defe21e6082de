#pragma once

#include <algorithm>
#include <cmath>

#include "equilasso/loss/elementary.hpp"
#include "equilasso/loss/loss.hpp"
#include "equilasso/loss/ranking.hpp"

namespace equilasso {

/// Two classes, 0 and 1: the logistic Lasso. f and D are both the mean negative log-likelihood,
/// and folds are scored by the area under the ROC curve.
struct Deviance {
  static constexpr LossTraits traits{.name = "deviance",
                                     .strata = Strata::classes,
                                     .score_name = "auc",
                                     .score_role = ScoreRole::maximize};

  /// With m = eta for class 0 and -eta for class 1, a row's loss is log(1 + exp(m)). Everything is
  /// written in terms of exp(-|m|), which cannot overflow.
  class Bound {
   public:
    Bound(const Vector& classes, const Vector& weights)
        : classes_(classes), weights_(weights), flips_(1 - 2 * classes.array()) {}

    double evaluate(const VectorView& eta, VectorSpan gradient) const {
      const Vector odds = small_odds(eta);
      for (Index i = 0; i < eta.size(); ++i) {
        // The chance of the wrong class is exp(min(m, 0)) / (1 + odds).
        const double is_wrong = std::copysign(1.0, flips_[i] * eta[i]);
        gradient[i] = std::max(odds[i], is_wrong);
      }
      gradient.array() *= weights_.array() * flips_.array() / (1 + odds.array());
      return value(eta, odds);
    }

    double value(const VectorView& eta) const { return value(eta, small_odds(eta)); }

    void curvature(const VectorView& eta, VectorSpan diagonal) const {
      const Vector odds = small_odds(eta);
      diagonal.array() = weights_.array() * odds.array() / (1 + odds.array()).square();
    }

    static double metric(double value) { return value; }

    double score(const VectorView& eta) const {
      return detail::area_under_curve(eta, classes_, weights_);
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
    static Vector small_odds(const VectorView& eta) {
      Vector odds = -eta.cwiseAbs().cwiseMin(600);  // further out lie the slow subnormal numbers
      detail::exp_in_place(odds);
      return odds;
    }

    double value(const VectorView& eta, const Vector& odds) const {
      // log(1 + x) drops the low bits of a small x; adding what was dropped restores them.
      Vector logs = 1 + odds.array();
      detail::log_in_place(logs);
      const auto dropped = odds.array() - ((1 + odds.array()) - 1);
      const auto excess = (flips_.array() * eta.array()).max(0);
      return (weights_.array() * (logs.array() + dropped + excess)).sum();
    }

    Vector classes_;
    Vector weights_;
    Vector flips_;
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
