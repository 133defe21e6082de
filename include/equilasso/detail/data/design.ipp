#pragma once

#include <memory>
#include <utility>

#include "equilasso/data/design.hpp"

namespace equilasso {

EQUILASSO_INLINE void Design::own(Matrix&& x) {
  const auto held = std::make_shared<const Matrix>(std::move(x));
  owner_ = held;
  view_dense(*held);
}

EQUILASSO_INLINE void Design::own(SparseMatrix&& x) {
  const auto held = std::make_shared<SparseMatrix>();
  held->swap(x);  // Eigen 3.4 cannot move a sparse matrix
  held->makeCompressed();
  owner_ = held;
  view_sparse(*held);
}

}  // namespace equilasso
