#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "equilasso/detail/signals/groups/cover.hpp"

// From draws to groups. We want many small disjoint groups, each of which meets a given share of
// the draws and is a clique of correlated columns. Finding one is a partial set cover, which we
// solve greedily from many starting columns. The smallest is cross-validated between the chains and
// kept, its columns are withdrawn, and the groups that used them are grown again.

namespace equilasso::detail {

struct Group {
  Indices members{};  ///< Ranks in the pool, ascending. Empty if the level could not be reached.
  double least_correlation = 1;
  double least_to_seed = 0;  ///< The correlation with the seed that admitted a column.
  double optimism = 0;       ///< To be taken off its share of the draws.
  bool is_validated = false;

  /// Smaller, or as small and more tightly correlated.
  bool is_better_than(const Group& other) const {
    if (members.empty() || other.members.empty()) return !members.empty();
    if (members.size() != other.members.size()) return members.size() < other.members.size();
    return least_correlation > other.least_correlation;
  }
};

class GroupFinder {
 public:
  GroupFinder(Pool& pool, double level, double least_correlation)
      : pool_(pool), level_(level), least_correlation_(least_correlation), is_taken_(pool.size()) {}

  /// The smallest first.
  EQUILASSO_COLD std::vector<Group> find() {
    std::vector<Group> offers;  // one for each seed
    while (std::ssize(offers) < pool_.size() && is_seed(std::ssize(offers))) {
      offers.push_back(best_from(std::ssize(offers)));
    }
    std::vector<Group> groups;
    while (!offers.empty()) {
      Index best = 0;
      for (Index seed = 0; seed < std::ssize(offers); ++seed) {
        if (offers[seed].is_better_than(offers[best])) best = seed;
      }
      if (offers[best].members.empty()) break;
      if (!offers[best].is_validated) {
        offers[best] = validated(best, offers[best].least_to_seed);
        continue;
      }
      groups.push_back(offers[best]);
      for (const Index rank : groups.back().members) is_taken_[rank] = 1;
      for (Index seed = 0; seed < std::ssize(offers); ++seed) {
        bool is_stale = is_taken_[seed] != 0;
        for (const Index rank : offers[seed].members) is_stale = is_stale || is_taken_[rank] != 0;
        if (is_stale) offers[seed] = best_from(seed);
      }
    }
    return groups;
  }

 private:
  /// One loosely correlated member can shut out many better ones, so we also try admitting only
  /// the columns that are closer to the seed than they need be.
  static constexpr double tightenings[] = {0, 0.3, 0.6};
  double tightened(double share) const {
    return least_correlation_ + share * (1 - least_correlation_);
  }

  /// Groups start from the leading columns, and from any other that is often drawn.
  bool is_seed(Index rank) const {
    constexpr Index leading = 12;
    constexpr Index one_draw_in = 8;
    return rank < leading || std::ssize(pool_.holding(rank)) * one_draw_in >= pool_.draw_count();
  }

  EQUILASSO_COLD Group best_from(Index seed) {
    if (is_taken_[seed] != 0) return {};
    const auto draws = static_cast<double>(pool_.draw_count());
    if (static_cast<double>(pool_.holding(seed).size()) >= level_ * draws) {
      return {.members = {seed}, .is_validated = true};
    }
    Group best;
    for (const double tightening : tightenings) {
      Group group = grown(seed, tightened(tightening), level_);
      if (group.is_better_than(best)) best = std::move(group);
    }
    return best;
  }

  /// Grown again, to reach the level once its optimism is taken off. If that cannot be, the
  /// forecasts choose its members.
  EQUILASSO_COLD Group validated(Index seed, double least_to_seed) {
    const double optimism = optimism_of(pool_, task_for(seed, least_to_seed, level_));
    Group group = grown(seed, least_to_seed, level_ + optimism);
    if (group.members.empty()) group = grown(seed, least_correlation_, level_ + optimism);
    group.optimism = optimism;
    for (const double tightening : tightenings) {
      if (!group.members.empty()) break;
      group = group_of(cover_by_forecast(pool_, task_for(seed, tightened(tightening), level_)));
    }
    group.is_validated = true;
    return group;
  }

  EQUILASSO_COLD CoverTask task_for(Index seed, double least_to_seed, double share) {
    CoverTask task{.seed = seed, .least_correlation = least_correlation_, .share = share};
    const Vector& to_seed = pool_.correlations(seed, indices_below(pool_.size()));
    for (Index rank = 0; rank < pool_.size(); ++rank) {
      if (is_taken_[rank] == 0 && to_seed[rank] >= least_to_seed) task.allowed.push_back(rank);
    }
    return task;
  }

  EQUILASSO_COLD Group grown(Index seed, double least_to_seed, double share) {
    Cover cover = grow_cover(pool_, task_for(seed, least_to_seed, share));
    if (cover.is_enough) prune(pool_, share, cover);
    Group group = group_of(std::move(cover));
    group.least_to_seed = least_to_seed;
    return group;
  }

  EQUILASSO_COLD Group group_of(Cover cover) {
    if (!cover.is_enough) return {};
    double least = 1;
    for (const Index rank : cover.members) {
      least =
          std::min(least, smallest(gather(pool_.correlations(rank, cover.members), cover.members)));
    }
    return {std::move(cover.members), least};
  }

  Pool& pool_;
  double level_;
  double least_correlation_;
  std::vector<char> is_taken_;
};

}  // namespace equilasso::detail
