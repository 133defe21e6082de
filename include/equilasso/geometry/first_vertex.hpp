#pragma once

#include "equilasso/detail/push_options.hpp"

#include "equilasso/geometry/polytope.hpp"

namespace equilasso {

/// How a linear program, or the search for a first vertex that begins it, ended.
enum class LinearStatus {
  optimal,     ///< The maximum was found.
  infeasible,  ///< The polytope is empty.
  unbounded,   ///< The objective has no maximum.
  stalled,     ///< Rounding kept the method from finishing.
};

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
