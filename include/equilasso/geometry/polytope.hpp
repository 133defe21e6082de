#pragma once

#include "equilasso/detail/push_options.hpp"

#include <cmath>

#include "equilasso/core/error.hpp"
#include "equilasso/core/types.hpp"
#include "equilasso/detail/runtime/messages.hpp"

namespace equilasso {

/// The points x with a x <= b.
struct Polytope {
  Matrix a{};            ///< One constraint a row, one coordinate a column.
  Vector b{};            ///< The bound of each row.
  Indices equalities{};  ///< The rows that hold with equality.
};

namespace detail {

inline void require_finite_entries(const MatrixView& entries, const char* name) {
  for (Index column = 0; column < entries.cols(); ++column) {
    for (Index row = 0; row < entries.rows(); ++row) {
      require(std::isfinite(entries(row, column)), name, " must be finite, but has ",
              entries(row, column), " in row ", row, ", column ", column);
    }
  }
}

/// Checks vectors that act on a polytope's points, given as their length and their entries.
inline void require_forms(const MatrixView& entries, Index length, Index dimension,
                          const char* name) {
  require(length == dimension, name, " must have the polytope's ", dimension,
          " coordinates, but has ", length);
  require_finite_entries(entries, name);
}

inline const Polytope& checked(const Polytope& polytope) {
  const Index rows = polytope.a.rows();
  require(polytope.b.size() == rows, "the polytope has ", rows, " rows in a, but ",
          polytope.b.size(), " in b");
  require_finite_entries(polytope.a, "the polytope's a");
  require_finite_entries(polytope.b, "the polytope's b");
  for (const Index row : polytope.equalities) {
    require(row >= 0 && row < rows, "the polytope lists row ", row, " as an equality, but has ",
            rows, " rows");
  }
  return polytope;
}

}  // namespace detail
}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
