#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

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
  Vector sigma{};     ///< The singular values of the weighted columns, rising.
  Matrix basis{};     ///< The right singular vector of each.
  Index nullity = 0;  ///< So many of the first directions change no prediction.
};

/// The weights of the rows that a decomposition of some columns needs. In a sparse design the rows
/// where all those columns are empty are equal, so one of them takes the weight of all.
EQUILASSO_COLD inline Vector distinct_row_weights(const Standardized& z, const Indices& columns) {
  if (!z.design().is_sparse()) return z.weights();
  const Vector& all = z.single().weights();
  Vector weights = zeros(all.size());
  for (const Index j : columns) {
    const Design::Column x = z.stored(j);
    for (Index k = 0; k < x.size; ++k) weights[x.rows[k]] = all[x.rows[k]];
  }
  const Vector empty_rows = difference(all, weights);
  const double* heaviest = std::max_element(empty_rows.data(), empty_rows.data() + all.size());
  weights[heaviest - empty_rows.data()] += sum(empty_rows);
  return repeated(weights, z.outputs());
}

/// The singular value decomposition of one column or more, each multiplied by its sign. With
/// several classes it is of their contrasts, since nothing else changes a probability.
EQUILASSO_NOINLINE inline Directions decompose_columns(const Standardized& z,
                                                       const Indices& columns, const Vector& signs,
                                                       const Vector& weights, Monitor& monitor) {
  const Index count = std::ssize(columns);
  const Indices rows = positive_rows(weights);
  Vector roots = gather(weights, rows);
  for (Index i = 0; i < roots.size(); ++i) roots[i] = std::sqrt(roots[i]);
  const auto read = [&](Index first, Matrix& block) {
    Vector span(rows[first + block.rows() - 1] - rows[first] + 1);
    for (Index c = 0; c < count; ++c) {
      z.read_contrast(columns[c], rows[first], span);
      for (Index i = 0; i < block.rows(); ++i) {
        block(i, c) = signs[c] * roots[first + i] * span[rows[first + i] - rows[first]];
      }
    }
  };
  SingularSystem system = singular_system(std::ssize(rows), count, read, monitor);
  for (Index c = 0; c < count / 2; ++c) {  // from falling order to rising
    std::swap(system.values[c], system.values[count - 1 - c]);
    double* column = &system.vectors(0, c);
    std::swap_ranges(column, column + count, &system.vectors(0, count - 1 - c));
  }
  Directions directions{std::move(system.values), std::move(system.vectors)};
  const double threshold = rank_threshold * directions.sigma[count - 1];
  while (directions.sigma[directions.nullity] <= threshold) ++directions.nullity;
  return directions;
}

/// The length of coefficient i's part in the null space.
inline double null_component(const Directions& directions, Index i) {
  double squares = 0;
  for (Index d = 0; d < directions.nullity; ++d) {
    squares += directions.basis(i, d) * directions.basis(i, d);
  }
  return std::sqrt(squares);
}

/// The directions of the columns, each multiplied by its sign.
///
/// A column outside every linear dependency has no part in the null space, but the decomposition
/// leaves rounding error there. Where its coefficient is zero, that error would act as a
/// constraint, so it is removed.
EQUILASSO_COLD inline Directions directions_of(const Standardized& z, const Indices& columns,
                                               const Vector& signs, Monitor& monitor) {
  if (columns.empty()) return {};
  Directions directions =
      decompose_columns(z, columns, signs, distinct_row_weights(z, columns), monitor);
  const Index nullity = directions.nullity;
  if (nullity == 0) return directions;

  // Setting a part this small to zero changes no prediction by more than the rank threshold allows.
  constexpr double harmless = 1e-11;
  // The error of a singular vector grows as the gap to the next singular value shrinks.
  const double noise =
      harmless + 10 * epsilon * largest(directions.sigma) / directions.sigma[nullity];
  Indices dependent;  // positions among the columns
  Indices dependent_columns;
  bool has_harmful_noise = false;
  for (Index i = 0; i < std::ssize(columns); ++i) {
    const double size = null_component(directions, i);
    if (size <= harmless) {
      for (Index d = 0; d < nullity; ++d) directions.basis(i, d) = 0;
    } else if (size <= noise) {
      has_harmful_noise = true;
    } else {
      dependent.push_back(i);
      dependent_columns.push_back(columns[i]);
    }
  }
  if (!has_harmful_noise) return directions;

  // Columns that are almost copies leave more error than can be set to zero: the rest of the vector
  // would then change the predictions. So the null space is found again without them.
  const Directions clean = decompose_columns(z, dependent_columns, gather(signs, dependent),
                                             distinct_row_weights(z, dependent_columns), monitor);
  if (clean.nullity != nullity) return directions;
  std::fill_n(directions.basis.data(), nullity * directions.basis.rows(), 0.0);
  for (Index k = 0; k < std::ssize(dependent); ++k) {
    for (Index d = 0; d < nullity; ++d) directions.basis(dependent[k], d) = clean.basis(k, d);
  }
  return directions;
}

}  // namespace equilasso::detail
