#pragma once

#include <utility>

#include "equilasso/data/design.hpp"

namespace equilasso::detail {

inline Design dense_submatrix(const Design& x, const Indices& rows, const Indices& columns) {
  Matrix part(std::ssize(rows), std::ssize(columns));
  for (Index k = 0; k < part.cols(); ++k) {
    const double* values = x.column(columns[k]).values;
    for (Index i = 0; i < part.rows(); ++i) part(i, k) = values[rows[i]];
  }
  return {std::move(part), x.gaps()};
}

inline Design sparse_submatrix(const Design& x, const Indices& rows, const Indices& columns) {
  constexpr Index left_out = -1;
  Indices new_row(x.rows(), left_out);
  for (Index i = 0; i < std::ssize(rows); ++i) new_row[rows[i]] = i;
  SparseMatrix part(std::ssize(rows), std::ssize(columns));
  for (Index k = 0; k < part.cols(); ++k) {
    part.startVec(k);
    const Design::Column column = x.column(columns[k]);
    for (Index entry = 0; entry < column.size; ++entry) {
      const Index i = new_row[column.rows[entry]];
      if (i != left_out) part.insertBack(i, k) = column.values[entry];
    }
  }
  part.finalize();
  return {std::move(part), x.gaps()};
}

/// x[rows, columns], with any missing values still missing. The rows must be ascending.
inline Design submatrix(const Design& x, const Indices& rows, const Indices& columns) {
  return x.is_sparse() ? sparse_submatrix(x, rows, columns) : dense_submatrix(x, rows, columns);
}

}  // namespace equilasso::detail
