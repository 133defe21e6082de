#pragma once

#include <cmath>
#include <vector>

#include "equilasso/core/notice.hpp"
#include "equilasso/detail/data/rows.hpp"
#include "equilasso/detail/solver/parts/inputs.hpp"

namespace equilasso::detail {

/// Whether the weights could be the numbers of trials: a proportion between 0 and 1 needs two.
EQUILASSO_COLD inline bool weights_are_trials(const Inputs& inputs) {
  const Vector& weights = inputs.options.weights;
  for (const Index i : positive_rows(weights)) {
    const double y = inputs.outcome.y[i];
    if (weights[i] < (y == 0 || y == 1 ? 1 : 2)) return false;
  }
  return true;
}

/// For least squares: whether each value is a whole number of successes, over its weight.
EQUILASSO_COLD inline bool looks_like_proportions(const Inputs& inputs) {
  constexpr double rounding = 5e-4;  // of a share written with three decimals
  const Vector& weights = inputs.options.weights;
  bool has_fraction = false;
  for (const Index i : positive_rows(weights)) {
    const double share = inputs.outcome.y[i] + inputs.outcome_shift;
    const double successes = std::round(share * weights[i]);
    if (weights[i] != std::round(weights[i]) || successes < 0 || successes > weights[i])
      return false;
    if (std::abs(share - successes / weights[i]) > rounding) return false;
    if (successes > 0 && successes < weights[i]) has_fraction = true;
  }
  return has_fraction;
}

EQUILASSO_COLD inline void review_proportions(const Inputs& inputs, std::vector<Notice>& notices) {
  if (inputs.has_proportions() && !weights_are_trials(inputs)) {
    notices.push_back({NoticeKind::proportions_without_trials,
                       "the outcome is a proportion, but the weights are not its numbers of "
                       "trials. So 1 of 2 can count as much as 500 of 1000"});
  }
  if (inputs.loss.traits.least_squares && looks_like_proportions(inputs)) {
    notices.push_back({NoticeKind::proportions_as_amounts,
                       "the outcome looks like proportions with their trials as weights, but the "
                       "model is linear, and can predict below 0 or above 1"});
  }
}

}  // namespace equilasso::detail
