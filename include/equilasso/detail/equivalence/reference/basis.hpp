#pragma once

#include <algorithm>
#include <vector>

#include "equilasso/detail/linalg/kernels.hpp"
#include "equilasso/detail/linalg/vectors.hpp"

// Products with W, the first few columns of a basis.

namespace equilasso::detail {

EQUILASSO_NOINLINE inline std::vector<CenteredColumn> first_columns_of(const Matrix& basis,
                                                                       Index count) {
  std::vector<CenteredColumn> columns(count);
  for (Index d = 0; d < count; ++d) columns[d] = {basis.data() + d * basis.rows()};
  return columns;
}

/// A copy of W.
EQUILASSO_NOINLINE inline Matrix left_columns(const Matrix& basis, Index count) {
  Matrix w = zeros(basis.rows(), count);
  std::copy_n(basis.data(), w.size(), w.data());
  return w;
}

/// W t, where W has as many columns as t has entries.
EQUILASSO_NOINLINE inline Vector linear_combination(const Matrix& basis, Numbers t) {
  Vector out = zeros(basis.rows());
  add_product(first_columns_of(basis, t.size()).data(), t.size(), {t.data()}, 1, basis.rows(),
              {out.data()});
  return out;
}

/// x + W t
EQUILASSO_NOINLINE inline Vector moved_along(Numbers x, const Matrix& basis, Numbers t) {
  Vector out = linear_combination(basis, t);
  add_scaled(x, 1, out.data());
  return out;
}

/// W' v, where W is the whole basis.
EQUILASSO_NOINLINE inline Vector projections_on(const Matrix& basis, Numbers v) {
  Vector out = zeros(basis.cols());
  add_transposed_product(first_columns_of(basis, basis.cols()).data(), basis.cols(), {v.data()}, 1,
                         basis.rows(), {out.data()});
  return out;
}

}  // namespace equilasso::detail
