#pragma once

// The best of many cross-validated scores is optimistic, because it was picked for being high.
// Bootstrap bias-corrected cross-validation (BBC-CV; Tsamardinos, Greasidou and Borboudakis,
// Machine Learning 107, 2018) repeats the picking on resamples of the out-of-fold predictions, and
// scores each winner on the rows that its resample left out. No model is fitted again.

#include <algorithm>
#include <cstdint>
#include <limits>
#include <vector>

#include "equilasso/detail/data/rows.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/random.hpp"
#include "equilasso/detail/solver/folds.hpp"
#include "equilasso/detail/stats/ranking.hpp"
#include "equilasso/evaluation/prediction_scorer.hpp"

namespace equilasso::detail {

/// Scores columns of predictions under many weightings of the rows, each in linear time.
class PredictionScorer {
 public:
  PredictionScorer(const MatrixView& predictions, const VectorView& y, Measure measure)
      : y_(copy_of(y)), measure_(measure), count_(predictions.cols()) {
    for (Index c = 0; c < count_; ++c) {
      const Numbers column(predictions.data() + c * predictions.outerStride(), rows());
      if (measure == Measure::auc) {
        rankings_.push_back(ranked(column));
      } else {
        const Vector errors = difference(column, y_);
        squared_errors_.push_back(times(errors, errors));
      }
    }
  }

  Index rows() const { return y_.size(); }

  /// A score needs two different outcomes among the rows with a weight.
  bool can_score(const Vector& weights) const {
    const Vector used = gather(y_, positive_rows(weights));
    return used.size() > 0 && smallest(used) < largest(used);
  }

  double score(const Vector& weights, Index column) const {
    return score(weights, column, total_squares(weights));
  }

  /// Of every column.
  Vector scores(const Vector& weights) const {
    const double total = total_squares(weights);
    Vector result(count_);
    for (Index c = 0; c < count_; ++c) result[c] = score(weights, c, total);
    return result;
  }

 private:
  double score(const Vector& weights, Index column, double total) const {
    if (measure_ == Measure::auc) return area_under_curve(rankings_[column], y_, weights);
    return 1 - dot(weights, squared_errors_[column]) / total;
  }

  /// The weighted sum of squares about the weighted mean: the denominator of R squared.
  double total_squares(const Vector& weights) const {
    const double mean = dot(weights, y_) / sum(weights);
    Vector squares(rows());
    for (Index i = 0; i < rows(); ++i) squares[i] = (y_[i] - mean) * (y_[i] - mean);
    return dot(weights, squares);
  }

  Vector y_;
  Measure measure_;
  Index count_;
  std::vector<Ranking> rankings_;
  std::vector<Vector> squared_errors_;
};

inline Index first_highest(const Vector& scores) {
  return std::max_element(scores.data(), scores.data() + scores.size()) - scores.data();
}

/// Draws as many groups of rows as there are, with replacement, and picks the best column on them.
/// Returns its score on the rows not drawn, or NaN if either set of rows cannot be scored.
inline double out_of_bag_score(const PredictionScorer& scorer, const std::vector<Fold>& groups,
                               std::uint64_t seed) {
  Random random(seed);
  Vector draws = zeros(scorer.rows());
  Vector left_out = filled(scorer.rows(), 1);
  for (std::size_t k = 0; k < groups.size(); ++k) {
    for (const Index i : groups[random.below(std::ssize(groups))].rows) {
      draws[i] += 1;
      left_out[i] = 0;
    }
  }
  if (!scorer.can_score(draws) || !scorer.can_score(left_out)) {
    return std::numeric_limits<double>::quiet_NaN();
  }
  return scorer.score(left_out, first_highest(scorer.scores(draws)));
}

}  // namespace equilasso::detail
