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
  return detail::feature_ranges(polytopes, nested.coordinate_ranges(moves));
}

EQUILASSO_COLD EQUILASSO_INLINE std::vector<FeatureRange> classify_features(
    const Polytopes& polytopes, const Enumeration& enumeration) {
  const Signatures& signatures = enumeration.signatures;
  detail::require(signatures.size() > 0 && &detail::store_of(signatures).coordinates() ==
                                               detail::nested_of(polytopes).coordinates().get(),
                  "the enumeration was not made from these polytopes");
  return detail::feature_ranges(polytopes, detail::store_of(signatures).ranges());
}

}  // namespace equilasso
