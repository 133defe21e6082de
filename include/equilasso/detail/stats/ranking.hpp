#pragma once

#include <algorithm>
#include <limits>
#include <utility>
#include <vector>

#include "equilasso/detail/linalg/vectors.hpp"

namespace equilasso::detail {

/// Calls step(first, last) on each run of equal values.
template <class Step>
void for_each_tie(const Ranking& order, const Step& step) {
  for (Index first = 0, last = 0; first < std::ssize(order); first = last) {
    last = first + 1;
    while (last < std::ssize(order) && order[last].first == order[first].first) ++last;
    step(first, last);
  }
}

/// These rows in groups of equal label, by rising label. Without labels they are one group.
EQUILASSO_NOINLINE inline std::vector<Indices> grouped_by(Numbers labels, const Indices& rows) {
  if (labels.size() == 0) return {rows};
  std::vector<Indices> groups;
  const Ranking order = ranked(gather(labels, rows));
  for_each_tie(order, [&](Index first, Index last) {
    Indices& group = groups.emplace_back();
    for (Index k = first; k < last; ++k) group.push_back(rows[order[k].second]);
  });
  return groups;
}

inline double share_or_nan(double part, double whole) {
  return whole > 0 ? part / whole : std::numeric_limits<double>::quiet_NaN();
}

/// The chance that a row of class 1 scores above a row of class 0, ties counting half. A row
/// whose class is a proportion counts with that share of its weight in class 1.
inline double area_under_curve(const Ranking& order, const Vector& classes, const Vector& weights) {
  double totals[2] = {};
  double wins = 0;
  for_each_tie(order, [&](Index first, Index last) {
    double tied[2] = {};
    for (Index k = first; k < last; ++k) {
      const Index i = order[k].second;
      tied[0] += weights[i] * (1 - classes[i]);
      tied[1] += weights[i] * classes[i];
    }
    wins += tied[1] * (totals[0] + tied[0] / 2);
    totals[0] += tied[0];
    totals[1] += tied[1];
  });
  return share_or_nan(wins, totals[0] * totals[1]);
}

/// The rows that are alone in their group.
inline Indices lone_rows(const std::vector<Indices>& groups) {
  Indices alone;
  for (const Indices& rows : groups) {
    if (rows.size() == 1) alone.push_back(rows.front());
  }
  return alone;
}

}  // namespace equilasso::detail
