#pragma once

#include <algorithm>
#include <cmath>

#include "equilasso/core/types.hpp"

// Cholesky factors and triangular solves for two to five unknowns. A search makes millions of tests
// of that size, where setting up the blocked Cholesky of detail/linalg would cost more than the
// work.

namespace equilasso::detail {

/// x becomes L^-1 x, for the leading `size` rows of a lower triangle L.
inline void solve_lower(const Matrix& lower, Index size, double* x) {
  for (Index i = 0; i < size; ++i) {
    for (Index j = 0; j < i; ++j) x[i] -= lower(i, j) * x[j];
    x[i] /= lower(i, i);
  }
}

/// x becomes L'^-1 x.
inline void solve_upper(const Matrix& lower, double* x) {
  for (Index i = lower.rows() - 1; i >= 0; --i) {
    for (Index j = i + 1; j < lower.rows(); ++j) x[i] -= lower(j, i) * x[j];
    x[i] /= lower(i, i);
  }
}

/// Given rows 0 to i - 1 of a Cholesky factor, turns entries 0 to i of the matrix's row i into
/// the factor's. `row` is overwritten. A pivot lost in rounding is raised to the rounding level.
inline void factor_row(Matrix& lower, Index i, double* row) {
  constexpr double rounding_level = 4 * epsilon;  // as a share of the diagonal entry
  constexpr double least_pivot = 1e-280;  // keeps the solves finite when that entry is 0 too
  solve_lower(lower, i, row);
  double pivot = row[i];
  for (Index j = 0; j < i; ++j) {
    lower(i, j) = row[j];
    pivot -= row[j] * row[j];
  }
  lower(i, i) = std::sqrt(std::max({pivot, rounding_level * row[i], least_pivot}));
}

}  // namespace equilasso::detail
