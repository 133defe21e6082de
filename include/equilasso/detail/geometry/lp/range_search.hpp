#pragma once

#include <algorithm>
#include <map>
#include <vector>

#include "equilasso/detail/geometry/lp/simplex.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/runtime/parallel.hpp"

namespace equilasso::detail {

/// Maximises many forms and their negatives: *goal* 2k is form k, and 2k + 1 is its negative.
///
/// A fixed number of solvers work in rounds, so that the result does not depend on the threads.
/// Goals are often rows of the polytope. Such a goal is settled as soon as its row is tight at
/// any vertex; and if its maximum falls short of the row's bound, the row is redundant and goes.
class RangeSearch {
 public:
  RangeSearch(const Polytope& polytope, const MatrixView& forms)
      : polytope_(polytope),
        goals_(forms.cols(), 2 * forms.rows()),
        maxima_(goals_.cols(), unknown),
        first_alike_(goals_.cols()),
        goal_of_row_(polytope.a.rows(), none) {
    for (Index k = 0; k < forms.rows(); ++k) {
      for (Index j = 0; j < forms.cols(); ++j) {
        goals_(j, 2 * k) = forms(k, j);
        goals_(j, 2 * k + 1) = -forms(k, j);
      }
    }
    match_rows();
  }

  void run(Monitor& monitor) {
    const Simplex start(polytope_);
    if (start.start() != LinearStatus::optimal) {
      converged_ = start.start() == LinearStatus::infeasible;
      std::fill(maxima_.begin(), maxima_.end(), converged_ ? -infinity : infinity);
      return;
    }
    // Threads pay only when a round outlasts their start.
    const bool large = polytope_.a.size() * goals_.rows() > 20'000;
    std::vector<Solver> solvers(large ? std::clamp<Index>(goals_.cols() / 32, 1, 8) : 1, {start});
    while (deal(solvers)) {
      parallel_for(std::ssize(solvers), monitor, [&](Index s, int) { solve(solvers[s], monitor); });
      for (Solver& solver : solvers) collect(solver, monitor);
    }
  }

  double maximum(Index goal) const { return maxima_[first_alike_[goal]]; }
  bool converged() const { return converged_; }

 private:
  static constexpr Index none = -1;
  static constexpr double unknown = std::numeric_limits<double>::quiet_NaN();
  static constexpr Index goals_per_round = 6;

  struct Solver {
    Simplex simplex;
    Indices goals{};
    std::vector<std::pair<Index, double>> found{};  // Goals and their maxima.
    Index last_goal = none;
    bool stalled = false;
  };

  void match_rows() {
    std::map<std::vector<double>, Index> first;
    std::vector<double> key(goals_.rows());
    for (Index goal = 0; goal < goals_.cols(); ++goal) {
      for (Index j = 0; j < goals_.rows(); ++j) key[j] = goals_(j, goal);
      first_alike_[goal] = first.try_emplace(key, goal).first->second;
      if (first_alike_[goal] == goal) open_.push_back(goal);
      const double length = goals_.col(goal).norm();
      inverse_lengths_.push_back(length > 0 ? 1 / length : 0);
    }
    for (Index row = 0; row < polytope_.a.rows(); ++row) {
      for (Index j = 0; j < goals_.rows(); ++j) key[j] = polytope_.a(row, j);
      if (const auto match = first.find(key); match != first.end())
        goal_of_row_[row] = match->second;
    }
  }

  /// Gives each solver a chain of open goals, each at a small angle to the one before.
  bool deal(std::vector<Solver>& solvers) {
    std::erase_if(open_, [&](Index goal) { return !std::isnan(maxima_[goal]); });
    if (open_.empty()) return false;
    for (Index turn = 0; turn < goals_per_round; ++turn) {
      for (Solver& solver : solvers) {
        if (open_.empty()) break;
        std::swap(open_[nearest_open(solver.last_goal)], open_.back());
        solver.last_goal = open_.back();
        solver.goals.push_back(open_.back());
        open_.pop_back();
      }
    }
    return true;
  }

  Index nearest_open(Index goal) const {
    constexpr Index most_compared = 512;
    Index nearest = 0;
    double best = -infinity;
    for (Index i = 0; goal != none && i < std::min(most_compared, std::ssize(open_)); ++i) {
      const double cosine = goals_.col(goal).dot(goals_.col(open_[i])) * inverse_lengths_[open_[i]];
      if (cosine <= best) continue;
      best = cosine;
      nearest = i;
    }
    return nearest;
  }

  void solve(Solver& solver, Monitor& monitor) const {
    const Tableau<double>& tableau = solver.simplex.tableau();
    drop_redundant_rows(solver.simplex);
    for (const Index goal : solver.goals) {
      monitor.poll();
      const LinearStatus status = solver.simplex.maximize(goals_.col(goal).data());
      solver.stalled = solver.stalled || status == LinearStatus::stalled;
      if (status != LinearStatus::optimal) {
        solver.found.emplace_back(goal, infinity);
        continue;
      }
      for (const Index position : tableau.holders()) {
        const Index row = position == none ? none : tableau.row(position);
        if (row == none || goal_of_row_[row] == none) continue;
        solver.found.emplace_back(goal_of_row_[row], polytope_.b[row]);
      }
      const Eigen::Map<const Vector> point(tableau.point(), goals_.rows());
      solver.found.emplace_back(goal, goals_.col(goal).dot(point));
    }
  }

  void drop_redundant_rows(Simplex& simplex) const {
    const Tableau<double>& tableau = simplex.tableau();
    for (Index p = tableau.size() - 1; p >= 0; --p) {
      const Index row = tableau.row(p);
      if (goal_of_row_[row] == none) continue;
      const double top = maxima_[goal_of_row_[row]];
      const bool clear = polytope_.b[row] - top > 1e-6 * std::abs(top);
      if (clear && tableau.slacks()[p] > 1e-6) simplex.remove(p);
    }
  }

  void collect(Solver& solver, Monitor& monitor) {
    for (const auto& [goal, value] : solver.found) {
      if (!std::isnan(maxima_[goal])) continue;
      maxima_[goal] = value;
      monitor.advance();
    }
    converged_ = converged_ && !solver.stalled;
    solver.found.clear();
    solver.goals.clear();
  }

  const Polytope& polytope_;
  Matrix goals_;  // One a column.
  std::vector<double> maxima_;
  std::vector<double> inverse_lengths_;
  Indices first_alike_;
  Indices goal_of_row_;
  Indices open_;
  bool converged_ = true;
};

}  // namespace equilasso::detail
