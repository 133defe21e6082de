#pragma once

#include "equilasso/detail/push_options.hpp"

#include <vector>

#include "equilasso/equivalence/replacements.hpp"

namespace equilasso {

struct CoverOptions {
  /// A feature joins a group if it stands in for a member, and is correlated with the group's
  /// leader at least this much, either way.
  double least_correlation = 0.8;
  /// A feature this closely correlated with the leader joins in any case. It would stand in once
  /// the others were gone.
  double close_correlation = 0.9;
};

/// Features that cover for each other. Each may be cheap to lose only because the others remain.
struct CoverGroup {
  /// First the leader, a selected feature, and then the others by falling correlation with it. They
  /// need not be selected. A group of copies is named by its first column.
  Indices features{};
  double least_correlation = 0;  ///< Of a member with the leader, in size.
  Replacement without{};         ///< The best model that lacks them all, and its price.
};

namespace detail {
std::vector<CoverGroup> find_cover_groups(const Reference& reference,
                                          const std::vector<Replacement>& replacements,
                                          const CoverOptions& options, const Execution& execution,
                                          const AnySolver& solver);
std::vector<CoverGroup> find_cover_groups(const BudgetSolver& budget,
                                          const std::vector<Replacement>& replacements,
                                          const CoverOptions& options, const Execution& execution);
}  // namespace detail

/// Disjoint groups of two features or more, highest price first. Selected features lead them in the
/// order of their standardised weight. `replacements` are those of find_replacements.
template <Solver SolverPolicy = CoordinateDescent>
std::vector<CoverGroup> find_cover_groups(const Reference& reference,
                                          const std::vector<Replacement>& replacements,
                                          const CoverOptions& options = {},
                                          const Execution& execution = {},
                                          const SolverPolicy& solver = {}) {
  return detail::find_cover_groups(reference, replacements, options, execution, solver);
}

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/equivalence/replacements/cover_groups.ipp"
#endif

#include "equilasso/detail/pop_options.hpp"
