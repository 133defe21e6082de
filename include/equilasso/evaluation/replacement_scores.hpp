#pragma once

#include "equilasso/detail/push_options.hpp"

#include <vector>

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

/// Scores the replacements of a search that was run on hold_out.training().
ReplacementScores score_replacements(const HoldOut& hold_out, const SearchResult& result);

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/evaluation/replacement_scores.ipp"
#endif

#include "equilasso/detail/pop_options.hpp"
