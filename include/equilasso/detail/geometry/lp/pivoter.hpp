#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "equilasso/detail/geometry/lp/scaled_tableau.hpp"
#include "equilasso/detail/runtime/random.hpp"

namespace equilasso::detail {

/// The steps of the primal simplex method: steepest edges, Harris's ratio test, and Wolfe's
/// symbolic perturbation against cycling.
class Pivoter : public ScaledTableau {
 public:
  /// The row that ends a move along a column, if any, and the length of the move.
  struct Step {
    Index position = none;
    double length = infinity;
  };

  explicit Pivoter(const Polytope& polytope)
      : ScaledTableau(polytope),
        costs_(dimension()),
        allowance_(tableau_.size(), tolerance),
        shadow_(tableau_.size()) {}

  Index pivots() const { return pivots_; }
  Index pivot_limit() const { return pivots_ + 1000 + 100 * (tableau_.size() + dimension()); }

  /// The column along which sign * slack rises most steeply, or none.
  Index price_slack(Index position, double sign) {
    for (Index c = 0; c < dimension(); ++c) costs_[c] = sign * tableau_.rates(c)[position];
    return steepest_column();
  }

  /// Finds the first row met along sign * column, but for the one at `ignored`.
  Step ratio_test(Index column, double sign = 1, Index ignored = none) {
    const double* rates = tableau_.rates(column);
    const double* slacks = tableau_.slacks();
    const double least_rate = smallest_pivot * edge_length(column);
    // The longest move that violates no row by more than its allowance.
    double longest = infinity;
    candidates_.clear();
    for (Index p = 0, size = tableau_.size(); p < size; ++p) {
      const double rate = -sign * rates[p];
      if (!(slacks[p] <= longest * rate) || rate <= least_rate) continue;
      if (p == ignored || allowance_[p] == infinity) continue;
      longest = std::min(longest, (std::max(slacks[p], 0.0) + allowance_[p]) / rate);
      candidates_.push_back(p);
    }
    // Within that, the largest pivot; or in a stall, the first row under the perturbation.
    Step step;
    double best = infinity;
    for (const Index p : candidates_) {
      const double rate = -sign * rates[p];
      const double rank = (stalls_ >= patience ? shadow_[p] : 1.0) / rate;
      if (slacks[p] / rate > longest || rank >= best) continue;
      best = rank;
      step = {p, std::max(slacks[p], 0.0) / rate};
    }
    return step;
  }

  /// A small pivot may be mere rounding error, so it is only taken from a fresh tableau. Returns
  /// false if it refreshed the tableau instead: the move must then be chosen anew.
  bool pivot(Index position, Index column) {
    const double length = edge_length(column);
    const double steepness = std::abs(tableau_.rates(column)[position]) / length;
    if (steepness < 1e-7 && !is_fresh()) {
      refresh();
      return false;
    }
    // Error grows on the way into a badly conditioned basis, and stays on the way out.
    wear_ += 1 + 1e-3 / steepness + 1e-2 * length;
    if (allowance_[position] != infinity) tableau_.forgive(position);
    track_stall(position, column);
    tableau_.pivot(position, column);
    ++pivots_;
    cover_point();
    if (wear_ > static_cast<double>(200 + 20 * dimension())) refresh();
    return true;
  }

  /// Forgets a row that holds no column. The last row takes its position.
  void remove(Index position) {
    tableau_.remove(position);
    stalls_ = 0;
  }

  /// Call before pivoting towards a new objective.
  void restart() { stalls_ = 0; }

 protected:
  /// Whether the objective rises along a column that is an edge.
  bool is_rising(Index column) const {
    return costs_[column] > 0 && !is_fixed(column) && tableau_.holder(column) != none;
  }

  /// Long directions can cancel each other, so a high cost counts even where its slope is slight.
  static bool is_worth_a_move(double cost, double edge_length) {
    return cost > tolerance * std::min(edge_length, 100.0);
  }

  Index steepest_column() const {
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

  /// Call before a long move. The tolerances may hide the row that ends it, so this finds that row
  /// by a test that needs no scale, and widens the extent to reach it, or to a move of `most`.
  /// Returns true if it changed the tableau: the move must then be chosen anew.
  bool look_along(Index column, double most = infinity) {
    if (!is_fresh()) {
      refresh();
      return true;
    }
    const bool both_ways = tableau_.holder(column) == none;
    for (Index p = 0; p < tableau_.size(); ++p) {
      const double rate = tableau_.rates(column)[p];
      if (!both_ways && (rate >= 0 || allowance_[p] == infinity)) continue;
      // A row that is tight now must end up with a rate that shows.
      const double length = (std::abs(tableau_.slacks()[p]) + 1e-3) / std::abs(rate);
      if (length < most && has_true_rate(p, column)) most = length;
    }
    return cover_move(column, most);
  }

  std::vector<double> costs_;
  std::vector<double> allowance_;  // How far each slack may fall below 0.

 private:
  /// Pivots without progress before the perturbation sets in.
  static constexpr int patience = 6;

  /// In a stall each slack is read as slack + e shadow, for a tiny e. Random shadows leave no
  /// ties, so the objective rises by a multiple of e at each pivot and no basis comes twice.
  void track_stall(Index position, Index column) {
    const double* rates = tableau_.rates(column);
    if (std::abs(tableau_.slacks()[position]) > tolerance) {
      stalls_ = 0;
    } else if (++stalls_ == patience) {
      for (Index p = 0; p < tableau_.size(); ++p) shadow_[p] = 1 + random_.uniform();
      for (Index c = 0; c < dimension(); ++c) {
        if (c != column && tableau_.holder(c) != none) shadow_[tableau_.holder(c)] = 0;
      }
      shadow_[position] = 0;
    } else if (stalls_ > patience) {
      const double length = -shadow_[position] / rates[position];
      for (Index p = 0; p < tableau_.size(); ++p) {
        shadow_[p] = std::max(0.0, shadow_[p] + length * rates[p]);
      }
    }
  }

  std::vector<double> shadow_;
  Indices candidates_;
  Random random_{1};
  Index pivots_ = 0;
  int stalls_ = 0;
};

}  // namespace equilasso::detail
