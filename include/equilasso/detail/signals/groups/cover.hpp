#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "equilasso/detail/signals/groups/pool.hpp"

// Greedy partial set cover: few columns that between them meet many draws. A column is its rank in
// the pool.

namespace equilasso::detail {

struct CoverTask {
  Index seed = 0;
  Indices allowed{};  ///< The columns that may join the seed, ascending.
  double least_correlation = 0;
  double share = 0;  ///< Of the draws, to be met.
};

struct Cover {
  Indices members;
  Index met = 0;
  bool is_enough = false;
};

/// Adds the column that meets the most draws not yet met, and among equals the closest to the seed.
/// The draws from `hidden_begin` to `hidden_end` play no part. When some are hidden it does what it
/// can, and otherwise it gives up once the share is out of reach.
inline Cover grow_cover(Pool& pool, const CoverTask& task, Index hidden_begin = 0,
                        Index hidden_end = 0) {
  const double needed =
      task.share * static_cast<double>(pool.draw_count() - (hidden_end - hidden_begin));
  Index at_most = 0;
  for (const Index rank : task.allowed) at_most += std::ssize(pool.holding(rank));
  if (hidden_end == 0 && static_cast<double>(at_most) < needed) return {};

  // A gain can only fall, so it is counted again only when it might be the largest (Minoux 1978).
  Indices gains(pool.size());
  for (const Index rank : task.allowed) gains[rank] = std::ssize(pool.holding(rank));
  DrawSet met(pool.draw_count());
  for (Index draw = hidden_begin; draw < hidden_end; ++draw) met.insert(draw);
  gains[task.seed] = pool.holding_set(task.seed).count_outside(met);

  const Vector& to_seed = pool.correlations(task.seed, task.allowed);
  Indices open = task.allowed;
  Cover cover;
  for (Index next = task.seed;;) {
    cover.members.push_back(next);
    cover.met += gains[next];
    cover.is_enough = static_cast<double>(cover.met) >= needed;
    if (cover.is_enough) return cover;
    met.insert(pool.holding_set(next));
    gains[next] = 0;

    const Vector& to_last = pool.correlations(next, open);
    Index within_reach = cover.met;
    Index kept = 0;
    for (const Index rank : open) {
      if (gains[rank] == 0 || to_last[rank] < task.least_correlation) continue;
      if (gains[rank] >= gains[next]) gains[rank] = pool.holding_set(rank).count_outside(met);
      if (gains[rank] == 0) continue;
      open[kept++] = rank;
      within_reach += gains[rank];
      const bool is_closer = gains[rank] == gains[next] && to_seed[rank] > to_seed[next];
      if (gains[rank] > gains[next] || is_closer) next = rank;
    }
    open.resize(kept);
    const bool is_hopeless = hidden_end == 0 && static_cast<double>(within_reach) < needed;
    if (open.empty() || is_hopeless) return cover;
  }
}

/// Adds columns in the order of their forecasts. The draws only say when to stop, so this cover has
/// no optimism to speak of. It is larger than the greedy one, unless most of its members are rare.
EQUILASSO_COLD inline Cover cover_by_forecast(Pool& pool, const CoverTask& task) {
  Ranking order;
  for (const Index rank : task.allowed) {
    order.emplace_back(rank == task.seed ? -infinity : -pool.forecast(rank), rank);
  }
  sort(order);
  std::vector<char> is_met(pool.draw_count());
  Indices open;
  for (const auto& [key, rank] : order) open.push_back(rank);
  const double needed = task.share * static_cast<double>(pool.draw_count());
  Cover cover;
  while (!open.empty() && !cover.is_enough) {
    const Index next = open.front();
    cover.members.push_back(next);
    for (const Index draw : pool.holding(next)) cover.met += 1 - std::exchange(is_met[draw], 1);
    cover.is_enough = static_cast<double>(cover.met) >= needed;
    const Vector& to_last = pool.correlations(next, open);
    Index within_reach = cover.met;
    Index kept = 0;
    for (const Index rank : open) {
      if (rank == next || to_last[rank] < task.least_correlation) continue;
      open[kept++] = rank;
      within_reach += std::ssize(pool.holding(rank));
    }
    open.resize(static_cast<double>(within_reach) < needed ? 0 : kept);
  }
  sort(cover.members);
  return cover;
}

/// How many of these columns each draw holds.
inline Indices count_hits(const Pool& pool, const Indices& members) {
  Indices hits(pool.draw_count());
  for (const Index rank : members) {
    for (const Index draw : pool.holding(rank)) ++hits[draw];
  }
  return hits;
}

/// Drops the members that later ones have made needless, the least probable first, and sorts them.
EQUILASSO_COLD inline void prune(const Pool& pool, double share, Cover& cover) {
  Indices& members = cover.members;
  sort(members);
  Indices hits = count_hits(pool, members);
  for (Index k = std::ssize(members) - 1; k >= 0; --k) {
    Index rest = cover.met;
    for (const Index draw : pool.holding(members[k])) rest -= hits[draw] == 1 ? 1 : 0;
    if (static_cast<double>(rest) < share * static_cast<double>(pool.draw_count())) continue;
    cover.met = rest;
    for (const Index draw : pool.holding(members[k])) --hits[draw];
    members.erase(members.begin() + k);
  }
}

/// By how much a cover's share of the draws that chose it overstates its share of fresh ones. Among
/// hundreds of rarely drawn columns, the lucky ones are picked. Each chain is held out in turn.
EQUILASSO_COLD inline double optimism_of(Pool& pool, const CoverTask& task) {
  const Index length = pool.draw_count() / chain_count;
  Index excess = 0;
  for (Index first = 0; first < pool.draw_count(); first += length) {
    const Cover cover = grow_cover(pool, task, first, first + length);
    const Indices hits = count_hits(pool, cover.members);
    excess += cover.met;
    for (Index draw = first; draw < first + length; ++draw) {
      if (hits[draw] > 0) excess -= chain_count - 1;
    }
  }
  return std::max(0.0, static_cast<double>(excess) /
                           static_cast<double>((chain_count - 1) * pool.draw_count()));
}

}  // namespace equilasso::detail
