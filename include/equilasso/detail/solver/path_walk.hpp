#pragma once

#include <functional>
#include <optional>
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
struct PathPlan {
  const std::vector<double>& lambdas;
  const PathOptions& options;
  const AnySolver& solver;
  Monitor& monitor;

  Index count() const { return std::ssize(lambdas); }

  /// A grid of our own may end early; the caller's may not.
  bool is_grid() const { return options.lambdas.empty(); }
};

/// The fits of one problem, from the largest lambda down. It can pause between any two.
class PathWalk {
 public:
  /// visit(position, fit) returns whether to go on.
  using Visitor = std::function<bool(Index, const Fit&)>;

  explicit PathWalk(const PathPlan& plan) : plan_(plan), order_(ranked(scaled(plan.lambdas, -1))) {}

  /// Goes on until the `end` largest lambdas are fitted.
  EQUILASSO_NOINLINE void advance(const Problem& problem, Index end, const Visitor& visit) {
    while (done_ < end && !has_ended_) {
      const Index position = order_[done_].second;
      last_ = run(problem).solve(plan_.lambdas[position], plan_.options.kkt_tolerance,
                                 [&] { plan_.monitor.poll(); });
      has_ended_ = !visit(position, last_);
      plan_.monitor.advance(has_ended_ ? plan_.count() - done_ : 1);
      ++done_;
    }
  }

  /// The solver at the last fit.
  AnyRun& run(const Problem& problem) {
    if (run_) return *run_;
    run_ = plan_.solver.start(problem);
    if (done_ > 0) run_->move_to(last_);
    return *run_;
  }

  /// Frees the solver's memory. It will start again from the last fit.
  void release() { run_.reset(); }

 private:
  const PathPlan& plan_;
  Ranking order_;
  std::optional<AnyRun> run_;
  Fit last_;
  Index done_ = 0;
  bool has_ended_ = false;
};

/// A walk that writes the model at each lambda into a Path.
class PathTrace {
 public:
  PathTrace(const Problem& problem, const PathPlan& plan, Path& path)
      : plan_(plan), walk_(plan), saturation_(null_model_of(problem)), path_(path) {
    path.lambda_max = problem.lambda_max();
  }

  EQUILASSO_NOINLINE void advance(const Problem& problem, Index end) {
    walk_.advance(problem, end, [&](Index position, const Fit& fit) {
      if (position >= std::ssize(path_.fits)) path_.fits.resize(position + 1);
      path_.fits[position] = {fit.lambda, problem.model(fit), fit.convergence};
      path_.saturated =
          plan_.is_grid() && saturation_.is_reached(fit) && position + 1 < plan_.count();
      return !path_.saturated;
    });
  }

  void release() { walk_.release(); }

 private:
  const PathPlan& plan_;
  PathWalk walk_;
  SaturationWatch saturation_;
  Path& path_;
};

}  // namespace equilasso::detail
