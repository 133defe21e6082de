#pragma once

#include <array>
#include <cmath>
#include <cstdint>

#include "equilasso/detail/runtime/random.hpp"

// Seeded feature matrices, from the benign to the kinds that break Lasso solvers.

namespace support {

using equilasso::Index;
using equilasso::Indices;
using equilasso::Matrix;
using equilasso::Vector;
using equilasso::detail::Random;

enum class Shape {
  independent,
  correlated,  ///< Every pair at 0.9.
  collinear,   ///< Neighbours at 0.999999.
  spectra,     ///< Each row is a smooth curve over the columns.
  genotypes,   ///< 0, 1 or 2, in linked runs.
  dummies,     ///< Groups of four indicators that sum to one.
  copies,      ///< Every third column is an affine image of an earlier one.
  scaled,      ///< Scales from 1e-10 to 1e10.
  shifted,     ///< Means up to 1,000 standard deviations from zero.
  sparse,      ///< Nine entries in ten are zero.
  skewed,      ///< Log-normal, so a few rows hold most of the variance.
};

inline constexpr std::array all_shapes{Shape::independent, Shape::correlated, Shape::collinear,
                                       Shape::spectra,     Shape::genotypes,  Shape::dummies,
                                       Shape::copies,      Shape::scaled,     Shape::shifted,
                                       Shape::sparse,      Shape::skewed};

inline Matrix normal_matrix(Index rows, Index cols, std::uint64_t seed) {
  Random random(seed);
  Matrix x(rows, cols);
  for (Index k = 0; k < x.size(); ++k) x.data()[k] = random.normal();
  return x;
}

/// Normal columns, each with this correlation to the one before it.
inline Matrix chained_matrix(Index rows, Index cols, double correlation, std::uint64_t seed) {
  Matrix x = normal_matrix(rows, cols, seed);
  const double fresh = std::sqrt(1 - correlation * correlation);
  for (Index j = 1; j < cols; ++j) x.col(j) = correlation * x.col(j - 1) + fresh * x.col(j);
  return x;
}

/// Entry (i, j) of a shape, given the columns before it. x(i, j) is still standard normal, and
/// `latent` has a few more such numbers for each row.
inline double shaped_entry(Shape shape, const Matrix& x, const Matrix& latent, Index i, Index j,
                           Random& random) {
  const double noise = x(i, j);
  const auto place = static_cast<double>(j);
  switch (shape) {
    case Shape::correlated:
      return std::sqrt(0.9) * latent(i, 0) + std::sqrt(0.1) * noise;
    case Shape::spectra: {
      double height = 3 + 1e-5 * noise;
      for (Index k = 0; k < latent.cols(); ++k) {
        const auto order = static_cast<double>(k);
        height += latent(i, k) * std::pow(0.3, order) *
                  std::cos(3 * order * place / static_cast<double>(x.cols()));
      }
      return height;
    }
    case Shape::genotypes:
      if (j % 10 != 0 && random.uniform() < 0.95) return x(i, j - 1);
      return static_cast<double>((noise > 0) + (noise > 1));
    case Shape::dummies: {
      double taken = 0;
      for (Index k = j - j % 4; k < j; ++k) taken += x(i, k);
      return taken == 0 && random.below(4 - j % 4) == 0 ? 1 : 0;
    }
    case Shape::copies:
      return j % 3 == 2 ? 1 + (j % 2 == 0 ? -2 : 1) * x(i, j / 2) : noise;
    case Shape::scaled:
      return noise * std::pow(10.0, static_cast<double>(j * 8 % 21 - 10));
    case Shape::shifted:
      return noise + 1000 * std::sin(place + 1);
    case Shape::sparse:
      return random.uniform() < 0.1 ? 1 + noise : 0;
    case Shape::skewed:
      return std::exp(2 * noise);
    default:
      return noise;
  }
}

inline Matrix make_features(Shape shape, Index rows, Index cols, std::uint64_t seed) {
  if (shape == Shape::collinear) return chained_matrix(rows, cols, 0.999999, seed);
  Random random(~seed);
  const Matrix latent = normal_matrix(rows, 8, random.bits());
  Matrix x = normal_matrix(rows, cols, seed);
  for (Index j = 0; j < cols; ++j) {
    for (Index i = 0; i < rows; ++i) x(i, j) = shaped_entry(shape, x, latent, i, j, random);
  }
  return x;
}

/// x[rows, :]. A row may be named more than once.
inline Matrix pick_rows(const Matrix& x, const Indices& rows) {
  Matrix picked(std::ssize(rows), x.cols());
  for (Index k = 0; k < picked.rows(); ++k) picked.row(k) = x.row(rows[k]);
  return picked;
}

}  // namespace support
