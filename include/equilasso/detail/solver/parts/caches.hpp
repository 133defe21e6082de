#pragma once

#include <memory>

#include "equilasso/detail/data/sketch.hpp"

namespace equilasso {
class Problem;
}

namespace equilasso::detail {

/// Least squares without the rows: f(b) = constant - correlations . b + b' matrix b / 2.
struct Gram {
  Matrix matrix;
  Vector correlations;
  double constant = 0;
};

/// Either of these speeds up repeated fits, and either may be absent.
struct Caches {
  std::shared_ptr<const Gram> gram{};
  std::shared_ptr<const Sketch> sketch{};
};

const Caches& caches_of(const Problem& problem);

}  // namespace equilasso::detail
