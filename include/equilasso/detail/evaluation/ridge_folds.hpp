#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "equilasso/detail/evaluation/subset.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/solver/goal.hpp"
#include "equilasso/solver/cross_validation.hpp"

namespace equilasso::detail {

/// What the ridge fits of many signatures share: their columns, standardised in each fold, and for
/// least squares each fold's Gram matrix.
class RidgeFolds {
 public:
  RidgeFolds(const Problem& problem, const std::vector<Indices>& signatures,
             std::vector<Fold> folds, Monitor& monitor)
      : features_(union_of(setup_of(problem), signatures)),
        whole_(prepared(narrowed(problem), many_fits, monitor)),
        folds_(std::move(folds)),
        weights_(count()) {
    for (Index f = 0; f < count(); ++f) {
      training_.push_back(training_problem(whole_, folds_[f], many_fits, monitor));
      weights_[f] = gather(whole().inputs.options.weights, folds_[f].rows).sum();
    }
    const Fit& null_fit = whole().null_model.fit;
    const Vector eta = whole().z->predict(null_fit.columns, null_fit.values.data());
    const double curvature = whole().objective->curvature(eta).diagonal.sum();
    unit_ = curvature > 0 ? curvature : 1;
  }

  /// The ridge fits of one signature without one fold's rows, scored on those rows.
  class Trial {
   public:
    Trial(const RidgeFolds& folds, Index f, const Indices& signature)
        : run_(folds.training_[f], folds.columns_of(signature)),
          held_out_(folds.whole_, folds.training_[f], folds.folds_[f].rows) {}

    HeldOut::Scores operator()(double penalty, const Poll& poll) {
      return held_out_(run_.solve(penalty, 1e-5, poll));
    }

   private:
    RidgeRun run_;
    HeldOut held_out_;
  };

  Index count() const { return std::ssize(folds_); }
  const Vector& weights() const { return weights_; }

  /// The loss's mean curvature at the empty model. A penalty of this size halves a lone feature's
  /// coefficient, whatever the loss and the outcome's scale.
  double unit_penalty() const { return unit_; }

  /// The model on all rows, in the columns of the problem given.
  std::pair<Model, double> fit(const Indices& signature, double penalty, const Poll& poll) const {
    const Fit fit = RidgeRun(whole_, columns_of(signature)).solve(penalty, 1e-9, poll);
    Model model = whole_.model(fit);
    for (Index& feature : model.features) feature = features_[feature];
    return {std::move(model), fit.convergence.kkt_residual};
  }

 private:
  static constexpr Index many_fits = 100;

  /// Unpenalised features are in every model. Column 0 is there so that the list is never empty.
  static Indices union_of(const Setup& setup, const std::vector<Indices>& signatures) {
    std::vector<bool> is_used(setup.z->cols());
    for (const Indices& signature : signatures) {
      for (const Index j : signature) is_used[j] = true;
    }
    Indices features;
    for (Index j = 0; j < setup.z->cols(); ++j) {
      if (j == 0 || is_used[j] || setup.penalties.l1[j] == 0) features.push_back(j);
    }
    return features;
  }

  Problem narrowed(const Problem& problem) const {
    ModelOptions options = setup_of(problem).inputs.options;
    options.standardize = true;
    options.l1_ratio = 1;
    return subproblem(setup_of(problem), indices_below(problem.rows()), features_, options);
  }

  Indices columns_of(Indices signature) const {
    for (Index& j : signature) {
      j = std::lower_bound(features_.begin(), features_.end(), j) - features_.begin();
    }
    return signature;
  }

  const Setup& whole() const { return setup_of(whole_); }

  Indices features_;
  Problem whole_;
  std::vector<Fold> folds_;
  std::vector<Problem> training_;
  Vector weights_;
  double unit_ = 1;
};

}  // namespace equilasso::detail
