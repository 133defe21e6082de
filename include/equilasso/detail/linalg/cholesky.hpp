#pragma once

#include <algorithm>
#include <cmath>
#include <functional>

#include "equilasso/detail/linalg/kernels.hpp"

// A Cholesky factor that is updated as variables come and go, at O(k^2) a change for k variables
// where a new factor costs O(k^3). A variable is appended by a triangular solve, and deleted by
// Givens rotations (Golub and Van Loan, Matrix Computations, on updating factorisations).

namespace equilasso::detail {

/// L with L L' = H + damping * diag(H), for a positive semidefinite H that gains and loses
/// variables. The damping keeps the factor stable when H is singular: a solve then gives a huge
/// step along the null direction, which is what an active-set method needs to swap a variable.
class Cholesky {
 public:
  static constexpr double damping = 1e-11;

  Cholesky() = default;
  Cholesky(Cholesky&&) = default;
  Cholesky& operator=(Cholesky&&) = default;

  /// A solver is copied for each replacement, so only the triangle is, with a little room to grow.
  Cholesky(const Cholesky& other)
      : inverse_diagonal_(other.inverse_diagonal_),
        size_(other.size_),
        least_independence_(other.least_independence_) {
    if (size_ > 0) allocate(size_ + size_ / 16 + 40, other.lower_);
  }

  Cholesky& operator=(const Cholesky& other) { return *this = Cholesky(other); }

  Index size() const { return size_; }

  void clear() {
    size_ = 0;
    least_independence_ = 1;
  }

  /// The least share of a variable's diagonal that was left for its pivot, since the last clear().
  double least_independence() const { return least_independence_; }

  /// Whether some variable since the last clear() has had little but the damping for a pivot.
  bool was_singular() const { return least_independence_ < singular_pivot; }

  /// Starts afresh from the lower triangle of H, by the left-looking algorithm on panels of
  /// columns.
  void assign(const Matrix& h) {
    clear();
    reserve(h.cols());
    size_ = h.cols();
    constexpr Index panel = 4;
    std::vector<CenteredColumn> before(size_);
    std::vector<double> factors(panel * size_);
    for (Index first = 0; first < size_; first += panel) {
      const Index width = std::min(panel, size_ - first);
      for (Index j = first; j < first + width; ++j) {
        std::copy_n(&h(first, j), size_ - first, &lower_(first, j));
      }
      for (Index k = 0; k < first; ++k) {
        before[k] = {&lower_(first, k)};
        for (Index c = 0; c < width; ++c) factors[k + c * size_] = -lower_(first + c, k);
      }
      add_product(before.data(), first, {factors.data(), size_}, width, size_ - first,
                  {&lower_(first, first), lower_.rows()});
      for (Index j = first; j < first + width; ++j) {
        for (Index k = first; k < j; ++k) {
          axpy({&lower_(j, k)}, -lower_(j, k), size_ - j, &lower_(j, j));
        }
        set_pivot(j, lower_(j, j), h(j, j));
        scale(inverse_diagonal_[j], size_ - j - 1, &lower_(j, j) + 1);
      }
    }
  }

  /// Appends variables. Column c of `block` holds the entries of H between new variable c and the
  /// present variables, then all the new ones. accept(c, independence) decides
  /// on each, if it is there, given the share of its diagonal that the variables before it do not
  /// explain.
  EQUILASSO_NOINLINE void append(Matrix block,
                                 const std::function<bool(Index, double)>& accept = {}) {
    const Index old_size = size_;
    const Index count = block.cols();
    reserve(old_size + count);
    vectorized([&](auto set) { set.solve_lower(triangle(), {block.data(), block.rows()}, count); });
    const Matrix explained = transposed_product(block.topRows(old_size), block.topRows(old_size));
    Indices taken;
    for (Index c = 0; c < count; ++c) {
      const double diagonal = std::max(block(old_size + c, c), least_diagonal);
      double pivot = diagonal - explained(c, c);
      for (Index i = old_size; i < size_; ++i) {
        const Index other = taken[i - old_size];
        double entry = block(old_size + other, c) - explained(other, c);
        for (Index j = old_size; j < i; ++j) entry -= lower_(i, j) * lower_(size_, j);
        lower_(size_, i) = entry * inverse_diagonal_[i];
        pivot -= lower_(size_, i) * lower_(size_, i);
      }
      if (accept && !accept(c, pivot / diagonal)) continue;
      for (Index j = 0; j < old_size; ++j) lower_(size_, j) = block(j, c);
      set_pivot(size_, pivot, diagonal);
      ++size_;
      taken.push_back(c);
    }
  }

  /// Deletes a variable. Plane rotations fold its column into the later ones, each of which moves
  /// up and left as it is turned. A vector from solve_lower() can be kept up to date with them.
  void remove(Index position, double* half_solved = nullptr) {
    for (Index j = 0; j < position; ++j) {
      double* column = &lower_(0, j);
      std::copy(column + position + 1, column + size_, column + position);
    }
    double* rest = &lower_(0, lower_.cols() - 1);  // a spare column
    std::copy_n(&lower_(position, position), size_ - position, rest + position);
    double leftover = half_solved != nullptr ? half_solved[position] : 0;
    for (Index j = position + 1; j < size_; ++j) {
      const double a = lower_(j, j);
      set_diagonal(j - 1, std::sqrt(a * a + rest[j] * rest[j]));
      const double c = a * inverse_diagonal_[j - 1];
      const double s = rest[j] * inverse_diagonal_[j - 1];
      vectorized([&](auto set) {
        set.rotate(&lower_(j, j) + 1, rest + j + 1, size_ - j - 1, c, s, &lower_(j, j - 1));
      });
      if (half_solved == nullptr) continue;
      half_solved[j - 1] = c * half_solved[j] + s * leftover;
      leftover = c * leftover - s * half_solved[j];
    }
    --size_;
  }

  /// x becomes (L L')^-1 x.
  void solve(VectorSpan x) const {
    solve_lower(x);
    solve_upper(x);
  }

  /// x becomes L^-1 x.
  EQUILASSO_NOINLINE void solve_lower(VectorSpan x) const {
    vectorized([&](auto set) { set.solve_lower(triangle(), {x.data()}, 1); });
  }

  /// x becomes L'^-1 x. It may be only the last entries, which do not depend on the others.
  EQUILASSO_NOINLINE void solve_upper(VectorSpan x) const {
    if (x.size() == 0) return;
    vectorized([&](auto set) { set.solve_upper(triangle(size_ - x.size()), x.data()); });
  }

 private:
  /// A pivot below this share of its diagonal entry is mostly damping.
  static constexpr double singular_pivot = 100 * damping;
  /// Stands in for a diagonal entry of zero, so that no pivot is zero and no square underflows.
  static constexpr double least_diagonal = 1e-150;

  void reserve(Index capacity) {
    if (capacity >= lower_.cols()) allocate(capacity + capacity / 2 + 8, lower_);
  }

  /// Makes room, and takes the triangle of `from`.
  EQUILASSO_NOINLINE void allocate(Index capacity, const Matrix& from) {
    // An odd number of cache lines a column keeps the entries of a row in different cache sets.
    Matrix larger((capacity + 15) / 16 * 16 + 8, capacity);
    for (Index j = 0; j < size_; ++j) std::copy_n(&from(j, j), size_ - j, &larger(j, j));
    lower_.swap(larger);
    inverse_diagonal_.resize(capacity);
  }

  void set_pivot(Index j, double pivot, double diagonal) {
    if (pivot < least_independence_ * diagonal) {
      least_independence_ = pivot / std::max(diagonal, least_diagonal);
    }
    set_diagonal(j, std::sqrt(std::max(pivot, 0.0) + damping * std::max(diagonal, least_diagonal)));
  }

  void set_diagonal(Index j, double value) {
    lower_(j, j) = value;
    inverse_diagonal_[j] = 1 / value;
  }

  Triangle triangle(Index first = 0) const {
    return {{lower_.data() + first * (lower_.rows() + 1), lower_.rows()},
            inverse_diagonal_.data() + first,
            size_ - first};
  }

  Matrix lower_;
  std::vector<double> inverse_diagonal_;
  Index size_ = 0;
  double least_independence_ = 1;
};

}  // namespace equilasso::detail
