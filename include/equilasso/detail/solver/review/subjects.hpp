#pragma once

#include <algorithm>
#include <vector>

#include "equilasso/core/notice.hpp"
#include "equilasso/data/names.hpp"
#include "equilasso/detail/data/rows.hpp"
#include "equilasso/detail/solver/parts/inputs.hpp"
#include "equilasso/detail/stats/ranking.hpp"
#include "equilasso/solver/fold_plan.hpp"

// Whether folds part the rows of a subject.

namespace equilasso::detail {

/// For start-stop rows: whether many begin just where a row without an event ends, as a subject's
/// periods do. Late entry alone seldom does that.
EQUILASSO_COLD inline bool rows_continue(const Outcome& outcome) {
  constexpr double nearly_all = 0.9;  // of the rows that start late
  const double origin = smallest(outcome.start);
  Ranking moments;  // at each, a row starts (1) or is censored (-1)
  for (Index i = 0; i < outcome.start.size(); ++i) {
    if (outcome.start[i] > origin) moments.emplace_back(outcome.start[i], 1);
    if (outcome.event[i] == 0) moments.emplace_back(outcome.y[i], -1);
  }
  sort(moments);
  Index late = 0;
  Index continuing = 0;
  for_each_tie(moments, [&](Index first, Index last) {
    Index starts = 0;
    for (Index k = first; k < last; ++k) starts += moments[k].second > 0 ? 1 : 0;
    late += starts;
    continuing += std::min(starts, last - first - starts);
  });
  return static_cast<double>(continuing) > nearly_all * static_cast<double>(late);
}

EQUILASSO_COLD inline std::vector<Notice> review_folds(const Inputs& inputs,
                                                       const CrossValidationOptions& options) {
  const Outcome& outcome = inputs.outcome;
  if (!options.splits.empty()) return {};
  if (outcome.subject.size() > 0) {
    if (options.fold_labels.empty()) return {};
    Indices codes(outcome.subject.size(), -1);
    for (const Indices& rows : grouped_by(outcome.subject, positive_rows(inputs.options.weights))) {
      for (const Index i : rows) codes[i] = rows.front();
    }
    return review_subjects(codes, options.fold_labels);
  }
  if (!options.fold_labels.empty() || outcome.start.size() == 0) return {};
  if (!rows_continue(outcome)) return {};
  return {{NoticeKind::subjects_unknown,
           "rows start where others end, as the periods of one subject do, but no subjects are "
           "named. So the folds part a subject's rows, and held-out scores may be too good"}};
}

}  // namespace equilasso::detail
