#pragma once

#include <memory>

#include "equilasso/detail/equivalence/reference/copy_groups.hpp"
#include "equilasso/detail/equivalence/reference/feature_groups.hpp"
#include "equilasso/detail/equivalence/reference/support.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/solver/derived_problems.hpp"
#include "equilasso/solver/derived_problems.hpp"
#include "equilasso/solver/problem.hpp"

namespace equilasso::detail {

struct Directions;

/// For a solver to call, so that a stage can be cancelled inside a fit.
inline Poll poll_of(Monitor& monitor) {
  return [&monitor] { monitor.poll(); };
}

/// What the later stages need of a reference, on the standardised scale.
struct ReferenceState {
  /// It has no fit yet.
  EQUILASSO_COLD ReferenceState(const Problem& original, bool merge, Monitor& monitor)
      : problem(merge ? merge_copies(prepared(original, 1, monitor))
                      : with_copies_found(prepared(original, 1, monitor))),
        groups(copies_in(problem)),
        owners(coefficient_owners(standardized_of(problem), problem.owners())),
        features(owners, groups) {}

  /// The reference's penalised columns.
  Indices support() const { return penalized_among(penalties_of(problem), fit.columns); }

  /// The penalised features of a pruned fit, by the names of their FeatureGroups.
  Indices features_of(const Fit& pruned) const {
    return features.of(penalized_among(penalties_of(problem), pruned.columns));
  }

  /// All the features that a fit could select, named in the same way.
  EQUILASSO_COLD Indices candidates() const {
    return features.of(penalized_among(penalties_of(problem), indices_below(problem.cols())));
  }

  Problem problem;  ///< With its copies found, and merged if they are to be.
  CopyGroups groups;
  Owners owners;  ///< Of the solver's columns, of which each class has its own.
  FeatureGroups features;
  Fit fit{};  ///< Pruned.
  /// Where the solver stopped. Its columns are independent, so other solves start better from it.
  Fit warm_start{};
  std::shared_ptr<const Directions> directions{};  ///< Of the support, if they are known already.
};

}  // namespace equilasso::detail
