#pragma once

#include <algorithm>
#include <cmath>

#include "equilasso/detail/equivalence/reference/basis.hpp"
#include "equilasso/detail/linalg/cholesky.hpp"
#include "equilasso/detail/linalg/kernels.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/geometry/linear_program.hpp"

// Points in the relative interior of the polytope {x + N t >= 0}.

namespace equilasso::detail {

/// A coordinate at most this share of the largest is on the boundary. It lies well above the
/// rounding error of a linear program or a projection.
inline constexpr double boundary_distance = 1e-9;

/// {t : x + N t >= 0}
EQUILASSO_COLD inline Polytope nonnegative_polytope(const Vector& x, const Matrix& null) {
  Polytope polytope{.a = null, .b = x};
  for (Index k = 0; k < null.size(); ++k) polytope.a.data()[k] = -null.data()[k];
  return polytope;
}

/// Moves x to the mean of itself and of the points where each of its zeros is largest. The zeros
/// that cannot rise stay exactly zero. Returns false if a linear program fails.
EQUILASSO_COLD inline bool move_to_interior(Vector& x, const Matrix& null, Monitor& monitor) {
  const double negligible = boundary_distance * largest(x);
  LinearProgram program(nonnegative_polytope(x, null));
  Vector total = x;
  double count = 1;
  Vector row = zeros(null.cols());
  for (Index i = 0; i < x.size(); ++i) {
    if (total[i] > negligible) continue;
    monitor.poll();
    for (Index d = 0; d < row.size(); ++d) row[d] = null(i, d);
    const LinearSolution furthest = program.maximize(row);
    if (furthest.status != LinearStatus::optimal) return false;
    if (furthest.value <= negligible) continue;
    add_scaled(moved_along(x, null, furthest.point), 1, total.data());
    ++count;
  }
  for (Index i = 0; i < x.size(); ++i) {
    x[i] = x[i] > 0 || total[i] > negligible ? total[i] / count : 0;
  }
  return true;
}

/// The Newton step in x for |x|^2 / 2 - mu * sum(log x), along the null space.
EQUILASSO_NOINLINE inline Vector barrier_newton_step(const Vector& x, const Matrix& null,
                                                     double mu) {
  Matrix hessian_times_null = null;
  Vector descent = x;
  for (Index i = 0; i < x.size(); ++i) {
    const double curvature = 1 + mu / (x[i] * x[i]);
    for (Index d = 0; d < null.cols(); ++d) hessian_times_null(i, d) *= curvature;
    descent[i] = mu * (1 / x[i]) - x[i];
  }
  Cholesky hessian;
  hessian.append(transposed_product(null, hessian_times_null));
  Vector step = projections_on(null, descent);
  hessian.solve(step);
  return linear_combination(null, step);
}

/// From a positive x, minimises |x|^2 / 2 - mu * sum(log x) along the null space by damped Newton
/// steps. `scale` is the size of a typical entry.
EQUILASSO_COLD inline void minimize_norm_with_barrier(Vector& x, const Matrix& null, double scale,
                                                      Monitor& monitor) {
  // The barrier holds an entry that would be zero at about its root, 3% of the scale: far from
  // rounding error, and still close to the point of least norm.
  constexpr double barrier_weight = 1e-3;
  // A relative step this small is below the accuracy that a reference promises.
  constexpr double final_change = 1e-11;
  constexpr int most_steps = 500;
  const double mu = barrier_weight * scale * scale;
  for (int iteration = 0; iteration < most_steps; ++iteration) {
    monitor.poll();
    const Vector step = barrier_newton_step(x, null, mu);
    double change = 0;
    for (Index i = 0; i < x.size(); ++i) change = std::max(change, std::abs(step[i] / x[i]));
    // No coordinate changes by more than half of itself, so the quadratic model stays good.
    const double damping = std::max(1.0, 2 * change);
    for (Index i = 0; i < x.size(); ++i) x[i] += step[i] / damping;
    if (change < final_change) return;
  }
}

}  // namespace equilasso::detail
