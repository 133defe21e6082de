#pragma once

#include <cmath>
#include <memory>
#include <optional>

#include "equilasso/data/copies.hpp"
#include "equilasso/data/gram.hpp"
#include "equilasso/data/sketch.hpp"
#include "equilasso/loss/objective.hpp"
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
};

namespace detail {

/// Least squares without the rows: f(b) = constant - correlations . b + b' matrix b / 2.
struct Gram {
  Matrix matrix;
  Vector correlations;
  double constant = 0;
};

/// Everything that the fits of one problem share. The solver always works on columns of unit norm;
/// `standardize = false` only changes their penalties.
struct Setup {
  Setup(AnyLoss policy, Outcome response, ModelOptions model)
      : loss(std::move(policy)), outcome(std::move(response)), options(std::move(model)) {}

  AnyLoss loss;
  Outcome outcome;
  ModelOptions options;      ///< Its weights are always filled in.
  double outcome_shift = 0;  ///< Taken off a least-squares outcome, to keep its digits.

  std::shared_ptr<const Standardized> z;
  std::shared_ptr<const Objective> objective;
  /// Column j costs lambda * (l1_j |b| + l2_j b^2 / 2). An infinite l1 bars it.
  Vector l1;
  Vector l2;

  Fit null_fit;                   ///< Of the unpenalised columns alone; its lambda is lambda_max.
  double gradient_scale = 0;      ///< The unit of KKT residuals.
  double null_gradient_norm = 0;  ///< The dual_norm of the first gradient in eta.

  std::optional<std::vector<Copy>> copies;  ///< Once they have been looked for.
  bool copies_merged = false;

  // Either of these speeds up repeated fits.
  std::shared_ptr<const Gram> gram;
  std::shared_ptr<const Sketch> sketch;

  Index intercept_column() const { return z->cols(); }
  bool has_intercept() const { return options.intercept && !loss.traits.shift_invariant; }
  bool is_centered() const { return options.intercept || loss.traits.shift_invariant; }
  bool is_barred(Index j) const { return l1[j] == infinity; }
  bool is_penalized(Index j) const { return l1[j] > 0 && !is_barred(j); }

  /// The size of the gradients that hold features in the model at this lambda.
  double pressure(double lambda) const {
    return lambda < null_fit.lambda ? gradient_scale * lambda / null_fit.lambda : gradient_scale;
  }

  double penalty(IndexList columns, const double* values) const {
    double total = 0;
    for (const Index j : columns) {
      const double size = std::abs(*values++);
      if (size > 0) total += size * (l1[j] + l2[j] * size / 2);
    }
    return total;
  }

  /// Standardises for the present weights, and sets the penalties.
  void bind(const Design& design) {
    z = std::make_shared<Standardized>(design, options.weights, is_centered());
    if (z->has_gaps()) sketch = nullptr;
    if (!sketch && !design.is_sparse() && design.cols() > 2 * design.rows()) {
      sketch = std::make_shared<Sketch>(*z);
    }
    objective = loss.bind(outcome, options.weights);
    l1 = l2 = Vector::Zero(design.cols() + 1);
    for (Index j = 0; j < design.cols(); ++j) {
      const double factor = options.penalty_factors.size() > 0 ? options.penalty_factors[j] : 1;
      if (z->is_constant(j) || factor == infinity) {
        l1[j] = infinity;
        continue;
      }
      const double unit = options.standardize ? z->spread(j) : z->inverse_scale(j);
      l1[j] = factor * options.l1_ratio * unit;
      l2[j] = factor * (1 - options.l1_ratio) * unit * unit;
    }
    if (!has_intercept()) l1[intercept_column()] = infinity;
  }

  /// The size of a gradient in eta that bounds its product with any column of Z.
  double dual_norm(const VectorView& gradient) const {
    return gradient.cwiseProduct(z->inverse_root_weights()).norm();
  }
};

inline void check_model_options(const ModelOptions& options, Index cols) {
  require(options.l1_ratio > 0 && options.l1_ratio <= 1,
          "l1_ratio must be above 0 and at most 1, but is ", options.l1_ratio);
  const Vector& factors = options.penalty_factors;
  require(factors.size() == 0 || factors.size() == cols, "the features have ", cols,
          " columns, but penalty_factors has ", factors.size());
  for (Index j = 0; j < factors.size(); ++j) {
    require(factors[j] >= 0, "penalty_factors must not be negative or NaN, but is ", factors[j],
            " at column ", j);
  }
}

/// The same fit in the caller's units.
inline Model to_model(const Setup& setup, const Fit& fit) {
  std::vector<std::pair<Index, double>> terms;
  terms.reserve(fit.columns.size());
  Model model{.intercept = setup.outcome_shift, .loss = setup.objective->metric(fit.value)};
  for (std::size_t k = 0; k < fit.columns.size(); ++k) {
    if (fit.values[k] != 0) terms.emplace_back(fit.columns[k], fit.values[k]);
  }
  std::sort(terms.begin(), terms.end(), [](auto a, auto b) { return a.first < b.first; });
  model.features.reserve(terms.size());
  model.coefficients.reserve(terms.size());
  for (const auto& [j, value] : terms) {
    const double coefficient = value * setup.z->inverse_scale(j);
    model.intercept -= coefficient * setup.z->center(j);
    if (j == setup.intercept_column()) continue;
    model.features.push_back(j);
    model.coefficients.push_back(coefficient);
  }
  if (!setup.has_intercept()) model.intercept = 0;
  return model;
}

}  // namespace detail
}  // namespace equilasso
