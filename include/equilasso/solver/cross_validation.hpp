#pragma once

#include "equilasso/detail/push_options.hpp"

#include <string>
#include <vector>

#include "equilasso/core/notice.hpp"
#include "equilasso/solver/curve.hpp"
#include "equilasso/solver/fold_plan.hpp"
#include "equilasso/solver/path.hpp"

namespace equilasso {

struct CrossValidation {
  /// On all rows. The curves and the two positions follow its order. If the empty model is better
  /// than all of several lambdas that the caller gave, it is added after them.
  Path path{};
  Index folds = 0;
  Curve loss{};                  ///< The held-out metric D.
  Curve score{};                 ///< The loss's own held-out score; NaN if it has none.
  std::string score_name{};      ///< "mae", "auc", "accuracy", "concordance", or empty.
  bool chosen_by_score = false;  ///< Otherwise lambda was chosen by the held-out loss.
  Index best = 0;
  /// The largest lambda within one standard error of the best. AUC ignores shrinkage, so where it
  /// chooses the best, this rule is applied to the loss.
  Index one_standard_error = 0;
  bool converged = true;  ///< Every fit of every fold.

  /// The held-out loss and score of the empty model, which has no penalised feature. Without forced
  /// features or an offset, its AUC or concordance is 0.5.
  double empty_loss = 0;
  double empty_score = 0;
  /// The best model is better than that by more than picking the best of many would explain.
  bool beats_empty_model = false;
  std::vector<Notice> notices{};
  bool stopped_early = false;  ///< The path ends where it was clearly past its best.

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
