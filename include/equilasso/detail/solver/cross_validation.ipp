#pragma once

#include <atomic>
#include <cmath>
#include <string>
#include <vector>

#include "equilasso/detail/runtime/parallel.hpp"
#include "equilasso/detail/solver/folds.hpp"
#include "equilasso/detail/solver/held_out.hpp"
#include "equilasso/detail/solver/path_walk.hpp"
#include "equilasso/solver/cross_validation.hpp"

namespace equilasso::detail {

/// -1, 0 or 1 as a is below, tied with or above b.
inline int compare_scores(double a, double b) {
  constexpr double tie_tolerance = 1e-12;  // rounding must not decide between equal scores
  if (a == b || std::abs(a - b) < tie_tolerance * std::abs(b)) return 0;
  return a < b ? -1 : 1;
}

/// The best lambda has the best score, then the lowest loss, and then is the largest.
EQUILASSO_COLD inline void choose_lambdas(CrossValidation& result, ScoreRole role) {
  result.chosen_by_score = role != ScoreRole::report && !std::isnan(result.score.mean[0]);
  const Curve& curve = result.chosen_by_score ? result.score : result.loss;
  const double sign = result.chosen_by_score && role == ScoreRole::maximize ? -1 : 1;
  const auto lambda = [&](Index k) { return result.path.fits[k].lambda; };
  Index& best = result.best;
  for (Index k = 1; k < std::ssize(curve.mean); ++k) {
    int order = compare_scores(sign * curve.mean[k], sign * curve.mean[best]);
    if (order == 0) order = compare_scores(result.loss.mean[k], result.loss.mean[best]);
    if (order < 0 || (order == 0 && lambda(k) > lambda(best))) best = k;
  }
  result.one_standard_error = best;
  for (Index k = 0; k < std::ssize(curve.mean); ++k) {
    if (sign * curve.mean[k] <= sign * curve.mean[best] + curve.standard_error[best] &&
        lambda(k) > lambda(result.one_standard_error)) {
      result.one_standard_error = k;
    }
  }
}

/// The path on all rows is the first task, and each fold is another.
inline CrossValidation validate_path(const Problem& whole, const std::vector<Fold>& folds,
                                     const PathWalk& walk) {
  const Inputs& inputs = inputs_of(whole);
  CrossValidation result{.folds = std::ssize(folds),
                         .score_name = std::string(inputs.loss.traits.score_name)};
  Matrix losses(result.folds, walk.count());
  Matrix scores(result.folds, walk.count());
  Matrix failures(result.folds, walk.count());
  Vector weights(result.folds);
  // A fold that starts before the grid's end is known may go past it. Those fits are left out.
  std::atomic<Index> length = walk.count();
  parallel_for(result.folds + 1, walk.monitor, [&](Index task, int) {
    if (task == 0) {
      result.path = walk.trace(whole);
      length = std::ssize(result.path.fits);
      return;
    }
    const Index f = task - 1;
    const Problem training = training_problem(whole, folds[f], walk.count(), walk.monitor);
    HeldOut held_out(whole, training, folds[f].rows);
    weights[f] = sum(gather(inputs.options.weights, folds[f].rows));
    walk.for_each_fit(training, [&](Index k, const Fit& fit) {
      const auto [loss, score] = held_out(fit);
      losses(f, k) = loss;
      scores(f, k) = score;
      failures(f, k) = fit.convergence.converged() ? 0 : 1;
      return !walk.is_grid() || k + 1 < length;
    });
  });
  result.loss = fold_curve(losses.leftCols(length.load()), weights);
  result.score = fold_curve(scores.leftCols(length.load()), weights);
  const double failure_count = sum({failures.data(), result.folds * length});
  result.converged = result.path.converged() && failure_count == 0;
  choose_lambdas(result, inputs.loss.traits.score_role);
  return result;
}

EQUILASSO_INLINE CrossValidation cross_validate(const Problem& problem,
                                                const CrossValidationOptions& options,
                                                const Execution& execution,
                                                const AnySolver& solver) {
  const std::vector<double> lambdas = path_lambdas(problem, options.path);
  const std::vector<Fold> folds = make_folds(inputs_of(problem), options);
  const Index count = std::ssize(lambdas);
  Monitor monitor(execution, "cross-validating", (std::ssize(folds) + 1) * count);
  const PathWalk walk{lambdas, options.path, solver, monitor};
  return validate_path(prepared(problem, count, monitor), folds, walk);
}

}  // namespace equilasso::detail
