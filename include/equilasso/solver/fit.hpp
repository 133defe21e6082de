#pragma once

#include "equilasso/detail/push_options.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "equilasso/core/error.hpp"
#include "equilasso/core/types.hpp"
#include "equilasso/detail/runtime/messages.hpp"

namespace equilasso {

/// A linear model in the caller's units.
struct Model {
  double intercept = 0;
  Indices features{};                  ///< The columns with a non-zero coefficient, ascending.
  std::vector<double> coefficients{};  ///< One for each of them.
  double loss = 0;                     ///< The metric D on the training rows.

  /// The coefficient of any column.
  double coefficient(Index feature) const {
    const auto place = std::lower_bound(features.begin(), features.end(), feature);
    return place != features.end() && *place == feature ? coefficients[place - features.begin()]
                                                        : 0;
  }

  /// The linear predictor of each row of a dense or sparse matrix.
  template <class Features>
  Vector predict(const Features& x) const {
    if (!features.empty()) {
      detail::require(features.back() < x.cols(), "the model uses column ", features.back(),
                      ", but the features have ", x.cols(), " columns");
    }
    Vector eta = Vector::Constant(x.rows(), intercept);
    for (std::size_t k = 0; k < features.size(); ++k) {
      eta += coefficients[k] * x.col(features[k]).template cast<double>();
    }
    return eta;
  }
};

enum class FitStatus {
  converged,
  iteration_limit,  ///< The solver's max_iterations ran out.
  stalled,          ///< Rounding error keeps the residual above the tolerance.
};

inline const char* name_of(FitStatus status) {
  constexpr std::array names{"converged", "iteration_limit", "stalled"};
  return names[static_cast<std::size_t>(status)];
}

/// The evidence for a fit. Whatever the status, the fit is the best one found.
struct Convergence {
  FitStatus status = FitStatus::converged;
  Index iterations = 0;
  /// The worst violation of optimality over all columns, as a share of the largest gradient of the
  /// empty model, which for a plain Lasso is lambda_max.
  double kkt_residual = 0;

  bool converged() const { return status == FitStatus::converged; }
};

/// A solution as a Solver gives it: on the standardised scale, in any order, and with the
/// intercept as the coefficient of the column after the last.
struct Fit {
  double lambda = 0;
  Indices columns{};
  std::vector<double> values{};
  double value = 0;  ///< f, the smooth part of the objective.
  Convergence convergence{};
};

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
