#pragma once

#include <algorithm>
#include <cmath>
#include <string>

#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/evaluation/ridge.hpp"
#include "equilasso/ses/ses.hpp"

namespace equilasso::detail {

/// Why SES cannot be run on a problem; empty if it can.
inline std::string ses_obstacle(const Setup& setup) {
  const LossTraits& traits = setup.inputs.loss.traits;
  if (!traits.least_squares && traits.name != Deviance::traits.name) {
    return concatenate("SES has no independence test for the ", traits.name,
                       " loss, only for a continuous outcome or two classes");
  }
  if (!(setup.inputs.options.weights.array() * (setup.inputs.options.weights.array() - 1) == 0)
           .all()) {
    return "SES's independence tests take no row weights";
  }
  if (!(setup.inputs.options.penalty_factors.array() == 1).all())
    return "SES takes no penalty factors or forced features";
  return {};
}

/// Calls step(test) with the independence test that goes with the loss.
template <class Step>
auto with_test_for(const LossTraits& loss, const Step& step) {
  return loss.least_squares ? step(FisherZ{}) : step(LikelihoodRatio{});
}

/// Some rows of a problem, with each feature tested alone. That is most of SES's work on wide data,
/// and this way it is done once for all options.
class ScreenedRows {
 public:
  ScreenedRows(const Setup& setup, Indices rows, double largest_alpha, Monitor& monitor)
      : setup_(&setup),
        rows_(std::move(rows)),
        y_(outcome_of(setup, rows_)),
        alone_(setup.z->cols()) {
    const Design x = select(setup.z->design(), rows_, indices_below(setup.z->cols()));
    const LogPRange range{.up_to = std::log(largest_alpha)};
    with_test_for(setup.inputs.loss.traits, [&](const auto& test) {
      const auto bound = test.bind(x, y_);
      const auto given_nothing = bound.given({});
      share_if_slow(x.cols(), monitor, [&](Index j) { alone_[j] = given_nothing(j, range); });
    });
  }

  /// The features that SES selects, without their equivalents.
  Indices selection(const SesOptions& options, Monitor& monitor) const {
    Indices candidates;
    std::vector<Association> alone;
    for (Index j = 0; j < std::ssize(alone_); ++j) {
      if (alone_[j].log_p > std::log(options.alpha)) continue;
      candidates.push_back(j);
      alone.push_back(alone_[j]);
    }
    if (candidates.empty()) return {};
    const Design x = select(setup_->z->design(), rows_, candidates);
    const auto go_on = [&](const Progress&) { return monitor.poll(), true; };
    Monitor serial({.threads = 1, .on_progress = go_on}, {});
    const SesResult result = with_test_for(setup_->inputs.loss.traits, [&](const auto& test) {
      auto bound = test.bind(x, y_);
      return SesSearch(bound, x, options, Equivalents::skip, serial).run_after(alone);
    });
    Indices selected = result.signature(0);
    for (Index& j : selected) j = candidates[j];
    return selected;
  }

 private:
  const Setup* setup_;
  Indices rows_;
  Outcome y_;
  std::vector<Association> alone_;
};

/// Entry f * grid.size() + g is what SES selects with grid[g], without the rows of fold f.
inline std::vector<Indices> selections_by_fold(const Setup& setup, const std::vector<Fold>& folds,
                                               const std::vector<SesOptions>& grid,
                                               Monitor& monitor) {
  double alpha = 0;
  for (const SesOptions& options : grid) alpha = std::max(alpha, options.alpha);
  std::vector<ScreenedRows> screened;
  screened.reserve(folds.size());
  for (const Fold& fold : folds) {
    screened.push_back(with_place(concatenate("without the rows of fold ", fold.label), [&] {
      return ScreenedRows(setup, other_rows(setup, fold.rows), alpha, monitor);
    }));
  }
  std::vector<Indices> selections(folds.size() * grid.size());
  parallel_for(std::ssize(selections), monitor, [&](Index k, int) {
    selections[k] = screened[k / grid.size()].selection(grid[k % grid.size()], monitor);
    monitor.advance();
  });
  return selections;
}

/// The options whose selection best predicts held-out rows, by the rule that chooses lambda: the
/// loss's score, then the loss. The model is a light ridge, since a selection may separate classes.
inline SesOptions tune_ses(const Problem& problem, const std::vector<SesOptions>& grid,
                           const RidgeOptions& options, const Execution& execution) {
  if (grid.size() == 1) return grid.front();
  const std::vector<Fold> folds = make_folds(setup_of(problem), options);
  Matrix losses(std::ssize(folds), std::ssize(grid));
  Matrix scores(losses.rows(), losses.cols());
  Monitor monitor(execution, "tuning SES", losses.size());
  const std::vector<Indices> selections =
      selections_by_fold(setup_of(problem), folds, grid, monitor);
  const RidgeFolds ridges(problem, selections, folds, monitor);
  parallel_for(losses.size(), monitor, [&](Index k, int) {
    const Index f = k / losses.cols();
    RidgeFolds::Trial trial(ridges, f, selections[k]);
    const auto [loss, score] = trial(0.01 * ridges.unit_penalty(), [&] { monitor.poll(); });
    losses(f, k % losses.cols()) = loss;
    scores(f, k % losses.cols()) = score;
  });

  const std::vector<double> loss = fold_curve(losses, ridges.weights()).mean;
  const std::vector<double> score = fold_curve(scores, ridges.weights()).mean;
  const double sign =
      setup_of(problem).inputs.loss.traits.score_role == ScoreRole::maximize ? -1 : 1;
  std::size_t best = 0;
  for (std::size_t g = 1; g < grid.size(); ++g) {
    const bool is_tied = !(std::abs(score[g] - score[best]) > 1e-12 * std::abs(score[best]));
    if (is_tied ? loss[g] < loss[best] : sign * score[g] < sign * score[best]) best = g;
  }
  return grid[best];
}

}  // namespace equilasso::detail
