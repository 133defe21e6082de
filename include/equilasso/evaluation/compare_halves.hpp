#pragma once

#include "equilasso/detail/push_options.hpp"

#include "equilasso/detail/solver/any_solver.hpp"
#include "equilasso/equivalent_solutions.hpp"
#include "equilasso/evaluation/comparison.hpp"

namespace equilasso {
namespace detail {

Comparison compare_halves(const Problem& problem, const ComparisonOptions& options,
                          const Execution& execution, const AnySolver& solver);

}  // namespace detail

/// The paper's experiment. The rows are cut into two stratified halves. On each in turn, the Lasso
/// and SES find their signatures and a ridge model is fitted for each; the other half scores them.
template <Solver SolverPolicy = CoordinateDescent>
Comparison compare_halves(const Problem& problem, const ComparisonOptions& options = {},
                          const Execution& execution = {}, const SolverPolicy& solver = {}) {
  return detail::compare_halves(problem, options, execution, detail::AnySolver(solver));
}

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/evaluation/compare_halves.ipp"
#endif

#include "equilasso/detail/pop_options.hpp"
