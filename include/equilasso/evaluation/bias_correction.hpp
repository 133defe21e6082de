#pragma once

#include "equilasso/detail/push_options.hpp"

#include <cstdint>

#include "equilasso/core/execution.hpp"
#include "equilasso/core/types.hpp"
#include "equilasso/evaluation/prediction_scorer.hpp"

namespace equilasso {

struct BiasCorrectionOptions {
  Index resamples = 1000;
  std::uint64_t seed = 1;
  /// A label for each row, or none. Rows with the same label are drawn together.
  Indices groups{};
};

struct CorrectedScore {
  Vector scores{};  ///< Of each configuration, on all rows.
  Index best = 0;   ///< The first with the highest score, which is optimistic.
  /// What choosing the best is worth on rows that had no say in the choice.
  double corrected = 0;
  /// The central 95% of the resamples' scores.
  double lower = 0;
  double upper = 0;
  Index resamples = 0;  ///< Those with two different outcomes both in the draw and out of it.
};

/// Bootstrap bias-corrected cross-validation (Tsamardinos, Greasidou and Borboudakis 2018).
/// `predictions` has each row's out-of-fold prediction by each configuration, one a column. On each
/// resample of the rows the best configuration is chosen anew, and scored on the rows left out.
CorrectedScore correct_bias(const MatrixView& predictions, const VectorView& y, Measure measure,
                            const BiasCorrectionOptions& options = {},
                            const Execution& execution = {});

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/evaluation/bias_correction.ipp"
#endif

#include "equilasso/detail/pop_options.hpp"
