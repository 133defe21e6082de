#pragma once

#include <cmath>

#include "equilasso/detail/data/moments.hpp"
#include "equilasso/detail/data/rows.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/solver/parts/inputs.hpp"
#include "equilasso/loss/deviance.hpp"

namespace equilasso::detail {

EQUILASSO_COLD inline void check_model_options(const ModelOptions& options, Index cols) {
  require(options.l1_ratio > 0 && options.l1_ratio <= 1,
          "l1_ratio must be above 0 and at most 1, but is ", options.l1_ratio);
  const Vector& factors = options.penalty_factors;
  require(factors.size() == 0 || factors.size() == cols, "the features have ", cols,
          " columns, but penalty_factors has ", factors.size());
  for (Index j = 0; j < factors.size(); ++j) {
    require(factors[j] >= 0, "penalty_factors must not be negative or NaN, but is ", factors[j],
            " at column ", j);
  }
  for (const Indices& group : options.factors) {
    for (const Index j : group) {
      require(j < cols, "the features have ", cols, " columns, but factors name column ", j);
    }
  }
}

/// Throws InvalidInput unless they suit features of this shape. It fills in absent weights.
EQUILASSO_COLD inline void check_inputs(Inputs& inputs, Index rows, Index cols) {
  check_outcome(inputs.outcome, rows);
  check_model_options(inputs.options, cols);
  Vector& weights = inputs.options.weights;
  weights = checked_weights(weights, rows);
  const Index weighted_rows = std::ssize(positive_rows(weights));
  require(weighted_rows >= 2, "too few rows: a fit needs at least 2",
          weighted_rows < rows ? " with a positive weight" : "", ", but there are ", weighted_rows);
  require(cols >= 1, "the features have no columns");
  inputs.loss.check(inputs.outcome, weights);
  inputs.loss.find_classes(inputs.outcome);
  if (inputs.loss.traits.name == Deviance::traits.name &&
      has_fractions(inputs.outcome.y, weights)) {
    inputs.loss.traits = Deviance::traits_of_proportions;
  }
}

/// A least-squares outcome must vary. Its offset and its mean are taken off once, here.
EQUILASSO_COLD inline void center_outcome(Inputs& inputs) {
  // The loss at a close fit is far below the variance, and must not underflow.
  constexpr double smallest_variance = 1e-250;
  Vector& y = inputs.outcome.y;
  add_scaled(inputs.outcome.offset, -1, y.data());
  inputs.removed_offset.swap(inputs.outcome.offset);
  const Vector weights = divided(inputs.options.weights, sum(inputs.options.weights));
  const Moments moments = MomentMeter(weights)({y.data(), nullptr, y.size()});
  require(std::isfinite(moments.variance), "the outcome is too large to square; rescale it");
  const Vector used = gather(y, positive_rows(weights));
  require(largest(used) - smallest(used) > rounding_spread * std::abs(moments.mean),
          "the outcome is constant: every row is ", used[0]);
  require(moments.variance > smallest_variance, "the outcome is too small to square; rescale it");
  if (!inputs.has_intercept()) return;
  inputs.outcome_shift = moments.mean;
  for (Index i = 0; i < y.size(); ++i) y[i] -= moments.mean;
}

}  // namespace equilasso::detail
