#pragma once

#include "equilasso/detail/push_options.hpp"

#include <cmath>
#include <vector>

#include "equilasso/data/outcome.hpp"
#include "equilasso/detail/data/rows.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/stats/ranking.hpp"

namespace equilasso {

/// How predictions are judged. Larger is better.
enum class Measure {
  r_squared,
  auc,  ///< The outcome is 0 or 1, and a higher prediction stands for 1.
};

namespace detail {

/// Scores columns of predictions under many weightings of the rows, each in linear time.
class PredictionScorer {
 public:
  PredictionScorer(const MatrixView& predictions, const VectorView& y, Measure measure)
      : y_(y), measure_(measure) {
    for (Index c = 0; c < predictions.cols(); ++c) {
      if (measure == Measure::auc) {
        orders_.push_back(ranked(predictions.col(c)));
      } else {
        squared_errors_.emplace_back((predictions.col(c) - y).cwiseAbs2());
      }
    }
  }

  /// A score needs two different outcomes among the rows with a weight.
  bool can_score(const Vector& weights) const {
    const Vector used = gather(y_, positive_rows(weights));
    return used.size() > 0 && used.minCoeff() < used.maxCoeff();
  }

  /// Of `count` columns from `first` on.
  Vector scores(const Vector& weights, Index first, Index count) const {
    const double mean = weights.dot(y_) / weights.sum();
    const double spread = weights.dot((y_.array() - mean).square().matrix());
    Vector result(count);
    for (Index k = 0; k < count; ++k) {
      result[k] = measure_ == Measure::auc ? area_under_curve(orders_[first + k], y_, weights)
                                           : 1 - weights.dot(squared_errors_[first + k]) / spread;
    }
    return result;
  }

 private:
  Vector y_;
  Measure measure_;
  std::vector<Ranking> orders_;
  std::vector<Vector> squared_errors_;
};

}  // namespace detail
}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
