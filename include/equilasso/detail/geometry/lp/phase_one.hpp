#pragma once

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "equilasso/detail/geometry/lp/pivot_rules.hpp"
#include "equilasso/geometry/first_vertex.hpp"

namespace equilasso::detail {

/// Phase one of the simplex method, without artificial variables. It relaxes the violated rows,
/// moves to a vertex of the rest, and then maximises the slack of each violated row in turn until
/// it is 0. Once built it stands on a vertex, if the polytope has one.
class PhaseOne : public PivotRules {
 public:
  EQUILASSO_COLD explicit PhaseOne(const Polytope& polytope) : PivotRules(polytope) {
    status_ = satisfy_equalities() ? find_vertex() : LinearStatus::infeasible;
  }

  /// `optimal` if a feasible point was found.
  LinearStatus phase_one_status() const { return status_; }

  /// Whether a verdict of `infeasible` rests on little more than rounding error.
  bool is_barely_infeasible() const { return infeasibility_ < 100 * tolerance; }

  /// After a verdict of `infeasible`, the position of the row that could not be satisfied.
  Index violated_row() const { return violated_row_; }

  /// Refactorises and, if that shows the point to be infeasible, returns to a vertex.
  /// Returns false if it cannot.
  EQUILASSO_COLD bool recover() {
    refactorize();
    relax_violated_rows();
    fill_basis();
    return restore_feasibility() == LinearStatus::optimal;
  }

 private:
  /// Returns false if the equalities contradict each other.
  bool satisfy_equalities() {
    for (;;) {
      factorize({});
      cover_point();
      const Index violated = violated_equality();
      if (violated == none) return true;
      const double gap = std::abs(tableau_.slacks()[violated]);
      if (!widen_to_reach(violated, gap)) {
        violated_row_ = violated;
        infeasibility_ = gap;
        return false;
      }
    }
  }

  Index violated_equality() const {
    for (Index p = 0; p < tableau_.size(); ++p) {
      if (!is_equality(p)) continue;
      if (!(std::abs(tableau_.slacks()[p]) <= tolerance * sensitivity(p))) return p;
    }
    return none;
  }

  /// An equality may only seem to depend on the others, because it meets them far beyond the
  /// extent. Returns whether there was such a place, to which the extent now reaches.
  bool widen_to_reach(Index position, double gap) {
    for (Index c = 0; c < dimension(); ++c) {
      if (is_fixed(c) || !has_significant_rate(position, c)) continue;
      if (cover_move(c, gap / std::abs(tableau_.rates(c)[position]))) return true;
    }
    return false;
  }

  LinearStatus find_vertex() {
    std::vector<double> extent = tableau_.extent();
    const bool began_inside = !relax_violated_rows();
    fill_basis();
    if (began_inside && is_accurate()) return LinearStatus::optimal;
    const LinearStatus status = restore_feasibility();
    if (status != LinearStatus::optimal) return status;
    // The way in may have led through points far larger than any of the polytope, so go back to
    // the first extent. Rows that were satisfied to the coarser tolerance must be checked again.
    refactorize();
    for (Index j = 0; j < dimension(); ++j) {
      extent[j] = std::max(extent[j], std::abs(tableau_.point()[j]));
    }
    set_extent(std::move(extent));
    return restore_feasibility();
  }

  /// Gives each free column a basic row, unless the polytope holds a whole line along it.
  EQUILASSO_COLD void fill_basis() {
    Index column = 0;
    while (column < dimension()) {
      const bool changed = tableau_.basic_row(column) == none && move_to_nearest_row(column);
      // A refactorisation reorders the columns, so look again from the first after each change.
      column = changed ? 0 : column + 1;
    }
  }

  /// Moves along a free column, either way, to the nearest row. Returns false if it meets none.
  bool move_to_nearest_row(Index column) {
    restart();
    const Step forward = ratio_test(column, 1);
    const Step backward = ratio_test(column, -1);
    Step step = forward.length <= backward.length ? forward : backward;
    // The ratio test passes over the relaxed rows, but they will do here too.
    const double least_rate = smallest_pivot * edge_length(column);
    for (Index p = 0; p < tableau_.size(); ++p) {
      const double rate = std::abs(tableau_.rates(column)[p]);
      if (!is_relaxed(p) || rate <= least_rate) continue;
      const double length = (std::abs(tableau_.slacks()[p]) + tolerance) / rate;
      if (length < step.length) step = {p, length};
    }
    if (is_long(column, step.length) && prepare_long_move(column)) return true;
    if (step.position == none) return false;
    if (pivot(step.position, column)) allowed_violation_[step.position] = tolerance;
    return true;
  }

  /// Returns whether there is any.
  bool relax_violated_rows() {
    bool any = false;
    for (Index p = 0; p < tableau_.size(); ++p) {
      const bool violated = tableau_.slacks()[p] < -tolerance;
      allowed_violation_[p] = violated ? infinity : tolerance;
      any = any || violated;
    }
    return any;
  }

  /// Satisfies the violated rows one at a time, keeping those that are satisfied already.
  EQUILASSO_COLD LinearStatus restore_feasibility() {
    relax_violated_rows();
    LinearStatus status = LinearStatus::optimal;
    for (Index p = 0; p < tableau_.size(); ++p) {
      if (is_relaxed(p) && status == LinearStatus::optimal) status = satisfy_row(p);
      allowed_violation_[p] = tolerance;
    }
    return status;
  }

  /// Raises a negative slack to 0. If its maximum is negative, the polytope is empty.
  LinearStatus satisfy_row(Index position) {
    // What a factorisation may leave in a slack of sensitivity 1.
    constexpr double rounding_error = 100 * epsilon;
    restart();
    for (const Index limit = pivot_limit(); pivots() < limit;) {
      const double violation = -tableau_.slacks()[position];
      if (violation <= tolerance) return LinearStatus::optimal;
      if (const Index column = price_slack(position, 1); column != none) {
        const Step step = ratio_test(column);
        const double needed = violation / costs_[column];
        const bool goes_far = is_long(column, std::min(needed, step.length));
        if (goes_far && prepare_long_move(column, needed)) continue;
        pivot(needed <= step.length ? position : step.position, column);
      } else if (!is_fresh()) {
        refactorize();
      } else if (violation <= rounding_error * sensitivity(position)) {
        return LinearStatus::optimal;
      } else if (!follow_slight_slope(position, violation)) {
        violated_row_ = position;
        infeasibility_ = violation;
        return LinearStatus::infeasible;
      }
    }
    return LinearStatus::stalled;
  }

  /// The last resort before a verdict of `infeasible`. A slope below the optimality tolerance can
  /// still remove the violation, if the edge is long or the violation small. Returns whether it
  /// changed the tableau.
  bool follow_slight_slope(Index position, double violation) {
    // Only a slope below this share of its terms is taken for rounding error.
    constexpr double slightest_slope = 16 * epsilon;
    // A move is tried only if the violation would be gone within this length.
    constexpr double longest_move = 1e4;
    for (Index c = 0; c < dimension(); ++c) {
      if (!is_rising(c)) continue;
      // Rows that miss each other near the origin may still meet where the polytope is.
      const bool is_sloped = has_significant_rate(position, c, slightest_slope);
      if (is_sloped && prepare_long_move(c, violation / costs_[c])) return true;
      if (violation > longest_move * costs_[c]) continue;
      const Step step = ratio_test(c);
      if (step.position != none) return pivot(step.position, c);
    }
    return false;
  }

  LinearStatus status_ = LinearStatus::optimal;
  Index violated_row_ = none;
  double infeasibility_ = infinity;  // The violation that could not be removed.
};

}  // namespace equilasso::detail
