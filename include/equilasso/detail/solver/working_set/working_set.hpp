#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "equilasso/detail/solver/working_set/screen.hpp"

namespace equilasso::detail {

inline Eigen::Map<Vector> as_vector(std::vector<double>& v) { return {v.data(), std::ssize(v)}; }

/// A column at zero, and how far its gradient exceeds its penalty.
struct Entrant {
  Index column;
  double gradient;
  double excess;
};

/// How the active columns stand at one lambda, with their signs held.
struct Standing {
  Vector slopes;  ///< The gradient of the whole objective.
  double objective;
  double residual;  ///< The largest slope.
};

/// The solver's current point. Every column is active (it may move), a candidate (at zero, but near
/// enough to entering that its gradient is followed), or left to the Screen.
class WorkingSet {
 public:
  // The active columns. A sign is 0 for an unpenalised column.
  Indices columns;
  std::vector<double> values;
  std::vector<double> signs;
  std::vector<double> gradient;
  double value = 0;  ///< f

  WorkingSet(const Setup& setup, const Fit& start)
      : setup_(&setup), evaluator_(setup), screen_(setup) {
    move_to(start);
  }

  const Setup& setup() const { return *setup_; }
  const Evaluator& evaluator() const { return evaluator_; }
  Index size() const { return std::ssize(columns); }

  void move_to(const Fit& fit) {
    for (const Index j : columns) {
      if (setup_->penalties.is_penalized(j)) screen_.watch(j);
    }
    columns.clear();
    values.clear();
    for (std::size_t k = 0; k < fit.columns.size(); ++k) {
      if (std::binary_search(banned_.begin(), banned_.end(), fit.columns[k])) continue;
      columns.push_back(fit.columns[k]);
      values.push_back(fit.values[k]);
      screen_.ignore(fit.columns[k]);
    }
    earlier_values_ = values;
    earlier_gradient_.assign(values.size(), 0);
    take_signs();
    forget_candidates(columns);
    evaluate();
  }

  /// Bars penalised columns. Those that are active stay, at zero, until release_zeros().
  void ban(Indices barred) {
    std::sort(barred.begin(), barred.end());
    forget_candidates(barred);
    for (const Index j : barred) screen_.ignore(j);
    for (Index k = 0; k < size(); ++k) {
      if (std::binary_search(barred.begin(), barred.end(), columns[k])) values[k] = 0;
    }
    banned_.insert(banned_.end(), barred.begin(), barred.end());
    std::sort(banned_.begin(), banned_.end());
    evaluate();
  }

  /// Lets no column in from now on.
  void ban_all() {
    for (Index j = 0; j < setup_->z->cols(); ++j) screen_.ignore(j);
  }

  /// Call after changing the values.
  void evaluate() {
    value = evaluator_.move_to(columns, values.data());
    gradient.resize(columns.size());
    evaluator_.gradient(columns, gradient.data());
    candidates_are_current_ = false;
    screened_at_ = -1;
  }

  void take_signs() {
    signs.resize(columns.size());
    for (Index k = 0; k < size(); ++k) {
      signs[k] = setup_->penalties.l1[columns[k]] > 0 ? std::copysign(1.0, values[k]) : 0;
    }
  }

  double objective(double lambda) const {
    return value + lambda * setup_->penalties.of(columns, values.data());
  }

  Standing standing(double lambda) const {
    Standing now{Vector(size()), 0, 0};
    for (Index k = 0; k < size(); ++k) {
      const double kink = lambda * setup_->penalties.l1[columns[k]] * signs[k];
      const double ridge = lambda * setup_->penalties.l2[columns[k]] * values[k];
      now.slopes[k] = gradient[k] + kink + ridge;
      now.objective += values[k] * (kink + ridge / 2);
      now.residual = std::max(now.residual, std::abs(now.slopes[k]));
    }
    now.objective += value;
    if (std::isnan(now.slopes.sum())) now.residual = infinity;
    return now;
  }

  double active_residual(double lambda) const { return standing(lambda).residual; }

  /// The candidates whose excess is above a threshold, worst first.
  std::vector<Entrant> near_violators(double lambda, double threshold) {
    update_candidates();
    return exceeding(lambda, threshold, [](const Candidate& c) { return c.gradient; });
  }

  /// The same over all columns.
  std::vector<Entrant> all_violators(double lambda, double threshold) {
    update_candidates();
    if (screened_at_ != lambda) screen(lambda);
    return near_violators(lambda, threshold);
  }

  double kkt_residual(double lambda) {
    const std::vector<Entrant> violators = all_violators(lambda, 0);
    return std::max(active_residual(lambda), violators.empty() ? 0 : violators.front().excess);
  }

  /// Starts a step along the path, `stride` times as long as the last. Returns the candidates that
  /// will have entered by its end if their gradients keep their trend.
  std::vector<Entrant> forecast_entrants(double lambda, double stride) {
    update_candidates();
    std::vector<Entrant> entrants = exceeding(lambda, 0, [&](const Candidate& c) {
      return c.gradient + stride * (c.gradient - c.earlier_gradient);
    });
    for (Candidate& candidate : candidates_) candidate.earlier_gradient = candidate.gradient;
    earlier_gradient_ = gradient;
    earlier_lambda_ = std::exchange(lambda_, lambda);
    return entrants;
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
  void admit(const std::vector<Entrant>& entrants) {
    for (const Entrant& entrant : entrants) {
      columns.push_back(entrant.column);
      values.push_back(0);
      earlier_values_.push_back(0);
      earlier_gradient_.push_back(entrant.gradient);
      signs.push_back(-std::copysign(1.0, entrant.gradient));
      gradient.push_back(entrant.gradient);
    }
    forget_candidates({columns.end() - std::ssize(entrants), columns.end()});
  }

  bool is_spent(Index k) const { return values[k] == 0 && signs[k] != 0; }

  /// Makes candidates of the penalised columns that are at zero. The others keep their order.
  void release_zeros() {
    Index kept = 0;
    while (kept < size() && !is_spent(kept)) ++kept;
    for (Index k = kept; k < size(); ++k) {
      if (!is_spent(k)) {
        columns[kept] = columns[k];
        for (auto* list : lists()) (*list)[kept] = (*list)[k];
        ++kept;
      } else if (!std::binary_search(banned_.begin(), banned_.end(), columns[k])) {
        candidates_.push_back({columns[k], gradient[k], earlier_gradient_[k]});
      }
    }
    columns.resize(kept);
    for (auto* list : lists()) list->resize(kept);
  }

  /// Puts short sparse columns in order of length, so that the processor can guess where the loop
  /// over each will end.
  void sort_by_length() {
    constexpr Index longest = 64;
    Index starts[longest + 2] = {};
    Indices places(size());
    for (Index k = 0; k < size(); ++k) {
      places[k] = std::min(setup_->z->stored(columns[k]).size, longest);
      ++starts[places[k] + 1];
    }
    std::partial_sum(std::begin(starts), std::end(starts), starts);
    for (Index& place : places) place = starts[place]++;
    const auto rearrange = [&](auto& list) {
      const auto old = list;
      for (Index k = 0; k < size(); ++k) list[places[k]] = old[k];
    };
    rearrange(columns);
    for (auto* list : lists()) rearrange(*list);
  }

 private:
  struct Candidate {
    Index column;
    double gradient;
    double earlier_gradient;  // at the lambda before
  };

  std::array<std::vector<double>*, 5> lists() {
    return {&values, &signs, &gradient, &earlier_values_, &earlier_gradient_};
  }

  template <class GradientOf>
  std::vector<Entrant> exceeding(double lambda, double threshold, const GradientOf& of) const {
    std::vector<Entrant> entrants;
    for (const Candidate& candidate : candidates_) {
      const double excess =
          std::abs(of(candidate)) - lambda * setup_->penalties.l1[candidate.column];
      if (excess > threshold) entrants.push_back({candidate.column, candidate.gradient, excess});
    }
    std::sort(entrants.begin(), entrants.end(), [](const Entrant& a, const Entrant& b) {
      return a.excess != b.excess ? a.excess > b.excess : a.column < b.column;
    });
    return entrants;
  }

  void forget_candidates(Indices leaving) {
    if (leaving.empty()) return;
    std::sort(leaving.begin(), leaving.end());
    std::erase_if(candidates_, [&](const Candidate& candidate) {
      return std::binary_search(leaving.begin(), leaving.end(), candidate.column);
    });
  }

  void update_candidates() {
    if (std::exchange(candidates_are_current_, true)) return;
    Indices list(candidates_.size());
    for (std::size_t k = 0; k < list.size(); ++k) list[k] = candidates_[k].column;
    std::vector<double> fresh(list.size());
    evaluator_.gradient(list, fresh.data());
    for (std::size_t k = 0; k < list.size(); ++k) candidates_[k].gradient = fresh[k];
  }

  void screen(double lambda) {
    const Indices suspects = screen_.suspects(evaluator_, lambda);
    std::erase_if(candidates_, [&](const Candidate& candidate) {
      return !screen_.sort_out(candidate.column, candidate.gradient, lambda);
    });
    std::vector<double> exact(suspects.size());
    evaluator_.gradient(suspects, exact.data());
    for (std::size_t k = 0; k < suspects.size(); ++k) {
      const Index j = suspects[k];
      if (!screen_.sort_out(j, exact[k], lambda)) continue;
      // It was not near at the lambda before, so its trend is at least this steep.
      const double earlier = Screen::near_share * earlier_lambda_ * setup_->penalties.l1[j];
      candidates_.push_back({j, exact[k], std::copysign(earlier, exact[k])});
    }
    screened_at_ = lambda;
  }

  const Setup* setup_;
  Evaluator evaluator_;
  Screen screen_;
  double lambda_ = setup_->null_model.fit.lambda;
  double earlier_lambda_ = lambda_;  // where the trends start
  std::vector<double> earlier_values_;
  std::vector<double> earlier_gradient_;
  std::vector<Candidate> candidates_;
  Indices banned_;
  bool candidates_are_current_ = false;
  double screened_at_ = -1;
};

}  // namespace equilasso::detail
