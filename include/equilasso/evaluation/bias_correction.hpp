#pragma once

#include "equilasso/detail/push_options.hpp"

#include <algorithm>
#include <cstdint>
#include <map>
#include <numeric>

#include "equilasso/detail/data/rows.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/runtime/parallel.hpp"
#include "equilasso/detail/runtime/random.hpp"
#include "equilasso/evaluation/prediction_scorer.hpp"

namespace equilasso {

struct BiasCorrectionOptions {
  Index resamples = 1000;
  std::uint64_t seed = 1;
  /// A label for each row, or none. Rows with the same label are drawn together.
  Indices groups{};
};

struct CorrectedScore {
  Vector scores{};  ///< Of each configuration, on all rows.
  Index best = 0;   ///< The first with the highest score, which is optimistic.
  /// What choosing the best is worth on rows that had no say in the choice.
  double corrected = 0;
  /// The central 95% of the resamples' scores.
  double lower = 0;
  double upper = 0;
  Index resamples = 0;  ///< Those with two different outcomes both in the draw and out of it.
};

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

inline std::vector<Indices> rows_by_group(const Indices& labels, Index rows) {
  require(labels.empty() || std::ssize(labels) == rows, "the outcome has ", rows,
          " rows, but groups has ", labels.size());
  std::map<Index, Indices> members;
  for (Index i = 0; i < rows; ++i) members[labels.empty() ? i : labels[i]].push_back(i);
  std::vector<Indices> groups;
  groups.reserve(members.size());
  for (auto& [label, group] : members) groups.push_back(std::move(group));
  return groups;
}

/// How often each row is drawn, when as many groups as there are are drawn with replacement.
inline Vector draw_groups(const std::vector<Indices>& groups, Index rows, std::uint64_t seed) {
  Random random(seed);
  Vector counts = Vector::Zero(rows);
  for (std::size_t k = 0; k < groups.size(); ++k) {
    for (const Index i : groups[random.below(std::ssize(groups))]) ++counts[i];
  }
  return counts;
}

inline Index first_highest(const Vector& scores) {
  return std::max_element(scores.begin(), scores.end()) - scores.begin();
}

}  // namespace detail

/// Bootstrap bias-corrected cross-validation (Tsamardinos, Greasidou and Borboudakis 2018).
/// `predictions` has each row's out-of-fold prediction by each configuration, one a column. On each
/// resample of the rows the best configuration is chosen anew, and scored on the rows left out.
inline CorrectedScore correct_bias(const MatrixView& predictions, const VectorView& y,
                                   Measure measure, const BiasCorrectionOptions& options = {},
                                   const Execution& execution = {}) {
  detail::check_predictions(predictions, y, measure);
  detail::require(options.resamples >= 1, "resamples must be at least 1, but is ",
                  options.resamples);
  const std::vector<Indices> groups = detail::rows_by_group(options.groups, y.size());
  const detail::PredictionScorer scorer(predictions, y, measure);
  const Index count = predictions.cols();
  detail::Monitor monitor(execution, "correcting the bias", options.resamples);

  std::vector<std::uint64_t> seeds(options.resamples);
  detail::Random random(options.seed);
  for (std::uint64_t& seed : seeds) seed = random.bits();
  std::vector<double> scores(options.resamples, std::numeric_limits<double>::quiet_NaN());
  detail::parallel_for(options.resamples, monitor, [&](Index r, int) {
    const Vector drawn = detail::draw_groups(groups, y.size(), seeds[r]);
    const Vector left_out = (drawn.array() == 0).cast<double>();
    if (scorer.can_score(drawn) && scorer.can_score(left_out)) {
      const Index winner = detail::first_highest(scorer.scores(drawn, 0, count));
      scores[r] = scorer.scores(left_out, winner, 1)[0];
    }
    monitor.advance();
  });
  std::erase_if(scores, [](double score) { return std::isnan(score); });
  detail::require(!scores.empty(),
                  "too few rows: no resample has two different outcomes both in it and out of it");

  std::sort(scores.begin(), scores.end());
  const Index kept = std::ssize(scores);
  const Vector all = scorer.scores(Vector::Ones(y.size()), 0, count);
  return {
      .scores = all,
      .best = detail::first_highest(all),
      .corrected = std::accumulate(scores.begin(), scores.end(), 0.0) / static_cast<double>(kept),
      .lower = scores[kept / 40],
      .upper = scores[kept - 1 - kept / 40],
      .resamples = kept};
}

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
