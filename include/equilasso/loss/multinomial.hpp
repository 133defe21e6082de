#pragma once

#include "equilasso/detail/push_options.hpp"

#include <functional>
#include <string>
#include <vector>

#include "equilasso/loss/loss.hpp"

namespace equilasso {

/// Several classes, numbered from 0. Each has a linear predictor, whose softmax gives the classes'
/// probabilities, and so each feature has a coefficient for each class. The penalty is on all of
/// them, as in glmnet's ungrouped model. f and D are both the mean negative log-likelihood, which
/// also chooses lambda; the score is the share of rows whose likeliest class is the right one.
struct Multinomial {
  static constexpr LossTraits traits{.name = "multinomial",
                                     .strata = Strata::classes,
                                     .score_name = "accuracy",
                                     .takes_zero_weights = true};

  /// What messages call the classes. With none they go by their numbers.
  std::vector<std::string> names{};

  class Bound {
   public:
    Bound(const Vector& classes, Vector weights);

    double evaluate(const VectorView& eta, VectorSpan gradient) const;
    void curvature(const VectorView& eta, VectorSpan diagonal) const;
    std::function<void(const VectorView&, VectorSpan)> hessian(const VectorView& eta) const;
    static double metric(double value) { return value; }
    double score(const VectorView& eta) const;
    void curvature_bound(const VectorView& eta, const VectorView& reach, VectorSpan diagonal) const;
    static double theorem_bound(const VectorView& sigma);

   private:
    Indices own_;  // for each row, the place in eta of its own class
    Vector weights_;
  };

  static Bound bind(const Outcome& outcome, const Vector& weights) { return {outcome.y, weights}; }

  /// The name of each class.
  std::vector<std::string> classes(const Outcome& outcome) const;

  /// There must be two classes or more, each of which occurs, and no offset.
  void check(const Outcome& outcome, const Vector& weights) const;
};

/// The probabilities of the classes, from a column of linear predictors for each.
Matrix softmax(Matrix eta);

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/loss/multinomial.ipp"
#endif
#include "equilasso/detail/pop_options.hpp"
