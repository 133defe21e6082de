#pragma once

#include "equilasso/detail/push_options.hpp"

#include "equilasso/core/error.hpp"
#include "equilasso/core/types.hpp"

namespace equilasso {

/// The points x with a x <= b. Every entry must be finite.
struct Polytope {
  Matrix a{};            ///< One constraint a row, one coordinate a column.
  Vector b{};            ///< The bound of each row.
  Indices equalities{};  ///< The rows that hold with equality.
};

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
