#pragma once

#include <cmath>
#include <numeric>

#include "equilasso/detail/solver/newton/hessian_model.hpp"

namespace equilasso::detail {

/// Moves a set's values to the minimum of the quadratic model. Where a coefficient would change
/// sign it stops at zero and leaves the factor, and the others go on.
class ModelStep {
 public:
  ModelStep(WorkingSet& set, HessianModel& hessian)
      : set_(set), hessian_(hessian), moving_(set.size()) {
    std::iota(moving_.begin(), moving_.end(), Index{0});
  }

  /// Returns whether the step was a straight line.
  bool take(const Vector& slopes) {
    if (hessian_.has_steps()) {
      Vector direction = -slopes;
      hessian_.solve(direction);
      if (first_zero(direction, 0).position < 0) {
        as_vector(set_.values) += direction;
        drop_spent();
        return true;
      }
      hessian_.forget_steps();  // they do not outlive a change of columns
    }
    half_solved_ = -slopes;
    hessian_.start_solve(half_solved_);
    drop_unwilling_entrants();
    bool is_straight = true;
    while (!advance()) is_straight = false;
    drop_spent();
    return is_straight;
  }

 private:
  struct Blocker {
    double share = 1;  ///< Of the step, at which it reaches zero.
    Index position = -1;
  };

  Index size() const { return std::ssize(moving_); }

  /// Entrants are last in the factor, so their part of the direction costs next to nothing.
  void drop_unwilling_entrants() {
    Index first = size();
    while (first > 0 && set_.is_spent(first - 1)) --first;
    while (first < size()) {
      const Blocker blocker =
          first_zero(hessian_.finish_solve(half_solved_.segment(first, size() - first)), first);
      if (blocker.position < 0) return;
      drop(blocker.position, half_solved_.data());
    }
  }

  /// Goes to the minimum, or to the first zero on the way. Returns whether it arrived.
  bool advance() {
    const Vector direction = hessian_.finish_solve(half_solved_.head(size()));
    const auto [share, position] = first_zero(direction, 0);
    for (Index i = 0; i < size(); ++i) set_.values[moving_[i]] += share * direction[i];
    if (position < 0) return true;
    half_solved_ *= 1 - share;  // a share t of the way leaves 1 - t of the slopes
    drop(position, half_solved_.data());
    return false;
  }

  /// Exact ties, and rounding past zero.
  void drop_spent() {
    for (Index i = size() - 1; i >= 0; --i) {
      const Index k = moving_[i];
      if (set_.values[k] * set_.signs[k] <= 0 && set_.signs[k] != 0) drop(i, nullptr);
    }
  }

  void drop(Index position, double* half_solved) {
    set_.values[moving_[position]] = 0;
    hessian_.remove(position, half_solved);
    moving_.erase(moving_.begin() + position);
  }

  /// `direction` is for the moving coefficients from `first` on.
  Blocker first_zero(const Vector& direction, Index first) const {
    Blocker blocker;
    for (Index i = 0; i < direction.size(); ++i) {
      const Index k = moving_[first + i];
      const double fall = -direction[i] * set_.signs[k];
      const double height = std::abs(set_.values[k]);
      // Of several entrants that start the wrong way, the last is the least wanted.
      if (height <= blocker.share * fall && fall > 0) blocker = {height / fall, first + i};
    }
    return blocker;
  }

  WorkingSet& set_;
  HessianModel& hessian_;
  Indices moving_;      // for each variable of the factor, its place in the set
  Vector half_solved_;  // L^-1 times minus the slopes
};

}  // namespace equilasso::detail
