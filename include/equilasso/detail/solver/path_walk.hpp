#pragma once

#include <functional>
#include <vector>

#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/solver/any_solver.hpp"
#include "equilasso/detail/solver/grid.hpp"
#include "equilasso/solver/problem.hpp"

// The Lasso path by warm starts (Friedman, Hastie and Tibshirani 2010): the fits go from the
// largest lambda down, and each starts from the one before, which is already close.

namespace equilasso::detail {

/// Tells when further steps down a grid would change nothing that matters, by glmnet's rule.
class SaturationWatch {
 public:
  explicit SaturationWatch(const NullModel& null_model) : null_value_(null_model.fit.value) {}

  bool is_reached(const Fit& fit) {
    const double explained = 1 - fit.value / null_value_;
    const double gain = explained - explained_;
    explained_ = explained;
    ++fits_;
    return fits_ >= least_fits && (explained > most_explained || gain < least_gain * explained);
  }

 private:
  static constexpr Index least_fits = 5;
  static constexpr double most_explained = 0.999;  ///< Of the null model's loss.
  static constexpr double least_gain = 1e-5;  ///< In one step, as a share of what is explained.

  double null_value_;
  double explained_ = 0;
  Index fits_ = 0;
};

/// The lambdas of one path, and how to fit them. It serves the whole problem and each of its folds.
struct PathWalk {
  const std::vector<double>& lambdas;
  const PathOptions& options;
  const AnySolver& solver;
  Monitor& monitor;

  Index count() const { return std::ssize(lambdas); }

  /// A grid of our own may end early; the caller's may not.
  bool is_grid() const { return options.lambdas.empty(); }

  /// Fits the lambdas from the largest down. visit(position, fit) returns whether to go on.
  EQUILASSO_NOINLINE void for_each_fit(const Problem& problem,
                                       const std::function<bool(Index, const Fit&)>& visit) const {
    const Poll poll = [&] { monitor.poll(); };
    AnyRun run = solver.start(problem);
    Index left = count();
    for (const auto& [negated, position] : ranked(scaled(lambdas, -1))) {
      const bool go_on = visit(position, run.solve(lambdas[position], options.kkt_tolerance, poll));
      monitor.advance(go_on ? 1 : left);
      if (!go_on) return;
      --left;
    }
  }

  /// The model at each lambda.
  EQUILASSO_NOINLINE Path trace(const Problem& problem) const {
    Path path{.fits = std::vector<LassoFit>(count()), .lambda_max = problem.lambda_max()};
    SaturationWatch saturation(null_model_of(problem));
    for_each_fit(problem, [&](Index position, const Fit& fit) {
      path.fits[position] = {fit.lambda, problem.model(fit), fit.convergence};
      path.saturated = is_grid() && saturation.is_reached(fit) && position + 1 < count();
      if (path.saturated) path.fits.erase(path.fits.begin() + position + 1, path.fits.end());
      return !path.saturated;
    });
    return path;
  }
};

}  // namespace equilasso::detail
