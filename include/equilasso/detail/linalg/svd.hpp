#pragma once

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "equilasso/core/execution.hpp"
#include "equilasso/detail/linalg/householder.hpp"
#include "equilasso/detail/runtime/monitor.hpp"

// Singular values and right singular vectors, by Householder QR, bidiagonalisation and the
// Golub-Kahan iteration (Golub and Van Loan, Matrix Computations, on computing the SVD).
//
// Eigen 3.4's BDCSVD can be wrong on duplicate columns, its JacobiSVD is
// slow at hundreds of columns, and both need the whole of a tall matrix in memory.

namespace equilasso::detail {

/// An orthogonal matrix that starts as the identity and is multiplied from the right, by
/// reflections and then by plane rotations. Those act on each row alone. So they are saved up, and
/// applied to one band of rows at a time while it stays in the cache.
class OrthogonalProduct {
 public:
  OrthogonalProduct(Index size, Monitor& monitor) : size_(size), monitor_(monitor) {
    for (Index top = 0; top < size; top += band_rows) {
      Matrix& band = bands_.emplace_back(zeros(std::min(band_rows, size - top), size));
      for (Index i = 0; i < band.rows(); ++i) band(i, top + i) = 1;
    }
  }

  /// Reflection j acts on the columns after the j-th.
  void reflect(const std::vector<Reflection>& reflections) {
    for_each_band([&](Matrix& band) {
      for (Index j = 0; j < std::ssize(reflections); ++j) {
        reflections[j].apply_to_rows({&band(0, j + 1), band.rows()}, band.rows());
      }
    });
  }

  /// Turns a column and the next.
  void turn(Index column, double c, double s) {
    turns_.push_back({column, c, s});
    if (std::ssize(turns_) == most_turns) apply_turns();
  }

  /// Its columns in this order.
  Matrix finish(const Ranking& order) {
    apply_turns();
    Matrix whole(size_, size_);
    for (Index b = 0; b < std::ssize(bands_); ++b) {
      for (Index j = 0; j < size_; ++j) {
        std::copy_n(&bands_[b](0, order[j].second), bands_[b].rows(), &whole(b * band_rows, j));
      }
    }
    return whole;
  }

 private:
  static constexpr Index band_rows = 64;
  static constexpr Index most_turns = 100'000;

  struct Turn {
    Index column;
    double c;
    double s;
  };

  void for_each_band(const std::function<void(Matrix&)>& step) {
    parallel_for(std::ssize(bands_), monitor_, [&](Index b, int) { step(bands_[b]); });
  }

  void apply_turns() {
    for_each_band([&](Matrix& band) {
      for (const auto [j, c, s] : turns_) rotate(&band(0, j), &band(0, j + 1), band.rows(), c, s);
    });
    turns_.clear();
  }

  Index size_;
  Monitor& monitor_;
  std::vector<Matrix> bands_;
  std::vector<Turn> turns_;
};

struct SingularSystem {
  Vector values;   ///< Largest first.
  Matrix vectors;  ///< V: one right singular vector a column.
};

/// A square matrix reduced to U B V' with B upper bidiagonal, then to diagonal. U is not kept.
class Bidiagonal {
 public:
  Bidiagonal(Matrix a, Monitor& monitor)
      : diagonal_(a.cols()), above_(zeros(a.cols())), v_(a.cols(), monitor) {
    const Index k = a.cols();
    std::vector<Reflection> rights;
    for (Index j = 0; j < k; ++j) {
      monitor.poll();
      const Index rest = k - j - 1;
      const Reflection left(a(j, j), &a(j, j) + 1, rest);
      for (Index c = j + 1; c < k; ++c) left.apply(a(j, c), &a(j, c) + 1);
      diagonal_[j] = a(j, j);
      if (rest == 0) break;
      // The column below the diagonal is done with, and keeps the right reflection.
      double* row = &a(j + 1, j);
      for (Index c = 0; c < rest; ++c) row[c] = a(j, j + 1 + c);
      rights.emplace_back(row[0], row + 1, rest - 1).apply_to_rows({&a(j + 1, j + 1), k}, rest);
      above_[j] = row[0];
    }
    v_.reflect(rights);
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
      v_.turn(j, columns.c, columns.s);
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

  SingularSystem sorted() {
    Ranking order;
    for (Index j = 0; j < diagonal_.size(); ++j) order.emplace_back(-std::abs(diagonal_[j]), j);
    sort(order);
    SingularSystem system{Vector(diagonal_.size()), v_.finish(order)};
    for (Index j = 0; j < diagonal_.size(); ++j) system.values[j] = -order[j].first;
    return system;
  }

  Vector diagonal_;
  Vector above_;
  OrthogonalProduct v_;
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
    absorb_rows(triangle, block, monitor);
  }
  return Bidiagonal(std::move(triangle), monitor).diagonalize(monitor);
}

}  // namespace equilasso::detail
