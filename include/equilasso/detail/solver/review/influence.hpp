#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "equilasso/core/notice.hpp"
#include "equilasso/detail/solver/class_models.hpp"
#include "equilasso/detail/solver/parts/inputs.hpp"
#include "equilasso/detail/solver/parts/smooth_part.hpp"
#include "equilasso/detail/solver/review/wording.hpp"
#include "equilasso/solver/problem.hpp"

// Features that owe their place to one or two rows. With a feature's coefficient set to zero, the
// loss's gradient in it is a sum over the rows, and is what pulls the feature into the model. If
// one or two terms are nearly the whole sum, the other rows say nothing for the feature.

namespace equilasso::detail {

/// The one or two rows that supply nearly all of the pull, largest first; or none.
EQUILASSO_COLD inline Indices dominant_rows(const Vector& pulls, const Vector& weights) {
  // The carriers of a variant supply the share 1 - carriers / rows of its pull.
  constexpr double nearly_all = 0.85;
  const double total = sum(pulls);
  Vector shares = divided(pulls, total);
  Indices rows;
  double share = 0;
  while (rows.size() < 2 && share < nearly_all) {
    Index top = 0;
    for (Index i = 1; i < shares.size(); ++i) {
      if (shares[i] > shares[top]) top = i;
    }
    // A whole weight above 2 stands for that many rows.
    if (weights[top] > 2 && weights[top] == std::floor(weights[top])) return {};
    rows.push_back(top);
    share += shares[top];
    shares[top] = 0;
  }
  return share >= nearly_all && total != 0 ? rows : Indices{};
}

/// The linear predictor of a model, on the solver's scale.
EQUILASSO_COLD inline Vector predictor_of(const Standardized& z, const Inputs& inputs,
                                          const Model& model) {
  Indices columns = model.features;
  std::vector<double> values;
  double intercept = model.intercept - inputs.outcome_shift;
  for (std::size_t k = 0; k < columns.size(); ++k) {
    const Index j = columns[k];
    require(j >= 0 && j < z.cols(), "the model names column ", j, ", but the features have ",
            z.cols(), " columns");
    values.push_back(z.is_constant(j) ? 0 : model.coefficients[k] / z.inverse_scale(j));
    intercept += model.coefficients[k] * z.center(j);
  }
  columns.push_back(z.cols());
  values.push_back(intercept);
  return z.predict(columns, values.data());
}

/// What some of the data's columns add to the linear predictor of each class.
EQUILASSO_COLD inline Vector contribution_of(const Standardized& z, const std::vector<Model>& parts,
                                             const Indices& columns) {
  Vector added = zeros(z.rows());
  for (Index k = 0; k < z.outputs(); ++k) {
    for (const Index j : columns) {
      const double coefficient = parts[k].coefficient(j);
      if (coefficient == 0 || z.is_constant(j)) continue;
      add_scaled(z.column(z.column_of(j, k)), coefficient / z.inverse_scale(j), added.data());
    }
  }
  return added;
}

EQUILASSO_COLD inline void review_influence(const Problem& problem, const Model& model,
                                            const Indices& examined, std::vector<Notice>& notices) {
  const Standardized& z = standardized_of(problem);
  const Inputs& inputs = inputs_of(problem);
  const std::vector<Model> parts = split_by_class(model);
  require(std::ssize(parts) == z.outputs(), "the loss needs ", z.outputs(),
          " linear predictors, but the model has ", std::ssize(parts));
  const Index n = problem.rows();
  Vector eta(z.rows());
  for (Index k = 0; k < z.outputs(); ++k) {
    std::copy_n(predictor_of(z.single(), inputs, parts[k]).data(), n, eta.data() + k * n);
  }
  Notice notice{NoticeKind::rests_on_few_rows};
  Vector gradient = zeros(z.rows());
  for (const Index j : examined) {
    const Vector column = contribution_of(z, parts, problem.owners().columns(j));
    if (max_norm(column) == 0) continue;
    const Vector without = difference(eta, column);
    objective_of(problem).evaluate(without, gradient);
    Vector pulls = zeros(n);
    for (Index i = 0; i < z.rows(); ++i) pulls[i % n] += column[i] * gradient[i];
    const Indices rows = dominant_rows(pulls, inputs.options.weights);
    if (rows.empty()) continue;
    if (std::ssize(notice.columns) < most_columns_named) {
      notice.message +=
          concatenate(notice.columns.empty() ? "the verdict on" : "; that on", " column ", j,
                      " rests on ", rows.size() == 1 ? "one row (row " : "two rows (row ", rows[0]);
      notice.message += rows.size() == 1 ? ")" : concatenate(" and row ", rows[1], ")");
    }
    notice.columns.push_back(j);
    notice.rows.push_back(rows[0]);
  }
  if (notice.columns.empty()) return;
  const Index unnamed = std::ssize(notice.columns) - most_columns_named;
  if (unnamed > 0) notice.message += concatenate("; and likewise for ", unnamed, " more");
  notice.message += ". An outlier or a mistake there would be enough to cause it";
  notices.push_back(notice);
}

}  // namespace equilasso::detail
