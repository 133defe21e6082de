#pragma once

#include <utility>

#include "equilasso/data/design.hpp"
#include "equilasso/detail/linalg/vectors.hpp"

namespace equilasso::detail {

/// The design, or a dense copy of it if that is quicker to work with and small enough. A stored
/// sparse entry costs about ten times as much time as a dense one, and half as much memory again.
EQUILASSO_COLD inline Design in_quickest_form(const Design& x) {
  constexpr double least_density = 0.1;
  constexpr double least_entries = 5e4;  // a smaller design is quick in either form
  constexpr double free_entries = 8e6;   // 64 MB
  if (!x.is_sparse()) return x;
  double stored = 0;
  for (Index j = 0; j < x.cols(); ++j) stored += static_cast<double>(x.column(j).size);
  const double entries = static_cast<double>(x.rows()) * static_cast<double>(x.cols());
  const bool is_quicker = entries >= least_entries && stored >= least_density * entries;
  if (!is_quicker || entries > free_entries + 2 * stored) return x;

  Matrix dense = zeros(x.rows(), x.cols());
  for (Index j = 0; j < x.cols(); ++j) {
    const Design::Column column = x.column(j);
    for (Index k = 0; k < column.size; ++k) dense(column.rows[k], j) = column.values[k];
  }
  return {std::move(dense), x.gaps()};
}

}  // namespace equilasso::detail
