#pragma once

#include "equilasso/detail/push_options.hpp"

#include <cstdint>
#include <optional>
#include <vector>

#include "equilasso/core/notice.hpp"
#include "equilasso/core/types.hpp"
#include "equilasso/data/owners.hpp"

namespace equilasso {

struct SignalOptions {
  /// The least probability of a reported group. Above 0 and below 1.
  double level = 0.95;
  /// Any two features of a group are correlated at least this much, in size. From 0 to 1.
  double least_correlation = 0.5;
  std::uint64_t seed = 1;
  /// Multiplies the length of the chains, and its limit. From 0.1 to 1000.
  double effort = 1;
};

/// A group of correlated features, of which at least one truly matters.
struct Signal {
  /// The most probable first. Exact copies are always in the same group. A factor is named by its
  /// first column.
  Indices features{};
  /// For each of them, the probability that it matters. Copies share theirs equally.
  std::vector<double> inclusion{};
  /// The probability that at least one of them matters.
  double probability = 0;
  /// The weakest correlation, in size, between two of them. It is 1 for a single feature.
  double least_correlation = 1;
  /// Set by the facade: the relative rise in the Lasso's loss when all of them are banned, if
  /// that fit converged.
  std::optional<double> price{};
};

struct Signals {
  double level = 0;
  /// Whether the chains agreed. If not, the probabilities are rough: raise the effort.
  bool converged = false;
  /// The probability that any feature matters, which is 3/4 before the outcome is seen. It can be
  /// high with no group, when there are effects that cannot be pinned to particular features.
  double probability_of_any = 0;
  /// Disjoint, the smallest first.
  std::vector<Signal> groups{};
  /// For every column, the probability that its feature matters. Forced and barred features have 0.
  std::vector<double> inclusion{};
  /// The posterior mean of the number of features that matter.
  double expected_count = 0;
  /// Groups that reached the level, and single features that are more likely than not, whose
  /// leading feature varies in little more than one row. An effect cannot be told from a fault in
  /// that row, so they are not among the groups.
  std::vector<Signal> resting_on_one_row{};
  /// The number of independent rows that the probabilities assume: the sum of the weights or, for
  /// proportions, the number of rows.
  double observations = 0;
  /// False when some weight is not a whole number, and so is not a count of repeated rows.
  bool whole_weights = true;
  Owners owners{};  ///< The problem's.
  /// Reasons to doubt the groups.
  std::vector<Notice> notices{};

  /// The position in `groups` of the one that holds a feature.
  std::optional<Index> group_of(Index feature) const {
    for (Index g = 0; g < std::ssize(groups); ++g) {
      for (const Index member : groups[g].features) {
        if (member == owners.of(feature)) return g;
      }
    }
    return std::nullopt;
  }
};

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
