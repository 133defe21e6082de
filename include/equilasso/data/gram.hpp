#pragma once

#include <algorithm>
#include <cmath>

#include "equilasso/core/parallel.hpp"
#include "equilasso/data/outcome.hpp"
#include "equilasso/data/standardized.hpp"

namespace equilasso::detail {

/// Z' diag(weights) Z for a dense design, the column of ones included. Rows of weight zero cost
/// nothing.
inline Matrix weighted_gram(const Standardized& z, const Vector& weights, Monitor& monitor) {
  constexpr Index chunk = 512;
  constexpr Index panel = 48;
  const Indices rows = positive_rows(weights);
  const Index size = z.cols() + 1;
  const Index panels = (size + panel - 1) / panel;
  Matrix gram = Matrix::Zero(size, size);
  Matrix packed;
  for (Index top = 0; top < std::ssize(rows); top += chunk) {
    const Index height = std::min(chunk, std::ssize(rows) - top);
    Vector roots(height);
    for (Index i = 0; i < height; ++i) roots[i] = std::sqrt(weights[rows[top + i]]);
    packed.resize((height + 7) / 8 * 8, size);  // whole cache lines
    for (Index j = 0; j < size; ++j) {
      const double* x = z.stored(j).values;
      const double center = z.center(j);
      const double inverse_scale = z.inverse_scale(j);
      double* out = &packed(0, j);
      for (Index i = 0; i < height; ++i) {
        out[i] = (x[rows[top + i]] - center) * inverse_scale * roots[i];
      }
      std::fill(out + height, out + packed.rows(), 0.0);
    }
    const std::vector<CenteredColumn> columns = columns_of(packed);
    parallel_for(panels, monitor, [&](Index task, int) {
      const Index first = task * panel;
      add_transposed_product(columns.data() + first, size - first,
                             {&packed(0, first), packed.rows()}, std::min(panel, size - first),
                             packed.rows(), {&gram(first, first), size});
    });
  }
  for (Index first = 0; first < size; first += 8) {
    for (Index i = first; i < size; ++i) {
      for (Index j = first; j < std::min(first + 8, i); ++j) gram(j, i) = gram(i, j);
    }
  }
  return gram;
}

/// Whether `part` is `whole` without a few rows, and near enough for gram_by_subtraction to keep
/// its digits.
inline bool can_subtract(const Standardized& whole, const Standardized& part) {
  if (whole.has_gaps()) return false;
  double kept = 0;
  for (Index i = 0; i < whole.rows(); ++i) kept += part.weights()[i] > 0 ? whole.weights()[i] : 0;
  for (Index i = 0; i < whole.rows(); ++i) {
    const double weight = part.weights()[i] * kept;
    if (weight > 0 && std::abs(weight - whole.weights()[i]) > 1e-12 * weight) return false;
  }
  for (Index j = 0; j < whole.cols(); ++j) {
    if (part.inverse_scale(j) > 30 * whole.inverse_scale(j)) return false;
  }
  return kept > 0.6;
}

/// The Gram matrix of a fold: the whole one less that of the held-out rows, then restandardised.
inline Matrix gram_by_subtraction(const Standardized& whole, const Matrix& whole_gram,
                                  const Standardized& part, Monitor& monitor) {
  Vector held_out = whole.weights();
  for (Index i = 0; i < whole.rows(); ++i) {
    if (part.weights()[i] > 0) held_out[i] = 0;
  }
  Matrix gram = weighted_gram(whole, held_out, monitor);
  const double growth = 1 / (1 - held_out.sum());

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
