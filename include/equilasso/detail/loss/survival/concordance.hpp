#pragma once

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

/// Harrell's index: the chance that a row with an event has a higher risk than a row of its stratum
/// that is at risk then and has none, ties in risk counting half. It sweeps back through the times.
inline double concordance(Numbers risks, const Timeline& timeline, const Vector& weights) {
  enum Action : Index { insert, compare, remove, action_count };  // their order at one time
  const Index n = risks.size();
  Indices rank(n);
  const Ranking by_risk = ranked(risks);
  for_each_tie(by_risk, [&](Index first, Index last) {
    for (Index k = first; k < last; ++k) rank[by_risk[k].second] = first + 1;
  });

  Ranking steps;
  const auto plan = [&](Index row, Action action, Index time) {
    steps.emplace_back(static_cast<double>((timeline.size() - time) * action_count + action), row);
  };
  for (Index i = 0; i < n; ++i) {
    const Timeline::Stay& stay = timeline.stays[i];
    if (stay.has_event) plan(i, compare, stay.end);
    if (stay.begin == stay.end) continue;
    plan(i, insert, stay.end - 1);
    if (stay.begin > 0) plan(i, remove, stay.begin);
  }
  sort(steps);

  WeightsByRank at_risk(n);
  Index count = 0;  // of the rows at risk, whose weight may be a rounding error when there are none
  double wins = 0;
  double pairs = 0;
  for (const auto& [step, i] : steps) {
    const Index action = static_cast<Index>(step) % action_count;
    if (action != compare) {
      at_risk.add(rank[i], action == insert ? weights[i] : -weights[i]);
      count += action == insert ? 1 : -1;
    } else if (count > 0) {
      wins += weights[i] * (at_risk.up_to(rank[i] - 1) + at_risk.up_to(rank[i])) / 2;
      pairs += weights[i] * at_risk.up_to(n);
    }
  }
  return share_or_nan(wins, pairs);
}

}  // namespace equilasso::detail
