#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "equilasso/detail/linalg/kernels.hpp"
#include "equilasso/detail/runtime/parallel.hpp"

// Householder reflections, and the QR factorisation of a matrix that comes a few rows at a time.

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

  double tau() const { return tau_; }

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

/// A few reflections in a row, whose heads are the rows of a triangle from `first` on and whose
/// tails are the same columns of `rows`. Together they are applied by two matrix products
/// (Schreiber and Van Loan 1989).
class ReflectionPanel {
 public:
  /// Makes the reflections that clear `count` columns of `rows`.
  ReflectionPanel(Matrix& triangle, Matrix& rows, Index first, Index count)
      : triangle_(triangle), rows_(rows), first_(first), taus_(count) {
    for (Index j = first; j < first + count; ++j) {
      const Reflection reflection(triangle(j, j), &rows(0, j), rows.rows());
      for (Index k = j + 1; k < first + count; ++k) reflection.apply(triangle(j, k), &rows(0, k));
      taus_[j - first] = reflection.tau();
    }
    overlaps_ = transposed_product(tails(), tails());
  }

  /// Reflects `width` later columns, from `left` on.
  void apply(Index left, Index width) const {
    Matrix along = transposed_product(tails(), rows_.middleCols(left, width));
    for (Index c = 0; c < width; ++c) {
      for (Index j = 0; j < taus_.size(); ++j) {
        double& head = triangle_(first_ + j, left + c);
        double total = head + along(j, c);
        for (Index i = 0; i < j; ++i) total += overlaps_(i, j) * along(i, c);
        along(j, c) = -taus_[j] * total;
        head += along(j, c);
      }
    }
    add_product(columns_of(tails()).data(), taus_.size(), {along.data(), along.rows()}, width,
                rows_.rows(), {&rows_(0, left), rows_.rows()});
  }

 private:
  MatrixView tails() const { return rows_.middleCols(first_, taus_.size()); }

  Matrix& triangle_;
  Matrix& rows_;
  Index first_;
  Vector taus_;
  Matrix overlaps_;  // of the tails
};

/// Replaces an upper triangle R by the R factor of R stacked on `rows`, which is overwritten.
inline void absorb_rows(Matrix& triangle, Matrix& rows, Monitor& monitor) {
  constexpr Index panel_width = 16;
  constexpr Index task_width = 512;
  const Index cols = rows.cols();
  for (Index first = 0; first < cols; first += panel_width) {
    const Index end = std::min(cols, first + panel_width);
    const ReflectionPanel panel(triangle, rows, first, end - first);
    parallel_for((cols - end + task_width - 1) / task_width, monitor, [&](Index task, int) {
      const Index left = end + task * task_width;
      panel.apply(left, std::min(task_width, cols - left));
    });
  }
}

}  // namespace equilasso::detail
