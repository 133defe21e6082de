#pragma once

#include <gmpxx.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <vector>

#include "equilasso/geometry/polytope.hpp"

namespace equilasso::geometry_test {

/// Each vertex under the list of its tight rows.
using VertexMap = std::map<Indices, Vector>;

/// The vertices of a polyhedron without lines, by solving every set of rows in exact integers.
/// `long` is enough for small entries; mpz_class takes any double.
template <class Integer>
class Oracle {
 public:
  explicit Oracle(const Polytope& polytope)
      : polytope_(polytope),
        rows_(polytope.a.rows()),
        dimension_(polytope.a.cols()),
        height_(rows_ + dimension_ + 1),
        levels_(dimension_ + 1, std::vector<Integer>(height_ * (dimension_ + 1))) {
    // A column holds a homogeneous point: its slacks, its denominator and its coordinates.
    // The denominator counts as one more row, which is tight on the rays.
    at(0, rows_, dimension_) = 1;
    for (Index j = 0; j < dimension_; ++j) at(0, rows_ + 1 + j, j) = 1;
    for (Index i = 0; i < rows_; ++i) {
      Vector row(dimension_ + 1);
      for (Index j = 0; j < dimension_; ++j) row[j] = -polytope.a(i, j);
      row[dimension_] = polytope.b[i];
      while (std::any_of(row.begin(), row.end(), [](double x) { return x != std::floor(x); })) {
        row *= 2;
      }
      for (Index j = 0; j <= dimension_; ++j) at(0, i, j) = static_cast<Integer>(row[j]);
    }
    choose(0, 0, 1);
  }

  const VertexMap& vertices() const { return vertices_; }
  /// The directions in which it is open, if it is not empty.
  const std::vector<Vector>& rays() const { return rays_; }
  bool is_unbounded() const { return !vertices_.empty() && !rays_.empty(); }

 private:
  Integer& at(Index level, Index row, Index column) {
    return levels_[level][row + column * height_];
  }

  /// Makes one more row tight by Bareiss's elimination, in which each division is exact.
  void choose(Index level, Index first_row, const Integer& divisor) {
    if (level == dimension_) {
      judge(1);
      return judge(-1);
    }
    const Index columns = dimension_ + 1 - level;
    for (Index row = first_row; row + dimension_ - level <= rows_ + 1; ++row) {
      Index pivot = 0;
      while (pivot < columns && at(level, row, pivot) == 0) ++pivot;
      if (pivot == columns) continue;
      for (Index c = 0; c + 1 < columns; ++c) {
        const Index from = c < pivot ? c : c + 1;
        for (Index i = 0; i < height_; ++i) {
          at(level + 1, i, c) = (at(level, i, from) * at(level, row, pivot) -
                                 at(level, i, pivot) * at(level, row, from)) /
                                divisor;
        }
      }
      choose(level + 1, row + 1, at(level, row, pivot));
    }
  }

  void judge(int sign) {
    const Integer* entries = levels_[dimension_].data();
    const auto negative = [&](const Integer& x) { return sign > 0 ? x < 0 : x > 0; };
    const Integer& denominator = entries[rows_];
    if (negative(denominator) || std::any_of(entries, entries + rows_, negative)) return;
    for (const Index row : polytope_.equalities) {
      if (entries[row] != 0) return;
    }
    Indices tight;
    for (Index i = 0; i < rows_; ++i) {
      if (entries[i] == 0) tight.push_back(i);
    }
    if (denominator != 0 && vertices_.contains(tight)) return;
    Vector point(dimension_);
    for (Index j = 0; j < dimension_; ++j) {
      mpq_class coordinate(entries[rows_ + 1 + j]);
      coordinate /= denominator == 0 ? mpq_class(sign) : mpq_class(denominator);
      point[j] = coordinate.get_d();
    }
    if (denominator == 0) return rays_.push_back(point);
    vertices_.emplace(tight, point);
  }

  const Polytope& polytope_;
  Index rows_;
  Index dimension_;
  Index height_;
  std::vector<std::vector<Integer>> levels_;
  VertexMap vertices_;
  std::vector<Vector> rays_;
};

}  // namespace equilasso::geometry_test
