#pragma once

#include "equilasso/equivalence/verdicts.hpp"

#include <utility>
#include <vector>

#include "equilasso/detail/equivalence/columns.hpp"
#include "equilasso/detail/equivalence/tolerance.hpp"

namespace equilasso {
namespace detail {

inline Verdict verdict_on(const Feature& feature, double limit) {
  if (feature.forced) return Verdict::forced;
  const std::optional<Replacement>& replacement = feature.replacement;
  if (feature.can_drop ||
      (replacement && replacement->loss <= limit && replacement->substitutes.empty())) {
    return Verdict::droppable;
  }
  if (feature.replaceable) return Verdict::replaceable;
  const bool is_proved = replacement && replacement->loss - replacement->gap > limit;
  return is_proved ? Verdict::irreplaceable : Verdict::undecided;
}

/// The last of the replacements that bans a column, if any does.
EQUILASSO_NOINLINE inline Replacement* replacement_of(std::vector<Replacement>& replacements,
                                                      Index column) {
  Replacement* found = nullptr;
  for (Replacement& replacement : replacements) {
    if (is_listed(replacement.banned, column)) found = &replacement;
  }
  return found;
}

}  // namespace detail

EQUILASSO_COLD EQUILASSO_INLINE std::vector<Feature> judge_features(
    const Reference& reference, const std::vector<FeatureRange>& ranges,
    std::vector<Replacement> replacements, double tolerance) {
  const double limit = detail::loss_limit(reference.model.loss, tolerance);
  std::vector<Feature> features(ranges.size());
  for (std::size_t k = 0; k < ranges.size(); ++k) {
    Feature& feature = features[k];
    static_cast<FeatureRange&>(feature) = ranges[k];
    feature.replaceable = feature.role == Role::dispensable;
    if (Replacement* replacement = detail::replacement_of(replacements, feature.column)) {
      feature.replaceable = feature.replaceable || replacement->loss <= limit;
      // Together they take the square of the support's size, so only shared ones are copied.
      const bool is_shared = replacement->banned.size() > 1;
      feature.replacement = is_shared ? Replacement(*replacement) : std::move(*replacement);
    }
    feature.verdict = detail::verdict_on(feature, limit);
  }
  return features;
}

}  // namespace equilasso
