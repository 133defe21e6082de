#pragma once

#include "equilasso/detail/push_options.hpp"

#include <algorithm>
#include <map>

#include "equilasso/equivalence/search.hpp"
#include "equilasso/evaluation/statistics.hpp"

namespace equilasso {

/// What doing without one of the reference's features costs on rows that neither model has seen.
struct ReplacementScore {
  Index column = 0;
  bool replaceable = false;  ///< The verdict on the training rows.
  Indices substitutes{};
  double training_price = 0;  ///< The model's loss over the reference's, less 1.
  double test_price = 0;      ///< The same on the test rows.
  double performance = 0;
};

/// Means over the features with one verdict.
struct ReplacementSummary {
  Index count = 0;
  Index within_tolerance = 0;  ///< On the test rows.
  double mean_training_price = 0;
  double mean_test_price = 0;
  double worst_test_price = detail::undefined;
  double mean_performance_change = 0;  ///< From the reference's.
};

/// The models are scored as they are, with no ridge refit: the verdicts are about them.
struct ReplacementScores {
  double reference_performance = 0;
  double reference_loss = 0;  ///< On the test rows.
  std::vector<ReplacementScore> features{};
  ReplacementSummary replaceable{};
  ReplacementSummary irreplaceable{};
};

namespace detail {

/// The model with one feature's part played by a copy of it.
inline Model with_copy(Model model, Index feature, Index copy, const Standardized& z) {
  const double sign =
      std::copysign(1.0, z.column(feature).dot(z.weights().cwiseProduct(z.column(copy))));
  const double old = model.coefficient(feature);
  const double added = sign * old * z.inverse_scale(copy) / z.inverse_scale(feature);
  model.intercept += old * z.center(feature) - added * z.center(copy);
  std::map<Index, double> terms{{copy, added}};
  for (const Index j : model.features) {
    if (j != feature) terms[j] += model.coefficient(j);
  }
  model.features.clear();
  model.coefficients.clear();
  for (const auto& [j, coefficient] : terms) {
    model.features.push_back(j);
    model.coefficients.push_back(coefficient);
  }
  return model;
}

/// The model that a verdict rests on. A replacement does without the feature's copies too, so
/// where it is out of tolerance and there is a copy, the copy is what makes the feature
/// replaceable.
inline Replacement stand_in(Index feature, const Replacement& replacement,
                            const SearchResult& result, const Standardized& z) {
  if (replacement.price <= result.tolerance || replacement.banned.size() < 2) return replacement;
  const Index copy = replacement.banned[replacement.banned.front() == feature ? 1 : 0];
  return {with_copy(result.reference, feature, copy, z), {feature}, 0, {copy}};
}

inline ReplacementSummary summary_of(const ReplacementScores& scores, bool replaceable,
                                     double tolerance) {
  ReplacementSummary summary;
  for (const ReplacementScore& score : scores.features) {
    if (score.replaceable != replaceable) continue;
    ++summary.count;
    summary.within_tolerance += score.test_price <= tolerance ? 1 : 0;
    summary.mean_training_price += score.training_price;
    summary.mean_test_price += score.test_price;
    summary.worst_test_price = std::fmax(summary.worst_test_price, score.test_price);
    summary.mean_performance_change += score.performance - scores.reference_performance;
  }
  for (double* sum :
       {&summary.mean_training_price, &summary.mean_test_price, &summary.mean_performance_change}) {
    *sum = share_or_nan(*sum, static_cast<double>(summary.count));
  }
  return summary;
}

}  // namespace detail

/// Scores the replacements of a search that was run on hold_out.training().
inline ReplacementScores score_replacements(const HoldOut& hold_out, const SearchResult& result) {
  ReplacementScores scores{hold_out.performance(result.reference), hold_out.loss(result.reference)};
  for (const Feature& feature : result.features) {
    if (!feature.replacement || result.reference.coefficient(feature.column) == 0) continue;
    const Replacement model = detail::stand_in(feature.column, *feature.replacement, result,
                                               *detail::setup_of(hold_out.training()).z);
    const double loss = hold_out.loss(model);
    const double price = loss == scores.reference_loss ? 0 : loss / scores.reference_loss - 1;
    scores.features.push_back({feature.column, feature.replaceable, model.substitutes, model.price,
                               price, hold_out.performance(model)});
  }
  scores.replaceable = detail::summary_of(scores, true, result.tolerance);
  scores.irreplaceable = detail::summary_of(scores, false, result.tolerance);
  return scores;
}

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
