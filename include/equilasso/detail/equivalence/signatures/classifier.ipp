#pragma once

#include "equilasso/equivalence/classifier.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>
#include <vector>

#include "equilasso/detail/equivalence/columns.hpp"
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

/// A column of a factor can be dropped only if all can at once: in the polytope of this dimension,
/// or in one of the listed signatures.
EQUILASSO_COLD inline void drop_only_whole_factors(const Polytopes& polytopes, Index dimension,
                                                   const Signatures& signatures,
                                                   std::vector<FeatureRange>& ranges) {
  const ReferenceState& state = state_of(polytopes.reference());
  const Owners& owners = state.problem.owners();
  if (owners.empty()) return;
  const Signatures listed = distinct_signatures(signatures, owners);
  std::vector<char> is_lost(state.problem.cols());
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
  const bool is_merged = copies_of(state.problem).merged;
  for (FeatureRange& range : ranges) {
    const Index feature = is_merged ? state.features.of(range.column) : owners.of(range.column);
    range.can_drop = is_lost[feature] != 0;
  }
}

/// The ranges of the coordinates, as those of the columns in the caller's units.
EQUILASSO_COLD inline std::vector<FeatureRange> feature_ranges(const Polytopes& polytopes,
                                                               const CoordinateRanges& ranges) {
  const SupportCoordinates& coordinates = *nested_of(polytopes).coordinates();
  const Reference& reference = polytopes.reference();
  Indices columns = coordinates.fixed.features;
  for (const auto& members : coordinates.members) {
    for (const SupportCoordinates::Member& member : members) columns.push_back(member.column);
  }
  sort(columns);
  std::vector<FeatureRange> features(columns.size());
  for (const Index j : coordinates.fixed.features) {
    FeatureRange& feature = features[place_in(columns, j)];
    feature.column = j;
    feature.coefficient = feature.lower = feature.upper = coordinates.fixed.coefficient(j);
    feature.forced = true;
  }
  for (Index i = 0; i < coordinates.size(); ++i) {
    // A merged copy can take all of a column's weight.
    const bool reaches_zero = coordinates.members[i].size() > 1 || !(ranges.lowest[i] > 0);
    for (const SupportCoordinates::Member& member : coordinates.members[i]) {
      const double weakest = reaches_zero ? 0 : member.unit * ranges.lowest[i];
      const double strongest = member.unit * ranges.highest[i];
      FeatureRange& feature = features[place_in(columns, member.column)];
      feature.column = member.column;
      feature.coefficient = reference.model.coefficient(member.column);
      feature.lower = std::min(weakest, strongest);
      feature.upper = std::max(weakest, strongest);
      feature.role = reaches_zero ? Role::dispensable : Role::indispensable;
      feature.can_drop = ranges.lowest[i] == 0;
      feature.copies = all_except(state_of(reference).groups.group(member.column), {member.column});
    }
  }
  return features;
}

}  // namespace detail

EQUILASSO_COLD EQUILASSO_INLINE std::vector<FeatureRange> classify_features(
    const Polytopes& polytopes, Index dimension, const Execution& execution) {
  const detail::NestedPolytopes& nested = detail::nested_of(polytopes);
  const Ranges moves = nested.move_ranges(dimension, execution);
  if (!moves.converged) throw std::runtime_error("a linear program of the classifier stalled");
  std::vector<FeatureRange> ranges =
      detail::feature_ranges(polytopes, nested.coordinate_ranges(moves));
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
  detail::drop_only_whole_factors(polytopes, enumeration.search.certified_dimension, signatures,
                                  ranges);
  return ranges;
}

}  // namespace equilasso
