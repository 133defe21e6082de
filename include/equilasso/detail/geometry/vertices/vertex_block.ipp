#pragma once

#include "equilasso/geometry/vertex_block.hpp"

namespace equilasso {

EQUILASSO_INLINE MatrixView VertexBlock::points() const {
  return Eigen::Map<const Matrix>(points_, dimension_, size_);
}

}  // namespace equilasso
