#pragma once

#include "equilasso/detail/push_options.hpp"

#include <vector>

#include "equilasso/core/error.hpp"
#include "equilasso/core/types.hpp"

namespace equilasso {

/// Which feature owns each column. A factor owns the indicators of its levels, and any other column
/// is a feature by itself. A feature is named by its first column, and a model has it when any of
/// its coefficients is not zero.
class Owners {
 public:
  Owners() = default;

  /// Each list holds the columns of one feature, in any order. Throws InvalidInput if a column is
  /// negative or is listed twice.
  explicit Owners(const std::vector<Indices>& groups);

  /// No feature has several columns.
  bool empty() const { return groups_.empty(); }

  /// The columns of each feature that has several. Both levels of the list are ascending.
  const std::vector<Indices>& groups() const { return groups_; }

  /// Whether a column's feature has other columns too.
  bool is_shared(Index column) const {
    return column >= 0 && column < std::ssize(places_) && places_[column] >= 0;
  }

  /// The feature that owns a column.
  Index of(Index column) const {
    return is_shared(column) ? groups_[places_[column]].front() : column;
  }

  /// The features that own some columns, each once, ascending.
  Indices of(const Indices& columns) const;

  /// All the columns of the feature that owns this one, ascending.
  Indices columns(Index column) const;

  /// All the columns of the features that own these, each once, ascending.
  Indices columns(const Indices& columns) const;

 private:
  std::vector<Indices> groups_;
  Indices places_;  // by column, the position of its group, or -1
};

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/data/owners.ipp"
#endif
#include "equilasso/detail/pop_options.hpp"
