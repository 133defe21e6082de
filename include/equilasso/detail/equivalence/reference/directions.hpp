#pragma once

#include <algorithm>
#include <cmath>

#include "equilasso/data/outcome.hpp"
#include "equilasso/detail/data/rows.hpp"
#include "equilasso/detail/data/standardized.hpp"
#include "equilasso/detail/linalg/svd.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/monitor.hpp"

namespace equilasso::detail {

/// Singular values at most this share of the largest count as zero.
inline constexpr double rank_threshold = 1e-10;

/// The ways to move some coefficients, from the one that changes the predictions least.
struct Directions {
  Vector sigma{};  ///< The singular values of the weighted columns, rising.
  Matrix basis{};  ///< The right singular vector of each.
  Index nullity = 0;
};

/// The rows that a decomposition of some columns needs, and their weights. In a sparse design the
/// rows where all those columns are empty are equal, and one stands for them all.
inline Vector distinct_row_weights(const Standardized& z, const Indices& columns) {
  if (!z.design().is_sparse()) return z.weights();
  Vector weights = Vector::Zero(z.rows());
  for (const Index j : columns) {
    const Design::Column x = z.stored(j);
    for (Index k = 0; k < x.size; ++k) weights[x.rows[k]] = z.weights()[x.rows[k]];
  }
  const Vector unstored = z.weights() - weights;
  Index heaviest = 0;
  unstored.maxCoeff(&heaviest);
  weights[heaviest] += unstored.sum();
  return weights;
}

/// The decomposition as it comes, of one column or more.
inline Directions raw_directions(const Standardized& z, const Indices& columns, const Vector& signs,
                                 Monitor& monitor) {
  const Index count = std::ssize(columns);
  const Vector weights = distinct_row_weights(z, columns);
  const Indices rows = positive_rows(weights);
  const Vector roots = gather(weights, rows).cwiseSqrt();
  const auto read = [&](Index first, Matrix& block) {
    Vector span(rows[first + block.rows() - 1] - rows[first] + 1);
    for (Index c = 0; c < count; ++c) {
      z.read(columns[c], rows[first], span);
      for (Index i = 0; i < block.rows(); ++i) {
        block(i, c) = signs[c] * roots[first + i] * span[rows[first + i] - rows[first]];
      }
    }
  };
  SingularSystem system = singular_system(std::ssize(rows), count, read, monitor);
  for (Index c = 0; c < count / 2; ++c) {
    std::swap(system.values[c], system.values[count - 1 - c]);
    double* column = &system.vectors(0, c);
    std::swap_ranges(column, column + count, &system.vectors(0, count - 1 - c));
  }
  Directions directions{std::move(system.values), std::move(system.vectors)};
  const double largest = directions.sigma[count - 1];
  while (directions.sigma[directions.nullity] <= rank_threshold * largest) ++directions.nullity;
  return directions;
}

/// The directions of the columns, each multiplied by its sign.
inline Directions directions_of(const Standardized& z, const Indices& columns, const Vector& signs,
                                Monitor& monitor) {
  if (columns.empty()) return {};
  Directions directions = raw_directions(z, columns, signs, monitor);
  const Index nullity = directions.nullity;
  if (nullity == 0) return directions;

  // A column outside every dependency has only rounding error in the null space. Left there, that
  // would act as a constraint wherever its coefficient is zero.
  constexpr double harmless = 1e-11;
  const double noise =
      harmless + 10 * epsilon * directions.sigma.maxCoeff() / directions.sigma[nullity];
  auto null = directions.basis.leftCols(nullity);
  Indices places;
  Indices dependent;
  bool is_blurred = false;
  for (Index i = 0; i < null.rows(); ++i) {
    const double size = null.row(i).norm();
    if (size <= harmless) null.row(i).setZero();
    is_blurred = is_blurred || (size > harmless && size <= noise);
    if (size <= noise) continue;
    places.push_back(i);
    dependent.push_back(columns[i]);
  }
  if (!is_blurred) return directions;

  // Near copies leak into the null space by too much to be just wiped out: what remained would
  // change the predictions. So it is found again without them.
  const Directions clean = raw_directions(z, dependent, gather(signs, places), monitor);
  if (clean.nullity != nullity) return directions;
  null.setZero();
  for (Index k = 0; k < std::ssize(places); ++k) {
    null.row(places[k]) = clean.basis.row(k).head(nullity);
  }
  return directions;
}

}  // namespace equilasso::detail
