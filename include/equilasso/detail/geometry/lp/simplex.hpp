#pragma once

#include <cmath>
#include <optional>

#include "equilasso/geometry/first_vertex.hpp"

namespace equilasso::detail {

/// The primal simplex method on a dense tableau. Each program starts where the last one ended.
class Simplex : public FirstVertex {
 public:
  using FirstVertex::FirstVertex;

  LinearStatus maximize(const double* objective) {
    if (start() != LinearStatus::optimal) return start();
    for (int attempt = 0; attempt < 4; ++attempt) {
      const LinearStatus status = climb(objective);
      if (status != LinearStatus::stalled && is_accurate()) return status;
      // What is left in a tableau that was mended and not moved since cannot be mended.
      if (status != LinearStatus::stalled && attempt > 0 && is_fresh()) return status;
      if (!mend()) break;
    }
    return LinearStatus::stalled;
  }

 private:
  /// Sets the rate of the objective along each column, in units of the objective's size.
  void set_costs(const double* objective) {
    double size = 0;
    for (Index j = 0; j < dimension(); ++j) size += std::abs(objective[j]) * tableau_.extent()[j];
    objective_.assign(columns::padded(dimension()), 0.0);
    for (Index j = 0; j < dimension() && size > 0; ++j) objective_[j] = objective[j] / size;
    for (Index c = 0; c < dimension(); ++c) {
      costs_[c] = columns::dot(objective_.data(), tableau_.direction(c), std::ssize(objective_));
    }
  }

  bool has_true_cost(Index column) const {
    return changes([&](Index j) { return objective_[j]; }, column);
  }

  bool meets_a_row(Index column) {
    return ratio_test(column, 1).position != none || ratio_test(column, -1).position != none;
  }

  LinearStatus climb(const double* objective) {
    restart();
    for (const Index limit = pivot_limit(); pivots() < limit;) {
      set_costs(objective);
      if (const Index column = steepest_column(); column != none) {
        const Step step = ratio_test(column);
        if (!is_long(column, step.length)) {
          pivot(step.position, column);
          continue;
        }
      }
      if (const auto status = take_unusual_step()) return *status;
    }
    return LinearStatus::stalled;
  }

  /// Deals with lines, rays and long edges, on which even the least slope counts. Returns the
  /// outcome, or nothing if it changed the tableau.
  std::optional<LinearStatus> take_unusual_step() {
    for (Index c = 0; c < dimension(); ++c) {
      const bool is_line = tableau_.holder(c) == none;
      if (!is_line && !is_rising(c)) continue;
      // A refresh can lose a nearly dependent row of the basis, and that leaves no line.
      if (is_line && meets_a_row(c)) return LinearStatus::stalled;
      const Step step = is_line ? Step{} : ratio_test(c);
      if (is_long(c, step.length)) {
        if (!has_true_cost(c)) continue;
        if (look_along(c)) return std::nullopt;
        if (step.position == none) return LinearStatus::unbounded;
      }
      if (!is_worth_a_move(costs_[c], edge_length(c))) continue;
      pivot(step.position, c);
      return std::nullopt;
    }
    return LinearStatus::optimal;
  }

  columns::Storage<double> objective_;
};

}  // namespace equilasso::detail
