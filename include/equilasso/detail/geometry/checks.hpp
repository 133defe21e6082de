#pragma once

#include <cmath>

#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/geometry/polytope.hpp"

namespace equilasso::detail {

/// Checks a matrix or a vector that is stored by columns.
template <class Dense>
void require_finite_entries(const Dense& entries, const char* name) {
  for (Index column = 0; column < entries.cols(); ++column) {
    for (Index row = 0; row < entries.rows(); ++row) {
      const double entry = entries.data()[column * entries.outerStride() + row];
      require(std::isfinite(entry), name, " must be finite, but has ", entry, " in row ", row,
              ", column ", column);
    }
  }
}

/// Checks the length of a linear form on a polytope's points.
inline void require_coordinates(Index length, Index dimension, const char* name) {
  require(length == dimension, name, " must have the polytope's ", dimension,
          " coordinates, but has ", length);
}

EQUILASSO_COLD inline void check_polytope(const Polytope& polytope) {
  const Index rows = polytope.a.rows();
  require(polytope.b.size() == rows, "the polytope has ", rows, " rows in a, but ",
          polytope.b.size(), " in b");
  require_finite_entries(polytope.a, "the polytope's a");
  require_finite_entries(polytope.b, "the polytope's b");
  for (const Index row : polytope.equalities) {
    require(row >= 0 && row < rows, "the polytope lists row ", row, " as an equality, but has ",
            rows, " rows");
  }
}

/// Checks a polytope, and linear forms on it, one a row.
EQUILASSO_COLD inline void check_forms(const Polytope& polytope, const MatrixView& forms) {
  check_polytope(polytope);
  require_coordinates(forms.cols(), polytope.a.cols(), "each form");
  require_finite_entries(forms, "each form");
}

}  // namespace equilasso::detail
