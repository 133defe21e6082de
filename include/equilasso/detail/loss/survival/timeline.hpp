#pragma once

#include <algorithm>
#include <vector>

#include "equilasso/data/outcome.hpp"
#include "equilasso/detail/data/rows.hpp"
#include "equilasso/detail/stats/ranking.hpp"

namespace equilasso::detail {

/// Survival data by the times at which events happen. Those are numbered stratum by stratum, and
/// rise within each. A row without weight is at risk at none.
struct Timeline {
  /// A row is at risk without an event at the times from `begin` up to `end`. Its event, if it has
  /// one, is at the time numbered `end`.
  struct Stay {
    Index begin = 0;
    Index end = 0;
    bool has_event = false;
    bool enters_late = false;  ///< After its stratum's first event.
  };

  EQUILASSO_NOINLINE Timeline(const Outcome& outcome, const Vector& weights)
      : stays(weights.size()) {
    for (const Indices& stratum : grouped_by(outcome.stratum, positive_rows(weights))) {
      add_stratum(outcome, weights, stratum);
    }
  }

  Index size() const { return std::ssize(times); }

  std::vector<Stay> stays;     ///< For each row.
  std::vector<double> times;   ///< For each time.
  std::vector<double> deaths;  ///< The weight of its events.
  Indices event_counts;        ///< And their number.
  Indices stratum_ends;

 private:
  void add_stratum(const Outcome& outcome, const Vector& weights, const Indices& rows) {
    const Index begin = size();
    const Ranking by_time = ranked(gather(outcome.y, rows));
    for_each_tie(by_time, [&](Index first, Index last) {
      double weight = 0;
      Index count = 0;
      for (Index k = first; k < last; ++k) {
        const Index i = rows[by_time[k].second];
        if (outcome.event[i] == 0) continue;
        weight += weights[i];
        ++count;
      }
      if (count > 0) {
        times.push_back(by_time[first].first);
        deaths.push_back(weight);
        event_counts.push_back(count);
      }
      for (Index k = first; k < last; ++k) {
        const Index i = rows[by_time[k].second];
        const bool has_event = outcome.event[i] != 0;
        const Index entry = outcome.start.size() > 0 ? first_after(outcome.start[i], begin) : begin;
        stays[i] = {entry, has_event ? size() - 1 : size(), has_event, entry > begin};
      }
    });
    stratum_ends.push_back(size());
  }

  Index first_after(double time, Index begin) const {
    return std::upper_bound(times.begin() + begin, times.end(), time) - times.begin();
  }
};

}  // namespace equilasso::detail
