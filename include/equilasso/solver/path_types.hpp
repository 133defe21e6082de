#pragma once

#include "equilasso/detail/push_options.hpp"

#include <vector>

#include "equilasso/solver/fit.hpp"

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

/// The fit at one lambda.
struct LassoFit {
  double lambda = 0;
  Model model{};
  Convergence convergence{};
};

/// The fits at many lambdas.
struct Path {
  std::vector<LassoFit> fits{};  ///< One for each lambda, in the order given, or else falling.
  double lambda_max = 0;
  bool saturated = false;  ///< The grid ended early.

  /// Whether every fit did.
  bool converged() const {
    for (const LassoFit& fit : fits) {
      if (!fit.convergence.converged()) return false;
    }
    return true;
  }
};

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
