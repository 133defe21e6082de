#pragma once

#include "equilasso/evaluation/bias_correction.hpp"

#include <cmath>
#include <vector>

#include "equilasso/detail/evaluation/bias_correction/bootstrap.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/runtime/parallel.hpp"

namespace equilasso {
namespace detail {

inline void check_predictions(const MatrixView& predictions, const VectorView& y, Measure measure) {
  require(predictions.cols() >= 1, "the predictions have no columns");
  require(predictions.rows() == y.size(), "the predictions have ", predictions.rows(),
          " rows, but the outcome has ", y.size());
  check_per_row(y, y.size(), "outcome");
  for (Index i = 0; i < y.size(); ++i) {
    require(measure != Measure::auc || y[i] == 0 || y[i] == 1, "the class must be 0 or 1, but is ",
            y[i], " at row ", i);
    for (Index c = 0; c < predictions.cols(); ++c) {
      require(std::isfinite(predictions(i, c)), "the prediction of configuration ", c,
              " is not finite at row ", i);
    }
  }
}

/// Sets the figures that come from the resamples' scores.
inline void summarize_resamples(const Vector& scores, CorrectedScore& result) {
  Ranking sorted;
  for (Index r = 0; r < scores.size(); ++r) {
    if (!std::isnan(scores[r])) sorted.emplace_back(scores[r], r);
  }
  require(!sorted.empty(),
          "too few rows: no resample has two different outcomes both in it and out of it");
  sort(sorted);
  double total = 0;
  for (const auto& [score, resample] : sorted) total += score;
  result.resamples = std::ssize(sorted);
  result.corrected = total / static_cast<double>(result.resamples);
  const Index tail = result.resamples / 40;  // 2.5% on each side
  result.lower = sorted[tail].first;
  result.upper = sorted[result.resamples - 1 - tail].first;
}

}  // namespace detail

EQUILASSO_INLINE CorrectedScore correct_bias(const MatrixView& predictions, const VectorView& y,
                                             Measure measure, const BiasCorrectionOptions& options,
                                             const Execution& execution) {
  detail::check_predictions(predictions, y, measure);
  detail::require(options.resamples >= 1, "resamples must be at least 1, but is ",
                  options.resamples);
  detail::require(options.groups.empty() || std::ssize(options.groups) == y.size(),
                  "the outcome has ", y.size(), " rows, but groups has ", options.groups.size());
  const std::vector<detail::Fold> groups = detail::rows_by_label(
      options.groups.empty() ? detail::indices_below(y.size()) : options.groups);
  const detail::PredictionScorer scorer(predictions, y, measure);
  detail::Monitor monitor(execution, "correcting the bias", options.resamples);

  // Each resample has its own seed, so that the threads do not change the result.
  std::vector<std::uint64_t> seeds(options.resamples);
  detail::Random random(options.seed);
  for (std::uint64_t& seed : seeds) seed = random.bits();
  Vector scores(options.resamples);
  detail::parallel_for(options.resamples, monitor, [&](Index r, int) {
    scores[r] = detail::out_of_bag_score(scorer, groups, seeds[r]);
    monitor.advance();
  });

  CorrectedScore result;
  detail::summarize_resamples(scores, result);
  result.scores = scorer.scores(detail::filled(y.size(), 1));
  result.best = detail::first_highest(result.scores);
  return result;
}

}  // namespace equilasso
