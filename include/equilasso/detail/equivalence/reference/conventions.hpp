#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "equilasso/core/notice.hpp"
#include "equilasso/detail/equivalence/reference/optimality.hpp"
#include "equilasso/detail/solver/review/wording.hpp"
#include "equilasso/detail/solver/setup.hpp"
#include "equilasso/detail/stats/ranking.hpp"

// Other programs state the Lasso in other ways: scikit-learn does not standardise, and glmnet
// scales the outcome of an elastic net. A supplied fit shows which way it was made, because it
// meets the KKT conditions under those penalties and under no others.

namespace equilasso::detail {

/// The lambda at which rescaling the penalised coefficients would gain nothing. For an optimal fit
/// that is its own lambda. It is NaN if there are none.
EQUILASSO_COLD inline double balancing_lambda(const Optimality& fit, const Penalties& penalties) {
  double gain = 0;  // how fast f falls as the coefficients grow in proportion
  double cost = 0;  // how fast the penalty rises
  for (Index j = 0; j < penalties.l1.size(); ++j) {
    const double value = fit.coefficients[j];
    if (!penalties.is_penalized(j) || value == 0) continue;
    gain -= fit.gradient[j] * value;
    cost += penalties.l1[j] * std::abs(value) + penalties.l2[j] * value * value;
  }
  return share_or_nan(gain, cost);
}

/// How well a fit solves the problem under some options, at the lambda that suits it best.
struct Convention {
  bool standardize = true;
  bool scale_outcome = false;
  double lambda = 0;
  double misfit = infinity;  ///< The worst KKT violation, over the largest gradient in the support.

  /// It allows for another program's loose convergence, and for glmnet's interpolation in lambda.
  bool explains_fit() const { return misfit < 0.1; }
};

EQUILASSO_COLD inline Convention try_convention(const Problem& problem, const Optimality& fit,
                                                bool standardize, bool scale_outcome) {
  Inputs inputs = inputs_of(problem);
  inputs.options.standardize = standardize;
  inputs.options.scale_outcome = scale_outcome;
  Penalties penalties = penalties_for(standardized_of(problem), inputs);
  for (Index j = 0; j < penalties.l1.size(); ++j) {
    // Programs differ in how exactly they fit the intercept, which says nothing of the penalty.
    if (!penalties_of(problem).is_penalized(j)) penalties.l1[j] = infinity;
  }
  Convention convention{standardize, scale_outcome, balancing_lambda(fit, penalties)};
  if (!(convention.lambda > 0)) return convention;
  double largest_gradient = 0;
  for (Index j = 0; j < penalties.l1.size(); ++j) {
    if (!penalties.is_penalized(j) || fit.coefficients[j] == 0) continue;
    largest_gradient = std::max(largest_gradient, std::abs(fit.gradient[j]));
  }
  convention.misfit = worst_violation(fit.coefficients, fit.gradient, penalties.l1, penalties.l2,
                                      convention.lambda) /
                      largest_gradient;
  return convention;
}

/// The problem's own options, unless others explain the fit far better.
EQUILASSO_COLD inline Convention likeliest_convention(const Problem& problem,
                                                      const Optimality& fit) {
  constexpr double far_better = 0.2;          // as a share of the misfit
  constexpr double negligible_misfit = 2e-3;  // below it, the options hardly differ for these data
  const ModelOptions& options = inputs_of(problem).options;
  Convention best = try_convention(problem, fit, options.standardize, options.scale_outcome);
  for (const bool standardize : {options.standardize, !options.standardize}) {
    for (const bool scale_outcome : {options.scale_outcome, !options.scale_outcome}) {
      const Convention other = try_convention(problem, fit, standardize, scale_outcome);
      if (best.misfit > negligible_misfit && other.explains_fit() &&
          other.misfit < far_better * best.misfit) {
        best = other;
      }
    }
  }
  return best;
}

/// Says where the options that a fit was made under differ from the problem's.
EQUILASSO_COLD inline void review_convention(const Convention& made, const ModelOptions& options,
                                             std::vector<Notice>& notices) {
  const auto add = [&](NoticeKind kind, const char* how) {
    notices.push_back({.kind = kind,
                       .message = concatenate("the supplied fit is optimal, at lambda ",
                                              three_digits(made.lambda), ", for ", how,
                                              ". This model is stated otherwise, so the fit's "
                                              "lambda and the prices are misjudged"),
                       .value = made.lambda});
  };
  if (made.standardize && !options.standardize) {
    add(NoticeKind::supplied_standardized, "standardised features, as in glmnet");
  }
  if (!made.standardize && options.standardize) {
    add(NoticeKind::supplied_not_standardized, "features in their own units, as in scikit-learn");
  }
  if (made.scale_outcome && !options.scale_outcome) {
    add(NoticeKind::supplied_outcome_scaled, "an elastic net of a scaled outcome, as in glmnet");
  }
  if (!made.scale_outcome && options.scale_outcome) {
    add(NoticeKind::supplied_outcome_not_scaled,
        "an elastic net of the outcome as it is, as in scikit-learn");
  }
}

}  // namespace equilasso::detail
