#pragma once

#include "equilasso/data/dependence.hpp"

#include <vector>

#include "equilasso/detail/data/rows.hpp"
#include "equilasso/detail/stats/ranking.hpp"

namespace equilasso {
namespace detail {

/// Periods that follow each other, with at most one event, make up a single survival time. The
/// partial likelihood is the same as if they were one row.
EQUILASSO_COLD inline bool is_one_survival_time(const Outcome& outcome, const Indices& rows) {
  if (outcome.start.size() == 0 || sum(gather(outcome.event, rows)) > 1) return false;
  const Ranking by_start = ranked(gather(outcome.start, rows));
  for (std::size_t k = 1; k < by_start.size(); ++k) {
    if (by_start[k].first < outcome.y[rows[by_start[k - 1].second]]) return false;
  }
  return true;
}

}  // namespace detail

EQUILASSO_COLD EQUILASSO_INLINE std::vector<Notice> review_dependence(const Outcome& outcome,
                                                                      const Vector& weights,
                                                                      const Indices& fold_labels) {
  const bool has_subjects = outcome.subject.size() > 0;
  if (!has_subjects && std::ssize(fold_labels) != outcome.y.size()) return {};
  detail::check_outcome(outcome, outcome.y.size());
  const Indices weighted =
      detail::positive_rows(detail::checked_weights(weights, outcome.y.size()));
  const Vector subjects =
      has_subjects ? outcome.subject
                   : detail::copy_of(std::vector<double>(fold_labels.begin(), fold_labels.end()));
  const std::vector<Indices> groups = detail::grouped_by(subjects, weighted);
  constexpr std::size_t most_plain_folds = 20;  // more labels are no longer a few folds
  if (!has_subjects && groups.size() <= most_plain_folds) return {};

  Indices example;
  Index count = 0;
  for (const Indices& rows : groups) {
    if (rows.size() == 1 || detail::is_one_survival_time(outcome, rows)) continue;
    if (count++ == 0) example = {rows[0], rows[1]};
  }
  if (count == 0) return {};
  return {{.kind = NoticeKind::dependent_rows,
           .message = detail::concatenate(
               "signals and SES assume independent rows, but ", count,
               count == 1 ? " subject has" : " subjects have", " several outcomes, such as row ",
               example[0], " and row ", example[1], ". Many of their findings can then be false"),
           .rows = example,
           .value = static_cast<double>(count)}};
}

}  // namespace equilasso
