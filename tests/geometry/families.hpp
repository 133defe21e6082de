#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <vector>

#include "equilasso/detail/linalg/kernels.hpp"
#include "equilasso/detail/runtime/random.hpp"
#include "equilasso/geometry/polytope.hpp"

namespace equilasso::geometry_test {

using detail::Random;

inline Polytope whole_space(Index dimension) { return {Matrix(0, dimension), Vector(0)}; }

inline void add_row(Polytope& polytope, const Vector& a, double b, bool is_equality = false) {
  const Index row = polytope.a.rows();
  polytope.a.conservativeResize(row + 1, a.size());
  polytope.b.conservativeResize(row + 1);
  for (Index j = 0; j < a.size(); ++j) polytope.a(row, j) = a[j];
  polytope.b[row] = b;
  if (is_equality) polytope.equalities.push_back(row);
}

inline Vector axis(Index dimension, Index j, double length = 1) {
  Vector vector = Vector::Zero(dimension);
  vector[j] = length;
  return vector;
}

inline Vector normal_vector(Index size, Random& random) {
  Vector vector(size);
  for (double& entry : vector) entry = random.normal();
  return vector;
}

/// Rows (b, a).
inline Polytope from_rows(const std::vector<std::vector<double>>& rows) {
  Polytope polytope;
  for (const auto& row : rows) {
    add_row(polytope, Eigen::Map<const Vector>(row.data() + 1, std::ssize(row) - 1), row[0]);
  }
  return polytope;
}

inline Polytope orthant(Index dimension) {
  Polytope polytope = whole_space(dimension);
  for (Index j = 0; j < dimension; ++j) add_row(polytope, axis(dimension, j, -1), 0);
  return polytope;
}

inline Polytope simplex_product(const Indices& dimensions) {
  const Index total = std::accumulate(dimensions.begin(), dimensions.end(), Index{0});
  Polytope polytope = orthant(total);
  Index first = 0;
  for (const Index size : dimensions) {
    Vector a = Vector::Zero(total);
    std::fill_n(a.data() + first, size, 1.0);
    add_row(polytope, a, 1);
    first += size;
  }
  return polytope;
}

inline Polytope cube(Index dimension) { return simplex_product(Indices(dimension, 1)); }

inline Polytope cross_polytope(Index dimension) {
  Polytope polytope;
  for (Index signs = 0; signs < Index{1} << dimension; ++signs) {
    Vector a(dimension);
    for (Index j = 0; j < dimension; ++j) a[j] = (signs >> j & 1) != 0 ? 1 : -1;
    add_row(polytope, a, 1);
  }
  return polytope;
}

inline Polytope hypersimplex(Index dimension, double ones) {
  Polytope polytope = cube(dimension);
  add_row(polytope, Vector::Ones(dimension), ones, true);
  return polytope;
}

inline Polytope birkhoff(Index n) {
  Polytope polytope = orthant(n * n);
  for (Index line = 0; line < 2 * n; ++line) {
    Vector a = Vector::Zero(n * n);
    for (Index k = 0; k < n; ++k) a[line < n ? line * n + k : k * n + line - n] = 1;
    add_row(polytope, a, 1, true);
  }
  return polytope;
}

/// The polar of the cyclic polytope on the moment curve, in integers.
inline Polytope dual_cyclic(Index dimension, Index rows) {
  Polytope polytope{Matrix(rows, dimension), Vector::Ones(rows)};
  for (Index j = 0; j < dimension; ++j) {
    for (Index i = 0; i < rows; ++i) {
      const Index t = i - rows / 2;
      polytope.a(i, j) = std::pow(static_cast<double>(t), static_cast<double>(j + 1));
    }
    const double sum = polytope.a.col(j).sum();
    for (double& entry : polytope.a.col(j)) entry = entry * static_cast<double>(rows) - sum;
  }
  return polytope;
}

/// The triangle with the vertices (0, 0), (0, 1) and (2^bits, 2^bits).
inline Polytope narrow_wedge(int bits) {
  return from_rows({{0, -1, 0}, {0, 1, -1}, {1, std::ldexp(1.0, -bits) - 1, 1}});
}

/// Small entries make most of these degenerate. Some are flat, empty or unbounded; none has a line.
inline Polytope small_integer_polytope(Random& random) {
  const auto draw = [&](Index low, Index high) {
    return static_cast<double>(low + random.below(high - low + 1));
  };
  const Index dimension = 1 + random.below(5) + random.below(2);
  const Index range = 1 + random.below(2);
  Polytope drawn = whole_space(dimension);
  for (Index j = 0; j < dimension; ++j) add_row(drawn, axis(dimension, j, -1), draw(0, 1));
  if (random.below(8) > 0) add_row(drawn, Vector::Ones(dimension), draw(1, 3));
  for (Index extra = 2 + random.below(6); extra > 0; --extra) {
    Vector a(dimension);
    for (double& entry : a) entry = draw(-range, range);
    const double b = random.below(16) == 0 ? -1 : draw(0, 2);
    const Index kind = random.below(16);
    add_row(drawn, a, b, kind == 0);
    if (kind == 1) add_row(drawn, -a, -b);
    if (kind == 2) add_row(drawn, 3 * a, 3 * b);
  }
  // Shuffling, shearing and shifting keep the integers, and hide the axes and the origin.
  Polytope polytope;
  for (const Index row : random.permutation(drawn.a.rows())) {
    add_row(polytope, drawn.a.row(row), drawn.b[row],
            std::count(drawn.equalities.begin(), drawn.equalities.end(), row) > 0);
  }
  for (Index step = random.below(4); step > 0; --step) {
    const Index from = random.below(dimension);
    const Index to = random.below(dimension);
    if (from != to) polytope.a.col(to) += draw(-1, 1) * polytope.a.col(from);
    polytope.b += draw(-2, 2) * polytope.a.col(from);
  }
  return polytope;
}

/// An orthonormal basis of the span of the columns.
inline Matrix orthonormal(Matrix columns) {
  for (Index j = 0; j < columns.cols(); ++j) {
    for (Index k = 0; k < 2 * j; ++k) {
      columns.col(j) -= columns.col(k % j).dot(columns.col(j)) * columns.col(k % j);
    }
    columns.col(j) *= 1 / columns.col(j).norm();
  }
  return columns;
}

inline Matrix random_frame(Index rows, Index columns, Random& random) {
  Matrix frame(rows, columns);
  for (double& entry : frame.reshaped()) entry = random.normal();
  return orthonormal(frame);
}

/// The shape that the Lasso gives: size + W t >= 0 and W t <= box.
inline Polytope sign_polytope(const Matrix& w, const Vector& size, double box) {
  const Index k = w.rows();
  Polytope polytope{Matrix(2 * k, w.cols()), Vector(2 * k)};
  for (Index i = 0; i < k; ++i) {
    polytope.a.row(i) = -w.row(i);
    polytope.a.row(k + i) = w.row(i);
    polytope.b[i] = size[i];
    polytope.b[k + i] = box;
  }
  return polytope;
}

inline Polytope random_sign_polytope(const Matrix& w, Random& random) {
  Vector size(w.rows());
  for (double& entry : size) entry = 0.01 + std::abs(random.normal());
  return sign_polytope(w, size, size.maxCoeff());
}

/// Groups of copies that share their weight, in a random basis: a product of simplices that the
/// box just touches. A group of one has a row of rounding noise.
inline Polytope copies_polytope(const Indices& groups, Random& random) {
  const Index k = std::accumulate(groups.begin(), groups.end(), Index{0});
  Matrix w = Matrix::Zero(k, k - std::ssize(groups));
  Vector size(k);
  double box = 0;
  Index first = 0;
  Index column = 0;
  for (const Index copies : groups) {
    const double share = 0.25 * static_cast<double>(1 + random.below(4));
    std::fill_n(size.data() + first, copies, share);
    box = std::max(box, share * static_cast<double>(std::max<Index>(copies - 1, 1)));
    for (Index copy = 1; copy < copies; ++copy, ++column) {
      w(first, column) = 1;
      w(first + copy, column) = -1;
    }
    first += copies;
  }
  w = detail::product(orthonormal(w), random_frame(w.cols(), w.cols(), random));
  for (double& entry : w.reshaped()) entry += 1e-16 * random.normal();
  return sign_polytope(w, size, box);
}

}  // namespace equilasso::geometry_test
