#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "equilasso/detail/data/rows.hpp"
#include "equilasso/detail/equivalence/reference/directions.hpp"
#include "equilasso/detail/equivalence/reference/optimality.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/geometry/linear_program.hpp"

// When the tied columns are dependent, the Lasso solutions form the polytope {x + N t >= 0}, in
// coordinates where every sign is positive. A solver stops at a corner of it. The reference is a
// point of its relative interior that depends on the polytope alone, and so not on column order.

namespace equilasso::detail {

/// A point of the relative interior: the mean of x and of the furthest each zero can rise. Those
/// that cannot rise stay exactly zero. There is none if a linear program fails.
inline std::optional<Vector> interior_point(const Vector& x, const Matrix& null, Monitor& monitor) {
  const double negligible = 1e-9 * x.maxCoeff();
  LinearProgram program({.a = -null, .b = x});
  Vector sum = x;
  double count = 1;
  for (Index i = 0; i < x.size(); ++i) {
    if (sum[i] > negligible) continue;
    monitor.poll();
    const LinearSolution furthest = program.maximize(Vector(null.row(i).transpose()));
    if (furthest.status != LinearStatus::optimal) return std::nullopt;
    if (furthest.value <= negligible) continue;
    sum += x + product(null, furthest.point);
    ++count;
  }
  for (Index i = 0; i < x.size(); ++i)
    sum[i] = x[i] > 0 || sum[i] > negligible ? sum[i] / count : 0;
  return sum;
}

/// From an interior x, minimises |x|^2 / 2 - mu * sum(log x) along the null space, by damped
/// Newton steps. The small barrier holds the least-norm point just off the boundary.
inline Vector pushed_least_norm(Vector x, const Matrix& null, double scale, Monitor& monitor) {
  const double mu = 1e-3 * scale * scale;
  for (int iteration = 0; iteration < 500; ++iteration) {
    monitor.poll();
    Matrix curved = null;
    for (Index i = 0; i < x.size(); ++i) curved.row(i) *= 1 + mu / (x[i] * x[i]);
    Cholesky hessian;
    hessian.append(transposed_product(null, curved));
    const Vector descent = transposed_product(null, Vector(mu * x.cwiseInverse() - x));
    Vector step = descent;
    hessian.solve(step);
    const Vector move = product(null, step);
    // No coordinate changes by more than half of itself, so the quadratic model stays good.
    const double change = move.cwiseQuotient(x).lpNorm<Eigen::Infinity>();
    x += move / std::max(1.0, 2 * change);
    if (change < 1e-11) break;
  }
  return x;
}

/// The tied columns, and a solution on them.
struct TiedSolution {
  Indices columns{};
  Vector signs{};
  Vector sizes{};

  void drop_zeros() {
    const Indices kept = positive_rows(sizes);
    for (std::size_t k = 0; k < kept.size(); ++k) columns[k] = columns[kept[k]];
    columns.resize(kept.size());
    signs = gather(signs, kept);
    sizes = gather(sizes, kept);
  }
};

inline TiedSolution tied_solution(const Optimality& optimality, Indices columns) {
  const Vector values = gather(optimality.values, columns);
  Vector signs(values.size());
  for (Index k = 0; k < signs.size(); ++k) {
    signs[k] = std::copysign(1.0, values[k] != 0 ? values[k] : -optimality.gradient[columns[k]]);
  }
  return {std::move(columns), signs, values.cwiseAbs()};
}

/// Moves a solution to one of maximal support, and returns the directions of that support. There
/// are none if a linear program fails.
inline std::optional<Directions> maximize_support(const Standardized& z, TiedSolution& tied,
                                                  Monitor& monitor) {
  while (true) {
    Directions directions = directions_of(z, tied.columns, tied.signs, monitor);
    const Matrix null = directions.basis.leftCols(directions.nullity);
    if (directions.nullity > 0) {
      const Vector least = tied.sizes - product(null, transposed_product(null, tied.sizes));
      const double negligible = 1e-9 * least.maxCoeff();
      bool is_inside = true;
      for (Index i = 0; i < least.size(); ++i) {
        is_inside =
            is_inside && (least[i] > negligible || (least[i] > 0 && least[i] == tied.sizes[i]));
      }
      if (is_inside) {
        tied.sizes = least;
        return directions;
      }
      const std::optional<Vector> inside = interior_point(tied.sizes, null, monitor);
      if (!inside) return std::nullopt;
      tied.sizes = *inside;
      if (tied.sizes.minCoeff() > 0) {
        tied.sizes = pushed_least_norm(tied.sizes, null, least.cwiseAbs().mean(), monitor);
      }
    }
    if (tied.columns.empty() || tied.sizes.minCoeff() > 0) return directions;
    tied.drop_zeros();
  }
}

}  // namespace equilasso::detail
