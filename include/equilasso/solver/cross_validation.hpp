#pragma once

#include "equilasso/detail/push_options.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <string>

#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/solver/held_out.hpp"
#include "equilasso/solver/fold_plan.hpp"
#include "equilasso/solver/path.hpp"

namespace equilasso {

/// A measure at each lambda: its mean over the folds, by their weight, and that mean's standard
/// error. Folds where it is not defined are left out; with none left, both are NaN.
struct Curve {
  std::vector<double> mean{};
  std::vector<double> standard_error{};
};

struct CrossValidation {
  Path path{};  ///< On all rows. The curves and the two positions follow its order.
  Index folds = 0;
  Curve loss{};                  ///< The held-out metric D.
  Curve score{};                 ///< The loss's own held-out score; NaN if it has none.
  std::string score_name{};      ///< "mae", "auc", "concordance", or empty.
  bool chosen_by_score = false;  ///< Otherwise lambda was chosen by the held-out loss.
  Index best = 0;
  Index one_standard_error = 0;  ///< The largest lambda within one standard error of the best.
  bool converged = true;         ///< Every fit of every fold.

  double best_lambda() const { return path.fits[best].lambda; }
  double one_standard_error_lambda() const { return path.fits[one_standard_error].lambda; }
};

namespace detail {

/// `values` has a row for each fold and a column for each lambda.
inline Curve summarize(const MatrixView& values, const Vector& weights) {
  Curve curve;
  for (Index k = 0; k < values.cols(); ++k) {
    double weight = 0;
    double sum = 0;
    double count = 0;
    for (Index f = 0; f < values.rows(); ++f) {
      if (!std::isnan(values(f, k)))
        weight += weights[f], sum += weights[f] * values(f, k), ++count;
    }
    const double mean = share_or_nan(sum, weight);
    double squares = 0;
    for (Index f = 0; f < values.rows(); ++f) {
      if (!std::isnan(values(f, k))) squares += weights[f] * std::pow(values(f, k) - mean, 2);
    }
    curve.mean.push_back(mean);
    curve.standard_error.push_back(
        std::sqrt(share_or_nan(squares, weight * std::max(count - 1, 1.0))));
  }
  return curve;
}

inline void choose_lambdas(CrossValidation& result, ScoreRole role) {
  result.chosen_by_score = role != ScoreRole::report && !std::isnan(result.score.mean[0]);
  const Curve& curve = result.chosen_by_score ? result.score : result.loss;
  const double sign = result.chosen_by_score && role == ScoreRole::maximize ? -1 : 1;
  const auto lambda = [&](Index k) { return result.path.fits[k].lambda; };
  const auto compare = [](double a, double b) {
    return std::abs(a - b) < 1e-12 * std::abs(b) || a == b ? 0 : a < b ? -1 : 1;
  };
  Index& best = result.best;
  for (Index k = 1; k < std::ssize(curve.mean); ++k) {
    int order = compare(sign * curve.mean[k], sign * curve.mean[best]);
    if (order == 0) order = compare(result.loss.mean[k], result.loss.mean[best]);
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
                                     const PathWalk& walk, Index count, bool is_grid,
                                     Monitor& monitor) {
  const Setup& setup = setup_of(whole);
  CrossValidation result{.folds = std::ssize(folds),
                         .score_name = std::string(setup.inputs.loss.traits.score_name)};
  Matrix losses(result.folds, count);
  Matrix scores(result.folds, count);
  Matrix failures(result.folds, count);
  Vector weights(result.folds);
  // A fold that starts before the grid's end is known may go past it. Those fits are left out.
  std::atomic<Index> length = count;
  parallel_for(result.folds + 1, monitor, [&](Index task, int) {
    if (task == 0) {
      result.path = trace_path(whole, walk, count, is_grid);
      length = std::ssize(result.path.fits);
      return;
    }
    const Index f = task - 1;
    const Problem training = training_problem(whole, folds[f], count, monitor);
    HeldOut held_out(setup, setup_of(training), folds[f].rows);
    weights[f] = gather(setup.inputs.options.weights, folds[f].rows).sum();
    walk(training, [&](Index k, const Fit& fit) {
      const auto [loss, score] = held_out(fit);
      losses(f, k) = loss;
      scores(f, k) = score;
      failures(f, k) = fit.convergence.converged() ? 0 : 1;
      return !is_grid || k + 1 < length;
    });
  });
  result.loss = summarize(losses.leftCols(length.load()), weights);
  result.score = summarize(scores.leftCols(length.load()), weights);
  result.converged = result.path.converged() && failures.leftCols(length.load()).sum() == 0;
  choose_lambdas(result, setup.inputs.loss.traits.score_role);
  return result;
}

}  // namespace detail

/// The path on all rows, and how each of its lambdas predicts held-out rows. Each fold is
/// standardised, and has its gaps filled, from its own training rows.
template <Solver SolverPolicy = CoordinateDescent>
CrossValidation cross_validate(const Problem& problem, const CrossValidationOptions& options = {},
                               const Execution& execution = {}, const SolverPolicy& solver = {}) {
  const std::vector<double> lambdas = detail::path_lambdas(problem, options.path);
  const std::vector<detail::Fold> folds = detail::make_folds(detail::setup_of(problem), options);
  const Index count = std::ssize(lambdas);
  detail::Monitor monitor(execution, "cross-validating", (std::ssize(folds) + 1) * count);
  return detail::validate_path(
      detail::prepared(problem, count, monitor), folds,
      detail::path_walk(lambdas, options.path.kkt_tolerance, solver, monitor), count,
      options.path.lambdas.empty(), monitor);
}

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
