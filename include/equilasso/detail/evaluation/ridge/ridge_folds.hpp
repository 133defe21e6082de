#pragma once

// How well can a signature's features predict, once the Lasso's shrinkage is out of the way? As in
// the paper (Pantazis et al., arXiv:1710.04995), each signature gets a ridge regression of its own,
// whose penalty is chosen by cross-validation. The fits are by Newton's method, so they serve every
// loss, and the penalty is found by walking downhill on a grid.

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>
#include <vector>

#include "equilasso/detail/evaluation/subset.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/solver/derived_problems.hpp"
#include "equilasso/detail/solver/folds.hpp"
#include "equilasso/detail/solver/held_out.hpp"
#include "equilasso/detail/solver/newton/ridge_run.hpp"
#include "equilasso/detail/solver/parts/null_model.hpp"
#include "equilasso/detail/solver/parts/penalties.hpp"

namespace equilasso::detail {

/// What the ridge fits of many signatures share: their columns, standardised in each fold, and for
/// least squares each fold's Gram matrix.
class RidgeFolds {
 public:
  RidgeFolds(const Problem& problem, const std::vector<Indices>& signatures,
             std::vector<Fold> folds, Monitor& monitor)
      : features_(used_features(problem, signatures)),
        whole_(prepared(on_used_features(problem), many_fits, monitor)),
        folds_(std::move(folds)),
        weights_(count()) {
    for (Index f = 0; f < count(); ++f) {
      training_.push_back(training_problem(whole_, folds_[f], many_fits, monitor));
      weights_[f] = sum(gather(inputs_of(whole_).options.weights, folds_[f].rows));
    }
    const Fit& null_fit = null_model_of(whole_).fit;
    const Vector eta = standardized_of(whole_).predict(null_fit.columns, null_fit.values.data());
    const double curvature = sum(objective_of(whole_).curvature(eta).diagonal);
    const auto outputs = static_cast<double>(standardized_of(whole_).outputs());
    unit_penalty_ = curvature > 0 ? curvature / outputs : 1;
  }

  /// The ridge fits of one signature without one fold's rows, scored on those rows. Each fit starts
  /// from the one before.
  class FoldRun {
   public:
    FoldRun(const RidgeFolds& folds, Index f, const Indices& signature)
        : run_(folds.training_[f], folds.columns_of(signature)),
          held_out_(folds.whole_, folds.training_[f], folds.folds_[f].rows) {}

    HeldOut::Scores score(double penalty, const Poll& poll) {
      constexpr double kkt_tolerance = 1e-5;  // enough to rank penalties half a decade apart
      return held_out_(run_.solve(penalty, kkt_tolerance, poll));
    }

   private:
    RidgeRun run_;
    HeldOut held_out_;
  };

  Index count() const { return std::ssize(folds_); }
  const Vector& weights() const { return weights_; }  ///< Of each fold's held-out rows.

  /// The loss's mean curvature at the empty model. A penalty of this size halves a lone feature's
  /// coefficient, whatever the loss and the outcome's scale.
  double unit_penalty() const { return unit_penalty_; }

  struct FinalFit {
    Model model;  ///< In the columns of the problem given.
    bool converged;
  };

  /// The fit on all rows.
  FinalFit fit(const Indices& signature, double penalty, const Poll& poll) const {
    constexpr double kkt_tolerance = 1e-9;
    constexpr double accepted_residual = 1e-7;  // a fit that rounding stops here is still good
    const Fit fit = RidgeRun(whole_, columns_of(signature)).solve(penalty, kkt_tolerance, poll);
    Model model = whole_.model(fit);
    for (Index& feature : model.features) feature = features_[feature];
    return {std::move(model), fit.convergence.kkt_residual <= accepted_residual};
  }

 private:
  /// Enough expected fits for a Gram matrix to be worth making.
  static constexpr Index many_fits = 100;

  /// Unpenalised features are in every model. Column 0 is there so that the list is never empty.
  static Indices used_features(const Problem& problem, const std::vector<Indices>& signatures) {
    Indices uses(problem.cols());
    for (const Indices& signature : signatures) {
      for (const Index j : signature) ++uses[j];
    }
    Indices features;
    for (Index j = 0; j < problem.cols(); ++j) {
      if (j == 0 || uses[j] > 0 || penalties_of(problem).l1[j] == 0) features.push_back(j);
    }
    return features;
  }

  Problem on_used_features(const Problem& problem) const {
    ModelOptions options = inputs_of(problem).options;
    options.standardize = true;
    options.l1_ratio = 1;
    return subproblem(problem, indices_below(problem.rows()), features_, std::move(options));
  }

  /// The positions of a signature's features among the used ones, in every output.
  Indices columns_of(const Indices& signature) const {
    const Standardized& z = standardized_of(whole_);
    Indices columns;
    for (Index k = 0; k < z.outputs(); ++k) {
      for (const Index j : signature) columns.push_back(z.column_of(place_in(features_, j), k));
    }
    return columns;
  }

  Indices features_;
  Problem whole_;
  std::vector<Fold> folds_;
  std::vector<Problem> training_;
  Vector weights_;
  double unit_penalty_ = 1;
};

/// The penalty with the least held-out loss. The grid has steps of half a decade, from 1e-4 to 1e3
/// unit penalties. The walk starts at 0.1, and goes down, or else up, for as long as the loss
/// falls.
inline double choose_ridge_penalty(const RidgeFolds& folds, const Indices& signature,
                                   const Poll& poll) {
  constexpr int lowest_step = -8;
  constexpr int first_step = -2;
  constexpr int highest_step = 6;
  std::vector<std::unique_ptr<RidgeFolds::FoldRun>> runs(folds.count());
  for (Index f = 0; f < folds.count(); ++f) {
    runs[f] = std::make_unique<RidgeFolds::FoldRun>(folds, f, signature);
  }
  const auto penalty_at = [&](int step) { return folds.unit_penalty() * std::pow(10, step / 2.0); };
  const auto loss_at = [&](int step) {
    double total = 0;
    for (Index f = 0; f < folds.count(); ++f) {
      total += folds.weights()[f] * runs[f]->score(penalty_at(step), poll).loss;
    }
    return total;
  };

  int best = first_step;
  double best_loss = loss_at(first_step);
  for (const int direction : {-1, 1}) {
    for (int step = best + direction; step >= lowest_step && step <= highest_step;
         step += direction) {
      const double loss = loss_at(step);
      if (!(loss < best_loss)) break;
      best = step;
      best_loss = loss;
    }
    if (best != first_step) break;
  }
  return penalty_at(best);
}

}  // namespace equilasso::detail
