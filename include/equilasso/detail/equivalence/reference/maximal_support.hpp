#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <utility>

#include "equilasso/detail/equivalence/reference/basis.hpp"
#include "equilasso/detail/equivalence/reference/directions.hpp"
#include "equilasso/detail/equivalence/reference/interior_point.hpp"
#include "equilasso/detail/equivalence/reference/optimality.hpp"
#include "equilasso/detail/equivalence/reference/state.hpp"

// A Lasso solution of maximal support. All solutions at one lambda make the same predictions, and
// use only the tied columns (the equicorrelation set) with the same signs. When those columns are
// linearly dependent, the solutions form the polytope {x + N t >= 0}, where x holds the sizes of
// the coefficients and N spans the null space. A solver stops at a vertex of it, while a point of
// its relative interior selects every feature that any solution does. We take the solution of least
// l2 norm, held off the boundary by a barrier if it lies there: it depends on the polytope alone,
// and so not on the order of the columns. See Tibshirani, "The lasso problem and uniqueness"
// (2013).

namespace equilasso::detail {

/// The tied columns, and a solution on them.
struct TiedSolution {
  Indices columns{};
  Vector signs{};
  Vector sizes{};
};

EQUILASSO_COLD inline TiedSolution tied_solution(const Optimality& optimality, Indices columns) {
  Vector signs = zeros(std::ssize(columns));
  Vector sizes = zeros(std::ssize(columns));
  for (Index k = 0; k < signs.size(); ++k) {
    const double coefficient = optimality.coefficients[columns[k]];
    // A column at zero would enter against its gradient.
    signs[k] =
        std::copysign(1.0, coefficient != 0 ? coefficient : -optimality.gradient[columns[k]]);
    sizes[k] = std::abs(coefficient);
  }
  return {std::move(columns), std::move(signs), std::move(sizes)};
}

EQUILASSO_COLD inline void drop_zeros(TiedSolution& tied) {
  const Indices kept = positive_rows(tied.sizes);
  for (std::size_t k = 0; k < kept.size(); ++k) tied.columns[k] = tied.columns[kept[k]];
  tied.columns.resize(kept.size());
  tied.signs = gather(tied.signs, kept);
  tied.sizes = gather(tied.sizes, kept);
}

/// Whether every entry of a point is clearly positive, or is positive and has not moved.
inline bool is_interior(const Vector& point, const Vector& start) {
  const double negligible = boundary_distance * largest(point);
  for (Index i = 0; i < point.size(); ++i) {
    if (!(point[i] > negligible || (point[i] > 0 && point[i] == start[i]))) return false;
  }
  return true;
}

/// Moves a solution to one of maximal support, and returns the directions of that support. There
/// are none if a linear program fails.
EQUILASSO_COLD inline std::shared_ptr<const Directions> maximize_support(const Standardized& z,
                                                                         TiedSolution& tied,
                                                                         Monitor& monitor) {
  while (true) {
    auto directions =
        std::make_shared<const Directions>(directions_of(z, tied.columns, tied.signs, monitor));
    if (directions->nullity > 0) {
      const Matrix null = left_columns(directions->basis, directions->nullity);
      const Vector least_norm =
          difference(tied.sizes, linear_combination(null, projections_on(null, tied.sizes)));
      if (is_interior(least_norm, tied.sizes)) {
        tied.sizes = least_norm;
        return directions;
      }
      if (!move_to_interior(tied.sizes, null, monitor)) return nullptr;
      if (smallest(tied.sizes) > 0) {
        const double mean_size = l1_norm(least_norm) / static_cast<double>(least_norm.size());
        minimize_norm_with_barrier(tied.sizes, null, mean_size, monitor);
      }
    }
    if (tied.columns.empty() || smallest(tied.sizes) > 0) return directions;
    // The columns still at zero are zero in every solution, and the null space changes without
    // them.
    drop_zeros(tied);
  }
}

/// The reference's fit with other sizes for the tied columns, pruned.
EQUILASSO_COLD inline Fit with_tied_sizes(const ReferenceState& state, const Optimality& optimality,
                                          const TiedSolution& tied) {
  Fit fit = null_model_of(state.problem).fit;  // for its unpenalised columns
  fit.lambda = state.fit.lambda;
  fit.convergence = state.fit.convergence;
  for (std::size_t k = 0; k < fit.columns.size(); ++k) {
    fit.values[k] = optimality.coefficients[fit.columns[k]];
  }
  for (Index k = 0; k < tied.sizes.size(); ++k) {
    fit.columns.push_back(tied.columns[k]);
    fit.values.push_back(tied.signs[k] * tied.sizes[k]);
  }
  prune(state.problem, fit);
  return fit;
}

/// Moves an optimal fit to a solution of maximal support. Returns whether it could.
EQUILASSO_COLD inline bool spread_over_ties(ReferenceState& state, const Optimality& optimality,
                                            Monitor& monitor) {
  constexpr int most_halvings = 10;
  const Problem& problem = state.problem;
  TiedSolution tied =
      tied_solution(optimality, tied_columns(problem, optimality, state.fit.lambda));
  if (tied.columns.empty() || largest(tied.sizes) == 0) return true;
  auto directions = maximize_support(standardized_of(problem), tied, monitor);
  if (!directions) return false;

  Fit spread = with_tied_sizes(state, optimality, tied);
  if (directions->nullity > 0 || spread.columns != state.fit.columns) {
    // Columns that are dependent only to within the rank threshold can spoil the KKT residual on
    // the way. Half the move spoils it less, and ends on the same support.
    for (int halvings = 0;; ++halvings) {
      remeasure(problem, spread);
      if (spread.convergence.kkt_residual <= exact_tolerance) break;
      if (halvings == most_halvings) return false;
      for (Index k = 0; k < tied.sizes.size(); ++k) {
        tied.sizes[k] = (tied.sizes[k] + std::abs(optimality.coefficients[tied.columns[k]])) / 2;
      }
      spread = with_tied_sizes(state, optimality, tied);
    }
    state.fit = std::move(spread);
  }
  if (state.support() == tied.columns) state.directions = std::move(directions);
  return true;
}

/// Takes a solver's fit as the reference, checks it against the rows, and moves it to a solution of
/// maximal support. Returns whether it is one now.
EQUILASSO_COLD inline bool adopt_fit(ReferenceState& state, Fit fit, Monitor& monitor) {
  prune(state.problem, fit);
  const Optimality optimality = remeasure(state.problem, fit);
  const bool is_optimal = fit.convergence.kkt_residual <= exact_tolerance;
  if (is_optimal) {
    fit.convergence.status = FitStatus::converged;
  } else if (fit.convergence.converged()) {
    fit.convergence.status = FitStatus::stalled;
  }
  state.warm_start = fit;
  state.fit = std::move(fit);
  if (!is_optimal) return false;
  const bool is_unique = inputs_of(state.problem).options.l1_ratio < 1;  // strictly convex
  return is_unique || spread_over_ties(state, optimality, monitor);
}

}  // namespace equilasso::detail
