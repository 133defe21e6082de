#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "equilasso/detail/linalg/vectors.hpp"

// Lists of columns, with or without a value for each.

namespace equilasso::detail {

/// Whether a list in any order holds a column.
EQUILASSO_NOINLINE inline bool is_listed(const Indices& columns, Index j) {
  return std::find(columns.begin(), columns.end(), j) != columns.end();
}

/// The columns that an ascending list does not hold, in their own order.
EQUILASSO_NOINLINE inline Indices all_except(const Indices& columns, const Indices& sorted) {
  Indices rest;
  for (const Index j : columns) {
    if (!contains(sorted, j)) rest.push_back(j);
  }
  return rest;
}

/// The positions in a list of columns, by rising column.
EQUILASSO_NOINLINE inline Ranking column_order(const Indices& columns) {
  Ranking order(columns.size());
  for (Index k = 0; k < std::ssize(columns); ++k) order[k] = {static_cast<double>(columns[k]), k};
  sort(order);
  return order;
}

/// Sorts columns with their values, and adds up the values of a column that is listed twice.
EQUILASSO_NOINLINE inline void sort_by_column(Indices& columns, std::vector<double>& values) {
  Indices sorted_columns;
  std::vector<double> sorted_values;
  for (const auto& [column, k] : column_order(columns)) {
    if (!sorted_columns.empty() && sorted_columns.back() == columns[k]) {
      sorted_values.back() += values[k];
    } else {
      sorted_columns.push_back(columns[k]);
      sorted_values.push_back(values[k]);
    }
  }
  columns = std::move(sorted_columns);
  values = std::move(sorted_values);
}

}  // namespace equilasso::detail
