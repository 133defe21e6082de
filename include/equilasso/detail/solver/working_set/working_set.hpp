#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "equilasso/detail/solver/working_set/candidates.hpp"
#include "equilasso/detail/solver/working_set/screen.hpp"

// A working-set method for the Lasso. Most coefficients are zero at the solution, so the solver
// moves only a few active columns, and adds those that violate the KKT conditions until there are
// none. glmnet's strong rules (Tibshirani et al. 2012) guess which columns to check, and then check
// all. Here bounds prove that most need no check; see Screen.

namespace equilasso::detail {

/// Added to a curvature, it keeps steps finite for a loss that is flat in places, such as Huber's.
inline constexpr double least_curvature = 1e-13;

/// The objective and its gradient in the active columns at one lambda, with their signs held.
struct ActiveState {
  Vector slopes;  ///< The gradient of the whole objective.
  double objective;
  double residual;  ///< The largest slope.
};

/// The solver's current point. Every column is active (it may move), a Candidate, or left to the
/// Screen.
class WorkingSet {
 public:
  // The active columns. A sign is 0 for an unpenalised column.
  Indices columns;
  std::vector<double> values;
  std::vector<double> signs;
  std::vector<double> gradient;
  double value = 0;  ///< f

  WorkingSet(const ScaledProblem& problem, const Fit& start)
      : problem_(problem), evaluator_(problem), screen_(problem) {
    move_to(start);
  }

  const ScaledProblem& problem() const { return problem_; }
  const Evaluator& evaluator() const { return evaluator_; }
  Index size() const { return std::ssize(columns); }

  EQUILASSO_NOINLINE void move_to(const Fit& fit) {
    for (const Index j : columns) {
      if (problem_.penalties.is_penalized(j)) screen_.watch(j);
    }
    columns.clear();
    values.clear();
    for (std::size_t k = 0; k < fit.columns.size(); ++k) {
      if (contains(banned_, fit.columns[k])) continue;
      columns.push_back(fit.columns[k]);
      values.push_back(fit.values[k]);
      screen_.ignore(fit.columns[k]);
    }
    earlier_values_ = values;
    earlier_gradient_.assign(values.size(), 0);
    take_signs();
    forget(candidates_, columns);
    evaluate();
  }

  /// Bars penalised columns. Those that are active stay, at zero, until release_zeros().
  void ban(Indices barred) {
    sort(barred);
    forget(candidates_, barred);
    for (const Index j : barred) screen_.ignore(j);
    for (Index k = 0; k < size(); ++k) {
      if (contains(barred, columns[k])) values[k] = 0;
    }
    Indices all(banned_.size() + barred.size());
    std::merge(banned_.begin(), banned_.end(), barred.begin(), barred.end(), all.begin());
    banned_ = std::move(all);
    evaluate();
  }

  /// Lets no column in from now on.
  void ban_all() {
    for (Index j = 0; j < problem_.z.cols(); ++j) screen_.ignore(j);
  }

  /// Call after changing the values.
  EQUILASSO_NOINLINE void evaluate() {
    value = evaluator_.move_to(columns, values.data());
    gradient.resize(columns.size());
    evaluator_.gradient(columns, gradient.data());
    candidates_are_current_ = false;
    screened_at_ = -1;
  }

  /// Until refine(), gradients come from the coarse design, and only candidates can be violators.
  EQUILASSO_NOINLINE void coarsen() {
    update_candidates();
    Indices followed = columns;
    std::vector<double> exact = gradient;
    for (const Candidate& candidate : candidates_) {
      followed.push_back(candidate.column);
      exact.push_back(candidate.gradient);
    }
    evaluator_.anchor(followed, values, exact);
  }

  void refine() {
    evaluator_.release_anchor();
    evaluate();
  }

  /// Moves the active columns to these values, and evaluates.
  void set_values(Numbers next) {
    std::copy_n(next.data(), next.size(), values.data());
    evaluate();
  }

  void take_signs() {
    signs.resize(columns.size());
    for (Index k = 0; k < size(); ++k) {
      signs[k] = problem_.penalties.l1[columns[k]] > 0 ? std::copysign(1.0, values[k]) : 0;
    }
  }

  EQUILASSO_NOINLINE double objective(double lambda) const {
    return value + lambda * problem_.penalties.of(columns, values.data());
  }

  EQUILASSO_NOINLINE ActiveState active_state(double lambda) const {
    ActiveState now{Vector(size()), 0, 0};
    for (Index k = 0; k < size(); ++k) {
      const double kink = lambda * problem_.penalties.l1[columns[k]] * signs[k];
      const double ridge = lambda * problem_.penalties.l2[columns[k]] * values[k];
      now.slopes[k] = gradient[k] + kink + ridge;
      now.objective += values[k] * (kink + ridge / 2);
      now.residual = std::max(now.residual, std::abs(now.slopes[k]));
    }
    now.objective += value;
    if (std::isnan(sum(now.slopes))) now.residual = infinity;
    return now;
  }

  double active_residual(double lambda) const { return active_state(lambda).residual; }

  /// The candidates whose excess is above a threshold, worst first.
  EQUILASSO_NOINLINE std::vector<Violator> near_violators(double lambda, double threshold) {
    update_candidates();
    return violators_among(candidates_, problem_.penalties, lambda, threshold, 0);
  }

  /// The same over all columns.
  std::vector<Violator> all_violators(double lambda, double threshold) {
    update_candidates();
    if (screened_at_ != lambda && !evaluator_.is_anchored()) screen(lambda);
    return near_violators(lambda, threshold);
  }

  double kkt_residual(double lambda) {
    const std::vector<Violator> violators = all_violators(lambda, 0);
    return std::max(active_residual(lambda), violators.empty() ? 0 : violators.front().excess);
  }

  /// Starts a step along the path, `stride` times as long as the last. Returns the candidates that
  /// will have entered by its end if their gradients keep their trend.
  std::vector<Violator> forecast_violators(double lambda, double stride) {
    update_candidates();
    std::vector<Violator> violators =
        violators_among(candidates_, problem_.penalties, lambda, 0, stride);
    for (Candidate& candidate : candidates_) candidate.earlier_gradient = candidate.gradient;
    earlier_gradient_ = gradient;
    earlier_lambda_ = lambda_;
    lambda_ = lambda;
    return violators;
  }

  /// Moves the values on along their trend, stopping each at zero. Returns whether any moved.
  bool extrapolate(double stride) {
    for (Index k = 0; k < size(); ++k) {
      const double next = values[k] + stride * (values[k] - earlier_values_[k]);
      earlier_values_[k] = values[k];
      values[k] = next * signs[k] < 0 ? 0 : next;
    }
    return stride != 0;
  }

  /// Makes candidates active, at zero, each headed down its gradient.
  EQUILASSO_NOINLINE void admit(const std::vector<Violator>& violators) {
    for (const Violator& violator : violators) {
      columns.push_back(violator.column);
      values.push_back(0);
      earlier_values_.push_back(0);
      earlier_gradient_.push_back(violator.gradient);
      signs.push_back(-std::copysign(1.0, violator.gradient));
      gradient.push_back(violator.gradient);
    }
    forget(candidates_, IndexList(columns).last(violators.size()));
  }

  /// Whether the k-th active column is penalised and has a coefficient of zero.
  bool is_at_zero(Index k) const { return values[k] == 0 && signs[k] != 0; }

  /// Makes candidates of the penalised columns that are at zero. The others keep their order.
  EQUILASSO_NOINLINE void release_zeros() {
    Index kept = 0;
    while (kept < size() && !is_at_zero(kept)) ++kept;
    for (Index k = kept; k < size(); ++k) {
      if (!is_at_zero(k)) {
        columns[kept] = columns[k];
        for (auto* list : lists()) (*list)[kept] = (*list)[k];
        ++kept;
      } else if (!contains(banned_, columns[k])) {
        candidates_.push_back({columns[k], gradient[k], earlier_gradient_[k]});
      }
    }
    columns.resize(kept);
    for (auto* list : lists()) list->resize(kept);
  }

  /// Puts short sparse columns in order of length, so that the processor can guess where the loop
  /// over each will end.
  void sort_by_length() {
    // It is a counting sort, in which all longer columns count as the longest.
    constexpr Index longest = 64;
    Index starts[longest + 2] = {};
    Indices places(size());
    for (Index k = 0; k < size(); ++k) {
      places[k] = std::min(problem_.z.stored(columns[k]).size, longest);
      ++starts[places[k] + 1];
    }
    std::partial_sum(std::begin(starts), std::end(starts), starts);
    for (Index& place : places) {
      const Index length = place;
      place = starts[length];
      ++starts[length];
    }
    const auto rearrange = [&](auto& list) {
      const auto old = list;
      for (Index k = 0; k < size(); ++k) list[places[k]] = old[k];
    };
    rearrange(columns);
    for (auto* list : lists()) rearrange(*list);
  }

 private:
  std::array<std::vector<double>*, 5> lists() {
    return {&values, &signs, &gradient, &earlier_values_, &earlier_gradient_};
  }

  void update_candidates() {
    if (!candidates_are_current_) update_gradients(candidates_, evaluator_);
    candidates_are_current_ = true;
  }

  void screen(double lambda) {
    const Indices suspects = screen_.suspects(evaluator_, lambda);
    std::erase_if(candidates_, [&](const Candidate& candidate) {
      return !screen_.classify(candidate.column, candidate.gradient, lambda);
    });
    std::vector<double> exact(suspects.size());
    evaluator_.gradient(suspects, exact.data());
    for (std::size_t k = 0; k < suspects.size(); ++k) {
      const Index j = suspects[k];
      if (!screen_.classify(j, exact[k], lambda)) continue;
      // It was not near at the lambda before, so its trend is at least this steep.
      const double earlier = screen_.near_share() * earlier_lambda_ * problem_.penalties.l1[j];
      candidates_.push_back({j, exact[k], std::copysign(earlier, exact[k])});
    }
    screened_at_ = lambda;
  }

  ScaledProblem problem_;
  Evaluator evaluator_;
  Screen screen_;
  double lambda_ = problem_.null_model.fit.lambda;
  double earlier_lambda_ = lambda_;  // where the trends start
  std::vector<double> earlier_values_;
  std::vector<double> earlier_gradient_;
  std::vector<Candidate> candidates_;
  Indices banned_;
  bool candidates_are_current_ = false;
  double screened_at_ = -1;
};

}  // namespace equilasso::detail
