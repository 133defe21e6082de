#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>

#include "equilasso/detail/linalg/cholesky.hpp"
#include "equilasso/detail/runtime/parallel.hpp"
#include "equilasso/detail/solver/derived_problems.hpp"
#include "equilasso/detail/solver/exact_fit.hpp"
#include "equilasso/detail/solver/grid.hpp"
#include "equilasso/detail/solver/kkt.hpp"
#include "equilasso/detail/solver/setup.hpp"
#include "equilasso/solver/path.hpp"
#include "equilasso/solver/standard_form.hpp"

namespace equilasso::detail {

/// A fit measured afresh from the rows, with no help from the solver that made it.
struct Optimality {
  Optimality(const Setup& setup, const Fit& fit) : values(Vector::Zero(setup.penalties.l1.size())) {
    Vector row_gradient(setup.z->rows());
    value =
        setup.objective->evaluate(setup.z->predict(fit.columns, fit.values.data()), row_gradient);
    Indices all(values.size());
    std::iota(all.begin(), all.end(), Index{0});
    gradient = setup.z->dots(all, row_gradient);
    for (std::size_t k = 0; k < fit.columns.size(); ++k) values[fit.columns[k]] = fit.values[k];
  }

  /// As in Convergence.
  double kkt_residual(const Setup& setup, double lambda) const {
    return worst_violation(values, gradient, setup.penalties.l1, setup.penalties.l2, lambda) /
           setup.null_model.gradient_scale;
  }

  /// The penalised columns that some optimal solution may use: those in use, and those whose
  /// gradient has reached their penalty.
  Indices tied_columns(const Setup& setup, double lambda) const {
    const double slack = exact_tolerance * setup.null_model.gradient_scale;
    Indices tied;
    for (Index j = 0; j < values.size(); ++j) {
      if (!setup.penalties.is_penalized(j)) continue;
      const double penalty = lambda * setup.penalties.l1[j];
      if (values[j] != 0 || std::abs(gradient[j]) >= penalty - std::min(slack, 1e-4 * penalty)) {
        tied.push_back(j);
      }
    }
    return tied;
  }

  double value = 0;  ///< f
  Vector values;     ///< Of every column.
  Vector gradient;   ///< Of f, in every column.
};

/// Sorts a fit by column, and drops the penalised coefficients that are only rounding error. A tie
/// on the path leaves those, and they must not count as selected.
inline void tidy(const Setup& setup, Fit& fit) {
  std::vector<std::pair<Index, double>> terms;
  double largest = 0;
  for (std::size_t k = 0; k < fit.columns.size(); ++k) {
    terms.emplace_back(fit.columns[k], fit.values[k]);
    if (setup.penalties.is_penalized(fit.columns[k]))
      largest = std::max(largest, std::abs(fit.values[k]));
  }
  std::sort(terms.begin(), terms.end());
  const double negligible = 1e-11 * std::min(largest, setup.null_model.gradient_scale);
  fit.columns.clear();
  fit.values.clear();
  for (const auto& [j, value] : terms) {
    if (setup.penalties.l1[j] > 0 && std::abs(value) <= negligible) continue;
    fit.columns.push_back(j);
    fit.values.push_back(value);
  }
}

/// The penalised columns of a tidy fit.
inline Indices support_of(const Setup& setup, const Fit& fit) {
  Indices support = fit.columns;
  std::erase_if(support, [&](Index j) { return !setup.penalties.is_penalized(j); });
  return support;
}

}  // namespace equilasso::detail
