#pragma once

#include <memory>

#include "equilasso/solver/problem.hpp"

namespace equilasso::detail {

/// Ridge fits of some columns, each starting from the last. It is the Lasso's Newton finish with no
/// l1 term, so it serves every loss.
class RidgeRun {
 public:
  /// The problem must have an l1_ratio of 1, and outlive the run.
  RidgeRun(const Problem& problem, const Indices& columns);
  ~RidgeRun();

  Fit solve(double penalty, double tolerance, const Poll& poll);

 private:
  class State;  // hidden, so that the Newton finish is compiled with the solver alone
  std::unique_ptr<State> state_;
};

}  // namespace equilasso::detail

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/solver/newton/ridge_run.ipp"
#endif
