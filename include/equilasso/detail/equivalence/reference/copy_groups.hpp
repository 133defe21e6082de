#pragma once

#include <utility>
#include <vector>

#include "equilasso/detail/data/copies.hpp"
#include "equilasso/detail/equivalence/columns.hpp"

namespace equilasso::detail {

/// Looks up the copies of any column.
class CopyGroups {
 public:
  /// The copies come sorted by group, and then by column.
  EQUILASSO_COLD explicit CopyGroups(std::vector<Copy> copies) : copies_(std::move(copies)) {
    Index end = 0;
    for (const Copy& copy : copies_) end = std::max(end, copy.column + 1);
    entries_ = Indices(end, -1);
    for (Index k = 0; k < std::ssize(copies_); ++k) {
      entries_[copies_[k].column] = k;
      if (entries_[copies_[k].first] < 0) entries_[copies_[k].first] = k;
    }
  }

  /// The first column of j's group.
  Index first(Index j) const { return is_in_group(j) ? copies_[entries_[j]].first : j; }

  /// z_j = sign(j) * z_first.
  double sign(Index j) const { return first(j) != j ? copies_[entries_[j]].sign : 1; }

  /// j and its copies, in column order.
  EQUILASSO_NOINLINE Indices group(Index j) const {
    const Index leader = first(j);
    Indices members{leader};
    if (!is_in_group(j)) return members;
    for (Index k = entries_[leader]; k < std::ssize(copies_) && copies_[k].first == leader; ++k) {
      members.push_back(copies_[k].column);
    }
    return members;
  }

  /// The columns and all their copies, each once, in column order.
  EQUILASSO_NOINLINE Indices with_copies(const Indices& columns) const {
    Indices all;
    for (const Index j : columns) {
      if (is_in_group(j)) {
        for (const Index member : group(j)) all.push_back(member);
      } else {
        all.push_back(j);
      }
    }
    return distinct(std::move(all));
  }

  /// The first column of each group that the columns touch, in column order.
  EQUILASSO_NOINLINE Indices firsts(Indices columns) const {
    for (Index& j : columns) j = first(j);
    return distinct(std::move(columns));
  }

 private:
  bool is_in_group(Index j) const { return j >= 0 && j < std::ssize(entries_) && entries_[j] >= 0; }

  std::vector<Copy> copies_;
  // By column, its place in copies_: for a first column the start of its group, and -1 for none.
  Indices entries_;
};

}  // namespace equilasso::detail
