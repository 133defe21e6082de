#pragma once

#include <memory>

#include "equilasso/detail/data/gram.hpp"
#include "equilasso/detail/solver/parts/caches.hpp"
#include "equilasso/detail/solver/parts/inputs.hpp"
#include "equilasso/detail/solver/parts/known_copies.hpp"
#include "equilasso/detail/solver/parts/null_model.hpp"
#include "equilasso/detail/solver/parts/penalties.hpp"
#include "equilasso/detail/solver/parts/smooth_part.hpp"

namespace equilasso::detail {

struct Setup {
  Inputs inputs;
  std::shared_ptr<const Standardized> z{};
  std::shared_ptr<const Objective> objective{};
  Penalties penalties{};
  NullModel null_model{};
  KnownCopies copies{};
  Caches caches{};

  /// Standardises for the present weights, and sets the penalties.
  void bind(const Design& design) {
    z = std::make_shared<Standardized>(design, inputs.options.weights, inputs.is_centered());
    if (z->has_gaps()) caches.sketch = nullptr;
    if (!caches.sketch && !design.is_sparse() && design.cols() > 2 * design.rows()) {
      caches.sketch = std::make_shared<Sketch>(*z);
    }
    objective = inputs.loss.bind(inputs.outcome, inputs.options.weights);
    penalties.l1 = penalties.l2 = Vector::Zero(design.cols() + 1);
    for (Index j = 0; j < design.cols(); ++j) {
      const double factor =
          inputs.options.penalty_factors.size() > 0 ? inputs.options.penalty_factors[j] : 1;
      if (z->is_constant(j) || factor == infinity) {
        penalties.l1[j] = infinity;
        continue;
      }
      const double unit = inputs.options.standardize ? z->spread(j) : z->inverse_scale(j);
      penalties.l1[j] = factor * inputs.options.l1_ratio * unit;
      penalties.l2[j] = factor * (1 - inputs.options.l1_ratio) * unit * unit;
    }
    if (!inputs.has_intercept()) penalties.l1[penalties.intercept_column()] = infinity;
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
  Model model{.intercept = setup.inputs.outcome_shift, .loss = setup.objective->metric(fit.value)};
  for (std::size_t k = 0; k < fit.columns.size(); ++k) {
    if (fit.values[k] != 0) terms.emplace_back(fit.columns[k], fit.values[k]);
  }
  std::sort(terms.begin(), terms.end(), [](auto a, auto b) { return a.first < b.first; });
  model.features.reserve(terms.size());
  model.coefficients.reserve(terms.size());
  for (const auto& [j, value] : terms) {
    const double coefficient = value * setup.z->inverse_scale(j);
    model.intercept -= coefficient * setup.z->center(j);
    if (j == setup.penalties.intercept_column()) continue;
    model.features.push_back(j);
    model.coefficients.push_back(coefficient);
  }
  if (!setup.inputs.has_intercept()) model.intercept = 0;
  return model;
}

}  // namespace equilasso::detail
