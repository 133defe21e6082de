#pragma once

#include "equilasso/detail/push_options.hpp"

#include <algorithm>
#include <map>
#include <optional>

#include "equilasso/equivalence/classifier.hpp"
#include "equilasso/equivalence/replacements.hpp"

namespace equilasso {

/// What can be done about a feature. Each is a statement about the training loss at the
/// reference's size, not about causes.
enum class Verdict {
  irreplaceable,  ///< Proved: no model of this size is within tolerance without it.
  replaceable,    ///< A copy of it, or its substitutes, keep the loss within tolerance.
  droppable,      ///< The reference's other features do that alone.
  forced,         ///< It has no penalty, so the question was not asked.
  undecided,      ///< Replacements were not sought, or the duality gap leaves it open.
};

struct Feature : FeatureRange {
  /// The best model without it and its copies.
  std::optional<Replacement> replacement{};
  /// It is dispensable, or its replacement is within tolerance.
  bool replaceable = false;
  Verdict verdict = Verdict::undecided;
};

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

}  // namespace detail

/// Joins the classifier's ranges with the replacements, of which there may be none.
inline std::vector<Feature> judge_features(const Reference& reference,
                                           const std::vector<FeatureRange>& ranges,
                                           std::vector<Replacement> replacements,
                                           double tolerance) {
  const double limit = detail::loss_limit(reference, tolerance);
  std::map<Index, Replacement*> replacement_of;
  for (Replacement& replacement : replacements) {
    for (const Index j : replacement.banned) replacement_of[j] = &replacement;
  }
  std::vector<Feature> features;
  features.reserve(ranges.size());
  for (const FeatureRange& range : ranges) {
    Feature feature{range};
    feature.replaceable = range.role == Role::dispensable;
    if (const auto found = replacement_of.find(range.column); found != replacement_of.end()) {
      Replacement& replacement = *found->second;
      feature.replaceable = feature.replaceable || replacement.loss <= limit;
      // Together they take the square of the support's size, so only shared ones are copied.
      feature.replacement = replacement.banned.size() > 1 ? replacement : std::move(replacement);
    }
    feature.verdict = detail::verdict_on(feature, limit);
    features.push_back(std::move(feature));
  }
  return features;
}

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
