#pragma once

#include <algorithm>
#include <cmath>

#include "equilasso/core/kernels.hpp"

namespace equilasso::detail {

/// L with L L' = H + damping * diag(H), for a positive semidefinite H that gains and loses
/// variables. The damping keeps the factor stable when H is singular: a solve then gives a huge
/// step along the null direction, which is what an active-set method needs to swap a variable.
class Cholesky {
 public:
  static constexpr double damping = 1e-11;

  Index size() const { return size_; }
  void clear() { size_ = 0; }

  /// Appends variables. Column c of `block` holds the entries of H between new variable c and the
  /// present variables, then all the new ones. accept(c, independence) decides
  /// on each, given the share of its diagonal that the variables before it do not explain.
  template <class Accept>
  void append(Matrix block, const Accept& accept) {
    const Index old_size = size_;
    const Index count = block.cols();
    reserve(old_size + count);
    solve_lower({block.data(), block.outerStride()}, count);
    const Matrix explained = transposed_product(block.topRows(old_size), block.topRows(old_size));
    Indices taken;
    for (Index c = 0; c < count; ++c) {
      const double diagonal = std::max(block(old_size + c, c), 1e-150);
      double pivot = diagonal - explained(c, c);
      for (Index i = old_size; i < size_; ++i) {
        const Index other = taken[i - old_size];
        double entry = block(old_size + other, c) - explained(other, c);
        for (Index j = old_size; j < i; ++j) entry -= lower_(i, j) * lower_(size_, j);
        lower_(size_, i) = entry * inverse_diagonal_[i];
        pivot -= lower_(size_, i) * lower_(size_, i);
      }
      if (!accept(c, pivot / diagonal)) continue;
      for (Index j = 0; j < old_size; ++j) lower_(size_, j) = block(j, c);
      set_diagonal(size_++, std::sqrt(std::max(pivot, 0.0) + damping * diagonal));
      taken.push_back(c);
    }
  }

  void append(Matrix block) {
    append(std::move(block), [](Index, double) { return true; });
  }

  /// Deletes a variable. Without its row, L has one entry too many in each later row, and plane
  /// rotations of neighbouring columns clear those.
  void remove(Index position) {
    for (Index j = 0; j < size_; ++j) {
      const Index first = std::max(position + 1, j);
      double* column = &lower_(0, j);
      std::copy(column + first, column + size_, column + first - 1);
    }
    --size_;
    for (Index j = position; j < size_; ++j) {
      const double a = lower_(j, j);
      const double b = lower_(j, j + 1);
      const double length = std::sqrt(a * a + b * b);
      set_diagonal(j, length);
      rotate(&lower_(j, j) + 1, &lower_(j, j + 1) + 1, size_ - j - 1, a * inverse_diagonal_[j],
             b * inverse_diagonal_[j]);
    }
  }

  /// x becomes (L L')^-1 x.
  void solve(VectorSpan x) const {
    solve_lower({x.data()}, 1);
    solve_upper(x.data());
  }

 private:
  static constexpr Index panel = tile_height;

  void reserve(Index capacity) {
    if (capacity <= lower_.cols()) return;
    capacity += capacity / 2 + 8;
    // An odd number of cache lines a column keeps the entries of a row in different cache sets.
    Matrix larger((capacity + 15) / 16 * 16 + 8, capacity);
    for (Index j = 0; j < size_; ++j) std::copy_n(&lower_(j, j), size_ - j, &larger(j, j));
    lower_.swap(larger);
    inverse_diagonal_.resize(capacity);
  }

  void set_diagonal(Index j, double value) {
    lower_(j, j) = value;
    inverse_diagonal_[j] = 1 / value;
  }

  void solve_lower(Strided<double> x, Index width) const {
    in_tiles<tile_width>(width, [&]<int breadth>(Index c, Tile<breadth>) {
      in_tiles<panel>(size_, [&]<int height>(Index top, Tile<height>) {
        double negated[breadth][height];
        CenteredColumn below[height];
        for (int r = 0; r < height; ++r) {
          below[r] = {&lower_(0, top + r) + top + height};
          for (int k = 0; k < breadth; ++k) {
            double& entry = *x.at(top + r, c + k);
            for (int j = 0; j < r; ++j) entry += lower_(top + r, top + j) * negated[k][j];
            entry *= inverse_diagonal_[top + r];
            negated[k][r] = -entry;
          }
        }
        axpy_tile<height, breadth>(below, {negated[0], height}, size_ - top - height,
                                   {x.at(top + height, c), x.stride});
      });
    });
  }

  void solve_upper(double* x) const {
    in_tiles<panel>(size_, [&]<int height>(Index solved, Tile<height>) {
      const Index end = size_ - solved;
      const Index top = end - height;
      double known[height] = {};
      CenteredColumn below[height];
      for (int r = 0; r < height; ++r) below[r] = {&lower_(0, top + r) + end};
      dot_tile<height, 1>(below, {x + end}, solved, {known});
      for (Index i = end - 1; i >= top; --i) {
        double entry = x[i] - known[i - top];
        for (Index j = end - 1; j > i; --j) entry -= lower_(j, i) * x[j];
        x[i] = entry * inverse_diagonal_[i];
      }
    });
  }

  Matrix lower_;
  std::vector<double> inverse_diagonal_;
  Index size_ = 0;
};

}  // namespace equilasso::detail
