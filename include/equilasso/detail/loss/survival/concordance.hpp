#pragma once

#include <utility>
#include <vector>

#include "equilasso/detail/loss/survival/timeline.hpp"

namespace equilasso::detail {

/// The weight of a changing set of rows by their rank from 1, in a Fenwick tree.
class WeightsByRank {
 public:
  explicit WeightsByRank(Index ranks) : tree_(ranks + 1) {}

  void add(Index rank, double weight) {
    for (; rank < std::ssize(tree_); rank += rank & -rank) tree_[rank] += weight;
  }

  double up_to(Index rank) const {
    double total = 0;
    for (; rank > 0; rank -= rank & -rank) total += tree_[rank];
    return total;
  }

 private:
  std::vector<double> tree_;
};

/// Rows filed under times, as linked lists. Filing them takes the place of a sort.
class RowsByTime {
 public:
  RowsByTime(Index times, Index rows) : first_(times, none), next_(rows) {}

  void file(Index time, Index row) { next_[row] = std::exchange(first_[time], row); }

  template <class Visit>
  void for_each(Index time, const Visit& visit) const {
    for (Index row = first_[time]; row != none; row = next_[row]) visit(row);
  }

 private:
  static constexpr Index none = -1;

  Indices first_;
  Indices next_;
};

/// Harrell's index: the chance that a row with an event has a higher risk than a row of its stratum
/// that is at risk then and has none, ties in risk counting half. It sweeps back through the times.
inline double concordance(Numbers risks, const Timeline& timeline, const Vector& weights) {
  const Index n = risks.size();
  Indices rank(n);
  const Ranking by_risk = ranked(risks);
  for_each_tie(by_risk, [&](Index first, Index last) {
    for (Index k = first; k < last; ++k) rank[by_risk[k].second] = first + 1;
  });

  RowsByTime last_at_risk(timeline.size(), n);
  RowsByTime first_at_risk = last_at_risk;
  RowsByTime events = last_at_risk;
  for (Index i = 0; i < n; ++i) {
    const Timeline::Stay& stay = timeline.stays[i];
    if (stay.has_event) events.file(stay.end, i);
    if (stay.begin == stay.end) continue;
    last_at_risk.file(stay.end - 1, i);
    if (stay.begin > 0) first_at_risk.file(stay.begin, i);
  }

  WeightsByRank at_risk(n);
  Index count = 0;  // of the rows at risk, whose weight may be a rounding error when there are none
  double wins = 0;
  double pairs = 0;
  for (Index time = timeline.size() - 1; time >= 0; --time) {
    last_at_risk.for_each(time, [&](Index i) {
      at_risk.add(rank[i], weights[i]);
      ++count;
    });
    if (count == 0) continue;
    events.for_each(time, [&](Index i) {
      wins += weights[i] * (at_risk.up_to(rank[i] - 1) + at_risk.up_to(rank[i])) / 2;
      pairs += weights[i] * at_risk.up_to(n);
    });
    first_at_risk.for_each(time, [&](Index i) {
      at_risk.add(rank[i], -weights[i]);
      --count;
    });
  }
  return share_or_nan(wins, pairs);
}

}  // namespace equilasso::detail
