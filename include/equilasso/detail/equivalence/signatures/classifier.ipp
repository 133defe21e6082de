#pragma once

#include "equilasso/equivalence/classifier.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>
#include <vector>

#include "equilasso/detail/equivalence/columns.hpp"
#include "equilasso/detail/equivalence/signatures/feature_ranges.hpp"
#include "equilasso/detail/equivalence/signatures/nested_polytopes.hpp"
#include "equilasso/detail/equivalence/signatures/signature_store.hpp"
#include "equilasso/detail/runtime/messages.hpp"

namespace equilasso {
namespace detail {

/// Whether some point of a polytope has all these coordinates at zero: whether their sum can be.
EQUILASSO_COLD inline bool can_vanish_together(const NestedPolytopes& nested, Index dimension,
                                               const Indices& together) {
  if (dimension == 0) return false;
  const Matrix basis = nested.basis(dimension);
  Vector objective = zeros(dimension);
  for (const Index i : together) {
    for (Index d = 0; d < dimension; ++d) objective[d] -= basis(i, d);
  }
  const LinearSolution solution = LinearProgram(nested.polytope(dimension)).maximize(objective);
  if (solution.point.size() == 0) return false;
  const Vector move = moved_along(zeros(nested.size()), basis, solution.point);
  return max_norm(gather(nested.coordinate_ranges({move, move}).lowest, together)) == 0;
}

/// For each feature, whether all the solver's columns that it owns can be dropped at once: in the
/// polytope of this dimension, or in one of the listed signatures.
EQUILASSO_COLD inline std::vector<char> find_lost(const Polytopes& polytopes, Index dimension,
                                                  const Signatures& listed, const Owners& owners,
                                                  const std::vector<FeatureRange>& ranges) {
  std::vector<char> is_lost(state_of(polytopes.reference()).problem.cols());
  for (Index position = 0; position < listed.size(); ++position) {
    for (const Index feature : listed.dropped(position)) is_lost[feature] = 1;
  }
  Indices needed;
  for (const FeatureRange& range : ranges) {
    if (!range.can_drop) needed.push_back(range.column);
  }
  const Indices& support = polytopes.support();
  for (const Index feature : all_except(owners.of(support), owners.of(needed))) {
    Indices together;
    for (const Index j : owners.columns(feature)) {
      if (contains(support, j)) together.push_back(place_in(support, j));
    }
    if (is_lost[feature] != 0 || together.size() == 1 ||
        can_vanish_together(nested_of(polytopes), dimension, together)) {
      is_lost[feature] = 1;
    }
  }
  return is_lost;
}

/// A column that several classes use is dispensable only if all can do without it at once.
EQUILASSO_COLD inline void drop_only_from_all_classes(const Polytopes& polytopes, Index dimension,
                                                      const Signatures& signatures,
                                                      std::vector<FeatureRange>& ranges) {
  const ReferenceState& state = state_of(polytopes.reference());
  const Standardized& z = standardized_of(state.problem);
  if (z.outputs() == 1) return;
  const std::vector<char> is_lost =
      find_lost(polytopes, dimension, signatures, coefficient_owners(z, {}), ranges);
  for (FeatureRange& range : ranges) {
    const bool is_merged = copies_of(state.problem).merged && !range.copies.empty();
    range.can_drop = is_lost[is_merged ? state.groups.first(range.column) : range.column] != 0;
    range.role = range.can_drop || is_merged ? Role::dispensable : Role::indispensable;
  }
}

/// A column of a factor can be dropped only if all can at once.
EQUILASSO_COLD inline void drop_only_whole_factors(const Polytopes& polytopes, Index dimension,
                                                   const Signatures& signatures,
                                                   std::vector<FeatureRange>& ranges) {
  const ReferenceState& state = state_of(polytopes.reference());
  const Owners& owners = state.problem.owners();
  if (owners.empty()) return;
  const std::vector<char> is_lost = find_lost(
      polytopes, dimension, distinct_signatures(signatures, owners), state.owners, ranges);
  const bool is_merged = copies_of(state.problem).merged;
  for (FeatureRange& range : ranges) {
    const Index feature = is_merged ? state.features.of(range.column) : owners.of(range.column);
    range.can_drop = is_lost[feature] != 0;
  }
}

}  // namespace detail

EQUILASSO_COLD EQUILASSO_INLINE std::vector<FeatureRange> classify_features(
    const Polytopes& polytopes, Index dimension, const Execution& execution) {
  const detail::NestedPolytopes& nested = detail::nested_of(polytopes);
  const Ranges moves = nested.move_ranges(dimension, execution);
  if (!moves.converged) throw std::runtime_error("a linear program of the classifier stalled");
  std::vector<FeatureRange> ranges =
      detail::feature_ranges(polytopes, nested.coordinate_ranges(moves));
  detail::drop_only_from_all_classes(polytopes, dimension, {}, ranges);
  detail::drop_only_whole_factors(polytopes, dimension, {}, ranges);
  return ranges;
}

EQUILASSO_COLD EQUILASSO_INLINE std::vector<FeatureRange> classify_features(
    const Polytopes& polytopes, const Enumeration& enumeration) {
  const Signatures& signatures = enumeration.signatures;
  detail::require(signatures.size() > 0 && &detail::store_of(signatures).coordinates() ==
                                               detail::nested_of(polytopes).coordinates().get(),
                  "the enumeration was not made from these polytopes");
  std::vector<FeatureRange> ranges =
      detail::feature_ranges(polytopes, detail::store_of(signatures).ranges());
  const Index dimension = enumeration.search.certified_dimension;
  detail::drop_only_from_all_classes(polytopes, dimension, signatures, ranges);
  detail::drop_only_whole_factors(polytopes, dimension, signatures, ranges);
  return ranges;
}

}  // namespace equilasso
