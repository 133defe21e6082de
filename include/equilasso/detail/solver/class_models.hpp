#pragma once

#include <algorithm>
#include <functional>
#include <utility>
#include <vector>

#include "equilasso/data/owners.hpp"
#include "equilasso/detail/data/standardized.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/solver/parts/penalties.hpp"
#include "equilasso/solver/fit.hpp"

// With several classes the solver sees a column for each feature and class, and the caller sees
// features. Adding one constant to all of a feature's coefficients changes no prediction, so one
// constant is also chosen here: results must not depend on where a solver happened to stop.

namespace equilasso::detail {

/// The model of each class. A model with one linear predictor is its own only part.
EQUILASSO_NOINLINE inline std::vector<Model> split_by_class(const Model& model) {
  if (model.classes() == 0) return {model};
  std::vector<Model> parts(model.classes());
  for (Index k = 0; k < model.classes(); ++k) parts[k] = model.of_class(k);
  return parts;
}

EQUILASSO_NOINLINE inline Vector row_of(const Matrix& table, Index row) {
  Vector values(table.cols());
  for (Index k = 0; k < values.size(); ++k) values[k] = table(row, k);
  return values;
}

/// The reverse of split_by_class. The intercepts are moved to a mean of zero.
EQUILASSO_NOINLINE inline Model join_classes(std::vector<Model> parts) {
  if (parts.size() == 1) return std::move(parts.front());
  const Index classes = std::ssize(parts);
  Model model{.loss = parts.front().loss};
  double mean = 0;
  for (const Model& part : parts) {
    for (const Index j : part.features) model.features.push_back(j);
    mean += part.intercept / static_cast<double>(classes);
  }
  model.features = distinct(std::move(model.features));
  model.class_coefficients = zeros(std::ssize(model.features), classes);
  for (Index k = 0; k < classes; ++k) {
    const Model& part = parts[k];
    model.class_intercepts.push_back(part.intercept - mean);
    for (std::size_t i = 0; i < part.features.size(); ++i) {
      model.class_coefficients(place_in(model.features, part.features[i]), k) =
          part.coefficients[i];
    }
  }
  for (Index i = 0; i < model.class_coefficients.rows(); ++i) {
    const Vector values = row_of(model.class_coefficients, i);
    model.coefficients.push_back(largest(values) - smallest(values));
  }
  return model;
}

/// Makes the same change to the model of each class.
EQUILASSO_COLD inline Model change_each_class(const Model& model,
                                              const std::function<Model(const Model&)>& change) {
  std::vector<Model> parts = split_by_class(model);
  for (Model& part : parts) part = change(part);
  return join_classes(std::move(parts));
}

/// Which feature owns each of the solver's columns, given which owns each of the data's. A
/// feature's first column is the same in both.
EQUILASSO_COLD inline Owners coefficient_owners(const Standardized& z, const Owners& owners) {
  if (z.outputs() == 1) return owners;
  std::vector<Indices> groups(z.single().cols());
  for (Index c = 0; c < z.cols(); ++c) groups[owners.of(z.data_column(c))].push_back(c);
  return Owners(groups);
}

/// The data's columns that some of the solver's repeat, in the same order.
EQUILASSO_NOINLINE inline Indices data_columns(const Standardized& z, Indices columns) {
  for (Index& c : columns) c = z.data_column(c);
  return columns;
}

/// The l1 norm of some numbers less a constant is least at their median. With an even count any
/// constant between the middle two will do, and the lower one keeps a zero among them.
inline double lower_median(const Vector& values) {
  return ranked(values)[(values.size() - 1) / 2].first;
}

/// Moves each feature's coefficients to a lower median of zero under the Lasso, and to a mean of
/// zero if they have no penalty. The elastic net's optimum is unique already. It lists no
/// penalised zero, and leaves a fit with one output as it is.
EQUILASSO_NOINLINE inline void settle_constants(const Standardized& z, const Penalties& penalties,
                                                Fit& fit) {
  if (z.outputs() == 1) return;
  const Indices features = distinct(data_columns(z, fit.columns));
  Matrix table = zeros(std::ssize(features), z.outputs());
  for (std::size_t k = 0; k < fit.columns.size(); ++k) {
    const Index c = fit.columns[k];
    table(place_in(features, z.data_column(c)), z.output(c)) += fit.values[k];
  }
  fit.columns.clear();
  fit.values.clear();
  for (Index i = 0; i < table.rows(); ++i) {
    const Vector values = row_of(table, i);
    const Index first = z.column_of(features[i], 0);
    const bool is_free = penalties.l1[first] == 0;
    double constant = is_free ? sum(values) / static_cast<double>(values.size()) : 0;
    if (!is_free && penalties.l2[first] == 0) constant = lower_median(values);
    for (Index k = 0; k < values.size(); ++k) {
      if (!is_free && values[k] == constant) continue;
      fit.columns.push_back(z.column_of(features[i], k));
      fit.values.push_back(values[k] - constant);
    }
  }
}

/// The model of each class in the caller's units, without its loss.
EQUILASSO_NOINLINE inline std::vector<Model> class_models(const Standardized& z,
                                                          const Penalties& penalties, Fit fit) {
  settle_constants(z, penalties, fit);
  std::vector<Model> parts(z.outputs());
  for (std::size_t k = 0; k < fit.columns.size(); ++k) {
    const Index c = fit.columns[k];
    const double coefficient = fit.values[k] * z.inverse_scale(c);
    Model& part = parts[z.output(c)];
    part.intercept -= coefficient * z.center(c);
    if (c >= z.cols() || coefficient == 0) continue;
    part.features.push_back(z.data_column(c));
    part.coefficients.push_back(coefficient);
  }
  return parts;
}

}  // namespace equilasso::detail
