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
enum class Rounding { kept, cleared };

/// A point, its slacks b - a x, and one direction for each column. A column is *free*, or *held*
/// by a row: then that row's slack is 0, and rises at rate 1 along this column and no other.
///
/// With extent[j] the size of coordinate j, each row is scaled by a power of two so that
/// sum_j |a_ij| extent[j] lies near [1, 2). Tolerances on slacks then hold in any units, and no
/// digit of the data changes. Rows are named by their *position*; `row` gives the caller's number.
template <class Real>
class Tableau {
 public:
  static constexpr Index none = -1;

  /// Starts at the origin, with every column free.
  Tableau(const Polytope& polytope, Indices rows, std::vector<double> extent)
      : rows_(std::move(rows)),
        holder_(extent.size(), none),
        dimension_(polytope.a.cols()),
        offset_(columns::padded(dimension_)),
        stride_(offset_ + columns::padded(size())),
        table_(stride_ * (dimension_ + 1)) {
    for (Index j = 0; j < dimension_; ++j) {
      line(j)[j] = 1;
      for (Index p = 0; p < size(); ++p) line(j)[offset_ + p] = -polytope.a(rows_[p], j);
    }
    for (Index p = 0; p < size(); ++p) line(dimension_)[offset_ + p] = polytope.b[rows_[p]];
    origin_ = table_;
    rescale(std::move(extent));
  }

  Index size() const { return std::ssize(rows_); }
  Index dimension() const { return dimension_; }
  Index row(Index position) const { return rows_[position]; }
  Index holder(Index column) const { return holder_[column]; }
  const Indices& holders() const { return holder_; }
  const std::vector<double>& extent() const { return extent_; }

  /// The column that a position holds, or none.
  Index column_of(Index position) const {
    const auto found = std::find(holder_.begin(), holder_.end(), position);
    return found == holder_.end() ? none : found - holder_.begin();
  }

  // All of these are padded with zeros.
  const Real* direction(Index column) const { return table_.data() + column * stride_; }
  const Real* rates(Index column) const { return direction(column) + offset_; }
  const Real* point() const { return direction(dimension_); }
  const Real* slacks() const { return rates(dimension_); }
  /// Column j of -a and, for j = dimension, b: both in the scale of the slacks.
  const Real* data(Index j) const { return origin_.data() + j * stride_ + offset_; }

  /// Moves along a column until the slack at `position` is 0, and lets that row hold the column.
  template <Rounding rounding = Rounding::kept>
  void pivot(Index position, Index column) {
    const Index entry = offset_ + position;
    const Index length = offset_ + columns::padded(size());
    Real* along = line(column);
    const Real inverse = 1 / along[entry];
    for (Index i = 0; i < length; ++i) along[i] *= inverse;
    along[entry] = 1;
    for (Index other = 0; other <= dimension_; ++other) {
      const Real factor = line(other)[entry];
      if (other == column || factor == 0) continue;
      if constexpr (rounding == Rounding::cleared) {
        if (other < dimension_) {
          columns::cancel(line(other), factor, along, length);
          continue;
        }
      }
      columns::subtract(line(other), line(other), factor, along, length);
    }
    holder_[column] = position;
  }

  /// Lets as many of the positions as are independent hold free columns, by complete pivoting.
  /// Returns how many did.
  template <Rounding rounding = Rounding::kept>
  Index hold(std::span<const Index> positions, double smallest_pivot) {
    for (Index count = 0;; ++count) {
      Real best = smallest_pivot;
      Index best_position = none;
      Index best_column = none;
      for (Index column = 0; column < dimension_; ++column) {
        if (holder_[column] != none) continue;
        for (const Index p : positions) {
          const Real weight = std::abs(rates(column)[p]) * extent_[column];
          if (weight <= best) continue;
          best = weight;
          best_position = p;
          best_column = column;
        }
      }
      if (best_column == none) return count;
      pivot<rounding>(best_position, best_column);
    }
  }

  /// Returns to the origin, which discards all rounding error.
  void reset() {
    table_ = origin_;
    std::fill(holder_.begin(), holder_.end(), none);
  }

  /// Relaxes a row that rounding left violated, until the next reset.
  void forgive(Index position) {
    Real& slack = line(dimension_)[offset_ + position];
    slack = std::max<Real>(slack, 0);
  }

  /// Forgets a row that holds no column. The last row takes its position.
  void remove(Index position) {
    const Index last = size() - 1;
    for (columns::Storage<Real>* entries : {&table_, &origin_}) {
      for (Index j = 0; j <= dimension_; ++j) {
        Real* column = entries->data() + j * stride_ + offset_;
        column[position] = column[last];
        column[last] = 0;
      }
    }
    std::replace(holder_.begin(), holder_.end(), last, position);
    rows_[position] = rows_[last];
    rows_.pop_back();
  }

  void rescale(std::vector<double> extent) {
    extent_ = std::move(extent);
    const std::vector<double> factors = row_factors();
    for (columns::Storage<Real>* entries : {&table_, &origin_}) {
      for (Index j = 0; j <= dimension_; ++j) {
        Real* column = entries->data() + j * stride_ + offset_;
        for (Index p = 0; p < size(); ++p) column[p] *= factors[p];
      }
    }
    for (Index column = 0; column < dimension_; ++column) {
      if (holder_[column] == none) continue;
      const Real inverse = 1 / factors[holder_[column]];
      for (Index i = 0; i < stride_; ++i) line(column)[i] *= inverse;
    }
  }

 private:
  Real* line(Index column) { return table_.data() + column * stride_; }

  /// The same in every precision. Round data often give a sum that is a power of two, and the odd
  /// constant keeps rounding from deciding on which side of it they fall.
  std::vector<double> row_factors() const {
    const auto size_of = [&](Index j, Index p) {
      return std::abs(static_cast<double>(data(j)[p]));
    };
    std::vector<double> factors(size());
    for (Index j = 0; j < dimension_; ++j) {
      for (Index p = 0; p < size(); ++p) factors[p] += size_of(j, p) * extent_[j];
    }
    for (Index p = 0; p < size(); ++p) {
      // A row that is zero, or absurdly far away, takes its scale from its bound.
      const double magnitude = 1.00123 * std::max(factors[p], size_of(dimension_, p) * 1e-100);
      factors[p] =
          magnitude > 0 ? std::ldexp(1.0, -std::clamp(std::ilogb(magnitude), -1020, 1020)) : 1;
    }
    return factors;
  }

  Indices rows_;
  Indices holder_;
  Index dimension_;
  Index offset_;  // Where the slacks begin in a column, after the coordinates.
  Index stride_;
  columns::Storage<Real> table_;
  columns::Storage<Real> origin_;
  std::vector<double> extent_;
};

}  // namespace equilasso::detail
