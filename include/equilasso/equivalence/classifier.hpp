#pragma once

#include "equilasso/detail/push_options.hpp"

#include <algorithm>

#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/equivalence/enumeration.hpp"

namespace equilasso {

/// The paper's two kinds of feature. They speak of one polytope, not of all models.
enum class Role { indispensable, dispensable };

/// What a coefficient does over the equivalent solutions, in the caller's units.
struct FeatureRange {
  Index column = 0;
  double coefficient = 0;  ///< In the reference; 0 for a merged copy.
  double lower = 0;
  double upper = 0;
  Role role = Role::indispensable;  ///< Dispensable when the range holds 0.
  /// Some solution lacks both it and all its merged copies.
  bool can_drop = false;
  /// It has no penalty, and so is held fixed.
  bool forced = false;
  /// The other columns of its group of copies.
  Indices copies{};
};

namespace detail {

inline std::vector<FeatureRange> feature_ranges(const Polytopes& polytopes, const Extent& extent) {
  const SupportFrame& frame = *space_of(polytopes).frame;
  const Reference& reference = polytopes.reference();
  std::vector<FeatureRange> features;
  for (const Index j : frame.fixed.features) {
    const double value = frame.fixed.coefficient(j);
    features.push_back(
        {.column = j, .coefficient = value, .lower = value, .upper = value, .forced = true});
  }
  for (Index i = 0; i < frame.size(); ++i) {
    const double lowest = frame.carriers[i].size() > 1 ? 0 : extent.lowest[i];
    for (const SupportFrame::Carrier& carrier : frame.carriers[i]) {
      const double near = lowest > 0 ? carrier.unit * lowest : 0;
      const double far = carrier.unit * extent.highest[i];
      Indices copies = anchor_of(reference).groups.group(carrier.column);
      std::erase(copies, carrier.column);
      features.push_back({.column = carrier.column,
                          .coefficient = reference.model.coefficient(carrier.column),
                          .lower = std::min(near, far),
                          .upper = std::max(near, far),
                          .role = lowest > 0 ? Role::indispensable : Role::dispensable,
                          .can_drop = extent.lowest[i] == 0,
                          .copies = std::move(copies)});
    }
  }
  std::sort(features.begin(), features.end(),
            [](const FeatureRange& a, const FeatureRange& b) { return a.column < b.column; });
  return features;
}

}  // namespace detail

/// The reference's features and their copies, in column order, over the polytope of one dimension.
/// Whether that polytope is within any tolerance is the caller's matter.
inline std::vector<FeatureRange> classify_features(const Polytopes& polytopes, Index dimension,
                                                   const Execution& execution = {}) {
  const Ranges moves = detail::move_ranges(polytopes, dimension, execution);
  if (!moves.converged) throw std::runtime_error("a linear program of the classifier stalled");
  return detail::feature_ranges(polytopes, detail::extent_of(polytopes, moves));
}

/// The same over an enumeration's certified polytope and the solutions that it kept from beyond, so
/// that none of its signatures lacks an indispensable feature.
inline std::vector<FeatureRange> classify_features(const Polytopes& polytopes,
                                                   const Enumeration& enumeration) {
  detail::require(
      enumeration.signatures.size() > 0 && &detail::store_of(enumeration.signatures).frame() ==
                                               detail::space_of(polytopes).frame.get(),
      "the enumeration was not made from these polytopes");
  return detail::feature_ranges(polytopes, detail::extent_of(enumeration));
}

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
