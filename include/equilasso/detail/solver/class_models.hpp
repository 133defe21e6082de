#pragma once

#include <algorithm>
#include <vector>

#include "equilasso/detail/data/standardized.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/solver/parts/penalties.hpp"
#include "equilasso/solver/fit.hpp"

// With several classes the solver sees a column for each feature and class, and the caller sees
// features. Adding one constant to all of a feature's coefficients changes no prediction, so one
// constant is also chosen here: results must not depend on where a solver happened to stop.

namespace equilasso::detail {

/// Values of stacked columns, as a table with a row for each data column that has one.
struct ClassTable {
  Indices features;  ///< Ascending. The intercepts' column of ones is the last, if it is there.
  Matrix values;
};

/// `width` is the number of data columns.
EQUILASSO_NOINLINE inline ClassTable class_table(const Indices& columns,
                                                 const std::vector<double>& values, Index width,
                                                 Index classes) {
  const Index first_intercept = width * classes;
  const auto feature_of = [&](Index c) { return c < first_intercept ? c % width : width; };
  Indices features;
  for (const Index c : columns) features.push_back(feature_of(c));
  sort(features);
  features.erase(std::unique(features.begin(), features.end()), features.end());
  Matrix table = zeros(std::ssize(features), classes);
  for (std::size_t k = 0; k < columns.size(); ++k) {
    const Index c = columns[k];
    const auto row = std::lower_bound(features.begin(), features.end(), feature_of(c));
    table(row - features.begin(), c < first_intercept ? c / width : c - first_intercept) +=
        values[k];
  }
  return {std::move(features), std::move(table)};
}

EQUILASSO_NOINLINE inline Vector row_of(const Matrix& table, Index row) {
  Vector values(table.cols());
  for (Index k = 0; k < values.size(); ++k) values[k] = table(row, k);
  return values;
}

/// The l1 norm of some numbers less a constant is least at their median. With an even count any
/// constant between the middle two will do, and the lower one keeps a zero among them.
inline double lower_median(Vector values) {
  double* middle = values.data() + (values.size() - 1) / 2;
  std::nth_element(values.data(), middle, values.data() + values.size());
  return *middle;
}

/// Moves each feature's coefficients to a lower median of zero under the Lasso, and to a mean of
/// zero if they have no penalty. The elastic net's optimum is unique already. It lists no
/// penalised zero, and leaves a fit with one output as it is.
EQUILASSO_NOINLINE inline void settle_constants(const Standardized& z, const Penalties& penalties,
                                                Fit& fit) {
  if (z.outputs() == 1) return;
  const ClassTable table = class_table(fit.columns, fit.values, z.single().cols(), z.outputs());
  fit.columns.clear();
  fit.values.clear();
  for (Index i = 0; i < table.values.rows(); ++i) {
    const Vector values = row_of(table.values, i);
    const Index first = z.column_of(table.features[i], 0);
    const bool is_free = penalties.l1[first] == 0;
    double constant = is_free ? sum(values) / static_cast<double>(values.size()) : 0;
    if (!is_free && penalties.l2[first] == 0) constant = lower_median(values);
    for (Index k = 0; k < values.size(); ++k) {
      if (!is_free && values[k] == constant) continue;
      fit.columns.push_back(z.column_of(table.features[i], k));
      fit.values.push_back(values[k] - constant);
    }
  }
}

/// Fills in a model of several classes from their coefficients and intercepts, in the caller's
/// units. The intercepts are moved to a mean of zero.
EQUILASSO_NOINLINE inline void set_classes(ClassTable table, const Vector& intercepts,
                                           Model& model) {
  const double mean = sum(intercepts) / static_cast<double>(intercepts.size());
  model.intercept = 0;
  model.class_intercepts.resize(intercepts.size());
  for (Index k = 0; k < intercepts.size(); ++k) model.class_intercepts[k] = intercepts[k] - mean;
  model.coefficients.resize(table.features.size());
  for (Index i = 0; i < table.values.rows(); ++i) {
    const Vector values = row_of(table.values, i);
    model.coefficients[i] = largest(values) - smallest(values);
  }
  model.features = std::move(table.features);
  model.class_coefficients = std::move(table.values);
}

/// Problem::model for several classes, without the loss.
EQUILASSO_NOINLINE inline Model class_model(const Standardized& z, const Penalties& penalties,
                                            Fit fit) {
  settle_constants(z, penalties, fit);
  Indices columns;
  std::vector<double> coefficients;
  Vector intercepts = zeros(z.outputs());
  for (std::size_t k = 0; k < fit.columns.size(); ++k) {
    const Index c = fit.columns[k];
    const double coefficient = fit.values[k] * z.inverse_scale(c);
    intercepts[z.output(c)] -= coefficient * z.center(c);
    if (c >= z.cols() || coefficient == 0) continue;
    columns.push_back(c);
    coefficients.push_back(coefficient);
  }
  Model model;
  set_classes(class_table(columns, coefficients, z.single().cols(), z.outputs()), intercepts,
              model);
  return model;
}

}  // namespace equilasso::detail
