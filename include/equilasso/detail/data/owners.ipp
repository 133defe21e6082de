#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "equilasso/data/owners.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/messages.hpp"

namespace equilasso {

EQUILASSO_COLD EQUILASSO_INLINE Owners::Owners(const std::vector<Indices>& groups) {
  detail::Ranking by_column;
  for (Index g = 0; g < std::ssize(groups); ++g) {
    for (const Index j : groups[g]) {
      detail::require(j >= 0, "factors must not name a negative column, but name ", j);
      by_column.emplace_back(static_cast<double>(j), g);
    }
  }
  detail::sort(by_column);
  Indices place_of_group(groups.size(), -1);
  Index previous = -1;
  for (const auto& [column, g] : by_column) {
    const auto j = static_cast<Index>(column);
    detail::require(j != previous, "factors name column ", j, " twice");
    previous = j;
    if (groups[g].size() < 2) continue;
    if (place_of_group[g] < 0) {
      place_of_group[g] = std::ssize(groups_);
      groups_.emplace_back();
    }
    groups_[place_of_group[g]].push_back(j);
    places_.resize(j + 1, -1);
    places_[j] = place_of_group[g];
  }
}

EQUILASSO_NOINLINE EQUILASSO_INLINE Indices Owners::of(const Indices& columns) const {
  Indices features = columns;
  for (Index& j : features) j = of(j);
  return detail::distinct(std::move(features));
}

EQUILASSO_NOINLINE EQUILASSO_INLINE Indices Owners::columns(Index column) const {
  return is_shared(column) ? groups_[places_[column]] : Indices{column};
}

EQUILASSO_NOINLINE EQUILASSO_INLINE Indices Owners::columns(const Indices& columns) const {
  Indices all = of(columns);
  if (empty()) return all;
  for (const Index feature : of(columns)) {
    if (!is_shared(feature)) continue;
    for (const Index j : groups_[places_[feature]]) all.push_back(j);
  }
  return detail::distinct(std::move(all));
}

}  // namespace equilasso
