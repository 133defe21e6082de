#pragma once

#include <algorithm>
#include <cmath>
#include <memory>

#include <utility>
#include <vector>

#include "equilasso/detail/evaluation/ridge/ridge_folds.hpp"
#include "equilasso/detail/evaluation/subset.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/runtime/parallel.hpp"
#include "equilasso/detail/ses/search/forward_search.hpp"
#include "equilasso/detail/ses/test_of_loss.hpp"
#include "equilasso/detail/solver/folds.hpp"
#include "equilasso/evaluation/ridge.hpp"

#include "equilasso/ses/ses.hpp"

// Choosing SES's options by cross-validation.

namespace equilasso::detail {

/// Some rows of a problem, with each feature tested alone. That is most of SES's work on wide data,
/// and this way it is done once for all options.
class ScreenedRows {
 public:
  ScreenedRows(const Problem& problem, Indices rows, double largest_alpha, Monitor& monitor)
      : all_rows_(standardized_of(problem).design()),
        rows_(std::move(rows)),
        inputs_(&inputs_of(problem)),
        tests_alone_(problem.cols()) {
    const Design x = submatrix(all_rows_, rows_, indices_below(problem.cols()));
    const LogPRange range{.up_to = std::log(largest_alpha)};
    const std::unique_ptr<AnyBoundTest> bound = bind_test(*inputs_, rows_, x);
    const AnyConditionalTest alone = bound->given({});
    parallel_if_slow(x.cols(), monitor, [&](Index j) { tests_alone_[j] = alone(j, range); });
  }

  /// The features that SES selects, without their equivalents. It runs on the calling thread.
  Indices selection(const SesOptions& options, Monitor& monitor) const {
    Indices candidates;
    std::vector<Association> their_tests;
    for (Index j = 0; j < std::ssize(tests_alone_); ++j) {
      if (tests_alone_[j].log_p > std::log(options.alpha)) continue;
      candidates.push_back(j);
      their_tests.push_back(tests_alone_[j]);
    }
    if (candidates.empty()) return {};

    const Design x = submatrix(all_rows_, rows_, candidates);
    const std::unique_ptr<AnyBoundTest> bound = bind_test(*inputs_, rows_, x);
    const Execution one_thread{.threads = 1, .on_progress = [&](const Progress&) {
                                 monitor.poll();
                                 return true;
                               }};
    Monitor serial(one_thread, {});
    SesSearch search(*bound, x, options, Equivalents::skip, serial);
    Indices selected = search.run_after_screening(std::move(their_tests)).signature(0);
    for (Index& j : selected) j = candidates[j];
    return selected;
  }

 private:
  Design all_rows_;
  Indices rows_;
  const Inputs* inputs_;
  std::vector<Association> tests_alone_;
};

/// Entry f * grid.size() + g is what SES selects with grid[g], without the rows of fold f.
inline std::vector<Indices> selections_by_fold(const Problem& problem,
                                               const std::vector<Fold>& folds,
                                               const std::vector<SesOptions>& grid,
                                               Monitor& monitor) {
  double largest_alpha = 0;
  for (const SesOptions& options : grid) largest_alpha = std::max(largest_alpha, options.alpha);
  std::vector<ScreenedRows> screened;
  for (const Fold& fold : folds) {
    with_place(concatenate("without the rows of fold ", fold.label), [&] {
      screened.emplace_back(problem, other_rows(inputs_of(problem), fold.rows), largest_alpha,
                            monitor);
    });
  }
  std::vector<Indices> selections(folds.size() * grid.size());
  parallel_for(std::ssize(selections), monitor, [&](Index k, int) {
    selections[k] = screened[k / grid.size()].selection(grid[k % grid.size()], monitor);
    monitor.advance();
  });
  return selections;
}

/// The first position with the best score. Where scores tie or are NaN, the lower loss decides.
inline std::size_t best_candidate(const std::vector<double>& scores,
                                  const std::vector<double>& losses, ScoreRole role) {
  constexpr double rounding_level = 1e-12;  // equal AUCs, summed in another order
  const double sign = role == ScoreRole::maximize ? -1 : 1;
  std::size_t best = 0;
  for (std::size_t g = 1; g < scores.size(); ++g) {
    const bool differs =
        std::abs(scores[g] - scores[best]) > rounding_level * std::abs(scores[best]);
    if (differs ? sign * scores[g] < sign * scores[best] : losses[g] < losses[best]) best = g;
  }
  return best;
}

/// The options whose selection best predicts held-out rows, by the measure that chooses lambda.
inline SesOptions tune_ses(const Problem& problem, const std::vector<SesOptions>& grid,
                           const RidgeOptions& options, const Execution& execution) {
  // In unit penalties. Without any, a selection that separates the classes would have no fit.
  constexpr double light_penalty = 0.01;
  if (grid.size() == 1) return grid.front();
  const std::vector<Fold> folds =
      make_folds(inputs_of(problem), {options.folds, options.seed, options.fold_labels});
  Matrix losses(std::ssize(folds), std::ssize(grid));
  Matrix scores(losses.rows(), losses.cols());
  Monitor monitor(execution, "tuning SES", losses.size());
  const std::vector<Indices> selections = selections_by_fold(problem, folds, grid, monitor);

  const RidgeFolds ridges(problem, selections, folds, monitor);
  const Poll poll = [&] { monitor.poll(); };
  parallel_for(losses.size(), monitor, [&](Index k, int) {
    const Index f = k / losses.cols();
    const Index g = k % losses.cols();
    RidgeFolds::FoldRun run(ridges, f, selections[k]);
    const HeldOut::Scores held_out = run.score(light_penalty * ridges.unit_penalty(), poll);
    losses(f, g) = held_out.loss;
    scores(f, g) = held_out.score;
  });
  const ScoreRole role = inputs_of(problem).loss.traits.score_role;
  const std::vector<double> mean_losses = fold_curve(losses, ridges.weights()).mean;
  if (role == ScoreRole::report) return grid[best_candidate(mean_losses, mean_losses, role)];
  return grid[best_candidate(fold_curve(scores, ridges.weights()).mean, mean_losses, role)];
}

}  // namespace equilasso::detail
