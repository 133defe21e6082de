#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "equilasso/detail/geometry/lp/scaled_tableau.hpp"
#include "equilasso/detail/runtime/random.hpp"

namespace equilasso::detail {

/// The steps that both phases of the simplex method share: steepest-edge pricing, Harris's ratio
/// test, and Wolfe's symbolic perturbation against cycling. The *cost* of a column is the rate at
/// which the objective changes along it (its reduced cost).
class PivotRules : public ScaledTableau {
 public:
  /// The row that ends a move along a column, if any, and the length of the move.
  struct Step {
    Index position = none;
    double length = infinity;
  };

  explicit PivotRules(const Polytope& polytope)
      : ScaledTableau(polytope),
        costs_(dimension()),
        allowed_violation_(tableau_.size(), tolerance),
        perturbation_(tableau_.size()),
        candidates_(tableau_.size()) {}

  Index pivots() const { return pivots_; }

  /// The count of pivots at which a program that starts now is taken to have stalled.
  Index pivot_limit() const { return pivots_ + 1000 + 100 * (tableau_.size() + dimension()); }

  /// Call before pivoting towards a new objective.
  void restart() { degenerate_pivots_ = 0; }

  /// Takes sign * slack for the objective. Returns the column where it rises most steeply, or none.
  Index price_slack(Index position, double sign) {
    for (Index c = 0; c < dimension(); ++c) costs_[c] = sign * tableau_.rates(c)[position];
    return steepest_column();
  }

  /// Finds the first row met along sign * column, but for the one at `ignored`.
  EQUILASSO_NOINLINE Step ratio_test(Index column, double sign = 1, Index ignored = none) {
    const double* rates = tableau_.rates(column);
    const double* slacks = tableau_.slacks();
    const double least_rate = smallest_pivot * edge_length(column);
    const Index size = tableau_.size();
    // First pass: the longest move that violates no row by more than is allowed.
    double longest = infinity;
    Index count = 0;
    for (Index p = 0; p < size; ++p) {
      const double rate = -sign * rates[p];
      if (!(slacks[p] <= longest * rate) || rate <= least_rate) continue;
      if (p == ignored || is_relaxed(p)) continue;
      longest = std::min(longest, (std::max(slacks[p], 0.0) + allowed_violation_[p]) / rate);
      candidates_[count++] = p;
    }
    // Second pass: of the rows met within that move, the one with the largest pivot. Under the
    // perturbation it is the one whose perturbed slack reaches 0 first.
    const bool is_perturbed = degenerate_pivots_ >= pivots_before_perturbing;
    Step step;
    double best = infinity;
    for (Index k = 0; k < count; ++k) {
      const Index p = candidates_[k];
      const double rate = -sign * rates[p];
      const double rank = (is_perturbed ? perturbation_[p] : 1.0) / rate;
      if (slacks[p] / rate > longest || rank >= best) continue;
      best = rank;
      step = {p, std::max(slacks[p], 0.0) / rate};
    }
    return step;
  }

  /// Pivots, and refactorises when the error may have grown. Returns false if it refactorised in
  /// place of the pivot: the move must then be chosen anew.
  EQUILASSO_NOINLINE bool pivot(Index position, Index column) {
    // A pivot this small may be accumulated error, so it is only taken from a fresh tableau.
    constexpr double suspect_pivot = 1e-7;
    // Error grows by a small pivot, on the way into a badly conditioned basis, and by a long edge,
    // on the way out of one. At these sizes a pivot counts twice towards the next refactorisation.
    constexpr double small_pivot = 1e-3;
    constexpr double per_edge_length = 1e-2;

    const double length = edge_length(column);
    const double size = std::abs(tableau_.rates(column)[position]) / length;
    if (size < suspect_pivot && !is_fresh()) {
      refactorize();
      return false;
    }
    error_growth_ += 1 + small_pivot / size + per_edge_length * length;
    if (!is_relaxed(position)) tableau_.shift_bound(position);
    update_perturbation(position, column);
    tableau_.pivot(position, column);
    ++pivots_;
    cover_point();
    // A factorisation costs as much as `dimension` pivots, so this adds a twentieth at most.
    if (error_growth_ > static_cast<double>(200 + 20 * dimension())) refactorize();
    return true;
  }

  /// Removes a row that is not basic. The last row takes its position.
  void remove(Index position) {
    tableau_.remove(position);
    restart();
  }

 protected:
  /// Whether phase one has set the row aside as violated, so that it stops no move.
  bool is_relaxed(Index position) const { return allowed_violation_[position] == infinity; }

  /// Whether a column is an edge along which the objective rises.
  bool is_rising(Index column) const {
    return costs_[column] > 0 && !is_fixed(column) && tableau_.basic_row(column) != none;
  }

  /// The optimality tolerance. It is on the slope, cost / length, except on very long edges: those
  /// can nearly cancel each other, and add up to a short move that gains much.
  static bool is_worth_a_move(double cost, double edge_length) {
    constexpr double very_long_edge = 100;
    return cost > tolerance * std::min(edge_length, very_long_edge);
  }

  EQUILASSO_NOINLINE Index steepest_column() const {
    Index best = none;
    double steepest = 0;
    for (Index c = 0; c < dimension(); ++c) {
      if (!is_rising(c)) continue;
      const double length = edge_length(c);
      if (costs_[c] <= steepest * length || !is_worth_a_move(costs_[c], length)) continue;
      steepest = costs_[c] / length;
      best = c;
    }
    return best;
  }

  /// In the present scale the pivot tolerance may hide the row that ends a long move. This finds
  /// that row by a test that needs no scale, and widens the extent to reach it, or to hold a move
  /// of `longest`. Returns true if it changed the tableau: the move must then be chosen anew.
  EQUILASSO_NOINLINE bool prepare_long_move(Index column, double longest = infinity) {
    // Added to each slack, so that a row that is tight now also ends up with a rate that shows.
    constexpr double visible_slack = 1e-3;
    if (!is_fresh()) {
      refactorize();
      return true;
    }
    const bool is_free = tableau_.basic_row(column) == none;  // It can then be followed both ways.
    for (Index p = 0; p < tableau_.size(); ++p) {
      const double rate = tableau_.rates(column)[p];
      if (!is_free && (rate >= 0 || is_relaxed(p))) continue;
      const double length = (std::abs(tableau_.slacks()[p]) + visible_slack) / std::abs(rate);
      if (length < longest && has_significant_rate(p, column)) longest = length;
    }
    return cover_move(column, longest);
  }

  std::vector<double> costs_;
  std::vector<double> allowed_violation_;  // How far each slack may fall below 0.

 private:
  /// Degenerate pivots, which do not move the point, in a row before the perturbation sets in.
  static constexpr int pivots_before_perturbing = 6;

  /// Under the perturbation each slack is read as slack + e perturbation, for a tiny e. Random
  /// values leave no ties, so the objective rises by a multiple of e at each pivot, and no basis
  /// comes twice. Call before the pivot.
  void update_perturbation(Index position, Index column) {
    if (std::abs(tableau_.slacks()[position]) > tolerance) {
      degenerate_pivots_ = 0;
      return;
    }
    ++degenerate_pivots_;
    if (degenerate_pivots_ == pivots_before_perturbing) {
      for (Index p = 0; p < tableau_.size(); ++p) perturbation_[p] = 1 + random_.uniform();
      // The rows that are basic after this pivot stay tight.
      for (Index c = 0; c < dimension(); ++c) {
        const Index basic = c == column ? position : tableau_.basic_row(c);
        if (basic != none) perturbation_[basic] = 0;
      }
    } else if (degenerate_pivots_ > pivots_before_perturbing) {
      const double* rates = tableau_.rates(column);
      const double length = -perturbation_[position] / rates[position];
      for (Index p = 0; p < tableau_.size(); ++p) {
        perturbation_[p] = std::max(0.0, perturbation_[p] + length * rates[p]);
      }
    }
  }

  std::vector<double> perturbation_;
  Indices candidates_;  // Scratch of ratio_test.
  Random random_{1};
  Index pivots_ = 0;
  int degenerate_pivots_ = 0;
};

}  // namespace equilasso::detail
