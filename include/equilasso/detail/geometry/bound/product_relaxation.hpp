#pragma once

#include <algorithm>
#include <cmath>

#include "equilasso/detail/linalg/svd.hpp"
#include "equilasso/detail/runtime/monitor.hpp"

namespace equilasso::detail {

/// frame' symmetric frame.
inline Matrix congruent(const Matrix& symmetric, const Matrix& frame) {
  return transposed_product(frame, product(symmetric, frame));
}

/// factor factor'.
inline Matrix outer_square(const Matrix& factor) {
  return product(factor, Matrix(factor.transpose()));
}

/// F such that F F' is the positive semidefinite part of a symmetric matrix.
inline Matrix positive_factor(Matrix symmetric, Monitor& monitor) {
  // The shift makes all eigenvalues positive, and so equal to the singular values.
  const double shift = 1.1 * symmetric.norm() + 1e-100;
  for (Index j = 0; j < symmetric.rows(); ++j) symmetric(j, j) += shift;
  const SingularSystem system = Bidiagonal(std::move(symmetric), monitor).diagonalize(monitor);
  Matrix factor = system.vectors.leftCols(
      std::ranges::count_if(system.values, [&](double value) { return value > shift; }));
  for (Index j = 0; j < factor.cols(); ++j) factor.col(j) *= std::sqrt(system.values[j] - shift);
  return factor;
}

/// Bounds z'Cz over the z for which y = U z has y_0 = `anchor` and every other entry in [0, 1].
/// U has orthonormal columns.
///
/// The matrix y y' is positive semidefinite and its entries lie in a box. Keeping only those two
/// facts gives the doubly non-negative relaxation, which is solved here by alternating directions
/// (ADMM). Any multiplier gives a valid bound, so the iteration may stop anywhere.
class ProductRelaxation {
 public:
  ProductRelaxation(Matrix u, Matrix c, double anchor, Monitor& monitor)
      : u_(std::move(u)),
        u_transposed_(u_.transpose()),
        c_(std::move(c)),
        anchor_(anchor),
        products_(Matrix::Zero(u_.rows(), u_.rows())),
        multipliers_(products_),
        monitor_(monitor) {
    // The penalty of the method is then 1. Its share of C was found by trial on real data.
    unit_ = 0.1 * c_.norm() + 1e-300;
    c_ *= 1 / unit_;
    products_(0, 0) = anchor * anchor;
  }

  void step() {
    constexpr double overshoot = 1.6;
    Matrix sum = products_;
    sum += multipliers_;
    const Matrix factor = positive_factor(lagrangian(sum), monitor_);
    const Matrix semidefinite = outer_square(product(u_, factor));
    for (Index j = 0; j < u_.rows(); ++j) {
      for (Index i = 0; i < u_.rows(); ++i) {
        const double aim = overshoot * semidefinite(i, j) + (1 - overshoot) * products_(i, j);
        const double boxed = std::clamp(aim - multipliers_(i, j), lowest(i, j), highest(i, j));
        multipliers_(i, j) += boxed - aim;
        products_(i, j) = boxed;
      }
    }
  }

  /// If C + U'LU = -F F', then z'Cz <= -y'Ly, and the box bounds that entry by entry. The
  /// multipliers are corrected to such an L, which holds however inexact F is.
  double bound() {
    Matrix excess = lagrangian(multipliers_);
    Matrix negated = excess;
    negated *= -1.0;
    excess += outer_square(positive_factor(negated, monitor_));
    const Matrix correction = congruent(excess, u_transposed_);
    double sum = 0;
    for (Index j = 0; j < u_.rows(); ++j) {
      for (Index i = 0; i < u_.rows(); ++i) {
        const double weight = correction(i, j) - multipliers_(i, j);
        sum += weight * (weight > 0 ? highest(i, j) : lowest(i, j));
      }
    }
    return sum * unit_;
  }

  /// A bound on |z'Cz|, by which to judge rounding error.
  double magnitude() const {
    return 10 * unit_ * (anchor_ * anchor_ + static_cast<double>(u_.rows()));
  }

 private:
  double lowest(Index i, Index j) const { return i == 0 && j == 0 ? anchor_ * anchor_ : 0; }
  double highest(Index i, Index j) const { return (i == 0 ? anchor_ : 1) * (j == 0 ? anchor_ : 1); }

  Matrix lagrangian(const Matrix& weights) const {
    Matrix sum = congruent(weights, u_);
    sum += c_;
    return sum;
  }

  Matrix u_;
  Matrix u_transposed_;
  Matrix c_;
  double anchor_;
  double unit_ = 1;
  Matrix products_;  // The estimate of y y' that lies in the box.
  Matrix multipliers_;
  Monitor& monitor_;
};

}  // namespace equilasso::detail
