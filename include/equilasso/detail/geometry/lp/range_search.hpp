#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>
#include <vector>

#include "equilasso/detail/geometry/lp/objectives.hpp"
#include "equilasso/detail/geometry/lp/simplex.hpp"
#include "equilasso/detail/geometry/lp/verdicts.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/runtime/parallel.hpp"

namespace equilasso::detail {

/// Maximises many forms and their negatives: objective 2k is form k, and 2k + 1 is its negative.
///
/// A fixed number of solvers work in rounds, so that the result does not depend on the threads.
/// An objective is often a row of the polytope. Its maximum is then the row's bound as soon as the
/// row is tight at any vertex. If its maximum is less, the row is redundant, and is removed.
class RangeSearch {
 public:
  EQUILASSO_COLD RangeSearch(const Polytope& polytope, const MatrixView& forms)
      : polytope_(polytope),
        objectives_(forms),
        maxima_(objectives_.size(), unknown),
        inverse_lengths_(objectives_.size()),
        objective_of_row_(polytope.a.rows()) {
    for (Index objective = 0; objective < objectives_.size(); ++objective) {
      if (objectives_.first_equal(objective) == objective) unsolved_.push_back(objective);
      const double length = norm(objectives_[objective]);
      inverse_lengths_[objective] = length > 0 ? 1 / length : 0;
    }
    for (Index row = 0; row < polytope.a.rows(); ++row) {
      objective_of_row_[row] = objectives_.matching_row(polytope.a, row);
    }
  }

  EQUILASSO_COLD void run(Monitor& monitor) {
    const Simplex start(polytope_);
    if (start.phase_one_status() != LinearStatus::optimal &&
        is_surely_empty(polytope_, start, program_noise)) {
      std::fill(maxima_.begin(), maxima_.end(), -infinity);
      return;
    }
    std::vector<Worker> workers(worker_count(), Worker{start});
    while (assign_objectives(workers)) {
      parallel_for(std::ssize(workers), monitor, [&](Index w, int) { solve(workers[w], monitor); });
      for (Worker& worker : workers) collect(worker, monitor);
    }
  }

  double maximum(Index objective) const { return maxima_[objectives_.first_equal(objective)]; }
  bool converged() const { return converged_; }

 private:
  static constexpr Index none = -1;
  static constexpr double unknown = std::numeric_limits<double>::quiet_NaN();
  static constexpr Index objectives_per_round = 6;

  struct Worker {
    Simplex simplex;
    Indices assigned{};
    Ranking found{};  // Maxima and their objectives.
    Index last_objective = none;
    bool stalled = false;
  };

  Index worker_count() const {
    // Threads pay only when a round outlasts their start. A program takes about `dimension` pivots.
    constexpr Index least_work_for_threads = 20'000;
    if (polytope_.a.size() * polytope_.a.cols() <= least_work_for_threads) return 1;
    return std::clamp<Index>(objectives_.size() / 32, 1, 8);
  }

  /// Gives each worker a chain of unsolved objectives, each at a small angle to the one before, so
  /// that few pivots lead from one optimum to the next. Returns false if all are solved.
  EQUILASSO_COLD bool assign_objectives(std::vector<Worker>& workers) {
    Index kept = 0;
    for (const Index objective : unsolved_) {
      if (std::isnan(maxima_[objective])) unsolved_[kept++] = objective;
    }
    unsolved_.resize(kept);
    for (Index turn = 0; turn < objectives_per_round; ++turn) {
      for (Worker& worker : workers) {
        if (unsolved_.empty()) break;
        std::swap(unsolved_[nearest_unsolved(worker.last_objective)], unsolved_.back());
        worker.last_objective = unsolved_.back();
        worker.assigned.push_back(worker.last_objective);
        unsolved_.pop_back();
      }
    }
    return kept > 0;
  }

  /// The place in unsolved_ of the objective at the least angle to the given one.
  EQUILASSO_NOINLINE Index nearest_unsolved(Index objective) const {
    constexpr Index most_compared = 512;  // Keeps the search from growing quadratically.
    if (objective == none) return 0;
    Index nearest = 0;
    double best = -infinity;
    for (Index i = 0; i < std::min(most_compared, std::ssize(unsolved_)); ++i) {
      const Index other = unsolved_[i];
      const double cosine =
          dot(objectives_[objective], objectives_[other]) * inverse_lengths_[other];
      if (cosine <= best) continue;
      best = cosine;
      nearest = i;
    }
    return nearest;
  }

  EQUILASSO_COLD void solve(Worker& worker, Monitor& monitor) const {
    const Tableau<double>& tableau = worker.simplex.tableau();
    std::vector<double> point(tableau.dimension());
    remove_redundant_rows(worker.simplex);
    for (const Index objective : worker.assigned) {
      monitor.poll();
      const CheckedStatus result =
          maximize_checked(polytope_, worker.simplex, objectives_[objective].data(), point.data());
      if (result.status != LinearStatus::optimal) {
        worker.stalled = worker.stalled || result.status != LinearStatus::unbounded;
        worker.found.push_back({infinity, objective});
        continue;
      }
      for (const Index position : tableau.basis()) {
        const Index row = position == none ? none : tableau.row(position);
        if (result.is_exact || row == none || objective_of_row_[row] == none) continue;
        worker.found.push_back({polytope_.b[row], objective_of_row_[row]});
      }

      worker.found.push_back({dot(objectives_[objective], point), objective});
    }
  }

  void remove_redundant_rows(Simplex& simplex) const {
    // Far more than the error of a maximum or a slack, so that no row that touches is removed.
    constexpr double clearance = 1e-6;
    if (simplex.phase_one_status() != LinearStatus::optimal) return;
    const Tableau<double>& tableau = simplex.tableau();
    for (Index p = tableau.size() - 1; p >= 0; --p) {
      const Index row = tableau.row(p);
      if (objective_of_row_[row] == none) continue;
      const double greatest = maxima_[objective_of_row_[row]];
      const bool is_never_tight = polytope_.b[row] - greatest > clearance * std::abs(greatest);
      if (is_never_tight && tableau.slacks()[p] > clearance) simplex.remove(p);
    }
  }

  void collect(Worker& worker, Monitor& monitor) {
    for (const auto& [value, objective] : worker.found) {
      if (!std::isnan(maxima_[objective])) continue;
      maxima_[objective] = value;
      monitor.advance();
    }
    converged_ = converged_ && !worker.stalled;
    worker.found.clear();
    worker.assigned.clear();
  }

  const Polytope& polytope_;
  RangeObjectives objectives_;
  std::vector<double> maxima_;
  std::vector<double> inverse_lengths_;
  Indices objective_of_row_;
  Indices unsolved_;
  bool converged_ = true;
};

}  // namespace equilasso::detail
