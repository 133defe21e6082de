#pragma once

#include "equilasso/detail/push_options.hpp"

#include "equilasso/equivalence/resampling_options.hpp"
#include "equilasso/equivalence/supplied_reference.hpp"

// Callers may rely on getting it through this header.
#include "equilasso/solver/cross_validation.hpp"

namespace equilasso {

namespace detail {
Reference bootstrap_reference(const Problem& problem, double lambda,
                              const ResamplingOptions& resampling, const ReferenceOptions& options,
                              const Execution& execution, const AnySolver& solver);
}  // namespace detail

/// A reference whose support is the union of the Lasso's supports over resamples: the mean of their
/// coefficients, with the best intercept. It is not optimal, but brings correlated features that
/// the Lasso left out into the polytopes.
template <Solver SolverPolicy = CoordinateDescent>
Reference bootstrap_reference(const Problem& problem, double lambda,
                              const ResamplingOptions& resampling = {},
                              const ReferenceOptions& options = {}, const Execution& execution = {},
                              const SolverPolicy& solver = {}) {
  return detail::bootstrap_reference(problem, lambda, resampling, options, execution, solver);
}

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/equivalence/resampling/resampling.ipp"
#endif

#include "equilasso/detail/pop_options.hpp"
