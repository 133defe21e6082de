#pragma once

// An upper bound on a quadratic form over a polytope.
//
// The maximum of a convex form lies at a vertex, and finding it is NP-hard. But the products of the
// slacks are not negative, and make a positive semidefinite matrix. Maximising over all matrices
// with those two properties is a convex problem: the doubly non-negative relaxation (Burer,
// "Optimizing a polyhedral-semidefinite relaxation of completely positive programs", Math.
// Programming Computation 2, 2010). It is solved by ADMM, and every iterate gives a valid bound.

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "equilasso/detail/geometry/bound/product_relaxation.hpp"
#include "equilasso/detail/geometry/bound/unit_slacks.hpp"
#include "equilasso/detail/geometry/checks.hpp"
#include "equilasso/detail/linalg/svd.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/geometry/linear_program.hpp"

namespace equilasso::detail {

/// Sets `frame` so that u frame has orthonormal columns. Returns the ratio of u's least singular
/// value to its greatest, once its columns have equal lengths.
EQUILASSO_COLD inline double find_orthonormal_frame(const Matrix& u, Matrix& frame,
                                                    Monitor& monitor) {
  std::vector<double> scales(u.cols());
  for (Index j = 0; j < u.cols(); ++j) {
    scales[j] = 1 / norm({u.data() + j * u.rows(), u.rows()});
    if (!std::isfinite(scales[j])) return 0;
  }
  const auto read = [&](Index first, Matrix& block) {
    for (Index j = 0; j < u.cols(); ++j) {
      for (Index i = 0; i < block.rows(); ++i) block(i, j) = u(first + i, j) * scales[j];
    }
  };
  SingularSystem system = singular_system(u.rows(), u.cols(), read, monitor);
  frame = std::move(system.vectors);
  for (Index j = 0; j < u.cols(); ++j) {
    for (Index i = 0; i < u.cols(); ++i) frame(i, j) *= scales[i] / system.values[j];
  }
  return system.values[u.cols() - 1] / system.values[0];
}

/// The symmetric C with (1, t)' C (1, t) = g't + t'Qt / 2.
inline Matrix homogeneous_form(const VectorView& g, const MatrixView& q) {
  Matrix c = zeros(g.size() + 1, g.size() + 1);
  for (Index j = 0; j < g.size(); ++j) {
    c(0, j + 1) = g[j] / 2;
    c(j + 1, 0) = g[j] / 2;
    for (Index i = 0; i < g.size(); ++i) c(i + 1, j + 1) = (q(i, j) + q(j, i)) / 4;
  }
  return c;
}

/// Whether a few Frank-Wolfe steps, each to the vertex that maximises the gradient, find a point
/// z = (1, t) of the polytope with z'Cz above `level`.
EQUILASSO_COLD inline bool exceeds_somewhere(const Polytope& polytope, const Matrix& c,
                                             double level) {
  constexpr int most_steps = 4;
  const Index dimension = polytope.a.cols();
  LinearProgram program(polytope);
  std::vector<double> z(dimension + 1);
  z[0] = 1;
  std::vector<double> cz(dimension + 1);
  Vector gradient = zeros(dimension);
  for (int step = 0;; ++step) {
    for (Index j = 0; j <= dimension; ++j) cz[j] = dot({c.data() + j * c.rows(), c.rows()}, z);
    if (step > 0 && dot(cz, z) > level) return true;
    if (step == most_steps || !std::isfinite(l1_norm(cz))) return false;
    std::copy_n(cz.data() + 1, dimension, gradient.data());
    const LinearSolution solution = program.maximize(gradient);
    if (solution.status != LinearStatus::optimal) return false;
    std::copy_n(solution.point.data(), dimension, z.data() + 1);
  }
}

EQUILASSO_COLD inline void check_quadratic_form(const Polytope& polytope, const MatrixView& forms,
                                                const Ranges& ranges, const VectorView& g,
                                                const MatrixView& q) {
  check_forms(polytope, forms);
  require_coordinates(g.size(), polytope.a.cols(), "g");
  require_finite_entries(g, "g");
  require_coordinates(q.rows(), polytope.a.cols(), "each column of q");
  require_coordinates(q.cols(), polytope.a.cols(), "each row of q");
  require_finite_entries(q, "q");
  require(ranges.lower.size() == forms.rows() && ranges.upper.size() == forms.rows(), "there are ",
          forms.rows(), " forms, but ", ranges.lower.size(), " lower and ", ranges.upper.size(),
          " upper ends of ranges");
}

/// An upper bound on g't + t'Qt / 2 over a polytope, given the `ranges` of the `forms` on it. It is
/// usually within a tenth of the maximum. Rows that are forms or their negatives cost no further
/// linear program. An empty polytope gives -infinity, and an unbounded one infinity.
///
/// With `enough`, the question is only whether the bound is at most that. The search then ends,
/// with a valid but looser bound, as soon as it is, or a point of the polytope shows it cannot be.
EQUILASSO_COLD inline double quadratic_upper_bound(const Polytope& polytope,
                                                   const MatrixView& forms, const Ranges& ranges,
                                                   const VectorView& g, const MatrixView& q,
                                                   double enough = -infinity,
                                                   const Execution& execution = {}) {
  // Slacks that are worse conditioned than this leave a direction open, but for rounding.
  constexpr double least_conditioning = 1e-10;
  // Added to the bound to cover its rounding error, as a share of the form's size.
  constexpr double rounding_share = 1e-12;
  // The rounds, of ten steps each, are as many as keep one step of each within this many products.
  constexpr Index work_budget = 10'000'000;

  check_quadratic_form(polytope, forms, ranges, g, q);
  const Ranges rows = row_ranges(polytope, forms, ranges, execution);
  if (rows.upper.size() > 0 && rows.upper[0] == -infinity) return -infinity;

  Matrix slacks = unit_slacks(polytope, rows);
  // The constant weighs about as much as all the slacks together, which speeds the iteration.
  slacks(0, 0) = 0.4 * std::sqrt(static_cast<double>(slacks.rows()));
  const Index step_cost = slacks.size() * (slacks.rows() + 8 * slacks.cols());
  const Index rounds = std::clamp<Index>(work_budget / step_cost, 3, 12);
  Monitor monitor(execution, "quadratic bound", rounds);
  Matrix frame;
  const double conditioning = find_orthonormal_frame(slacks, frame, monitor);
  if (conditioning < least_conditioning) return infinity;
  const Matrix c = homogeneous_form(g, q);
  const bool cannot_suffice = enough > -infinity && exceeds_somewhere(polytope, c, enough);
  ProductRelaxation relaxation(slacks, c, frame, monitor);
  const double rounding = rounding_share / conditioning * relaxation.magnitude();

  double bound = infinity;
  for (Index round = 0; round < rounds; ++round) {
    for (int step = 0; step < (cannot_suffice ? 2 : 10); ++step) relaxation.step();
    bound = std::min(bound, relaxation.bound() + rounding);
    if (cannot_suffice || bound <= enough) break;
    monitor.advance();
  }
  return bound;
}

}  // namespace equilasso::detail
