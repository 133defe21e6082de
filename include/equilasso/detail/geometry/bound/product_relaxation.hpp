#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

#include "equilasso/detail/linalg/kernels.hpp"
#include "equilasso/detail/linalg/svd.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/monitor.hpp"

namespace equilasso::detail {

/// Bounds z'Cz over the z for which y = U z has y_0 = `anchor` and every other entry in [0, 1].
/// U has orthonormal columns.
///
/// The matrix y y' is positive semidefinite and its entries lie in a box. Keeping only those two
/// facts gives the doubly non-negative relaxation, which is solved here by alternating directions
/// (ADMM). Any multiplier gives a valid bound, so the iteration may stop anywhere.
class ProductRelaxation {
 public:
  /// y = slacks z and z'(form)z, for a `frame` such that U = slacks frame is orthonormal.
  ProductRelaxation(const Matrix& slacks, const Matrix& form, const Matrix& frame, Monitor& monitor)
      : u_(multiply(slacks, frame)),
        u_transposed_(transposed(u_)),
        c_(congruent(form, frame)),
        anchor_(slacks(0, 0)),
        products_(zeros(u_.rows(), u_.rows())),
        multipliers_(zeros(u_.rows(), u_.rows())),
        monitor_(monitor) {
    // C is scaled so that the penalty of the method is 1. Its share of |C| was found by trial on
    // real data. The least unit keeps a form that is 0 from a division by 0.
    constexpr double penalty_share = 0.1;
    constexpr double least_unit = 1e-300;
    unit_ = penalty_share * frobenius_norm(c_) + least_unit;
    scale(c_, 1 / unit_);
    products_(0, 0) = anchor_ * anchor_;
  }

  /// Projects on the semidefinite cone, then on the box, and updates the multipliers.
  EQUILASSO_NOINLINE void step() {
    constexpr double over_relaxation = 1.6;
    Matrix sum = products_;
    add(multipliers_, sum);
    const Matrix semidefinite = outer_square(multiply(u_, positive_factor(lagrangian(sum))));
    for (Index j = 0; j < u_.rows(); ++j) {
      for (Index i = 0; i < u_.rows(); ++i) {
        const double target =
            over_relaxation * semidefinite(i, j) + (1 - over_relaxation) * products_(i, j);
        const double boxed = std::clamp(target - multipliers_(i, j), lowest(i, j), highest(i, j));
        multipliers_(i, j) += boxed - target;
        products_(i, j) = boxed;
      }
    }
  }

  /// If C + U'LU = -F F', then z'Cz <= -y'Ly, and the box bounds that entry by entry. The
  /// multipliers are corrected to such an L, which holds however inexact F is.
  EQUILASSO_NOINLINE double bound() {
    Matrix excess = lagrangian(multipliers_);
    Matrix negated = excess;
    scale(negated, -1);
    add(outer_square(positive_factor(std::move(negated))), excess);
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

  /// A bound on |z'Cz|, by which to judge rounding error: |C| times the largest |y|^2.
  double magnitude() const {
    return 10 * unit_ * (anchor_ * anchor_ + static_cast<double>(u_.rows()));
  }

 private:
  /// The box of y y'.
  double lowest(Index i, Index j) const { return i == 0 && j == 0 ? anchor_ * anchor_ : 0; }
  double highest(Index i, Index j) const { return (i == 0 ? anchor_ : 1) * (j == 0 ? anchor_ : 1); }

  /// C + U' weights U.
  Matrix lagrangian(const Matrix& weights) const {
    Matrix sum = congruent(weights, u_);
    add(c_, sum);
    return sum;
  }

  /// F such that F F' is the positive semidefinite part of a symmetric matrix.
  EQUILASSO_NOINLINE Matrix positive_factor(Matrix symmetric) {
    // The shift makes all eigenvalues positive, even those of a zero matrix, and so equal to the
    // singular values.
    constexpr double least_shift = 1e-100;
    const double shift = 1.1 * frobenius_norm(symmetric) + least_shift;
    const Index size = symmetric.rows();
    for (Index j = 0; j < size; ++j) symmetric(j, j) += shift;
    const SingularSystem system = Bidiagonal(std::move(symmetric), monitor_).diagonalize(monitor_);
    Index rank = 0;
    while (rank < size && system.values[rank] > shift) ++rank;
    Matrix factor = zeros(size, rank);
    for (Index j = 0; j < rank; ++j) {
      const double root = std::sqrt(system.values[j] - shift);
      for (Index i = 0; i < size; ++i) factor(i, j) = system.vectors(i, j) * root;
    }
    return factor;
  }

  // Steps on whole matrices. Eigen's expressions for them would take longer to compile than all the
  // rest of this class.

  static double frobenius_norm(const Matrix& a) { return norm({a.data(), a.size()}); }
  static void add(const Matrix& a, Matrix& sum) { add_scaled({a.data(), a.size()}, 1, sum.data()); }

  static void scale(Matrix& a, double factor) {
    for (Index i = 0; i < a.size(); ++i) a.data()[i] *= factor;
  }

  EQUILASSO_NOINLINE static Matrix multiply(const Matrix& a, const Matrix& b) {
    return product(a, b);
  }

  EQUILASSO_NOINLINE static Matrix transposed(const Matrix& a) {
    Matrix result = zeros(a.cols(), a.rows());
    for (Index j = 0; j < a.cols(); ++j) {
      for (Index i = 0; i < a.rows(); ++i) result(j, i) = a(i, j);
    }
    return result;
  }

  /// frame' symmetric frame.
  EQUILASSO_NOINLINE static Matrix congruent(const Matrix& symmetric, const Matrix& frame) {
    return transposed_product(frame, multiply(symmetric, frame));
  }

  /// factor factor'.
  static Matrix outer_square(const Matrix& factor) { return multiply(factor, transposed(factor)); }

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
