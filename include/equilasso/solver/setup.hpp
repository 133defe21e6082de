#pragma once

#include "equilasso/detail/push_options.hpp"

#include <vector>

#include "equilasso/core/execution.hpp"
#include "equilasso/data/design.hpp"
#include "equilasso/loss/loss.hpp"
#include "equilasso/solver/fit.hpp"

namespace equilasso {

/// What is fitted: f + lambda * sum_j factor_j * (l1_ratio |b_j| + (1 - l1_ratio) b_j^2 / 2).
struct ModelOptions {
  /// Penalise the coefficients of columns of unit variance, not of the columns as given.
  bool standardize = true;
  /// Fit an unpenalised intercept. Without one, columns are not centred.
  bool intercept = true;
  /// 1 is the Lasso; less, down to but not including 0, is the elastic net.
  double l1_ratio = 1;
  /// One a row, or none. An integer weight equals repeating the row.
  Vector weights{};
  /// One a column, or none. 0 forces a feature into every model, and infinity keeps it out.
  Vector penalty_factors{};
  /// For a least-squares elastic net, divide the b_j^2 term by the outcome's standard deviation, as
  /// glmnet does. The selection then does not depend on the outcome's unit.
  bool scale_outcome = false;
  /// The columns of each factor, such as the indicators of its levels. They are then one feature,
  /// which is counted, banned, priced and paid for as a whole. The penalty, and so the fit, stays
  /// the same. If only some of them are forced, those are features by themselves.
  std::vector<Indices> factors{};
};

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
