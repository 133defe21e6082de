#pragma once

#include <algorithm>
#include <cmath>
#include <string>
#include <string_view>
#include <vector>

#include "equilasso/core/notice.hpp"
#include "equilasso/detail/data/moments.hpp"
#include "equilasso/detail/data/rows.hpp"
#include "equilasso/detail/solver/parts/inputs.hpp"
#include "equilasso/detail/solver/parts/penalties.hpp"
#include "equilasso/detail/solver/parts/smooth_part.hpp"
#include "equilasso/detail/solver/review/wording.hpp"

// Features that are not what they seem: part of the outcome, or a constant.

namespace equilasso::detail {

/// The columns among these whose correlation with a target is at least this large, and the largest.
EQUILASSO_COLD inline Notice correlated_with(const Standardized& z, const Indices& columns,
                                             const Vector& target, double least) {
  Notice found;
  const Moments moments = MomentMeter(z.weights())({target.data(), nullptr, target.size()});
  if (!(moments.variance > 0)) return found;
  Vector weighted(target.size());
  for (Index i = 0; i < target.size(); ++i) {
    weighted[i] = z.weights()[i] * (target[i] - moments.mean) / std::sqrt(moments.variance);
  }
  const Vector covariances = z.dots(columns, weighted);
  for (Index k = 0; k < covariances.size(); ++k) {
    const double correlation = std::abs(covariances[k]) / z.spread(columns[k]);
    if (correlation < least) continue;
    found.columns.push_back(columns[k]);
    found.value = std::max(found.value, std::min(correlation, 1.0));
  }
  return found;
}

/// Features that alone all but equal the outcome, or the event of a survival time.
EQUILASSO_COLD inline void review_leaks(const Standardized& z, const Inputs& inputs,
                                        const Indices& columns, std::vector<Notice>& notices) {
  constexpr double least_for_amounts = 0.995;
  constexpr double least_for_two_values = 0.95;   // a copy with one label in forty changed
  constexpr double least_for_one_of_many = 0.98;  // a true marker of a small class can pass 0.95
  constexpr Index least_rows = 10;  // with fewer, one of many features does this by chance
  if (std::ssize(positive_rows(z.weights())) < least_rows) return;
  const auto add = [&](NoticeKind kind, const Vector& target, double least, std::string_view name) {
    Notice notice = correlated_with(z, columns, target, least);
    if (notice.columns.empty()) return;
    notice.kind = kind;
    notice.message = concatenate(
        name_columns(notice.columns),
        notice.columns.size() == 1 ? " all but equals" : " each all but equal", " the ", name,
        " (correlation ", std::floor(notice.value * 1e4 + 0.01) / 1e4,
        "). A feature that was derived from the outcome, or recorded after it, hides the others");
    notices.push_back(notice);
  };
  // Of two classes, one says all. The numbers of more are only labels.
  const std::vector<std::string>& classes = inputs.loss.classes;
  for (std::size_t k = 0; classes.size() > 2 && k < classes.size(); ++k) {
    Vector is_in_class = inputs.outcome.y;
    for (double& y : is_in_class) y = y == static_cast<double>(k) ? 1 : 0;
    add(NoticeKind::feature_equals_outcome, is_in_class, least_for_one_of_many,
        concatenate("indicator of the class '", classes[k], "'"));
  }
  const Strata strata = inputs.loss.traits.strata;
  const bool has_two_values = strata == Strata::classes && classes.size() <= 2;
  add(NoticeKind::feature_equals_outcome, inputs.outcome.y,
      has_two_values ? least_for_two_values : least_for_amounts, "outcome");
  if (strata == Strata::events) {
    add(NoticeKind::feature_like_event, inputs.outcome.event, least_for_two_values, "event");
  }
}

/// Whether a column lies between 0 and the time in every row, although many of its values are above
/// other rows' times. The excess is the number of rows in which chance would put it above.
EQUILASSO_COLD inline bool precedes_times(const Design::Column& x, const Vector& times,
                                          const Vector& weights, const Ranking& sorted_times,
                                          double least_excess) {
  for (Index k = 0; k < x.size; ++k) {
    if (weights[x.row(k)] > 0 && (x.values[k] < 0 || x.values[k] > times[x.row(k)])) return false;
  }
  double excess = 0;
  for (Index k = 0; k < x.size; ++k) {
    if (!(weights[x.row(k)] > 0) || x.values[k] <= sorted_times.front().first) continue;
    if (x.values[k] == times[x.row(k)]) continue;  // the time itself is a leak of another kind
    const auto above = std::lower_bound(sorted_times.begin(), sorted_times.end(),
                                        std::pair<double, Index>{x.values[k], 0});
    excess += static_cast<double>(above - sorted_times.begin());
  }
  return excess / static_cast<double>(sorted_times.size()) >= least_excess;
}

/// For survival times: features that look like the time at which follow-up began.
EQUILASSO_COLD inline void review_starts(const Standardized& z, const Inputs& inputs,
                                         const Indices& columns, std::vector<Notice>& notices) {
  // The chance that a column has no such row is about exp(-excess). This keeps the chance that any
  // column has none below one in a thousand.
  const double least_excess = std::log(1000 * static_cast<double>(z.cols()));
  const Vector& times = inputs.outcome.y;
  const Ranking sorted_times = ranked(gather(times, positive_rows(z.weights())));
  Indices found;
  for (const Index j : columns) {
    if (precedes_times(z.stored(j), times, z.weights(), sorted_times, least_excess)) {
      found.push_back(j);
    }
  }
  if (found.empty()) return;
  notices.push_back({NoticeKind::feature_like_start,
                     concatenate(name_columns(found), found.size() == 1 ? " is" : " are",
                                 " never above the survival time, as the start of follow-up would "
                                 "be. The model takes every row to be at risk from time 0, so a "
                                 "late start seems to protect"),
                     found});
}

EQUILASSO_COLD inline void review_forced_constants(const Standardized& z, const Inputs& inputs,
                                                   std::vector<Notice>& notices) {
  const Vector& factors = inputs.options.penalty_factors;
  Indices found;
  for (Index j = 0; j < factors.size(); ++j) {
    if (factors[j] == 0 && z.is_constant(j)) found.push_back(j);
  }
  if (found.empty()) return;
  notices.push_back({NoticeKind::constant_forced,
                     concatenate(name_columns(found), found.size() == 1 ? " is" : " are",
                                 " forced but constant, and so left out: a constant adds nothing "
                                 "to this model"),
                     found});
}

}  // namespace equilasso::detail
