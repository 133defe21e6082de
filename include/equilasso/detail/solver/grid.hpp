#pragma once

#include <cmath>
#include <vector>

#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/solver/parts/inputs.hpp"
#include "equilasso/detail/solver/parts/null_model.hpp"
#include "equilasso/detail/solver/parts/penalties.hpp"
#include "equilasso/solver/path_types.hpp"

// The lambdas of a path.

namespace equilasso::detail {

EQUILASSO_COLD inline void check_path_options(const PathOptions& options) {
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

/// Whether the columns that can be selected outnumber the rows. Integer weights count as rows.
inline bool is_wide(const Vector& weights, const Penalties& penalties) {
  double rows = 0;
  bool are_counts = true;
  for (Index i = 0; i < weights.size(); ++i) {
    rows += weights[i] > 0 ? 1 : 0;
    are_counts = are_counts && weights[i] == std::floor(weights[i]);
  }
  double cols = 0;
  for (Index j = 0; j < penalties.intercept_column(); ++j) cols += penalties.is_barred(j) ? 0 : 1;
  return (are_counts ? sum(weights) : rows) < cols / static_cast<double>(penalties.outputs);
}

inline std::vector<double> default_grid(const Problem& problem, const PathOptions& options) {
  // The last lambda over the first, as in glmnet. A wide problem fits perfectly well before 1e-4.
  constexpr double wide_ratio = 1e-2;
  constexpr double tall_ratio = 1e-4;
  const NullModel& null_model = null_model_of(problem);
  if (null_model.fit.lambda == 0)
    return {null_model.gradient_scale};  // every lambda gives the same fit
  double ratio = options.grid_ratio;
  if (ratio == 0) {
    ratio = is_wide(inputs_of(problem).options.weights, penalties_of(problem)) ? wide_ratio
                                                                               : tall_ratio;
  }
  std::vector<double> grid(options.grid_size, null_model.fit.lambda);
  for (Index k = 1; k < options.grid_size; ++k) {
    grid[k] *= std::pow(ratio, static_cast<double>(k) / static_cast<double>(options.grid_size - 1));
  }
  return grid;
}

inline Index path_length(const PathOptions& options) {
  return options.lambdas.empty() ? options.grid_size : std::ssize(options.lambdas);
}

/// The caller's lambdas, or else the default grid.
EQUILASSO_NOINLINE inline std::vector<double> path_lambdas(const Problem& problem,
                                                           const PathOptions& options) {
  check_path_options(options);
  return options.lambdas.empty() ? default_grid(problem, options) : options.lambdas;
}

}  // namespace equilasso::detail
