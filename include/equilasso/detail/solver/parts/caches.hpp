#pragma once

#include <memory>

#include "equilasso/detail/data/coarse.hpp"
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

/// Each of these speeds up repeated fits, and any may be absent.
struct Caches {
  std::shared_ptr<const Gram> gram{};
  std::shared_ptr<const Sketch> sketch{};
  std::shared_ptr<const CoarseDesign> coarse{};
};

const Caches& caches_of(const Problem& problem);

}  // namespace equilasso::detail
