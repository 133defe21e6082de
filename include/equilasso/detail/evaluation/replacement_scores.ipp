#pragma once

#include "equilasso/evaluation/replacement_scores.hpp"

#include <algorithm>
#include <cmath>

#include "equilasso/detail/evaluation/with_copy.hpp"
#include "equilasso/detail/solver/class_models.hpp"
#include "equilasso/detail/solver/parts/smooth_part.hpp"
#include "equilasso/detail/stats/ranking.hpp"

namespace equilasso {
namespace detail {

/// The model that a feature's verdict rests on. That is its replacement, which does without its
/// copies too. But where that is out of tolerance and there is a copy, it is the copy that makes
/// the feature replaceable.
inline Replacement model_behind_verdict(const Feature& feature, const Replacement& replacement,
                                        const SearchResult& result, const Standardized& z) {
  if (replacement.price <= result.tolerance || feature.copies.empty()) return replacement;
  const Index copy = result.owners.of(feature.copies.front());
  Model model = result.reference;
  for (const Indices& group : result.copies) {
    const auto to = std::find_if(group.begin(), group.end(),
                                 [&](Index j) { return result.owners.of(j) == copy; });
    for (const Index from : group) {
      if (result.owners.of(from) != feature.column) continue;
      model = change_each_class(model,
                                [&](const Model& part) { return with_copy(part, from, *to, z); });
    }
  }
  return {model, result.owners.columns(feature.column), 0, {copy}};
}

inline ReplacementSummary summarize_verdict(const ReplacementScores& scores, bool replaceable,
                                            double tolerance) {
  ReplacementSummary summary;
  double training_prices = 0;
  double test_prices = 0;
  double performance_changes = 0;
  for (const ReplacementScore& score : scores.features) {
    if (score.replaceable != replaceable) continue;
    ++summary.count;
    if (score.test_price <= tolerance) ++summary.within_tolerance;
    summary.worst_test_price = std::fmax(summary.worst_test_price, score.test_price);
    training_prices += score.training_price;
    test_prices += score.test_price;
    performance_changes += score.performance - scores.reference_performance;
  }
  const auto count = static_cast<double>(summary.count);
  summary.mean_training_price = share_or_nan(training_prices, count);
  summary.mean_test_price = share_or_nan(test_prices, count);
  summary.mean_performance_change = share_or_nan(performance_changes, count);
  return summary;
}

}  // namespace detail

EQUILASSO_COLD EQUILASSO_INLINE ReplacementScores score_replacements(const HoldOut& hold_out,
                                                                     const SearchResult& result) {
  ReplacementScores scores{hold_out.performance(result.reference), hold_out.loss(result.reference)};
  const detail::Standardized& z = detail::standardized_of(hold_out.training()).single();
  for (const Feature* whole : result.whole_features()) {
    const Feature& feature = *whole;
    if (!feature.replacement || feature.coefficient == 0) continue;
    const Replacement model =
        detail::model_behind_verdict(feature, *feature.replacement, result, z);
    const double loss = hold_out.loss(model);
    // Two perfect fits have the price 0, not 0 / 0.
    const double price = loss == scores.reference_loss ? 0 : loss / scores.reference_loss - 1;
    scores.features.push_back({feature.column, feature.replaceable, model.substitutes, model.price,
                               price, hold_out.performance(model)});
  }
  scores.replaceable = detail::summarize_verdict(scores, true, result.tolerance);
  scores.irreplaceable = detail::summarize_verdict(scores, false, result.tolerance);
  return scores;
}

}  // namespace equilasso
