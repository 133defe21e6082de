#pragma once

#include "equilasso/detail/push_options.hpp"

#include <vector>

#include "equilasso/equivalence/replacements.hpp"
#include "equilasso/equivalence/signatures.hpp"

namespace equilasso {

struct SmallestOptions {
  /// The model has a loss of at most (1 + tolerance) times the reference's.
  double tolerance = 0.01;
  /// The attempt to prove it smallest gives up after this many fits. It is not begun if the
  /// model has more than log2(max_fits) features that are not irreplaceable.
  Index max_fits = 50;
};

/// The model with the fewest features that was found within tolerance, over all columns. It has no
/// more penalty than the reference, unless a listed signature that has more is smaller still.
struct Smallest : Model {
  /// No model within the reference's budget of penalty has fewer features. Otherwise it is only the
  /// smallest found.
  bool proven = false;
};

namespace detail {
Smallest find_smallest(const Reference& reference, const Signatures& signatures,
                       const std::vector<Replacement>& replacements, const SmallestOptions& options,
                       const Execution& execution, const AnySolver& solver);
Smallest find_smallest(const BudgetSolver& budget, const Signatures& signatures,
                       const std::vector<Replacement>& replacements, const SmallestOptions& options,
                       const Execution& execution);
}  // namespace detail

/// It is no larger than any of the reference's signatures. `replacements` are those of
/// find_replacements, and shorten the proof. Either list may be empty.
template <Solver SolverPolicy = CoordinateDescent>
Smallest find_smallest(const Reference& reference, const Signatures& signatures,
                       const std::vector<Replacement>& replacements,
                       const SmallestOptions& options = {}, const Execution& execution = {},
                       const SolverPolicy& solver = {}) {
  return detail::find_smallest(reference, signatures, replacements, options, execution, solver);
}

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/equivalence/replacements/smallest.ipp"
#endif

#include "equilasso/detail/pop_options.hpp"
