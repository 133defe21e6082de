#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "equilasso/detail/signals/groups/groups.hpp"
#include "equilasso/signals/signal_result.hpp"

namespace equilasso::detail {

/// The largest Monte Carlo errors among the probabilities of each kind.
struct StandardErrors {
  double group = 0;
  double feature = 0;  ///< Of a single feature, or of there being any effect.

  bool are_within(const StandardErrors& limits) const {
    return group <= limits.group && feature <= limits.feature;
  }
};

/// What some draws say, and how precisely.
struct Summary {
  Signals signals;
  StandardErrors errors;
};

/// Whether one row holds nearly all of a column's variance, as a mutation with one carrier does.
EQUILASSO_COLD inline bool varies_in_one_row(const Standardized& z, Index column,
                                             double observations) {
  constexpr double dominant_share = 0.9;
  const Vector values = z.column(column);
  const double mean = dot(values, z.weights());
  for (Index i = 0; i < z.rows(); ++i) {
    // A weight above 1 stands for several rows, of which this is one.
    const double weight = std::min(z.weights()[i], 1 / observations);
    const double distance = (values[i] - mean) / z.spread(column);
    if (z.spread(column) > 0 && weight * distance * distance > dominant_share) return true;
  }
  return false;
}

EQUILASSO_COLD inline Signal to_signal(const Candidates& candidates, const Indices& members,
                                       const std::vector<double>& inclusion) {
  Ranking order;
  for (const Index member : members) {
    for (const Index j : with_copies(candidates, member)) order.emplace_back(-inclusion[j], j);
  }
  sort(order);
  Signal signal;
  for (const auto& [negated, j] : order) {
    signal.features.push_back(j);
    signal.inclusion.push_back(-negated);
  }
  return signal;
}

/// Adds the probable features that rest on one row, and are in no group that says so already.
EQUILASSO_COLD inline void flag_lone_features(const Standardized& z, const Candidates& candidates,
                                              const Draws& draws, double observations,
                                              Signals& signals) {
  Signals flagged{.groups = signals.resting_on_one_row};
  for (Index c = 0; c < candidates.size(); ++c) {
    const Index column = candidates.columns[c];
    const double probability = draws.share(std::ssize(draws.holding[c]));
    if (probability < 0.5 || flagged.group_of(column) || signals.group_of(column)) continue;
    if (!varies_in_one_row(z, candidates.parts_of(c).front(), observations)) continue;
    signals.resting_on_one_row.push_back(to_signal(candidates, {c}, signals.inclusion));
    signals.resting_on_one_row.back().probability = probability;
  }
}

EQUILASSO_COLD inline Summary summarize(const Standardized& z, const Candidates& candidates,
                                        const Draws& draws, const SignalOptions& options,
                                        double observations) {
  Summary summary;
  Signals& signals = summary.signals;
  signals.inclusion.resize(z.cols());
  for (Index c = 0; c < candidates.size(); ++c) {
    if (draws.holding[c].empty()) continue;
    const double probability = draws.share(std::ssize(draws.holding[c]));
    const Indices columns = with_copies(candidates, c);
    for (const Index j : columns) {
      signals.inclusion[j] = probability / static_cast<double>(columns.size());
    }
    signals.expected_count += probability;
    summary.errors.feature =
        std::max(summary.errors.feature, draws.standard_error(draws.holding[c]));
  }
  const Indices not_empty = draws.meeting(indices_below(candidates.size()));
  signals.probability_of_any = draws.share(std::ssize(not_empty));
  summary.errors.feature = std::max(summary.errors.feature, draws.standard_error(not_empty));

  Pool pool(z, candidates, draws);
  for (const Group& group : GroupFinder(pool, options.level, options.least_correlation).find()) {
    Indices members;
    for (const Index rank : group.members) members.push_back(pool.candidate(rank));
    const Indices met = draws.meeting(members);
    summary.errors.group = std::max(summary.errors.group, draws.standard_error(met));
    Signal signal = to_signal(candidates, members, signals.inclusion);
    // It reaches the level, but for rounding.
    signal.probability = std::max(draws.share(std::ssize(met)) - group.optimism, options.level);
    signal.least_correlation = group.least_correlation;
    const bool is_fragile =
        varies_in_one_row(z, candidates.parts_of(members[0]).front(), observations);
    (is_fragile ? signals.resting_on_one_row : signals.groups).push_back(std::move(signal));
  }
  flag_lone_features(z, candidates, draws, observations, signals);
  return summary;
}

}  // namespace equilasso::detail
