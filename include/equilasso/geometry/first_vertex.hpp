#pragma once

#include "equilasso/detail/push_options.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "equilasso/detail/geometry/lp/pivoter.hpp"

namespace equilasso {

enum class LinearStatus {
  optimal,
  infeasible,  ///< The polytope is empty.
  unbounded,   ///< The objective has no maximum.
  stalled,     ///< Rounding kept the method from finishing.
};

namespace detail {

/// The first phase of the simplex method. Once built it stands on a vertex, if there is one.
class FirstVertex : public Pivoter {
 public:
  explicit FirstVertex(const Polytope& polytope) : Pivoter(polytope) {
    start_ = hold_equalities() ? find_vertex() : LinearStatus::infeasible;
  }

  /// `optimal` if a feasible point was found.
  LinearStatus start() const { return start_; }

  /// Whether a verdict of `infeasible` rests on little more than rounding error.
  bool is_marginal() const { return margin_ < 100 * tolerance; }

  /// Recomputes the tableau and, if rounding had led it astray, returns to a vertex.
  bool mend() {
    refresh();
    ignore_violated_rows();
    hold_free_columns();
    return restore_feasibility() == LinearStatus::optimal;
  }

 private:
  /// A verdict of `infeasible` takes only slopes below this for rounding error.
  static constexpr double slightest_slope = 16 * epsilon;

  /// Mends the violated rows one at a time, keeping those already satisfied.
  LinearStatus restore_feasibility() {
    ignore_violated_rows();
    LinearStatus status = LinearStatus::optimal;
    for (Index p = 0; p < tableau_.size(); ++p) {
      if (allowance_[p] == infinity && status == LinearStatus::optimal) status = raise_to_zero(p);
      allowance_[p] = tolerance;
    }
    return status;
  }

  /// Returns false if the equalities contradict each other.
  bool hold_equalities() {
    rebuild({});
    cover_point();
    for (Index p = 0; p < tableau_.size(); ++p) {
      const double gap = std::abs(tableau_.slacks()[p]);
      if (!is_equality(p) || gap <= tolerance * sensitivity(p)) continue;
      for (Index c = 0; c < dimension(); ++c) {
        if (is_fixed(c) || !has_true_rate(p, c)) continue;
        if (cover_move(c, gap / std::abs(tableau_.rates(c)[p]))) return hold_equalities();
      }
      margin_ = gap;
      return false;
    }
    return true;
  }

  LinearStatus find_vertex() {
    std::vector<double> extent = tableau_.extent();
    const bool began_inside = !ignore_violated_rows();
    hold_free_columns();
    if (began_inside && is_accurate()) return LinearStatus::optimal;
    if (const LinearStatus status = restore_feasibility(); status != LinearStatus::optimal) {
      return status;
    }
    // The way in may have led through points far larger than any of the polytope.
    refresh();
    for (Index j = 0; j < dimension(); ++j) {
      extent[j] = std::max(extent[j], std::abs(tableau_.point()[j]));
    }
    set_extent(extent);
    return restore_feasibility();
  }

  void hold_free_columns() {
    for (Index c = 0; c < dimension(); ++c) {
      // A refresh reorders the columns, so look again from the first after each change.
      if (tableau_.holder(c) == none && hold_free_column(c)) c = -1;
    }
  }

  /// Moves along a free column to the nearest row. Returns false if it meets none: a whole line.
  bool hold_free_column(Index column) {
    restart();
    const Step forward = ratio_test(column, 1);
    const Step backward = ratio_test(column, -1);
    Step step = forward.length <= backward.length ? forward : backward;
    const double least_rate = smallest_pivot * edge_length(column);
    for (Index p = 0; p < tableau_.size(); ++p) {
      const double rate = std::abs(tableau_.rates(column)[p]);
      if (allowance_[p] != infinity || rate <= least_rate) continue;
      const double length = (std::abs(tableau_.slacks()[p]) + tolerance) / rate;
      if (length < step.length) step = {p, length};
    }
    if (is_long(column, step.length) && look_along(column)) return true;
    if (step.position == none) return false;
    if (pivot(step.position, column)) allowance_[step.position] = tolerance;
    return true;
  }

  bool ignore_violated_rows() {
    bool any = false;
    for (Index p = 0; p < tableau_.size(); ++p) {
      const bool violated = tableau_.slacks()[p] < -tolerance;
      allowance_[p] = violated ? infinity : tolerance;
      any = any || violated;
    }
    return any;
  }

  LinearStatus raise_to_zero(Index position) {
    restart();
    for (const Index limit = pivot_limit(); pivots() < limit;) {
      const double shortfall = -tableau_.slacks()[position];
      if (shortfall <= tolerance) return LinearStatus::optimal;
      if (const Index column = price_slack(position, 1); column != none) {
        const Step step = ratio_test(column);
        const double needed = shortfall / costs_[column];
        if (is_long(column, std::min(needed, step.length)) && look_along(column, needed)) continue;
        pivot(needed <= step.length ? position : step.position, column);
      } else if (!is_fresh()) {
        refresh();
      } else if (shortfall <= 100 * epsilon * sensitivity(position)) {
        return LinearStatus::optimal;
      } else if (!follow_slow_rise(position, shortfall)) {
        margin_ = shortfall;
        return LinearStatus::infeasible;
      }
    }
    return LinearStatus::stalled;
  }

  /// A slope below the tolerance still leads somewhere if its edge is long or the way short.
  bool follow_slow_rise(Index position, double shortfall) {
    for (Index c = 0; c < dimension(); ++c) {
      if (!is_rising(c)) continue;
      // Rows that miss each other near the origin may still meet where the polytope is.
      const bool is_sloped = has_true_rate(position, c, slightest_slope);
      if (is_sloped && look_along(c, shortfall / costs_[c])) return true;
      if (shortfall > 1e4 * costs_[c]) continue;
      const Step step = ratio_test(c);
      if (step.position != none) return pivot(step.position, c);
    }
    return false;
  }

  LinearStatus start_ = LinearStatus::optimal;
  double margin_ = infinity;
};

}  // namespace detail
}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
