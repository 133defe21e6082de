#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

#include "equilasso/geometry/lanes.hpp"
#include "equilasso/geometry/polytope.hpp"

namespace equilasso::detail {

/// A point, its slacks b - a x, and one direction for each column. A column is *free*, or *held*
/// by a row: then that row's slack is 0, and rises at rate 1 along this column and no other.
///
/// With extent[j] the size of coordinate j, each row is scaled by a power of two so that
/// sum_j |a_ij| extent[j] lies in [1, 2). Tolerances on slacks then hold in any units, and no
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
        offset_(lanes::padded(dimension_)),
        stride_(offset_ + lanes::padded(size())),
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
  void pivot(Index position, Index column) {
    const Index entry = offset_ + position;
    const Index length = offset_ + lanes::padded(size());
    Real* along = line(column);
    const Real inverse = 1 / along[entry];
    for (Index i = 0; i < length; ++i) along[i] *= inverse;
    along[entry] = 1;
    for (Index other = 0; other <= dimension_; ++other) {
      const Real factor = line(other)[entry];
      if (other == column || factor == 0) continue;
      lanes::subtract(line(other), line(other), factor, along, length);
    }
    holder_[column] = position;
  }

  /// Lets as many of the positions as are independent hold free columns, by complete pivoting.
  /// Returns how many did.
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
      pivot(best_position, best_column);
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
    for (std::vector<Real>* entries : {&table_, &origin_}) {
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
    const std::vector<Real> factors = row_factors();
    for (std::vector<Real>* entries : {&table_, &origin_}) {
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

  std::vector<Real> row_factors() const {
    std::vector<Real> factors(size());
    for (Index j = 0; j < dimension_; ++j) {
      for (Index p = 0; p < size(); ++p) factors[p] += std::abs(data(j)[p]) * extent_[j];
    }
    for (Index p = 0; p < size(); ++p) {
      // A row that is zero, or absurdly far away, takes its scale from its bound.
      const auto magnitude =
          static_cast<double>(std::max<Real>(factors[p], std::abs(data(dimension_)[p]) * 1e-100));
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
  std::vector<Real> table_;
  std::vector<Real> origin_;
  std::vector<double> extent_;
};

/// A first guess at the size of each coordinate: how far its axis runs before it meets a row.
/// The nearest row counts, because entries that are mere noise put their rows far away.
inline std::vector<double> guess_extent(const Polytope& polytope) {
  const Index dimension = polytope.a.cols();
  std::vector<double> extent(dimension, 0.0);
  Vector reach = polytope.b;
  // Rows through the origin say nothing at first, and then relate one coordinate to the others.
  for (bool learned = true; learned;) {
    learned = false;
    for (Index j = 0; j < dimension; ++j) {
      if (extent[j] > 0) continue;
      double nearest[2] = {infinity, infinity};
      for (Index i = 0; i < reach.size(); ++i) {
        if (reach[i] == 0 || polytope.a(i, j) == 0) continue;
        const double intercept = reach[i] / polytope.a(i, j);
        double& side = nearest[intercept > 0 ? 1 : 0];
        side = std::min(side, std::abs(intercept));
      }
      const auto [near, far] = std::minmax(nearest[0], nearest[1]);
      // One side alone may be open but for a huge bound, or but for noise.
      if (near < infinity) extent[j] = far < 1e6 * near ? far : near;
      learned = learned || extent[j] > 0;
    }
    if (std::find(extent.begin(), extent.end(), 0.0) == extent.end()) return extent;
    for (Index j = 0; j < dimension; ++j) {
      for (Index i = 0; i < reach.size(); ++i) {
        if (polytope.b[i] == 0) reach[i] += std::abs(polytope.a(i, j)) * extent[j];
      }
    }
  }
  std::replace(extent.begin(), extent.end(), 0.0, 1.0);
  return extent;
}

}  // namespace equilasso::detail
