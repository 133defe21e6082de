#pragma once

// Linear programs: maximise c'x subject to a x <= b, for many c on one small, dense polytope.
//
// This is the primal simplex method on a full tableau, in inequality form. It prices by steepest
// edges (Goldfarb and Reid, Math. Programming 12, 1977), takes the two-pass ratio test of Harris
// (Math. Programming 5, 1973), and avoids cycling by a symbolic perturbation after Wolfe (J. SIAM
// 11, 1963). Each class adds one concern to the last: Tableau (pivots), ScaledTableau (scaling and
// refactorisation), PivotRules (the choice of a pivot), PhaseOne (a first vertex) and Simplex.
// A verdict that the tolerances leave in doubt is settled in exact arithmetic (verdicts.hpp).

#include <cmath>
#include <optional>

#include "equilasso/detail/geometry/lp/phase_one.hpp"

namespace equilasso::detail {

/// Phase two. Each program starts at the vertex where the last one ended.
class Simplex : public PhaseOne {
 public:
  EQUILASSO_COLD explicit Simplex(const Polytope& polytope)
      : PhaseOne(polytope), objective_(columns::padded(dimension())) {}

  // Declared only so that the code for a dozen vectors is compiled once.
  EQUILASSO_COLD Simplex(const Simplex&) = default;
  EQUILASSO_COLD ~Simplex() = default;

  /// Leaves the maximum at tableau().point().
  EQUILASSO_NOINLINE LinearStatus maximize(const double* objective) {
    constexpr int most_attempts = 4;
    if (phase_one_status() != LinearStatus::optimal) return phase_one_status();
    for (int attempt = 0; attempt < most_attempts; ++attempt) {
      const LinearStatus status = pivot_to_optimum(objective);
      // If the last attempt refactorised and this one needed no pivot, the error that remains is
      // that of the factorisation itself. Another would give the same tableau again.
      const bool cannot_improve = attempt > 0 && is_fresh();
      if (status != LinearStatus::stalled && (cannot_improve || is_accurate())) return status;
      if (!recover()) break;
    }
    return LinearStatus::stalled;
  }

  /// After a verdict of `unbounded`, the column along which the objective rises without end.
  Index ray_column() const { return ray_column_; }

  /// At an optimum, how far the maximum can move when the bound of each basic row moves by 1.
  double multiplier_sum() const { return l1_norm(costs_); }

 private:
  LinearStatus pivot_to_optimum(const double* objective) {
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
      if (const auto status = check_long_edges()) return *status;
    }
    return LinearStatus::stalled;
  }

  /// Scales the objective like a row, and finds its rate along each column.
  void set_costs(const double* objective) {
    double size = 0;
    for (Index j = 0; j < dimension(); ++j) size += std::abs(objective[j]) * tableau_.extent()[j];
    for (Index j = 0; j < dimension(); ++j) objective_[j] = size > 0 ? objective[j] / size : 0;
    for (Index c = 0; c < dimension(); ++c) {
      costs_[c] = columns::dot(objective_.data(), tableau_.direction(c), std::ssize(objective_));
    }
  }

  bool has_significant_cost(Index column) const {
    return is_significant([&](Index j) { return objective_[j]; }, column);
  }

  bool meets_a_row(Index column) {
    return ratio_test(column, 1).position != none || ratio_test(column, -1).position != none;
  }

  /// Deals with lines, rays and long edges, on which even the least slope counts. Returns the
  /// outcome of the program, or nothing if it changed the tableau.
  std::optional<LinearStatus> check_long_edges() {
    for (Index c = 0; c < dimension(); ++c) {
      const bool is_free = tableau_.basic_row(c) == none;
      if (!is_free && !is_rising(c)) continue;
      // A free column should be a line. If it meets a row, a refactorisation has dropped a nearly
      // dependent row from the basis, and the caller must fill the basis again.
      if (is_free && meets_a_row(c)) return LinearStatus::stalled;
      const Step step = is_free ? Step{} : ratio_test(c);
      if (is_long(c, step.length)) {
        if (!has_significant_cost(c)) continue;
        if (prepare_long_move(c)) return std::nullopt;
        if (step.position == none) {
          ray_column_ = c;
          return LinearStatus::unbounded;
        }
      }
      if (!is_worth_a_move(costs_[c], edge_length(c))) continue;
      pivot(step.position, c);
      return std::nullopt;
    }
    return LinearStatus::optimal;
  }

  columns::Storage<double> objective_;
  Index ray_column_ = none;
};

}  // namespace equilasso::detail
