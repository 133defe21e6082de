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
///    A sparse column meets few entries of e, so the largest of them gives it a tighter bound.
/// 2. A Sketch bounds z_j . r from an eighth of the bytes, or a CoarseDesign from a quarter.
class Screen {
 public:
  explicit Screen(const ScaledProblem& problem) : problem_(problem), bounds_(problem.z.cols()) {
    const bool is_tall = problem.coarse != nullptr && problem.z.rows() >= problem.z.cols();
    if (is_tall && !problem.is_least_squares) near_share_ = tall_near_share;
    if (problem.gram != nullptr) near_share_ = gram_near_share;
    for (Index j = 0; j < bounds_.size(); ++j) {
      bounds_[j] = problem.penalties.is_penalized(j) ? infinity : -infinity;
    }
  }

  /// A column is near when its gradient reaches this share of its penalty.
  double near_share() const { return near_share_; }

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
    const Drift drift =
        problem_.gram != nullptr ? Drift{1, endless_drift} : follow(evaluator.row_gradient());
    Indices found;
    found.reserve(due_count_ + due_count_ / 4);
    vectorized([&](auto set) {
      set.widen_bounds(bounds_.data(), bounds_.size(), drift, problem_.z.reaches(),
                       problem_.penalties.l1.data(), lambda, found);
    });
    due_count_ = std::ssize(found);
    const bool has_copy = problem_.sketch != nullptr || problem_.coarse != nullptr;
    if (problem_.gram != nullptr || !has_copy || due_count_ < least_worth_sketching) return found;

    const Vector sketched = bounds_from_copy(found, evaluator.row_gradient(), lambda);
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
  static constexpr double usual_near_share = 0.9;
  /// A tall problem's grid takes steps twice as long, and a column that enters unforeseen costs it
  /// another exact pass.
  static constexpr double tall_near_share = 0.75;
  static constexpr double gram_near_share = 0.6;  ///< There a gradient costs nothing to follow.
  static constexpr double endless_drift = 1e300;
  /// Fewer columns are read more quickly than the gradient is rounded for the sketch.
  static constexpr Index least_worth_sketching = 8;

  bool is_near(Index j, double size, double lambda) const {
    return !(size < near_share_ * lambda * problem_.penalties.l1[j]);
  }

  /// By the smaller copy of the design, unless its error is large beside the gradients.
  Vector bounds_from_copy(IndexList columns, const Vector& row_gradient, double lambda) const {
    constexpr double sketch_error = 0.015;  // for a normal column, and each unit of |r|_1
    constexpr double most_error_share = 0.25;
    const bool sketch_serves = problem_.sketch != nullptr &&
                               (problem_.coarse == nullptr ||
                                sketch_error * l1_norm(row_gradient) <=
                                    most_error_share * problem_.null_model.gradient_at(lambda));
    return sketch_serves ? problem_.sketch->bounds(problem_.z, columns, row_gradient)
                         : problem_.coarse->bounds(problem_.z, columns, row_gradient);
  }

  /// The factor a is chosen to make |e| least.
  Drift follow(const Vector& row_gradient) {
    constexpr double least_square = 1e-300;  // keeps a gradient of zero from dividing by zero
    constexpr double least_factor = 1e-9;    // any a gives a bound, but 0 * infinity would be NaN
    constexpr double largest_factor = 1e9;
    constexpr double rounding_margin = 1e-9;
    Vector dual = times(row_gradient, problem_.z.inverse_root_weights());
    if (dual_.size() == 0) dual_ = dual;
    const double a = std::clamp(dot(dual, dual_) / (squared_norm(dual_) + least_square),
                                least_factor, largest_factor);
    Vector rest = dual;
    add_scaled(dual_, -a, rest.data());
    dual_.swap(dual);
    Drift drift{a, norm(rest) * (1 + rounding_margin)};
    if (problem_.z.reaches() != nullptr) {
      drift.for_each_reach = problem_.z.size_for_reaches(rest) * (1 + rounding_margin);
    }
    return drift;
  }

  ScaledProblem problem_;
  Vector bounds_;  // on |z_j . r|; minus infinity for a column that is not watched
  Vector dual_;    // r, scaled so that its plain norm bounds a product with any column
  double near_share_ = usual_near_share;
  Index due_count_ = 0;
};

}  // namespace equilasso::detail
