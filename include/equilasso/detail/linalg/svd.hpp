#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

#include "equilasso/core/execution.hpp"
#include "equilasso/detail/linalg/kernels.hpp"
#include "equilasso/detail/runtime/monitor.hpp"

// Singular values and right singular vectors, by Householder QR, bidiagonalisation and the
// Golub-Kahan iteration (Golub and Van Loan, Matrix Computations, on computing the SVD).
//
// Eigen 3.4's BDCSVD can be wrong on duplicate columns, its JacobiSVD is
// slow at hundreds of columns, and both need the whole of a tall matrix in memory.

namespace equilasso::detail {

/// I - tau u u' with u = (1, tail). It maps (head, tail) to a multiple of the first axis.
class Reflection {
 public:
  /// Overwrites head with that multiple, and tail with the rest of u.
  EQUILASSO_NOINLINE Reflection(double& head, double* tail, Index size) : tail_{tail}, size_(size) {
    const double tail_norm = squared_norm({tail, size});
    if (tail_norm < underflowing_square) return;
    const double image = -std::copysign(std::sqrt(head * head + tail_norm), head);
    Eigen::Map<Vector>(tail, size) /= head - image;
    tau_ = (image - head) / image;
    head = image;
  }

  /// Reflects the vector (head, tail).
  void apply(double& head, double* tail) const {
    const double along = -tau_ * (head + dot(tail_, tail, size_));
    head += along;
    axpy(tail_, along, size_, tail);
  }

  /// Reflects each row of a block, which has one column more than the tail has entries.
  EQUILASSO_NOINLINE void apply_to_rows(Strided<double> block, Index rows) const {
    std::vector<CenteredColumn> tails(size_);
    for (Index j = 0; j < size_; ++j) tails[j] = {block.at(0, j + 1)};
    Vector along = copy_of({block.data, rows});
    add_product(tails.data(), size_, {tail_.values}, 1, rows, {along.data()});
    scale(-tau_, rows, along.data());
    add_scaled(along, 1, block.data);
    const CenteredColumn column{along.data()};
    add_product(&column, 1, {tail_.values, 1}, size_, rows, {block.at(0, 1), block.stride});
  }

 private:
  /// A tail whose squared norm is below this is left as it is: its squares have lost their digits.
  static constexpr double underflowing_square = 1e-290;

  CenteredColumn tail_;
  Index size_;
  double tau_ = 0;
};

/// Replaces an upper triangle R by the R factor of R stacked on `rows`, which is overwritten.
inline void absorb_rows(Matrix& triangle, Matrix& rows) {
  for (Index j = 0; j < rows.cols(); ++j) {
    const Reflection reflection(triangle(j, j), &rows(0, j), rows.rows());
    for (Index k = j + 1; k < rows.cols(); ++k) reflection.apply(triangle(j, k), &rows(0, k));
  }
}

struct SingularSystem {
  Vector values;   ///< Largest first.
  Matrix vectors;  ///< V: one right singular vector a column.
};

/// A square matrix reduced to U B V' with B upper bidiagonal, then to diagonal. U is not kept.
class Bidiagonal {
 public:
  Bidiagonal(Matrix a, Monitor& monitor)
      : diagonal_(a.cols()), above_(zeros(a.cols())), v_(zeros(a.cols(), a.cols())) {
    const Index k = a.cols();
    for (Index j = 0; j < k; ++j) v_(j, j) = 1;
    for (Index j = 0; j < k; ++j) {
      monitor.poll();
      const Index rest = k - j - 1;
      const Reflection left(a(j, j), &a(j, j) + 1, rest);
      for (Index c = j + 1; c < k; ++c) left.apply(a(j, c), &a(j, c) + 1);
      diagonal_[j] = a(j, j);
      if (rest == 0) break;
      Vector row(rest);
      for (Index c = 0; c < rest; ++c) row[c] = a(j, j + 1 + c);
      const Reflection right(row[0], row.data() + 1, rest - 1);
      right.apply_to_rows({&a(j + 1, j + 1), k}, rest);
      right.apply_to_rows({&v_(0, j + 1), k}, k);
      above_[j] = row[0];
    }
  }

  SingularSystem diagonalize(Monitor& monitor) {
    double negligible = 0;
    for (Index j = 0; j < diagonal_.size(); ++j) {
      negligible = std::max(negligible, epsilon * (std::abs(diagonal_[j]) + std::abs(above_[j])));
    }
    Index steps_left = 100 * diagonal_.size();  // two or three a value is usual
    for (Index last = diagonal_.size() - 1; last > 0;) {
      monitor.poll();
      if (--steps_left < 0) throw std::runtime_error("the singular values did not converge");
      Index first = last;
      for (; first > 0 && std::abs(above_[first - 1]) > negligible; --first) {
        if (std::abs(diagonal_[first - 1]) > negligible) continue;
        clear_row(first - 1, last);
        break;
      }
      if (first == last) {
        --last;
      } else {
        shifted_qr_step(first, last);
      }
    }
    return sorted();
  }

 private:
  /// The rotation that maps (a, b) to (length, 0).
  struct Givens {
    Givens(double a, double b) : length(std::hypot(a, b)) {
      if (!(length > 0)) return;
      c = a / length;
      s = b / length;
    }
    double length;
    double c = 1;
    double s = 0;
  };

  /// A zero on the diagonal: row rotations push its neighbour off the end, which splits B.
  void clear_row(Index row, Index last) {
    double bulge = std::exchange(above_[row], 0.0);
    for (Index j = row + 1; j <= last; ++j) {
      const Givens turn(diagonal_[j], bulge);
      diagonal_[j] = turn.length;
      bulge = -turn.s * above_[j];
      above_[j] *= turn.c;
    }
  }

  /// The eigenvalue of the last 2 x 2 block of B'B that is nearer to its last entry.
  double wilkinson_shift(Index first, Index last) const {
    const double before = last - 1 > first ? above_[last - 2] : 0;
    const double top = diagonal_[last - 1] * diagonal_[last - 1] + before * before;
    const double bottom = diagonal_[last] * diagonal_[last] + above_[last - 1] * above_[last - 1];
    const double corner = diagonal_[last - 1] * above_[last - 1];
    const double half = (top - bottom) / 2;
    return bottom - corner * (corner / (half + std::copysign(std::hypot(half, corner), half)));
  }

  /// One implicit QR step: rotations chase the bulge that the shift makes down the band.
  void shifted_qr_step(Index first, Index last) {
    double lead = diagonal_[first] * diagonal_[first] - wilkinson_shift(first, last);
    double bulge = diagonal_[first] * above_[first];
    for (Index j = first; j < last; ++j) {
      const Givens columns(lead, bulge);
      if (j > first) above_[j - 1] = columns.length;
      rotate(&v_(0, j), &v_(0, j + 1), v_.rows(), columns.c, columns.s);
      rotate(&diagonal_[j], &above_[j], 1, columns.c, columns.s);
      const Givens rows(diagonal_[j], columns.s * diagonal_[j + 1]);
      diagonal_[j] = rows.length;
      diagonal_[j + 1] *= columns.c;
      rotate(&above_[j], &diagonal_[j + 1], 1, rows.c, rows.s);
      lead = above_[j];
      bulge = rows.s * above_[j + 1];
      above_[j + 1] *= rows.c;
    }
  }

  SingularSystem sorted() const {
    Ranking order;
    for (Index j = 0; j < v_.cols(); ++j) order.emplace_back(-std::abs(diagonal_[j]), j);
    sort(order);
    SingularSystem system{Vector(v_.cols()), Matrix(v_.rows(), v_.cols())};
    for (Index j = 0; j < v_.cols(); ++j) {
      system.values[j] = -order[j].first;
      std::copy_n(&v_(0, order[j].second), v_.rows(), &system.vectors(0, j));
    }
    return system;
  }

  Vector diagonal_;
  Vector above_;
  Matrix v_;
};

/// The singular system of a matrix that is read in blocks: read(first_row, block) fills each.
/// There are `cols` values even when there are fewer rows.
inline SingularSystem singular_system(Index rows, Index cols,
                                      const std::function<void(Index, Matrix&)>& read,
                                      Monitor& monitor) {
  constexpr Index block_rows = 256;
  Matrix triangle = zeros(cols, cols);
  Matrix block;
  for (Index first = 0; first < rows; first += block_rows) {
    monitor.poll();
    block.resize(std::min(block_rows, rows - first), cols);
    read(first, block);
    absorb_rows(triangle, block);
  }
  return Bidiagonal(std::move(triangle), monitor).diagonalize(monitor);
}

}  // namespace equilasso::detail
