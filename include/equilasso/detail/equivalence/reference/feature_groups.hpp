#pragma once

#include <utility>

#include "equilasso/data/owners.hpp"
#include "equilasso/detail/equivalence/reference/copy_groups.hpp"

namespace equilasso::detail {

/// What is banned, priced and counted as one: a feature with all its columns, and all its copies.
/// It is named by the first column of the first of those features.
class FeatureGroups {
 public:
  /// The copies are those between whole features, or within one.
  EQUILASSO_COLD FeatureGroups(Owners owners, CopyGroups copies)
      : owners_(std::move(owners)), copies_(std::move(copies)) {}

  /// The name of a column's group.
  EQUILASSO_NOINLINE Index of(Index column) const {
    if (!owners_.is_shared(column)) return owners_.of(copies_.first(column));
    // A constant or barred column has no copies, so any one column may not tell.
    const Index own = owners_.of(column);
    for (const Index j : owners_.columns(column)) {
      if (const Index other = owners_.of(copies_.first(j)); other != own) return other;
    }
    return own;
  }

  /// The names of the groups that some columns touch, each once, ascending.
  EQUILASSO_NOINLINE Indices of(const Indices& columns) const {
    Indices names = owners_.empty() ? columns : owners_.of(columns);
    for (Index& j : names) j = of(j);
    return distinct(std::move(names));
  }

  /// All the columns of those groups, ascending.
  EQUILASSO_NOINLINE Indices columns(const Indices& columns) const {
    if (owners_.empty()) return copies_.with_copies(columns);
    return owners_.columns(copies_.with_copies(owners_.columns(columns)));
  }

  /// The other features of a column's group, ascending.
  EQUILASSO_NOINLINE Indices copies(Index column) const {
    return all_except(owners_.of(columns({column})), {owners_.of(column)});
  }

 private:
  Owners owners_;
  CopyGroups copies_;
};

}  // namespace equilasso::detail
