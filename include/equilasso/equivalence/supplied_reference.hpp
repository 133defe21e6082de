#pragma once

#include "equilasso/detail/push_options.hpp"

#include <optional>

#include "equilasso/equivalence/reference.hpp"

namespace equilasso {

/// A fit made elsewhere, in the units of the features.
struct SuppliedFit {
  /// One for every column.
  Vector coefficients{};
  /// If there is none, the best one for these coefficients is used.
  std::optional<double> intercept{};
  /// Solve on from here to the exact solution, instead of taking the coefficients as they are.
  bool polish = false;
};

namespace detail {
Reference supplied_reference(const Problem& problem, const SuppliedFit& supplied,
                             std::optional<double> lambda, const ReferenceOptions& options,
                             const Execution& execution, const AnySolver& solver);
}  // namespace detail

/// A reference from the caller's coefficients. Without a lambda, the one that they imply is used.
/// Unless they are polished, Reference::optimal tells whether they solve the Lasso.
/// Reference::notices tells if they were made for the other class, in which case their signs are
/// reversed, or under other ModelOptions.
template <Solver SolverPolicy = CoordinateDescent>
Reference supplied_reference(const Problem& problem, const SuppliedFit& supplied,
                             std::optional<double> lambda = {},
                             const ReferenceOptions& options = {}, const Execution& execution = {},
                             const SolverPolicy& solver = {}) {
  return detail::supplied_reference(problem, supplied, lambda, options, execution, solver);
}

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/equivalence/reference/supplied_reference.ipp"
#endif

#include "equilasso/detail/pop_options.hpp"
