#pragma once

#include <algorithm>
#include <vector>

#include "equilasso/detail/equivalence/columns.hpp"
#include "equilasso/detail/equivalence/signatures/nested_polytopes.hpp"
#include "equilasso/equivalence/feature_range.hpp"
#include "equilasso/equivalence/polytopes.hpp"

namespace equilasso::detail {

/// feature_ranges for one linear predictor.
EQUILASSO_COLD inline std::vector<FeatureRange> ranges_in_output(const Polytopes& polytopes,
                                                                 const CoordinateRanges& ranges,
                                                                 Index output) {
  const SupportCoordinates& coordinates = *nested_of(polytopes).coordinates();
  const Reference& reference = polytopes.reference();
  const Model model = split_by_class(reference.model)[output];
  const Model fixed = split_by_class(coordinates.fixed)[output];
  Indices columns = fixed.features;
  for (Index i = 0; i < coordinates.size(); ++i) {
    if (coordinates.output(i) != output) continue;
    for (const SupportCoordinates::Member& member : coordinates.members[i])
      columns.push_back(member.column);
  }
  sort(columns);
  std::vector<FeatureRange> features(columns.size());
  for (const Index j : fixed.features) {
    FeatureRange& feature = features[place_in(columns, j)];
    feature.column = j;
    feature.coefficient = feature.lower = feature.upper = fixed.coefficient(j);
    feature.forced = true;
  }
  for (Index i = 0; i < coordinates.size(); ++i) {
    if (coordinates.output(i) != output) continue;
    // A merged copy can take all of a column's weight.
    const bool reaches_zero = coordinates.members[i].size() > 1 || !(ranges.lowest[i] > 0);
    for (const SupportCoordinates::Member& member : coordinates.members[i]) {
      const double weakest = reaches_zero ? 0 : member.unit * ranges.lowest[i];
      const double strongest = member.unit * ranges.highest[i];
      FeatureRange& feature = features[place_in(columns, member.column)];
      feature.column = member.column;
      feature.coefficient = model.coefficient(member.column);
      feature.lower = std::min(weakest, strongest);
      feature.upper = std::max(weakest, strongest);
      feature.role = reaches_zero ? Role::dispensable : Role::indispensable;
      feature.can_drop = ranges.lowest[i] == 0;
      feature.copies = all_except(state_of(reference).groups.group(member.column), {member.column});
    }
  }
  return features;
}

/// The ranges of several classes' coefficients, joined by column. Whether a column can lose them
/// all at once is left to the caller: here `can_drop` says that each can go.
EQUILASSO_COLD inline std::vector<FeatureRange> joined_ranges(
    const std::vector<std::vector<FeatureRange>>& by_class, const Model& reference) {
  Indices columns;
  for (const auto& ranges : by_class) {
    for (const FeatureRange& range : ranges) columns.push_back(range.column);
  }
  columns = distinct(columns);
  std::vector<FeatureRange> features(
      columns.size(), {.can_drop = true, .classes = std::vector<ClassRange>(by_class.size())});
  for (std::size_t k = 0; k < by_class.size(); ++k) {
    for (const FeatureRange& range : by_class[k]) {
      FeatureRange& feature = features[place_in(columns, range.column)];
      feature.column = range.column;
      feature.coefficient = reference.coefficient(range.column);
      feature.can_drop = feature.can_drop && range.can_drop;
      feature.forced = range.forced;
      feature.copies = range.copies;
      feature.classes[k] = {range.coefficient, range.lower, range.upper};
    }
  }
  // The strength is the largest difference between two classes' coefficients.
  for (FeatureRange& feature : features) {
    for (const ClassRange& high : feature.classes) {
      for (const ClassRange& low : feature.classes) {
        if (&high == &low) continue;
        feature.lower = std::max(feature.lower, high.lower - low.upper);
        feature.upper = std::max(feature.upper, high.upper - low.lower);
      }
    }
  }
  return features;
}

/// The ranges of the coordinates, as those of the columns in the caller's units.
EQUILASSO_COLD inline std::vector<FeatureRange> feature_ranges(const Polytopes& polytopes,
                                                               const CoordinateRanges& ranges) {
  const Model& reference = polytopes.reference().model;
  if (reference.classes() == 0) return ranges_in_output(polytopes, ranges, 0);
  std::vector<std::vector<FeatureRange>> by_class(reference.classes());
  for (Index k = 0; k < reference.classes(); ++k)
    by_class[k] = ranges_in_output(polytopes, ranges, k);
  return joined_ranges(by_class, reference);
}

}  // namespace equilasso::detail
