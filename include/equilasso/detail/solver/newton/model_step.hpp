#pragma once

#include <cmath>

#include "equilasso/detail/solver/newton/hessian_model.hpp"

namespace equilasso::detail {

/// Moves a set's values to the minimum of the quadratic model. Where a coefficient would change
/// sign it stops at zero and leaves the factor, and the others go on.
class ModelStep {
 public:
  ModelStep(WorkingSet& set, HessianModel& hessian)
      : set_(set), hessian_(hessian), moving_(indices_below(set.size())) {}

  /// Returns whether the step was a straight line.
  bool take(const Vector& slopes) {
    if (hessian_.has_steps()) {
      Vector direction = scaled(slopes, -1);
      hessian_.solve(direction);
      if (first_zero(direction, 0).position < 0) {
        add_scaled(direction, 1, set_.values.data());
        drop_zeros();
        return true;
      }
      hessian_.forget_steps();  // they do not outlive a change of columns
    }
    half_solved_ = scaled(slopes, -1);
    hessian_.start_solve(half_solved_);
    drop_wrong_way_entries();
    bool is_straight = true;
    while (!advance()) is_straight = false;
    drop_zeros();
    return is_straight;
  }

 private:
  /// The first coefficient to reach zero along a step: the ratio test of an active-set method.
  struct Blocker {
    double share = 1;  ///< Of the step, at which it reaches zero.
    Index position = -1;
  };

  Index size() const { return std::ssize(moving_); }

  /// Drops the entering columns that the step would move against their sign. They are last in the
  /// factor, so their part of the direction costs next to nothing.
  void drop_wrong_way_entries() {
    Index first = size();
    while (first > 0 && set_.is_at_zero(first - 1)) --first;
    while (first < size()) {
      const Blocker blocker =
          first_zero(hessian_.finish_solve({half_solved_.data() + first, size() - first}), first);
      if (blocker.position < 0) return;
      drop(blocker.position, half_solved_.data());
    }
  }

  /// Goes to the minimum, or to the first zero on the way. Returns whether it arrived.
  bool advance() {
    const Vector direction = hessian_.finish_solve({half_solved_.data(), size()});
    const auto [share, position] = first_zero(direction, 0);
    for (Index i = 0; i < size(); ++i) set_.values[moving_[i]] += share * direction[i];
    if (position < 0) return true;
    // A share t of the way leaves 1 - t of the slopes.
    scale(1 - share, half_solved_.size(), half_solved_.data());
    drop(position, half_solved_.data());
    return false;
  }

  /// Exact ties, and rounding past zero.
  void drop_zeros() {
    for (Index i = size() - 1; i >= 0; --i) {
      const Index k = moving_[i];
      if (set_.values[k] * set_.signs[k] <= 0 && set_.signs[k] != 0) drop(i, nullptr);
    }
  }

  EQUILASSO_NOINLINE void drop(Index position, double* half_solved) {
    set_.values[moving_[position]] = 0;
    hessian_.remove(position, half_solved);
    moving_.erase(moving_.begin() + position);
  }

  /// `direction` is for the moving coefficients from `first` on.
  EQUILASSO_NOINLINE Blocker first_zero(const Vector& direction, Index first) const {
    Blocker blocker;
    for (Index i = 0; i < direction.size(); ++i) {
      const Index k = moving_[first + i];
      const double fall = -direction[i] * set_.signs[k];
      const double height = std::abs(set_.values[k]);
      // Of several entering columns that start the wrong way, the last is the least wanted.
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
