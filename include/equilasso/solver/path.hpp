#pragma once

#include "equilasso/detail/push_options.hpp"

#include <algorithm>
#include <cmath>

#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/stats/ranking.hpp"
#include "equilasso/solver/coordinate_descent.hpp"
#include "equilasso/solver/derived_problems.hpp"

namespace equilasso {

struct PathOptions {
  /// Any values, in any order; each gets a model. If there are none, a grid is made.
  std::vector<double> lambdas{};
  /// The grid has this many values, log-spaced down from lambda_max. It ends early once the fit
  /// explains 99.9% of the empty model's loss, or a step adds under 1e-5 of what is explained.
  Index grid_size = 100;
  /// The grid's last value over its first. 0 means 0.01 if columns outnumber rows, else 0.0001.
  double grid_ratio = 0;
  /// The KKT residual at which a fit is done.
  double kkt_tolerance = 1e-7;
};

struct LassoFit {
  double lambda = 0;
  Model model{};
  Convergence convergence{};
};

struct Path {
  std::vector<LassoFit> fits{};  ///< One for each lambda, in the order given, or else falling.
  double lambda_max = 0;
  bool saturated = false;  ///< The grid ended early.

  bool converged() const {
    return std::all_of(fits.begin(), fits.end(),
                       [](const LassoFit& fit) { return fit.convergence.converged(); });
  }
};

namespace detail {

inline constexpr double exact_tolerance = 1e-10;

inline void check_lambda(double lambda) {
  require(std::isfinite(lambda) && lambda >= 0, "lambda must be finite and not negative, but is ",
          lambda);
}

inline void check_path_options(const PathOptions& options) {
  for (std::size_t k = 0; k < options.lambdas.size(); ++k) {
    require(std::isfinite(options.lambdas[k]) && options.lambdas[k] >= 0,
            "lambdas must be finite and not negative, but hold ", options.lambdas[k],
            " at position ", k);
  }
  require(options.grid_size >= 1, "grid_size must be at least 1, but is ", options.grid_size);
  require(options.grid_ratio >= 0 && options.grid_ratio < 1,
          "grid_ratio must be at least 0 and below 1, but is ", options.grid_ratio);
  require(options.kkt_tolerance > 0, "kkt_tolerance must be positive, but is ",
          options.kkt_tolerance);
}

inline std::vector<double> default_grid(const Setup& setup, const PathOptions& options) {
  if (setup.null_model.fit.lambda == 0)
    return {setup.null_model.gradient_scale};  // every lambda gives the same fit
  // Integer weights count as rows, and barred columns do not count as columns.
  const Vector& weights = setup.inputs.options.weights;
  double rows = 0;
  bool are_counts = true;
  for (const double weight : weights) {
    rows += weight > 0 ? 1 : 0;
    are_counts = are_counts && weight == std::floor(weight);
  }
  double cols = 0;
  for (Index j = 0; j < setup.z->cols(); ++j) cols += setup.penalties.is_barred(j) ? 0 : 1;
  const bool is_wide = (are_counts ? weights.sum() : rows) < cols;
  const double ratio = options.grid_ratio > 0 ? options.grid_ratio : is_wide ? 1e-2 : 1e-4;
  std::vector<double> grid(options.grid_size, setup.null_model.fit.lambda);
  for (Index k = 1; k < options.grid_size; ++k) {
    grid[k] *= std::pow(ratio, static_cast<double>(k) / static_cast<double>(options.grid_size - 1));
  }
  return grid;
}

/// Fits the lambdas from the largest down. visit(position, fit) returns whether to go on.
using PathWalk = std::function<void(const Problem&, const std::function<bool(Index, const Fit&)>&)>;

template <Solver SolverPolicy>
PathWalk path_walk(const std::vector<double>& lambdas, double tolerance, const SolverPolicy& solver,
                   Monitor& monitor) {
  return
      [&, tolerance](const Problem& problem, const std::function<bool(Index, const Fit&)>& visit) {
        const Poll poll = [&] { monitor.poll(); };
        auto run = solver.start(problem);
        Index left = std::ssize(lambdas);
        for (const auto& [negated, position] :
             ranked(Vector(-Eigen::Map<const Vector>(lambdas.data(), left)))) {
          const bool go_on = visit(position, run.solve(-negated, tolerance, poll));
          monitor.advance(go_on ? 1 : left);
          if (!go_on) return;
          --left;
        }
      };
}

/// Tells when further steps down a grid would change nothing that matters.
class SaturationWatch {
 public:
  explicit SaturationWatch(const Setup& setup) : null_value_(setup.null_model.fit.value) {}

  bool is_reached(const Fit& fit) {
    const double explained = 1 - fit.value / null_value_;
    const double gain = explained - std::exchange(explained_, explained);
    return ++fits_ >= 5 && (explained > 0.999 || gain < 1e-5 * explained);
  }

 private:
  double null_value_;
  double explained_ = 0;
  Index fits_ = 0;
};

inline Index path_length(const PathOptions& options) {
  return options.lambdas.empty() ? options.grid_size : std::ssize(options.lambdas);
}

inline std::vector<double> path_lambdas(const Problem& problem, const PathOptions& options) {
  check_path_options(options);
  return options.lambdas.empty() ? default_grid(setup_of(problem), options) : options.lambdas;
}

/// The models along a walk over `count` lambdas. A grid may end early.
inline Path trace_path(const Problem& problem, const PathWalk& walk, Index count, bool is_grid) {
  Path path{.fits = std::vector<LassoFit>(count), .lambda_max = problem.lambda_max()};
  SaturationWatch saturation(setup_of(problem));
  walk(problem, [&](Index position, const Fit& fit) {
    path.fits[position] = {fit.lambda, problem.model(fit), fit.convergence};
    path.saturated = is_grid && saturation.is_reached(fit) && position + 1 < count;
    if (path.saturated) path.fits.resize(position + 1);
    return !path.saturated;
  });
  return path;
}

/// A fit to well below exact_tolerance where rounding allows, so that ties show as ties.
template <SolverRun RunType>
Fit solve_exactly(RunType& run, double lambda, const Poll& poll) {
  Fit fit = run.solve(lambda, exact_tolerance / 100, poll);
  if (fit.convergence.kkt_residual <= exact_tolerance)
    fit.convergence.status = FitStatus::converged;
  return fit;
}

}  // namespace detail

/// The Lasso at one lambda, to a KKT residual of 1e-10.
template <Solver SolverPolicy = CoordinateDescent>
LassoFit fit_lasso(const Problem& problem, double lambda, const Execution& execution = {},
                   const SolverPolicy& solver = {}) {
  detail::check_lambda(lambda);
  detail::Monitor monitor(execution, "fitting");
  auto run = solver.start(detail::prepared(problem, 1, monitor));
  const Fit fit = detail::solve_exactly(run, lambda, [&] { monitor.poll(); });
  return {lambda, problem.model(fit), fit.convergence};
}

/// The Lasso at many lambdas, each fit starting from the one before.
template <Solver SolverPolicy = CoordinateDescent>
Path fit_path(const Problem& problem, const PathOptions& options = {},
              const Execution& execution = {}, const SolverPolicy& solver = {}) {
  const std::vector<double> lambdas = detail::path_lambdas(problem, options);
  detail::Monitor monitor(execution, "fitting the path", std::ssize(lambdas));
  return detail::trace_path(detail::prepared(problem, std::ssize(lambdas), monitor),
                            detail::path_walk(lambdas, options.kkt_tolerance, solver, monitor),
                            std::ssize(lambdas), options.lambdas.empty());
}

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
