#pragma once

#include <cmath>

#include "equilasso/detail/linalg/vectors.hpp"

namespace equilasso {
class Problem;
}

namespace equilasso::detail {

/// Column j costs lambda * (l1_j |b| + l2_j b^2 / 2), and the intercepts are the last columns. The
/// solver always works on columns of unit norm; `standardize = false` only changes their penalties.
struct Penalties {
  Vector l1;  ///< Infinite for a barred column, which is held at zero.
  Vector l2;
  Index outputs = 1;  ///< Each has an intercept.

  Index intercept_column() const { return l1.size() - outputs; }  ///< The first of them.
  bool is_barred(Index j) const { return l1[j] == infinity; }
  bool is_penalized(Index j) const { return l1[j] > 0 && !is_barred(j); }

  /// The penalty of these coefficients, without the factor lambda.
  double of(IndexList columns, const double* values) const {
    double total = 0;
    for (std::size_t k = 0; k < columns.size(); ++k) {
      const double size = std::abs(values[k]);
      if (size > 0) total += size * (l1[columns[k]] + l2[columns[k]] * size / 2);
    }
    return total;
  }
};

const Penalties& penalties_of(const Problem& problem);

}  // namespace equilasso::detail
