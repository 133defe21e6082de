#pragma once

#include <algorithm>
#include <cmath>

#include "equilasso/detail/solver/descent/anderson.hpp"
#include "equilasso/detail/solver/goal.hpp"
#include "equilasso/detail/solver/newton/newton.hpp"

// Cyclic coordinate descent for the Lasso (Friedman, Hastie and Tibshirani 2010), inside a proximal
// Newton step: the loss is replaced by its quadratic model, and each coefficient in turn is set to
// its soft-thresholded minimum. Anderson acceleration speeds it up (Bertrand and Massias 2021). It
// finds the active set cheaply, but is slow to converge on correlated columns.

namespace equilasso::detail {

inline double soft_threshold(double x, double threshold) {
  return x - std::min(std::max(x, -threshold), threshold);
}

/// Coordinate descent on the quadratic model of f at the set's point.
///
/// With c the curvature, each column is packed as v = sqrt(c) * (its stored entries), and the state
/// holds e = sum_j v_j * (change in b_j). The intercept is minimised out, which centres columns by
/// c without filling their zeros: the model's Hessian is v_j . v_k - m_j m_k, m = v . sqrt(c / sum
/// c).
///
/// That model does not couple outputs, so this takes one: `places` are those of its columns in the
/// set, and `roots` is sqrt(c) on its rows.
class Sweeps {
 public:
  Sweeps(const WorkingSet& set, IndexList places, Numbers roots, double lambda)
      : places_(places), count_(std::ssize(places)), state_(zeros(count_ + roots.size() + 1)) {
    const ScaledProblem& problem = set.problem();
    total_curvature_ = squared_norm(roots) + least_curvature;
    Indices columns(count_);
    for (Index k = 0; k < count_; ++k) {
      columns[k] = set.columns[places[k]];
      if (columns[k] < problem.penalties.intercept_column()) continue;
      intercept_ = k;
      intercept_gradient_ = set.gradient[places[k]];
    }
    values_.resize(static_cast<Index>(entries_in(problem.z, columns)));
    if (problem.z.design().is_sparse()) rows_.resize(values_.size());
    coordinates_.reserve(count_);
    problem.z.for_each_stored(columns, [&](Index k, const Design::Column& x) {
      pack(set, k, x, roots, lambda);
      state_[k] = set.values[places[k]];
    });
  }

  /// Sweeps until no coordinate is further than `tolerance` from optimal, or `most` times.
  void run(Goal& goal, double tolerance, Index most) {
    Anderson anderson(count_, state_.size());
    for (; most > 0 && goal.spend(); --most) {
      const Vector before = copy_of({state_.data(), count_});
      if (sweep() <= tolerance) return;
      Vector mixed = anderson.mix(state_, difference({state_.data(), count_}, before));
      if (mixed.size() == 0) continue;
      for (Index k = 0; k < count_; ++k) {  // the mix knows nothing of the kink at zero
        if (coordinates_[k].l1 > 0 && mixed[k] * state_[k] <= 0) move(k, -mixed[k], mixed);
      }
      if (gain(mixed) > 0) state_.swap(mixed);
    }
  }

  /// Writes the result into the set.
  void finish(WorkingSet& set) const {
    double intercept_change = -intercept_gradient_ / total_curvature_;
    for (Index k = 0; k < count_; ++k) {
      intercept_change -= coordinates_[k].curved_mean * (state_[k] - set.values[places_[k]]);
      set.values[places_[k]] = state_[k];
    }
    if (intercept_ >= 0) set.values[places_[intercept_]] += intercept_change;
  }

 private:
  /// Centring may cancel a column's curvature. It keeps at least this share of it.
  static constexpr double least_centered_share = 1e-10;

  struct Coordinate {
    Index begin;  // in the packed entries
    Index end;
    double gradient;  // of the model, at its own point
    double curvature;
    double mean;         // m_j
    double curved_mean;  // of z_j, by c
    double l1;
    double l2;
    double inverse_total_curvature = 1;
  };

  void pack(const WorkingSet& set, Index k, const Design::Column& x, Numbers roots, double lambda) {
    const ScaledProblem& problem = set.problem();
    const Index j = set.columns[places_[k]];
    const Index begin = k > 0 ? coordinates_.back().end : 0;
    if (k == intercept_) return coordinates_.push_back({begin, begin, 0, 1, 0, 0, 0, 0});
    const double origin = problem.z.shift(j);
    const double inverse_scale = problem.z.inverse_scale(j);
    double sum = 0;
    double squares = 0;
    for (Index i = 0; i < x.size; ++i) {
      if (x.rows != nullptr) rows_[begin + i] = x.rows[i];
      const double root = roots[x.row(i)];
      const double entry = (x.values[i] - origin) * inverse_scale * root;
      values_[begin + i] = entry;
      sum += entry * root;
      squares += entry * entry;
    }
    if (!problem.is_centered) sum = 0;
    const double mean = sum / std::sqrt(total_curvature_);
    const double curved_mean = sum / total_curvature_ + problem.z.base(j);
    coordinates_.push_back(
        {begin, begin + x.size, set.gradient[places_[k]] - curved_mean * intercept_gradient_,
         std::max(squares - mean * mean, least_centered_share * squares) + least_curvature, mean,
         curved_mean, lambda * problem.penalties.l1[j], lambda * problem.penalties.l2[j]});
    Coordinate& added = coordinates_.back();
    added.inverse_total_curvature = 1 / (added.curvature + added.l2);
  }

  /// Returns the largest violation that it met.
  double sweep() {
    double worst = 0;
    double* e = state_.data() + count_;
    double mean_change =
        state_[state_.size() - 1];  // each coordinate waits on it, so it is kept close
    for (Index k = 0; k < count_; ++k) {
      const Coordinate& x = coordinates_[k];
      const double target =
          (x.curvature * state_[k] - x.gradient - overlap(x)) + x.mean * mean_change;
      const double change = soft_threshold(target, x.l1) * x.inverse_total_curvature - state_[k];
      worst = std::max(worst, std::abs(change) * (x.curvature + x.l2));
      if (change == 0) continue;
      state_[k] += change;
      mean_change += change * x.mean;
      add_column(x, change, e);
    }
    state_[state_.size() - 1] = mean_change;
    return worst;
  }

  /// v . e
  double overlap(const Coordinate& x) const {
    const double* e = state_.data() + count_;
    if (rows_.empty()) return dot({values_.data() + x.begin}, e, x.end - x.begin);
    double sums[2] = {};
    Index i = x.begin;
    for (; i + 1 < x.end; i += 2) {
      sums[0] += values_[i] * e[rows_[i]];
      sums[1] += values_[i + 1] * e[rows_[i + 1]];
    }
    if (i < x.end) sums[0] += values_[i] * e[rows_[i]];
    return sums[0] + sums[1];
  }

  void move(Index k, double change, Vector& state) const {
    if (change == 0) return;
    const Coordinate& x = coordinates_[k];
    state[k] += change;
    state[state.size() - 1] += change * x.mean;
    add_column(x, change, state.data() + count_);
  }

  void add_column(const Coordinate& x, double change, double* e) const {
    if (rows_.empty()) return axpy({values_.data() + x.begin}, change, x.end - x.begin, e);
    for (Index i = x.begin; i < x.end; ++i) e[rows_[i]] += change * values_[i];
  }

  /// How much lower the model is at another state. Summing differences keeps the digits.
  double gain(const Vector& other) const {
    const Index last = state_.size() - 1;
    const auto e = state_.segment(count_, last - count_);
    const auto other_e = other.segment(count_, last - count_);
    double total = ((e - other_e).dot(e + other_e) -
                    (state_[last] - other[last]) * (state_[last] + other[last])) /
                   2;
    for (Index k = 0; k < count_; ++k) {
      const Coordinate& x = coordinates_[k];
      total += (state_[k] - other[k]) * (x.gradient + x.l2 * (state_[k] + other[k]) / 2) +
               x.l1 * (std::abs(state_[k]) - std::abs(other[k]));
    }
    return total;
  }

  IndexList places_;
  Index count_;
  Vector state_;  // the coefficients, then e, then sum_j m_j * (change in b_j)
  std::vector<Coordinate> coordinates_;
  Vector values_;
  std::vector<int> rows_;  // empty for dense columns
  Index intercept_ = -1;
  double intercept_gradient_ = 0;
  double total_curvature_ = 0;
};

/// One proximal Newton step by coordinate descent, of at most `most` sweeps.
inline void descend_by_sweeps(WorkingSet& set, Goal& goal, double residual, Index most) {
  const ScaledProblem& problem = set.problem();
  const Vector start = copy_of(set.values);
  const double objective = set.objective(goal.lambda);
  const double noise = set.evaluator().noise();
  // A model that is only right nearby is not worth solving to the end.
  constexpr double inexact_share = 0.01;
  // The violations that a sweep meets are a little out of date by its end.
  constexpr double tolerance_margin = 0.7;
  const double enough = problem.is_least_squares ? 0 : inexact_share * residual;
  const Vector roots = set.evaluator().curvature().diagonal.cwiseSqrt();
  const Index n = problem.z.single().rows();
  const Goal start_goal = goal;  // a sweep of each output makes one iteration
  problem.z.for_each_output(set.columns, [&](Index output, IndexList, IndexList places) {
    Sweeps sweeps(set, places, {roots.data() + output * n, n}, goal.lambda);
    Goal own = start_goal;
    sweeps.run(own, std::max(tolerance_margin * goal.tolerance, enough), most);
    goal.iterations_left = std::min(goal.iterations_left, own.iterations_left);
    sweeps.finish(set);
  });
  const double slope =
      dot(set.gradient, difference(set.values, start)) + set.objective(goal.lambda) - objective;
  set.evaluate();
  Armijo{objective + noise, slope}.backtrack(set, goal.lambda, start);
}

}  // namespace equilasso::detail
