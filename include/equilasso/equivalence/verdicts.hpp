#pragma once

#include "equilasso/detail/push_options.hpp"

#include <optional>
#include <vector>

#include "equilasso/equivalence/classifier.hpp"
#include "equilasso/equivalence/replacements.hpp"

namespace equilasso {

/// What can be done about a feature. Each is a statement about the training loss of models with no
/// more penalty than the reference, not about causes.
enum class Verdict {
  irreplaceable,  ///< Proved: no such model is within tolerance without it.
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

/// Joins the classifier's ranges with the replacements, of which there may be none.
std::vector<Feature> judge_features(const Reference& reference,
                                    const std::vector<FeatureRange>& ranges,
                                    std::vector<Replacement> replacements, double tolerance);

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/equivalence/replacements/verdicts.ipp"
#endif

#include "equilasso/detail/pop_options.hpp"
