#pragma once

#include <cmath>
#include <string_view>

#include "equilasso/data/outcome.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/messages.hpp"

namespace equilasso::detail {

EQUILASSO_NOINLINE inline Outcome select_rows(const Outcome& outcome, const Indices& rows) {
  Outcome picked;
  picked.y = gather(outcome.y, rows);
  picked.event = gather(outcome.event, rows);
  picked.offset = gather(outcome.offset, rows);
  picked.start = gather(outcome.start, rows);
  picked.stratum = gather(outcome.stratum, rows);
  picked.subject = gather(outcome.subject, rows);
  picked.ties = outcome.ties;
  return picked;
}

EQUILASSO_NOINLINE inline Indices positive_rows(Numbers weights) {
  Indices rows;
  for (Index i = 0; i < weights.size(); ++i) {
    if (weights[i] > 0) rows.push_back(i);
  }
  return rows;
}

/// Whether a row that has a weight lies strictly between 0 and 1.
EQUILASSO_NOINLINE inline bool has_fractions(Numbers values, Numbers weights) {
  for (Index i = 0; i < values.size(); ++i) {
    if (weights[i] > 0 && values[i] > 0 && values[i] < 1) return true;
  }
  return false;
}

EQUILASSO_NOINLINE inline void check_per_row(Numbers values, Index rows, std::string_view name) {
  require(values.size() == rows, "the features have ", rows, " rows, but the ", name, " has ",
          values.size());
  for (Index i = 0; i < rows; ++i) {
    require(std::isfinite(values[i]), "the ", name, " is ",
            std::isnan(values[i]) ? "NaN" : "infinite", " at row ", i);
  }
}

EQUILASSO_NOINLINE inline void check_outcome(const Outcome& outcome, Index rows) {
  check_per_row(outcome.y, rows, "outcome");
  if (outcome.event.size() > 0) check_per_row(outcome.event, rows, "event");
  if (outcome.offset.size() > 0) check_per_row(outcome.offset, rows, "offset");
  if (outcome.start.size() > 0) check_per_row(outcome.start, rows, "start");
  if (outcome.stratum.size() > 0) check_per_row(outcome.stratum, rows, "stratum");
  if (outcome.subject.size() > 0) check_per_row(outcome.subject, rows, "subject");
  require(outcome.event.size() > 0 || outcome.start.size() + outcome.stratum.size() == 0,
          "starts and strata are for survival times, but the outcome has no events");
}

/// The caller's row weights, checked; ones if there are none.
EQUILASSO_NOINLINE inline Vector checked_weights(const Vector& weights, Index rows) {
  if (weights.size() == 0) return filled(rows, 1);
  check_per_row(weights, rows, "weight");
  for (Index i = 0; i < rows; ++i) {
    require(weights[i] >= 0, "the weight is negative at row ", i, ": ", weights[i]);
  }
  require(sum(weights) > 0, "every weight is zero");
  require(std::isfinite(sum(weights)), "the weights are too large to add up; rescale them");
  return weights;
}

}  // namespace equilasso::detail
