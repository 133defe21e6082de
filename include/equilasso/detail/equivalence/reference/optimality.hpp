#pragma once

#include <algorithm>
#include <cmath>

#include "equilasso/detail/equivalence/columns.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/solver/exact_fit.hpp"
#include "equilasso/detail/solver/kkt.hpp"
#include "equilasso/detail/solver/parts/null_model.hpp"
#include "equilasso/detail/solver/parts/penalties.hpp"
#include "equilasso/detail/solver/parts/smooth_part.hpp"

namespace equilasso::detail {

/// What the KKT conditions of a fit depend on. It is measured afresh from the rows, with no help
/// from the solver that made the fit.
struct Optimality {
  double value = 0;       ///< f
  Vector coefficients{};  ///< Of every column.
  Vector gradient{};      ///< Of f, in every column.
};

EQUILASSO_NOINLINE inline Optimality optimality_of(const Problem& problem, const Fit& fit) {
  const Standardized& z = standardized_of(problem);
  const Index columns = penalties_of(problem).l1.size();
  Vector row_gradient = zeros(z.rows());
  const double value =
      objective_of(problem).evaluate(z.predict(fit.columns, fit.values.data()), row_gradient);
  Optimality optimality{value, zeros(columns), z.dots(indices_below(columns), row_gradient)};
  for (std::size_t k = 0; k < fit.columns.size(); ++k) {
    optimality.coefficients[fit.columns[k]] = fit.values[k];
  }
  return optimality;
}

/// The same, and sets the fit's value and its KKT residual from it.
EQUILASSO_NOINLINE inline Optimality remeasure(const Problem& problem, Fit& fit) {
  Optimality optimality = optimality_of(problem, fit);
  const Penalties& penalties = penalties_of(problem);
  fit.value = optimality.value;
  fit.convergence.kkt_residual = worst_violation(optimality.coefficients, optimality.gradient,
                                                 penalties.l1, penalties.l2, fit.lambda) /
                                 null_model_of(problem).gradient_scale;
  return optimality;
}

/// With an even number of classes, all of a feature's columns can be tied, since a constant can be
/// added to its coefficients at no cost. That is no other solution, so one column stays out: the
/// one that settle_constants leaves at zero, which would enter with a negative sign.
EQUILASSO_COLD inline Indices without_free_constants(const Standardized& z,
                                                     const Optimality& optimality,
                                                     const Indices& tied) {
  if (z.outputs() == 1) return tied;
  Indices pinned;
  for (const Index j : tied) {
    if (z.output(j) > 0) break;
    Indices zeros_below;
    bool is_all_tied = true;
    for (Index k = 0; k < z.outputs(); ++k) {
      const Index c = z.column_of(j, k);
      is_all_tied = is_all_tied && contains(tied, c);
      if (optimality.coefficients[c] == 0 && optimality.gradient[c] > 0) zeros_below.push_back(c);
    }
    if (is_all_tied && !zeros_below.empty()) pinned.push_back(zeros_below.front());
  }
  sort(pinned);
  return all_except(tied, pinned);
}

/// The equicorrelation set: the penalised columns that some optimal solution may use. They are
/// those in use, and those whose gradient has reached their penalty.
EQUILASSO_NOINLINE inline Indices tied_columns(const Problem& problem, const Optimality& optimality,
                                               double lambda) {
  // At a tiny lambda the accuracy of the fit exceeds the penalty itself, and every column would be
  // tied. So a gradient may fall short by no more than this share of the penalty.
  constexpr double largest_shortfall = 1e-4;
  const Penalties& penalties = penalties_of(problem);
  const double accuracy = exact_tolerance * null_model_of(problem).gradient_scale;
  Indices tied;
  for (Index j = 0; j < optimality.coefficients.size(); ++j) {
    if (!penalties.is_penalized(j)) continue;
    const double penalty = lambda * penalties.l1[j];
    const double least_gradient = penalty - std::min(accuracy, largest_shortfall * penalty);
    if (optimality.coefficients[j] != 0 || std::abs(optimality.gradient[j]) >= least_gradient) {
      tied.push_back(j);
    }
  }
  return without_free_constants(standardized_of(problem), optimality, tied);
}

}  // namespace equilasso::detail
