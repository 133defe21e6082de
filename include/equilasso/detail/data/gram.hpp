#pragma once

#include <algorithm>
#include <cmath>

#include "equilasso/data/outcome.hpp"
#include "equilasso/detail/data/rows.hpp"
#include "equilasso/detail/data/standardized.hpp"
#include "equilasso/detail/linalg/aligned.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/runtime/parallel.hpp"

namespace equilasso::detail {

/// The lower triangle of Z' diag(weights) Z, over some columns and rows of a dense design.
EQUILASSO_NOINLINE inline Matrix cross_products(const Standardized& z, IndexList columns,
                                                IndexList rows, const Vector& weights,
                                                const std::function<void()>& poll) {
  constexpr Index chunk = 256;
  constexpr Index padding = 8;  // columns, to fill the last panel
  const Index count = std::ssize(columns);
  std::vector<CenteredColumn> centered(count);
  Vector scales(count);
  for (Index k = 0; k < count; ++k) {
    centered[k] = {z.stored(columns[k]).values, z.center(columns[k])};
    scales[k] = z.inverse_scale(columns[k]);
  }
  Aligned<double> panels(std::min(chunk, std::ssize(rows)) * (count + padding));
  Matrix products = zeros(count, count);
  for (Index top = 0; top < std::ssize(rows); top += chunk) {
    poll();
    const Index height = std::min(chunk, std::ssize(rows) - top);
    Vector roots(height);
    for (Index i = 0; i < height; ++i) roots[i] = std::sqrt(weights[rows[top + i]]);
    vectorized([&](auto set) {
      set.pack_panels(centered.data(), scales.data(), count, &rows[top], roots.data(), height,
                      panels.data());
      set.add_cross_products(panels.data(), height, count, {products.data(), count});
    });
  }
  return products;
}

/// Z' diag(weights) Z for a dense design, the column of ones included. Rows of weight zero cost
/// nothing.
EQUILASSO_NOINLINE inline Matrix weighted_gram(const Standardized& z, const Vector& weights,
                                               Monitor& monitor) {
  const Indices rows = positive_rows(weights);
  const Index size = z.cols() + 1;
  const Indices columns = indices_below(size);
  // The rows are cut the same way on any number of threads, so the sum rounds the same way.
  const Index n = std::ssize(rows);
  constexpr Index most_parts = 8;
  constexpr Index least_entries = 100'000;      // in a part, to be worth a task
  const Index affordable_parts = n / size / 4;  // their sums take a quarter of the data's memory
  std::vector<Matrix> parts(
      std::clamp<Index>(std::min(affordable_parts, n * size / least_entries), 1, most_parts));
  parallel_for(std::ssize(parts), monitor, [&](Index part, int) {
    const Index first = n * part / std::ssize(parts);
    const Index end = n * (part + 1) / std::ssize(parts);
    parts[part] = cross_products(z, columns, IndexList(rows).subspan(first, end - first), weights,
                                 [&] { monitor.poll(); });
  });
  Matrix gram = std::move(parts[0]);
  for (std::size_t part = 1; part < parts.size(); ++part) {
    add_scaled({parts[part].data(), size * size}, 1, gram.data());
  }
  // The upper triangle is filled in strips, which keeps the transposed reads in the cache.
  constexpr Index strip = 8;
  for (Index first = 0; first < size; first += strip) {
    for (Index i = first; i < size; ++i) {
      for (Index j = first; j < std::min(first + strip, i); ++j) gram(j, i) = gram(i, j);
    }
  }
  return gram;
}

/// Whether `part` is `whole` without a few rows, and near enough for gram_by_subtraction to keep
/// its digits.
inline bool can_subtract(const Standardized& whole, const Standardized& part) {
  constexpr double weight_tolerance = 1e-12;  // rounding, in weights that were rescaled
  constexpr double most_shrinkage =
      30;                             // of a column's spread; its square is lost in the subtraction
  constexpr double least_kept = 0.6;  // with fewer rows left, summing those is as quick
  if (whole.has_gaps()) return false;
  double kept = 0;
  for (Index i = 0; i < whole.rows(); ++i) kept += part.weights()[i] > 0 ? whole.weights()[i] : 0;
  for (Index i = 0; i < whole.rows(); ++i) {
    const double weight = part.weights()[i] * kept;
    if (weight > 0 && std::abs(weight - whole.weights()[i]) > weight_tolerance * weight)
      return false;
  }
  for (Index j = 0; j < whole.cols(); ++j) {
    if (part.inverse_scale(j) > most_shrinkage * whole.inverse_scale(j)) return false;
  }
  return kept > least_kept;
}

/// The Gram matrix of a fold: the whole one less that of the held-out rows, then restandardised.
inline Matrix gram_by_subtraction(const Standardized& whole, const Matrix& whole_gram,
                                  const Standardized& part, Monitor& monitor) {
  Vector held_out = whole.weights();
  for (Index i = 0; i < whole.rows(); ++i) {
    if (part.weights()[i] > 0) held_out[i] = 0;
  }
  Matrix gram = weighted_gram(whole, held_out, monitor);
  const double growth = 1 / (1 - sum(held_out));

  // The fold's column j is stretch_j * z_j + lift_j, and means_j is the mean of its first term.
  const Index ones = whole.cols();
  Vector stretch(ones + 1);
  Vector lift(ones + 1);
  Vector means(ones + 1);
  for (Index j = 0; j <= ones; ++j) {
    stretch[j] = part.is_constant(j) ? 0 : part.inverse_scale(j) / whole.inverse_scale(j);
    lift[j] = (whole.center(j) - part.center(j)) * part.inverse_scale(j);
    means[j] = stretch[j] * (whole_gram(j, ones) - gram(j, ones)) * growth;
  }
  for (Index j = 0; j <= ones; ++j) {
    gram.col(j) = (whole_gram.col(j) - gram.col(j)).cwiseProduct(stretch) * (stretch[j] * growth) +
                  lift[j] * means + (means[j] + lift[j]) * lift;
  }
  return gram;
}

}  // namespace equilasso::detail
