#pragma once

#include <cmath>
#include <string_view>

#include "equilasso/core/error.hpp"
#include "equilasso/core/types.hpp"

EQUILASSO_BEGIN_SIGNED_INDICES
namespace equilasso {

/// What is predicted. Any Eigen vector converts to it.
struct Outcome {
  Vector y;       ///< The value, the class (0 or 1), the count or the time.
  Vector event;   ///< Survival only: 1 where the event happened at that time, 0 where censored.
  Vector offset;  ///< Optional: added to the linear predictor, as log exposure is for counts.

  Outcome() = default;

  template <class Derived>
  Outcome(const Eigen::DenseBase<Derived>& values) : y(values.size()) {
    detail::require(values.rows() <= 1 || values.cols() <= 1,
                    "the outcome must be a vector, but is ", values.rows(), " x ", values.cols());
    const auto& plain = values.derived().eval();
    for (Index i = 0; i < y.size(); ++i) {
      y[i] = static_cast<double>(plain.cols() == 1 ? plain(i, 0) : plain(0, i));
    }
  }

  static Outcome survival(const VectorView& time, const VectorView& event) {
    Outcome outcome(time);
    outcome.event = event;
    return outcome;
  }

  static Outcome with_offset(const VectorView& y, const VectorView& offset) {
    Outcome outcome(y);
    outcome.offset = offset;
    return outcome;
  }
};

namespace detail {

/// values[rows]. An empty vector, which stands for an absent one, stays empty.
inline Vector gather(const VectorView& values, const Indices& rows) {
  Vector picked(values.size() > 0 ? std::ssize(rows) : 0);
  for (Index k = 0; k < picked.size(); ++k) picked[k] = values[rows[k]];
  return picked;
}

inline Outcome select_rows(const Outcome& outcome, const Indices& rows) {
  Outcome picked;
  picked.y = gather(outcome.y, rows);
  picked.event = gather(outcome.event, rows);
  picked.offset = gather(outcome.offset, rows);
  return picked;
}

inline Indices positive_rows(const VectorView& weights) {
  Indices rows;
  for (Index i = 0; i < weights.size(); ++i) {
    if (weights[i] > 0) rows.push_back(i);
  }
  return rows;
}

inline void check_per_row(const VectorView& values, Index rows, std::string_view name) {
  require(values.size() == rows, "the features have ", rows, " rows, but the ", name, " has ",
          values.size());
  for (Index i = 0; i < rows; ++i) {
    require(std::isfinite(values[i]), "the ", name, " is ",
            std::isnan(values[i]) ? "NaN" : "infinite", " at row ", i);
  }
}

inline void check_outcome(const Outcome& outcome, Index rows) {
  check_per_row(outcome.y, rows, "outcome");
  if (outcome.event.size() > 0) check_per_row(outcome.event, rows, "event");
  if (outcome.offset.size() > 0) check_per_row(outcome.offset, rows, "offset");
}

/// The caller's row weights, checked; ones if there are none.
inline Vector checked_weights(const Vector& weights, Index rows) {
  if (weights.size() == 0) return Vector::Ones(rows);
  check_per_row(weights, rows, "weight");
  for (Index i = 0; i < rows; ++i) {
    require(weights[i] >= 0, "the weight is negative at row ", i, ": ", weights[i]);
  }
  require(weights.sum() > 0, "every weight is zero");
  require(std::isfinite(weights.sum()), "the weights are too large to add up; rescale them");
  return weights;
}

}  // namespace detail
}  // namespace equilasso
EQUILASSO_END_SIGNED_INDICES
