#pragma once

#include "equilasso/detail/push_options.hpp"

#include "equilasso/equivalence/signatures.hpp"

namespace equilasso {

struct CheapestOptions {
  /// The model has a loss of at most (1 + tolerance) times the reference's.
  double tolerance = 0.01;
  /// The search gives up its proof after this many fits.
  Index max_fits = 5000;
};

/// A model within tolerance whose features cost least to measure. Of each group of copies it uses
/// the cheapest.
struct Cheapest : Model {
  double cost = 0;
  double reference_cost = 0;  ///< Of the reference's features as they are named.
  /// No listed signature is cheaper, and no model within the reference's budget of penalty.
  /// Otherwise it is only the best found.
  bool proven = false;
};

namespace detail {
Cheapest find_cheapest(const Reference& reference, const Signatures& signatures,
                       const VectorView& costs, const CheapestOptions& options,
                       const Execution& execution, const AnySolver& solver);
}  // namespace detail

/// The cheapest model found among a reference's signatures, of which there may be none, and its
/// replacements. `costs` has one entry a column. A factor is paid for once, at the largest cost
/// among its columns.
template <Solver SolverPolicy = CoordinateDescent>
Cheapest find_cheapest(const Reference& reference, const Signatures& signatures,
                       const VectorView& costs, const CheapestOptions& options = {},
                       const Execution& execution = {}, const SolverPolicy& solver = {}) {
  return detail::find_cheapest(reference, signatures, costs, options, execution, solver);
}

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/equivalence/replacements/cheapest.ipp"
#endif

#include "equilasso/detail/pop_options.hpp"
