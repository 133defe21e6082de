#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "equilasso/core/random.hpp"
#include "equilasso/geometry/tableau.hpp"

namespace equilasso {

enum class LinearStatus {
  optimal,
  infeasible,  ///< The polytope is empty.
  unbounded,   ///< The objective has no maximum.
  stalled,     ///< Rounding kept the method from finishing.
};

namespace detail {

/// The primal simplex method on a dense tableau: steepest edges, Harris's ratio test, and Wolfe's
/// symbolic perturbation against cycling. Once built it stands on a vertex, if there is one.
class Simplex {
 public:
  static constexpr Index none = -1;
  /// Slacks this small count as 0.
  static constexpr double tolerance = 1e-12;
  /// Rates this small, along an edge of length 1, count as 0.
  static constexpr double smallest_pivot = 1e-11;

  /// The row that ends a move along a column, if any, and the length of the move.
  struct Step {
    Index position = none;
    double length = infinity;
  };

  explicit Simplex(const Polytope& polytope)
      : tableau_(polytope, every_row(polytope), guess_extent(polytope)),
        fixed_(dimension(), false),
        costs_(dimension()),
        weights_(lanes::padded(dimension())),
        allowance_(tableau_.size(), tolerance),
        shadow_(tableau_.size()) {
    const std::vector<double> guess = tableau_.extent();
    set_extent(guess);
    start_ = hold_equalities(polytope.equalities) ? find_vertex(guess) : LinearStatus::infeasible;
  }

  /// `optimal` if a feasible point was found.
  LinearStatus start() const { return start_; }
  const Tableau<double>& tableau() const { return tableau_; }
  Index dimension() const { return tableau_.dimension(); }
  /// Whether an equality holds the column.
  bool is_fixed(Index column) const { return fixed_[column]; }
  Index pivots() const { return pivots_; }
  Index pivot_limit() const { return pivots_ + 1000 + 100 * (tableau_.size() + dimension()); }

  LinearStatus maximize(const double* objective) {
    if (start_ != LinearStatus::optimal) return start_;
    for (int attempt = 0; attempt < 4; ++attempt) {
      const LinearStatus status = climb(objective);
      if (status == LinearStatus::unbounded && pivots_ == refreshed_at_) return status;
      if (status == LinearStatus::optimal && (pivots_ == refreshed_at_ || is_accurate())) {
        return status;
      }
      refresh();
      if (restore_feasibility() != LinearStatus::optimal) break;
    }
    return LinearStatus::stalled;
  }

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
      if (slacks[p] > longest * rate || rank >= best) continue;
      best = rank;
      step = {p, std::max(slacks[p], 0.0) / rate};
    }
    return step;
  }

  void pivot(Index position, Index column) {
    const double rate = std::abs(tableau_.rates(column)[position]);
    // Error grows with the inverse of a pivot, so a small one brings the next refresh nearer.
    wear_ += 1 + 1e-3 * edge_length(column) / rate;
    if (allowance_[position] != infinity) tableau_.forgive(position);
    track_stall(position, column);
    tableau_.pivot(position, column);
    ++pivots_;
    widen_extent();
    if (wear_ > static_cast<double>(200 + 20 * dimension())) refresh();
  }

  /// Forgets a row that holds no column. The last row takes its position.
  void remove(Index position) {
    tableau_.remove(position);
    stalls_ = 0;
  }

  /// Call before pivoting towards a new objective.
  void restart() { stalls_ = 0; }

  /// The length of a column's direction, with each coordinate in units of its extent.
  double edge_length(Index column) const {
    const double* direction = tableau_.direction(column);
    lanes::Doubles sum{};
    for (Index j = 0; j < std::ssize(weights_); j += lanes::width) {
      const lanes::Doubles part = lanes::load(direction + j) * lanes::load(weights_.data() + j);
      sum += part * part;
    }
    return std::sqrt(lanes::total(sum));
  }

 private:
  /// Pivots without progress before the perturbation sets in.
  static constexpr int patience = 6;

  static Indices every_row(const Polytope& polytope) {
    Indices rows(polytope.a.rows());
    std::iota(rows.begin(), rows.end(), Index{0});
    return rows;
  }

  Index steepest_column() {
    Index best = none;
    slope_ = tolerance;
    for (Index c = 0; c < dimension(); ++c) {
      if (costs_[c] <= 0 || fixed_[c] || tableau_.holder(c) == none) continue;
      const double slope = costs_[c] / edge_length(c);
      if (slope <= slope_) continue;
      slope_ = slope;
      best = c;
    }
    return best;
  }

  /// Sets the rate of the objective along each column, in units of the objective's size.
  void set_costs(const double* objective) {
    double size = 0;
    for (Index j = 0; j < dimension(); ++j) size += std::abs(objective[j]) * tableau_.extent()[j];
    objective_.assign(weights_.size(), 0.0);
    for (Index j = 0; j < dimension() && size > 0; ++j) objective_[j] = objective[j] / size;
    for (Index c = 0; c < dimension(); ++c) {
      costs_[c] = lanes::dot(objective_.data(), tableau_.direction(c), std::ssize(objective_));
    }
  }

  LinearStatus climb(const double* objective) {
    constexpr double least_endless_slope = 1e-10;
    restart();
    set_costs(objective);
    for (Index c = 0; c < dimension(); ++c) {
      if (tableau_.holder(c) != none) continue;
      if (std::abs(costs_[c]) > least_endless_slope * edge_length(c))
        return LinearStatus::unbounded;
    }
    for (const Index limit = pivot_limit(); pivots_ < limit;) {
      const Index column = steepest_column();
      if (column == none) return LinearStatus::optimal;
      if (const Step step = ratio_test(column); step.position != none) {
        pivot(step.position, column);
        set_costs(objective);
      } else if (slope_ > least_endless_slope) {
        return LinearStatus::unbounded;
      } else {
        costs_[column] = 0;
      }
    }
    return LinearStatus::stalled;
  }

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

  void set_extent(const std::vector<double>& extent) {
    for (Index j = 0; j < dimension(); ++j) weights_[j] = 1 / extent[j];
    if (extent != tableau_.extent()) tableau_.rescale(extent);
  }

  void widen_extent() {
    const double* point = tableau_.point();
    bool outgrown = false;
    for (Index j = 0; j < dimension(); ++j) outgrown |= std::abs(point[j]) * weights_[j] > 4;
    if (!outgrown) return;
    std::vector<double> extent = tableau_.extent();
    for (Index j = 0; j < dimension(); ++j) extent[j] = std::max(extent[j], std::abs(point[j]));
    set_extent(extent);
  }

  /// Computes the tableau of the present basis anew from the data.
  void refresh() {
    Indices equalities;
    Indices others;
    for (Index c = 0; c < dimension(); ++c) {
      if (tableau_.holder(c) != none)
        (fixed_[c] ? equalities : others).push_back(tableau_.holder(c));
    }
    tableau_.reset();
    tableau_.hold(equalities, 0);
    for (Index c = 0; c < dimension(); ++c) fixed_[c] = tableau_.holder(c) != none;
    tableau_.hold(others, 0);
    wear_ = 0;
    refreshed_at_ = pivots_;
  }

  /// Whether the slacks agree with the data, and are feasible.
  bool is_accurate() {
    const Index size = lanes::padded(tableau_.size());
    scratch_.assign(tableau_.data(dimension()), tableau_.data(dimension()) + size);
    for (Index j = 0; j < dimension(); ++j) {
      lanes::subtract(scratch_.data(), scratch_.data(), -tableau_.point()[j], tableau_.data(j),
                      size);
    }
    for (Index p = 0; p < tableau_.size(); ++p) {
      const double error = std::abs(scratch_[p] - tableau_.slacks()[p]);
      if (!(error <= 10 * tolerance * (1 + scratch_[p]) && scratch_[p] > -100 * tolerance)) {
        return false;
      }
    }
    return true;
  }

  /// How much a slack moves when each row of the basis moves by 1.
  double sensitivity(Index position) const {
    double sum = 1;
    for (Index c = 0; c < dimension(); ++c) {
      if (tableau_.holder(c) != none) sum += std::abs(tableau_.rates(c)[position]);
    }
    return sum;
  }

  /// Returns false if the equalities contradict each other. Those that others imply are dropped.
  bool hold_equalities(const Indices& equalities) {
    tableau_.hold(equalities, smallest_pivot);
    for (Index c = 0; c < dimension(); ++c) fixed_[c] = tableau_.holder(c) != none;
    widen_extent();
    return std::all_of(equalities.begin(), equalities.end(), [&](Index p) {
      return std::abs(tableau_.slacks()[p]) <= tolerance * sensitivity(p);
    });
  }

  LinearStatus find_vertex(std::vector<double> extent) {
    const bool began_inside = !ignore_violated_rows();
    for (Index c = 0; c < dimension(); ++c) {
      // A refresh reorders the columns, so look again from the first after each pivot.
      if (tableau_.holder(c) == none && hold_free_column(c)) c = -1;
    }
    if (began_inside) return LinearStatus::optimal;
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
    if (step.position == none) return false;
    pivot(step.position, column);
    allowance_[step.position] = tolerance;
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

  LinearStatus raise_to_zero(Index position) {
    restart();
    for (const Index limit = pivot_limit(); pivots_ < limit;) {
      const double shortfall = -tableau_.slacks()[position];
      if (shortfall <= tolerance) return LinearStatus::optimal;
      if (const Index column = price_slack(position, 1); column != none) {
        const Step step = ratio_test(column);
        const bool arrives = shortfall <= step.length * tableau_.rates(column)[position];
        pivot(arrives ? position : step.position, column);
      } else if (pivots_ != refreshed_at_) {
        refresh();
      } else {
        const bool is_rounding = shortfall <= 100 * epsilon * sensitivity(position);
        return is_rounding ? LinearStatus::optimal : LinearStatus::infeasible;
      }
    }
    return LinearStatus::stalled;
  }

  Tableau<double> tableau_;
  std::vector<char> fixed_;
  std::vector<double> costs_;
  std::vector<double> weights_;    // 1 / extent.
  std::vector<double> allowance_;  // How far each slack may fall below 0.
  std::vector<double> shadow_;
  std::vector<double> objective_;
  std::vector<double> scratch_;
  Indices candidates_;
  Random random_{1};
  LinearStatus start_ = LinearStatus::optimal;
  double slope_ = 0;  // Of the column last priced.
  double wear_ = 0;
  Index pivots_ = 0;
  Index refreshed_at_ = 0;
  int stalls_ = 0;
};

}  // namespace detail
}  // namespace equilasso
