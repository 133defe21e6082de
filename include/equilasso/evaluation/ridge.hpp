#pragma once

#include "equilasso/detail/push_options.hpp"

#include <cstdint>
#include <vector>

#include "equilasso/core/execution.hpp"
#include "equilasso/data/folds.hpp"
#include "equilasso/solver/fit.hpp"
#include "equilasso/solver/problem.hpp"

namespace equilasso {

struct RidgeOptions {
  /// Fewer are used if there are fewer rows, rows of the rarer class, or events.
  Index folds = 5;
  std::uint64_t seed = 1;
  /// The caller's own folds: a label for each row. They override the two fields above.
  Indices fold_labels{};
  std::vector<RowSplit> splits{};  ///< Or pairs of row sets, as in CrossValidationOptions.
};

/// The minimum of f + penalty * |b|^2 / 2 over a signature's standardised columns.
struct RidgeFit {
  double penalty = 0;
  Model model{};
  bool converged = true;
};

/// A ridge model for each signature, each with the penalty that cross-validation prefers for it.
/// A signature is any list of columns. All are tried on the same folds.
std::vector<RidgeFit> fit_ridges(const Problem& problem, const std::vector<Indices>& signatures,
                                 const RidgeOptions& options = {}, const Execution& execution = {});

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/evaluation/ridge.ipp"
#endif

#include "equilasso/detail/pop_options.hpp"
