#pragma once

#include <algorithm>
#include <limits>
#include <utility>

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

inline double share_or_nan(double part, double whole) {
  return whole > 0 ? part / whole : std::numeric_limits<double>::quiet_NaN();
}

/// The chance that a row of class 1 scores above a row of class 0, ties counting half.
inline double area_under_curve(const Ranking& order, const Vector& classes, const Vector& weights) {
  double totals[2] = {};
  double wins = 0;
  for_each_tie(order, [&](Index first, Index last) {
    double tied[2] = {};
    for (Index k = first; k < last; ++k) {
      tied[classes[order[k].second] > 0 ? 1 : 0] += weights[order[k].second];
    }
    wins += tied[1] * (totals[0] + tied[0] / 2);
    totals[0] += tied[0];
    totals[1] += tied[1];
  });
  return share_or_nan(wins, totals[0] * totals[1]);
}

/// Harrell's index: the chance that a row with an event has a higher risk than a row known to have
/// outlived it, ties in risk counting half.
inline double concordance(Numbers risks, const Vector& times, const Vector& events,
                          const Vector& weights) {
  const Index n = risks.size();
  Indices rank(n);
  const auto by_risk = ranked(risks);
  for_each_tie(by_risk, [&](Index first, Index last) {
    for (Index k = first; k < last; ++k) rank[by_risk[k].second] = first + 1;
  });

  std::vector<double> survivors(n + 1);  // a Fenwick tree of weight by rank
  const auto weight_up_to = [&](Index r) {
    double total = 0;
    for (; r > 0; r -= r & -r) total += survivors[r];
    return total;
  };
  double wins = 0;
  double pairs = 0;
  const auto latest_first = ranked(scaled(times, -1));
  for_each_tie(latest_first, [&](Index first, Index last) {
    const auto for_rows = [&](double event, const auto& step) {
      for (Index k = first; k < last; ++k) {
        if (events[latest_first[k].second] == event) step(latest_first[k].second);
      }
    };
    const auto insert = [&](Index i) {
      for (Index r = rank[i]; r <= n; r += r & -r) survivors[r] += weights[i];
    };
    for_rows(0, insert);  // censored at the same time counts as outliving
    for_rows(1, [&](Index i) {
      wins += weights[i] * (weight_up_to(rank[i] - 1) + weight_up_to(rank[i])) / 2;
      pairs += weights[i] * weight_up_to(n);
    });
    for_rows(1, insert);
  });
  return share_or_nan(wins, pairs);
}

}  // namespace equilasso::detail
