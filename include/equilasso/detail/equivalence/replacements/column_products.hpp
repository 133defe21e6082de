#pragma once

#include <algorithm>
#include <cmath>

#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/solver/parts/caches.hpp"
#include "equilasso/detail/solver/parts/smooth_part.hpp"
#include "equilasso/solver/problem.hpp"

// Inner products of some standardised columns with others.

namespace equilasso::detail {

/// So many columns are multiplied in one pass over the others.
inline constexpr Index product_width = 16;

/// out(i, c) is the correlation of columns left[i] and right[c], under the row weights. It is 0 if
/// either is constant. They are columns of the data, and so of no one class.
EQUILASSO_NOINLINE inline Matrix correlations_of(const Problem& problem, const Indices& left,
                                                 const Indices& right) {
  const Standardized& z = standardized_of(problem).single();
  const Gram* gram = caches_of(problem).gram.get();
  Matrix out = zeros(std::ssize(left), std::ssize(right));
  if (gram == nullptr) {
    Matrix weighted = zeros(z.rows(), out.cols());
    for (Index c = 0; c < out.cols(); ++c) {
      const Vector column = z.column(right[c]);
      const double mean = dot(column, z.weights());
      for (Index i = 0; i < z.rows(); ++i) weighted(i, c) = (column[i] - mean) * z.weights()[i];
    }
    z.transposed_times(left, {weighted.data(), z.rows()}, out.cols(), {out.data(), out.rows()});
  }
  const Index ones = z.cols();
  for (Index c = 0; c < out.cols(); ++c) {
    for (Index i = 0; i < out.rows(); ++i) {
      if (gram != nullptr) {
        const Matrix& products = gram->matrix;
        out(i, c) =
            products(left[i], right[c]) - products(left[i], ones) * products(right[c], ones);
      }
      const double spreads = z.spread(left[i]) * z.spread(right[c]);
      out(i, c) = spreads > 0 ? std::clamp(out(i, c) / spreads, -1.0, 1.0) : 0;
    }
  }
  return out;
}

/// The same of features. Where either has several columns, it is the size of the strongest
/// correlation between a column of one and a column of the other.
EQUILASSO_COLD inline Matrix feature_correlations(const Problem& problem, const Indices& left,
                                                  const Indices& right) {
  const Owners& owners = problem.owners();
  if (owners.empty()) return correlations_of(problem, left, right);
  const Indices left_columns = owners.columns(left);
  Matrix out = zeros(std::ssize(left), std::ssize(right));
  for (Index c = 0; c < out.cols(); ++c) {
    const Matrix parts = correlations_of(problem, left_columns, owners.columns(right[c]));
    for (Index i = 0; i < out.rows(); ++i) {
      const bool has_sign = !owners.is_shared(left[i]) && !owners.is_shared(right[c]);
      for (const Index j : owners.columns(left[i])) {
        for (Index k = 0; k < parts.cols(); ++k) {
          const double part = parts(place_in(left_columns, j), k);
          out(i, c) = has_sign ? part : std::max(out(i, c), std::abs(part));
        }
      }
    }
  }
  return out;
}

/// Writes the Hessian of f in these columns, at a linear predictor, to the top left of `out`.
EQUILASSO_NOINLINE inline void write_hessian(const Problem& problem, const Indices& columns,
                                             const Vector& eta, Matrix& out) {
  const Standardized& z = standardized_of(problem);
  const Index count = std::ssize(columns);
  if (const Gram* gram = caches_of(problem).gram.get()) {
    for (Index c = 0; c < count; ++c) {
      for (Index i = 0; i < count; ++i) out(i, c) = gram->matrix(columns[i], columns[c]);
    }
    return;
  }
  const Curvature curvature = objective_of(problem).curvature(eta);
  Matrix curved = zeros(z.rows(), product_width);
  Vector column = zeros(z.rows());
  for (Index first = 0; first < count; first += product_width) {
    const Index width = std::min(product_width, count - first);
    for (Index c = 0; c < width; ++c) {
      z.read(columns[first + c], 0, column);
      curvature.apply(column);
      std::copy_n(column.data(), z.rows(), &curved(0, c));
    }
    z.transposed_times(IndexList(columns).subspan(first), {curved.data(), z.rows()}, width,
                       {&out(first, first), out.rows()});
  }
  for (Index c = 0; c < count; ++c) {
    for (Index i = 0; i < c; ++i) out(i, c) = out(c, i);
  }
}

}  // namespace equilasso::detail
