#pragma once

#include "equilasso/detail/push_options.hpp"

#include <vector>

#include "equilasso/equivalence/replacements.hpp"

namespace equilasso {

struct AlternativeOptions {
  /// The most alternatives to find.
  Index count = 10;
  /// Each has a loss of at most (1 + tolerance) times the reference's.
  double tolerance = 0.01;
  /// The search gives up after about this many fits for each alternative asked for, beyond one for
  /// each selected feature.
  Index max_fits_each = 1000;
};

struct Alternatives {
  /// Best loss first. Each has a support of its own, other than the reference's, and is optimal for
  /// the features that it bans.
  std::vector<Replacement> models{};
  /// False if max_fits_each ended the search early, or a fit did not converge.
  bool complete = true;
};

namespace detail {
Alternatives find_alternatives(const Reference& reference, const AlternativeOptions& options,
                               const Execution& execution, const AnySolver& solver);
}  // namespace detail

/// The best distinct supports that banning selected features leads to, while within tolerance.
template <Solver SolverPolicy = CoordinateDescent>
Alternatives find_alternatives(const Reference& reference, const AlternativeOptions& options = {},
                               const Execution& execution = {}, const SolverPolicy& solver = {}) {
  return detail::find_alternatives(reference, options, execution, solver);
}

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/equivalence/replacements/alternatives.ipp"
#endif

#include "equilasso/detail/pop_options.hpp"
