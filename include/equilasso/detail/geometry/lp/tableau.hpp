#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

#include "equilasso/detail/geometry/lp/columns.hpp"
#include "equilasso/geometry/polytope.hpp"

namespace equilasso::detail {

/// Whether an entry that all but cancels in a pivot is set to 0.
enum class Cancellation { kept, dropped };

/// A dense simplex tableau: a point x, its slacks b - a x, and one column for each coordinate.
///
/// A column holds a *direction* in which the point can move, and the *rate* at which each slack
/// changes along it. The *basis* is a set of tight rows, at most one for each column. The slack of
/// a column's *basic row* is 0, and rises at rate 1 along that column and no other. A column
/// without a basic row is *free*. With no free column the point is a vertex, and the columns are
/// its edges.
///
/// The *extent* of a coordinate is its typical size in the polytope. Each row is scaled by a power
/// of two so that sum_j |a_ij| extent_j lies near [1, 2). Tolerances on slacks then hold in any
/// units, and no digit of the data changes.
///
/// Rows are named by their *position* in the tableau; `row` gives the caller's number.
template <class Real>
class Tableau {
 public:
  static constexpr Index none = -1;

  /// Takes the given rows of the polytope, and starts at the origin with every column free.
  EQUILASSO_COLD Tableau(const Polytope& polytope, Indices rows, std::vector<double> extent)
      : rows_(std::move(rows)),
        basis_(extent.size(), none),
        dimension_(polytope.a.cols()),
        offset_(columns::padded(dimension_)),
        stride_(offset_ + columns::padded(size())),
        table_(stride_ * (dimension_ + 1)) {
    for (Index j = 0; j < dimension_; ++j) {
      entries(j)[j] = 1;
      for (Index p = 0; p < size(); ++p) entries(j)[offset_ + p] = -polytope.a(rows_[p], j);
    }
    for (Index p = 0; p < size(); ++p) entries(dimension_)[offset_ + p] = polytope.b[rows_[p]];
    initial_ = table_;
    rescale(std::move(extent));
  }

  /// The number of rows.
  Index size() const { return std::ssize(rows_); }
  Index dimension() const { return dimension_; }
  Index row(Index position) const { return rows_[position]; }
  const std::vector<double>& extent() const { return extent_; }

  /// The position of a column's basic row, or none if the column is free.
  Index basic_row(Index column) const { return basis_[column]; }
  const Indices& basis() const { return basis_; }

  /// The column in which a row is basic, or none.
  Index column_of(Index position) const {
    for (Index column = 0; column < dimension_; ++column) {
      if (basis_[column] == position) return column;
    }
    return none;
  }

  // All of these are padded with zeros.
  const Real* direction(Index column) const { return table_.data() + column * stride_; }
  const Real* rates(Index column) const { return direction(column) + offset_; }
  const Real* point() const { return direction(dimension_); }
  const Real* slacks() const { return rates(dimension_); }
  /// Column j of -a and, for j = dimension, b: both in the scale of the slacks.
  const Real* data(Index j) const { return initial_.data() + j * stride_ + offset_; }

  /// Moves along a column until the slack at `position` is 0, and makes that row basic in it.
  template <Cancellation cancellation = Cancellation::kept>
  EQUILASSO_NOINLINE void pivot(Index position, Index column) {
    const Index entry = offset_ + position;
    const Index length = offset_ + columns::padded(size());
    Real* pivot_column = entries(column);
    const Real inverse = 1 / pivot_column[entry];
    for (Index i = 0; i < length; ++i) pivot_column[i] *= inverse;
    pivot_column[entry] = 1;
    for (Index other = 0; other <= dimension_; ++other) {
      const Real factor = entries(other)[entry];
      if (other == column || factor == 0) continue;
      if constexpr (cancellation == Cancellation::dropped) {
        if (other < dimension_) {
          columns::subtract_and_drop(entries(other), factor, pivot_column, length);
          continue;
        }
      }
      columns::subtract(entries(other), entries(other), factor, pivot_column, length);
    }
    basis_[column] = position;
  }

  /// Gaussian elimination with complete pivoting: makes as many of the rows basic in free columns
  /// as have a pivot above `smallest_pivot`. Returns how many.
  template <Cancellation cancellation = Cancellation::kept>
  EQUILASSO_NOINLINE Index add_to_basis(std::span<const Index> positions, double smallest_pivot) {
    for (Index count = 0;; ++count) {
      double best = smallest_pivot;
      Index best_position = none;
      Index best_column = none;
      for (Index column = 0; column < dimension_; ++column) {
        if (basis_[column] != none) continue;
        for (const Index p : positions) {
          const double weight = rough_size(rates(column)[p]) * extent_[column];
          if (weight <= best) continue;
          best = weight;
          best_position = p;
          best_column = column;
        }
      }
      if (best_column == none) return count;
      pivot<cancellation>(best_position, best_column);
    }
  }

  /// Returns to the origin with every column free, which discards all rounding error.
  void reset() {
    std::copy(initial_.begin(), initial_.end(), table_.begin());
    std::fill(basis_.begin(), basis_.end(), none);
  }

  /// Shifts the bound of a row that rounding left violated, until the next reset.
  void shift_bound(Index position) {
    Real& slack = entries(dimension_)[offset_ + position];
    slack = std::max<Real>(slack, 0);
  }

  /// Removes a row that is not basic. The last row takes its position.
  EQUILASSO_NOINLINE void remove(Index position) {
    const Index last = size() - 1;
    for (Real* table : {table_.data(), initial_.data()}) {
      for (Index j = 0; j <= dimension_; ++j) {
        Real* column = table + j * stride_ + offset_;
        column[position] = column[last];
        column[last] = 0;
      }
    }
    std::replace(basis_.begin(), basis_.end(), last, position);
    rows_[position] = rows_[last];
    rows_.pop_back();
  }

  /// Scales the rows to a new extent. The point and the basis stay.
  EQUILASSO_NOINLINE void rescale(std::vector<double> extent) {
    extent_ = std::move(extent);
    const std::vector<double> factors = row_factors();
    for (Real* table : {table_.data(), initial_.data()}) {
      for (Index j = 0; j <= dimension_; ++j) {
        Real* column = table + j * stride_ + offset_;
        for (Index p = 0; p < size(); ++p) column[p] *= factors[p];
      }
    }
    // Each basic row must have rate 1 again.
    for (Index column = 0; column < dimension_; ++column) {
      if (basis_[column] == none) continue;
      const Real inverse = 1 / factors[basis_[column]];
      for (Index i = 0; i < stride_; ++i) entries(column)[i] *= inverse;
    }
  }

 private:
  Real* entries(Index column) { return table_.data() + column * stride_; }

  /// The power of two for each row. It is found in doubles, so it is the same for every Real.
  std::vector<double> row_factors() const {
    // Round data often give a sum that is a power of two. This odd factor keeps rounding from
    // deciding on which side of it they fall.
    constexpr double tie_breaker = 1.00123;
    // A row that is zero, or absurdly far away, is scaled by its bound, which could else overflow.
    constexpr double least_share_of_bound = 1e-100;
    // Keeps each factor and its inverse among the normal doubles.
    constexpr int largest_exponent = 1020;

    std::vector<double> factors(size());
    for (Index j = 0; j < dimension_; ++j) {
      for (Index p = 0; p < size(); ++p) factors[p] += rough_size(data(j)[p]) * extent_[j];
    }
    for (Index p = 0; p < size(); ++p) {
      const double magnitude = tie_breaker * std::max(factors[p], rough_size(data(dimension_)[p]) *
                                                                      least_share_of_bound);
      const int exponent = magnitude > 0 ? std::ilogb(magnitude) : 0;
      factors[p] = std::ldexp(1.0, -std::clamp(exponent, -largest_exponent, largest_exponent));
    }
    return factors;
  }

  Indices rows_;
  Indices basis_;
  Index dimension_;
  Index offset_;  // Where the slacks begin in a column, after the coordinates.
  Index stride_;
  columns::Storage<Real> table_;
  columns::Storage<Real> initial_;  // The table at the origin, which is the scaled data.
  std::vector<double> extent_;
};

}  // namespace equilasso::detail
