#pragma once

// Which lambda predicts best? K-fold cross-validation fits the path once without each fold of the
// rows, and scores the fits on that fold. The folds' scores are averaged by their weight, and their
// spread gives a standard error, as in glmnet (Friedman, Hastie and Tibshirani 2010). The empty
// model is scored on the same folds.

#include <cmath>
#include <limits>
#include <vector>

#include "equilasso/detail/solver/folds.hpp"
#include "equilasso/solver/path_types.hpp"

namespace equilasso::detail {

/// One held-out measure along a path.
struct HeldOutMeasure {
  Curve curve{};
  Curve empty{};  ///< Of the empty model: one entry.
};

/// A path on all rows, and how its lambdas did on the folds.
struct ScoredPath {
  Path path{};
  HeldOutMeasure loss{};
  HeldOutMeasure score{};
  bool converged = true;

  Index size() const { return std::ssize(path.fits); }
};

/// A measure on each fold. Column 0 is the empty model's, and column k + 1 that of lambda k.
class FoldValues {
 public:
  FoldValues(Index folds, Index lambdas) : values_(folds, lambdas + 1) {}

  double& of_empty(Index fold) { return values_(fold, 0); }
  double& at(Index fold, Index position) { return values_(fold, position + 1); }
  double at(Index fold, Index position) const { return values_(fold, position + 1); }

  /// How each fold's value changes between two lambdas, as one column.
  Matrix changes(Index from, Index to) const {
    Matrix column(values_.rows(), 1);
    for (Index f = 0; f < column.rows(); ++f) column(f, 0) = at(f, to) - at(f, from);
    return column;
  }

  /// Over the first `count` lambdas.
  EQUILASSO_COLD HeldOutMeasure averaged(Index count, const Vector& weights) const {
    Matrix empty(values_.rows(), 1);
    Matrix path(values_.rows(), count);
    for (Index f = 0; f < values_.rows(); ++f) {
      empty(f, 0) = values_(f, 0);
      for (Index k = 0; k < count; ++k) path(f, k) = values_(f, k + 1);
    }
    return {fold_curve(path, weights), fold_curve(empty, weights)};
  }

  /// The same for a survival loss, which is a sum over the events. A fold's loss for each row rises
  /// with its share of events, and that is no error. So the standard error is that of the loss for
  /// each event, with folds weighted by their events, in the units of the mean.
  EQUILASSO_COLD HeldOutMeasure averaged_by_event(Index count, const Vector& weights,
                                                  const Vector& events) const {
    FoldValues by_event = *this;
    const double events_per_row = sum(events) / sum(weights);
    for (Index f = 0; f < values_.rows(); ++f) {
      const double factor = events[f] > 0 ? events_per_row * weights[f] / events[f]
                                          : std::numeric_limits<double>::quiet_NaN();
      for (Index k = 0; k <= count; ++k) by_event.values_(f, k) *= factor;
    }
    HeldOutMeasure measure = averaged(count, weights);
    HeldOutMeasure errors = by_event.averaged(count, events);
    measure.curve.standard_error.swap(errors.curve.standard_error);
    measure.empty.standard_error.swap(errors.empty.standard_error);
    return measure;
  }

 private:
  Matrix values_;
};

/// The sum of some values over each fold's rows.
EQUILASSO_COLD inline Vector fold_totals(const Vector& values, const std::vector<Fold>& folds) {
  Vector totals(std::ssize(folds));
  for (Index f = 0; f < totals.size(); ++f) totals[f] = sum(gather(values, folds[f].rows));
  return totals;
}

/// Sets the curves of the path's lambdas from the folds' values.
EQUILASSO_COLD inline void average_folds(const Inputs& inputs, const std::vector<Fold>& folds,
                                         const FoldValues& losses, const FoldValues& scores,
                                         ScoredPath& scored) {
  const Vector weights = fold_totals(inputs.options.weights, folds);
  if (inputs.loss.traits.strata == Strata::events) {
    const Vector events = fold_totals(times(inputs.options.weights, inputs.outcome.event), folds);
    scored.loss = losses.averaged_by_event(scored.size(), weights, events);
  } else {
    scored.loss = losses.averaged(scored.size(), weights);
  }
  scored.score = scores.averaged(scored.size(), weights);
  const double widening = overlap_factor(inputs, folds);
  for (Curve* curve :
       {&scored.loss.curve, &scored.loss.empty, &scored.score.curve, &scored.score.empty}) {
    for (double& error : curve->standard_error) error *= widening;
  }
}

EQUILASSO_COLD inline void append(Curve& curve, const Curve& more) {
  for (std::size_t k = 0; k < more.mean.size(); ++k) {
    curve.mean.push_back(more.mean[k]);
    curve.standard_error.push_back(more.standard_error[k]);
  }
}

/// Adds more lambdas, which were scored on the same folds.
EQUILASSO_COLD inline void append(ScoredPath& scored, const ScoredPath& more) {
  for (const LassoFit& fit : more.path.fits) scored.path.fits.push_back(fit);
  append(scored.loss.curve, more.loss.curve);
  append(scored.score.curve, more.score.curve);
  scored.converged = scored.converged && more.converged;
}

}  // namespace equilasso::detail
