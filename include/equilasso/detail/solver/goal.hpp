#pragma once

#include "equilasso/solver/solver.hpp"

namespace equilasso::detail {

/// One solve: what it aims for, and what it may spend.
struct Goal {
  double lambda;
  double tolerance;  ///< On the gradient's own scale.
  const Poll& poll;
  Index iterations_left;

  bool spend() {
    if (iterations_left <= 0) return false;
    --iterations_left;
    poll();
    return true;
  }
};

}  // namespace equilasso::detail
