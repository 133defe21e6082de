#pragma once

#include <algorithm>
#include <cmath>

#include "equilasso/detail/solver/working_set/evaluator.hpp"

namespace equilasso::detail {

/// Watches the columns that are far from entering the model, and proves that they still are without
/// reading most of them. Both of its tests are bounds, so a KKT check through it is a full one.
///
/// 1. Drift. Write the gradient in eta as r = a r' + e, with r' that of the last pass. Then
///    |z_j . r| <= a |z_j . r'| + |e|, and a column needs no look until that reaches its penalty.
/// 2. The sketch bounds z_j . r from an eighth of the bytes.
class Screen {
 public:
  /// A column is near when its gradient reaches this share of its penalty.
  static constexpr double near_share = 0.9;

  explicit Screen(const ScaledProblem& problem) : problem_(problem), bounds_(problem.z.cols()) {
    for (Index j = 0; j < bounds_.size(); ++j) {
      bounds_[j] = problem.penalties.is_penalized(j) ? infinity : -infinity;
    }
  }

  void ignore(Index j) {
    if (j < bounds_.size()) bounds_[j] = -infinity;
  }

  /// Takes a column back, to be looked at in the next pass.
  void watch(Index j) { bounds_[j] = infinity; }

  /// Whether a column with this gradient at the point of the last pass is near. If it is, it
  /// becomes the caller's to follow; if not, it is watched.
  bool classify(Index j, double gradient, double lambda) {
    const bool near = is_near(j, std::abs(gradient), lambda);
    bounds_[j] = near ? -infinity : std::abs(gradient);
    return near;
  }

  /// One pass: the watched columns that no bound could prove far. The caller classifies each.
  Indices suspects(const Evaluator& evaluator, double lambda) {
    // With a Gram matrix every gradient is at hand, so an endless drift has all of them checked.
    const Pair drift =
        problem_.gram != nullptr ? Pair{1, endless_drift} : follow(evaluator.row_gradient());
    Indices found;
    found.reserve(due_count_ + due_count_ / 4);
    vectorized([&](auto set) {
      set.widen_bounds(bounds_.data(), bounds_.size(), drift, problem_.penalties.l1.data(), lambda,
                       found);
    });
    due_count_ = std::ssize(found);
    if (problem_.gram != nullptr || problem_.sketch == nullptr ||
        due_count_ < least_worth_sketching)
      return found;

    const Vector sketched = problem_.sketch->bounds(problem_.z, found, evaluator.row_gradient());
    Index kept = 0;
    for (Index k = 0; k < sketched.size(); ++k) {
      const Index j = found[k];
      found[kept] = j;
      bounds_[j] = sketched[k];
      kept += is_near(j, sketched[k], lambda) ? 1 : 0;
    }
    found.resize(kept);
    return found;
  }

 private:
  static constexpr double endless_drift = 1e300;
  /// Fewer columns are read more quickly than the gradient is rounded for the sketch.
  static constexpr Index least_worth_sketching = 8;

  bool is_near(Index j, double size, double lambda) const {
    return !(size < near_share * lambda * problem_.penalties.l1[j]);
  }

  /// Returns a and |e|, with a chosen to make |e| least.
  Pair follow(const Vector& row_gradient) {
    constexpr double least_square = 1e-300;  // keeps a gradient of zero from dividing by zero
    constexpr double least_factor = 1e-9;    // any a gives a bound, but 0 * infinity would be NaN
    constexpr double largest_factor = 1e9;
    constexpr double rounding_margin = 1e-9;
    Vector dual = times(row_gradient, problem_.z.inverse_root_weights());
    if (dual_.size() == 0) dual_ = dual;
    const double a = std::clamp(dot(dual, dual_) / (squared_norm(dual_) + least_square),
                                least_factor, largest_factor);
    const double rest = (dual - a * dual_).norm();
    dual_.swap(dual);
    return {a, rest * (1 + rounding_margin)};
  }

  ScaledProblem problem_;
  Vector bounds_;  // on |z_j . r|; minus infinity for a column that is not watched
  Vector dual_;    // r, scaled so that its plain norm bounds a product with any column
  Index due_count_ = 0;
};

}  // namespace equilasso::detail
