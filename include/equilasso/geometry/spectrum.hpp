#pragma once

#include <algorithm>
#include <cmath>

#include "equilasso/core/types.hpp"

// The little dense algebra that the quadratic bound needs. Eigen's decompositions and matrix
// products would add many seconds to every program that includes the library.
namespace equilasso::detail::spectrum {

inline Matrix product(const Matrix& left, const Matrix& right) {
  Matrix result(left.rows(), right.cols());
  for (Index j = 0; j < right.cols(); ++j) result.col(j).noalias() = left * right.col(j);
  return result;
}

inline Matrix transposed(const Matrix& matrix) { return matrix.transpose(); }

/// frame' symmetric frame.
inline Matrix congruent(const Matrix& symmetric, const Matrix& frame) {
  return product(transposed(product(symmetric, frame)), frame);
}

inline Matrix outer_square(const Matrix& factor) { return product(factor, transposed(factor)); }

/// Makes the columns orthonormal by Gram-Schmidt, and repeats each step on `companion`.
/// Returns the least share of its length that a column kept.
inline double orthonormalize(Matrix& columns, Matrix& companion) {
  double least_share = 1;
  for (Index j = 0; j < columns.cols(); ++j) {
    const double before = columns.col(j).norm();
    for (Index step = 0; step < 2 * j; ++step) {  // Twice is enough for full accuracy.
      const Index k = step % j;
      const double overlap = columns.col(k).dot(columns.col(j));
      columns.col(j) -= overlap * columns.col(k);
      companion.col(j) -= overlap * companion.col(k);
    }
    const double after = columns.col(j).norm();
    if (!(after > 0)) return 0;
    least_share = std::min(least_share, after / before);
    columns.col(j) *= 1 / after;
    companion.col(j) *= 1 / after;
  }
  return least_share;
}

/// Rotates each pair of columns to be orthogonal. Returns the largest cosine it met.
inline double jacobi_sweep(Matrix& columns) {
  Vector squares(columns.cols());
  for (Index j = 0; j < columns.cols(); ++j) squares[j] = columns.col(j).squaredNorm();
  Vector held(columns.rows());
  double largest = 0;
  for (Index j = 1; j < columns.cols(); ++j) {
    for (Index k = 0; k < j; ++k) {
      const double overlap = columns.col(j).dot(columns.col(k));
      const double cosine = std::abs(overlap) / std::sqrt(squares[j] * squares[k]);
      if (!(cosine > 1e-8)) continue;
      largest = std::max(largest, cosine);
      const double cotangent = (squares[k] - squares[j]) / (2 * overlap);
      const double tangent =
          1 / (cotangent + std::copysign(std::sqrt(1 + cotangent * cotangent), cotangent));
      const double c = 1 / std::sqrt(1 + tangent * tangent);
      held = columns.col(j);
      columns.col(j) *= c;
      columns.col(j) -= (c * tangent) * columns.col(k);
      columns.col(k) *= c;
      columns.col(k) += (c * tangent) * held;
      squares[j] -= tangent * overlap;
      squares[k] += tangent * overlap;
    }
  }
  return largest;
}

/// Splits a sequence of like symmetric matrices, each from the eigenvectors of the one before.
class Splitter {
 public:
  explicit Splitter(Index size) : vectors_(Matrix::Identity(size, size)) {}

  /// F such that F F' is, to a few digits, the positive semidefinite part of the matrix.
  Matrix positive_factor(Matrix symmetric) {
    // With all eigenvalues positive, one-sided Jacobi turns each column into one times its vector.
    const Index size = symmetric.rows();
    const double shift = 1.1 * symmetric.norm() + 1e-100;
    for (Index j = 0; j < size; ++j) symmetric(j, j) += shift;
    vectors_ = product(symmetric, vectors_);
    for (int sweep = 0; sweep < 30 && jacobi_sweep(vectors_) > 1e-4;) ++sweep;
    Vector values(size);
    for (Index j = 0; j < size; ++j) values[j] = vectors_.col(j).norm() - shift;
    Matrix unused(0, size);
    orthonormalize(vectors_, unused);
    Matrix factor(size,
                  std::count_if(values.begin(), values.end(), [](double v) { return v > 0; }));
    for (Index j = 0, kept = 0; j < size; ++j) {
      if (values[j] > 0) factor.col(kept++) = std::sqrt(values[j]) * vectors_.col(j);
    }
    return factor;
  }

 private:
  Matrix vectors_;
};

}  // namespace equilasso::detail::spectrum
