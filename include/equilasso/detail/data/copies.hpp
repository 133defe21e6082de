#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "equilasso/detail/data/standardized.hpp"
#include "equilasso/detail/runtime/random.hpp"

namespace equilasso::detail {

/// Standardised columns are copies when their root mean square difference, up to sign, is this.
inline constexpr double copy_distance = 1e-10;

struct Copy {
  Index first;   ///< The lowest column of the group.
  Index column;  ///< A later column of it.
  double sign;   ///< z_column = sign * z_first.
  bool operator==(const Copy&) const = default;
};

/// The weighted mean of (z_a - sign * z_b)^2, in time linear in the stored entries.
inline double squared_distance(const Standardized& z, Index a, Index b, double sign) {
  const Design::Column left = z.stored(a);
  const Design::Column right = z.stored(b);
  const auto difference = [&](double x, double y) {
    return (x - z.center(a)) * z.inverse_scale(a) - sign * (y - z.center(b)) * z.inverse_scale(b);
  };
  double total = 0;
  double unseen_weight = 1;
  for (Index i = 0, k = 0; i < left.size || k < right.size;) {
    const Index left_row = i < left.size ? left.row(i) : z.rows();
    const Index right_row = k < right.size ? right.row(k) : z.rows();
    const Index row = std::min(left_row, right_row);
    const double distance =
        difference(left_row == row ? left.values[i] : 0, right_row == row ? right.values[k] : 0);
    if (left_row == row) ++i;
    if (right_row == row) ++k;
    total += z.weights()[row] * distance * distance;
    unseen_weight -= z.weights()[row];
  }
  constexpr double weight_rounding = 1e-12;  // what is left of 1 when every row was seen
  if (unseen_weight > weight_rounding) total += unseen_weight * difference(0, 0) * difference(0, 0);
  return total;
}

/// Every copy among the given columns, sorted by group and then by column. Columns are copies only
/// if alike(a, b) holds too.
EQUILASSO_NOINLINE inline std::vector<Copy> find_copies(
    const Standardized& z, const Indices& columns, const std::function<bool(Index, Index)>& alike) {
  // Copies have nearly the same projection on any unit vector, so sorting by one brings them
  // together, and only neighbours need comparing.
  Random random(0);
  Vector probe(z.rows());
  for (Index i = 0; i < z.rows(); ++i) probe[i] = (2 * random.uniform() - 1) * z.weights()[i];
  const Vector projections = z.dots(columns, probe);
  Ranking order(columns.size());
  for (Index k = 0; k < projections.size(); ++k) order[k] = {std::abs(projections[k]), k};
  sort(order);

  std::vector<Copy> copies;
  Indices run;
  const auto match = [&](Index column, const Indices& firsts) {
    for (const Index first : firsts) {
      if (!alike(first, column)) continue;
      for (const double sign : {1.0, -1.0}) {
        if (squared_distance(z, first, column, sign) > copy_distance * copy_distance) continue;
        copies.push_back({first, column, sign});
        return true;
      }
    }
    return false;
  };
  for (std::size_t k = 0; k < order.size(); ++k) {
    run.push_back(columns[order[k].second]);
    if (k + 1 < order.size() && order[k + 1].first - order[k].first <= 2 * copy_distance) continue;
    if (run.size() > 1) {
      sort(run);
      Indices firsts;
      for (const Index column : run) {
        if (!match(column, firsts)) firsts.push_back(column);
      }
    }
    run.clear();
  }

  // Within a group they are in column order already, which sorting by position keeps.
  order.resize(copies.size());
  for (Index k = 0; k < std::ssize(copies); ++k)
    order[k] = {static_cast<double>(copies[k].first), k};
  sort(order);
  std::vector<Copy> sorted(copies.size());
  for (std::size_t k = 0; k < order.size(); ++k) sorted[k] = copies[order[k].second];
  return sorted;
}

}  // namespace equilasso::detail
