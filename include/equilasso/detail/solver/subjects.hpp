#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "equilasso/data/folds.hpp"
#include "equilasso/detail/data/rows.hpp"
#include "equilasso/detail/solver/parts/inputs.hpp"
#include "equilasso/detail/stats/ranking.hpp"

namespace equilasso::detail {

/// What folds deal out and resamples draw. If the outcome names none, each row is a subject.
struct Subjects {
  /// The stratum of the subjects whose rows are of several classes.
  static constexpr double mixed = -1;

  /// `row_strata` has what folds are balanced on, for each of the rows that have a weight.
  EQUILASSO_COLD Subjects(const Inputs& inputs, const Vector& row_strata) {
    const Indices weighted = positive_rows(inputs.options.weights);
    const Vector labels = gather(inputs.outcome.subject, weighted);
    if (labels.size() > 0) {
      rows = grouped_by(labels, indices_below(labels.size()));
    } else {
      for (Index k = 0; k < std::ssize(weighted); ++k) rows.push_back({k});
    }
    const bool has_events = inputs.loss.traits.strata == Strata::events;
    strata.resize(std::ssize(rows));
    for (Index s = 0; s < size(); ++s) {
      const Vector own = gather(row_strata, rows[s]);
      strata[s] = has_events || smallest(own) == largest(own) ? largest(own) : mixed;
      for (Index& position : rows[s]) position = weighted[position];
    }
  }

  Index size() const { return strata.size(); }

  std::vector<Indices> rows;  ///< Of each subject, those that have a weight.
  Vector strata;              ///< Each one's class, or whether it has any event.
};

/// A fold for each row that has a weight, which keeps subjects whole.
EQUILASSO_COLD inline Indices folds_by_subject(const Inputs& inputs, const Subjects& subjects,
                                               Index count, std::uint64_t seed) {
  const bool has_events = inputs.loss.traits.strata == Strata::events;
  const Index most = has_events ? static_cast<Index>(sum(subjects.strata)) : subjects.size();
  require(most >= 2, "too few subjects: cross-validation needs at least 2",
          has_events ? " with an event" : "", ", but there is only ", most,
          "; give a lambda instead");
  const Indices of_subject = assign_folds(subjects.strata, std::min(count, most), seed);
  Indices of_row(inputs.options.weights.size());
  for (Index s = 0; s < subjects.size(); ++s) {
    for (const Index i : subjects.rows[s]) of_row[i] = of_subject[s];
  }
  Indices folds = positive_rows(inputs.options.weights);
  for (Index& entry : folds) entry = of_row[entry];
  return folds;
}

}  // namespace equilasso::detail
