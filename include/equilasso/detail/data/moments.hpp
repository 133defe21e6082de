#pragma once

#include <cmath>

#include "equilasso/data/design.hpp"
#include "equilasso/detail/simd/simd.hpp"

namespace equilasso::detail {

struct Moments {
  double mean = 0;
  double variance = 0;
  bool has_unstored_rows = false;  ///< Some row with a weight is an implicit zero.
};

/// Variation below this share of a column's magnitude lies in its last few bits: it is rounding,
/// and the column is constant.
inline constexpr double rounding_spread = 8 * epsilon;

/// Weighted moments of columns, for weights that sum to one.
class MomentMeter {
 public:
  explicit MomentMeter(const Vector& weights) : weights_(weights) {
    for (Index i = weights.size() - 1; i >= 0; --i) {
      if (!(weights[i] > 0)) continue;
      first_row_ = i;
      ++row_count_;
    }
  }

  /// NaN if the column holds a NaN or an infinity.
  EQUILASSO_NOINLINE Moments operator()(const Design::Column& column) const {
    if (column.rows != nullptr) return sparse(column);
    // Sums about one of the values make a constant column exactly constant. If that value is an
    // outlier the variance cancels, and a second pass about the mean restores it.
    const double start = column.values[first_row_];
    const Moments first = dense(column.values, start);
    const double distance = first.mean - start;
    const bool has_cancelled = distance * distance > most_cancellation * first.variance;
    return has_cancelled ? dense(column.values, first.mean) : first;
  }

 private:
  /// The squared distance from the origin to the mean, over the variance, up to which one pass
  /// loses under two digits.
  static constexpr double most_cancellation = 30;

  EQUILASSO_NOINLINE Moments dense(const double* x, double origin) const {
    const auto [sum, square] = vectorized(
        [&](auto set) { return set.weighted_powers(x, origin, weights_.data(), weights_.size()); });
    return {origin + sum, square - sum * sum};
  }

  Moments sparse(const Design::Column& column) const {
    Moments moments;
    double stored_weight = 0;
    Index stored_rows = 0;
    for (Index k = 0; k < column.size; ++k) {
      const double weight = weights_[column.rows[k]];
      moments.mean += weight * column.values[k];
      stored_weight += weight;
      stored_rows += weight > 0 ? 1 : 0;
    }
    moments.has_unstored_rows = stored_rows < row_count_;
    double excess = 0;  // what rounding left out of the mean
    for (Index k = 0; k < column.size; ++k) {
      const double distance = column.values[k] - moments.mean;
      excess += weights_[column.rows[k]] * distance;
      moments.variance += weights_[column.rows[k]] * distance * distance;
    }
    if (moments.has_unstored_rows) {
      moments.variance += (1 - stored_weight) * moments.mean * moments.mean;
    } else {
      moments.mean += excess;
      moments.variance -= excess * excess;
    }
    return moments;
  }

  const Vector& weights_;
  Index first_row_ = 0;
  Index row_count_ = 0;
};

}  // namespace equilasso::detail
