#pragma once

#include <algorithm>
#include <map>
#include <vector>

#include "equilasso/detail/data/copies.hpp"

namespace equilasso::detail {

/// Looks up the copies of any column.
class CopyGroups {
 public:
  CopyGroups() = default;

  explicit CopyGroups(const std::vector<Copy>& copies) {
    for (const Copy& copy : copies) {
      copies_.emplace(copy.column, copy);
      Indices& group = groups_[copy.first];
      if (group.empty()) group.push_back(copy.first);
      group.push_back(copy.column);
    }
  }

  /// The first column of j's group.
  Index first(Index j) const {
    const auto copy = copies_.find(j);
    return copy != copies_.end() ? copy->second.first : j;
  }

  /// z_j = sign(j) * z_first.
  double sign(Index j) const {
    const auto copy = copies_.find(j);
    return copy != copies_.end() ? copy->second.sign : 1;
  }

  /// j and its copies, in column order.
  Indices group(Index j) const {
    const auto group = groups_.find(first(j));
    return group != groups_.end() ? group->second : Indices{j};
  }

  /// The columns and all their copies, each once, in column order.
  Indices with_copies(const Indices& columns) const {
    Indices all;
    for (const Index j : columns) {
      for (const Index member : group(j)) all.push_back(member);
    }
    return distinct(std::move(all));
  }

  /// The first column of each group that the columns touch, in column order.
  Indices firsts(Indices columns) const {
    for (Index& j : columns) j = first(j);
    return distinct(std::move(columns));
  }

 private:
  static Indices distinct(Indices columns) {
    std::sort(columns.begin(), columns.end());
    columns.erase(std::unique(columns.begin(), columns.end()), columns.end());
    return columns;
  }

  std::map<Index, Copy> copies_;
  std::map<Index, Indices> groups_;
};

}  // namespace equilasso::detail
