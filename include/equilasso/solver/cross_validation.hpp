#pragma once

#include "equilasso/detail/push_options.hpp"

#include <string>

#include "equilasso/solver/curve.hpp"
#include "equilasso/solver/fold_plan.hpp"
#include "equilasso/solver/path.hpp"

namespace equilasso {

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
CrossValidation cross_validate(const Problem&, const CrossValidationOptions&, const Execution&,
                               const AnySolver&);
}  // namespace detail

/// The path on all rows, and how each of its lambdas predicts held-out rows. Each fold is
/// standardised, and has its missing values filled, from its own training rows.
template <Solver SolverPolicy = CoordinateDescent>
CrossValidation cross_validate(const Problem& problem, const CrossValidationOptions& options = {},
                               const Execution& execution = {}, const SolverPolicy& solver = {}) {
  return detail::cross_validate(problem, options, execution, solver);
}

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/solver/cross_validation.ipp"
#endif
#include "equilasso/detail/pop_options.hpp"
