#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "equilasso/geometry/polytope.hpp"

namespace equilasso::detail {

/// A first guess at the extent (the typical size) of each coordinate: how far its axis runs before
/// it meets a row. It errs on the small side, because the simplex method notices when it moves
/// beyond the extent, and widens it, but cannot notice an extent that is too large.
class ExtentGuess {
 public:
  EQUILASSO_COLD static std::vector<double> of(const Polytope& polytope) {
    ExtentGuess guess(polytope);
    // Entries that may be noise are used only for coordinates that no other entry gives a size.
    guess.estimate(noise_share);
    if (guess.has_unknown()) guess.estimate(0);
    // The rest have ratios but no size, as in a cone. Any size will do for the first of them.
    for (double& extent : guess.extent_) {
      if (extent > 0) continue;
      extent = 1;
      guess.propagate(0);
    }
    return guess.extent_;
  }

 private:
  /// An entry this small beside the largest of its row may be rounding noise, and its intercept
  /// would then give a huge extent.
  static constexpr double noise_share = 1e-12;
  /// Of two estimates this many times apart, the larger comes from a loose bound, and is dropped.
  static constexpr double loose_ratio = 1e6;

  explicit ExtentGuess(const Polytope& polytope)
      : a_(polytope.a), b_(polytope.b), extent_(a_.cols()), ignored_up_to_(a_.rows()) {}

  bool has_unknown() const { return std::count(extent_.begin(), extent_.end(), 0.0) > 0; }

  double magnitude(Index i, Index j) const {
    const double size = std::abs(a_(i, j));
    return size > ignored_up_to_[i] ? size : 0;
  }

  /// 0 for a size whose products could underflow or overflow.
  static double usable(double size) {
    constexpr double least_size = 1e-300;
    constexpr double most_size = 1e300;
    return size > least_size && size < most_size ? size : 0;
  }

  /// Estimates the unknown extents, from the entries above a share of their row's largest.
  void estimate(double share) {
    std::fill(ignored_up_to_.begin(), ignored_up_to_.end(), 0.0);
    for (Index j = 0; j < a_.cols(); ++j) {
      for (Index i = 0; i < a_.rows(); ++i) {
        ignored_up_to_[i] = std::max(ignored_up_to_[i], share * std::abs(a_(i, j)));
      }
    }
    for (Index j = 0; j < a_.cols(); ++j) {
      if (extent_[j] == 0) extent_[j] = intercept(j);
    }
    propagate(share > 0 ? 3 : 0);
  }

  /// The distance along an axis to the first row, on the side where it is greater.
  double intercept(Index j) const {
    double forward = infinity;
    double backward = infinity;
    for (Index i = 0; i < a_.rows(); ++i) {
      if (b_[i] == 0 || magnitude(i, j) == 0) continue;
      const double crossing = b_[i] / a_(i, j);
      double& side = crossing > 0 ? forward : backward;
      side = std::min(side, std::abs(crossing));
    }
    const double shorter = std::min(forward, backward);
    const double longer = std::max(forward, backward);
    return usable(longer < loose_ratio * shorter ? longer : shorter);
  }

  /// A row through the origin has no intercept, but its terms balance, which gives the size of one
  /// coordinate from those of the others. The first passes may also shrink a loose estimate. Only
  /// a few do, because two rows can go on shrinking each other's coordinates for ever.
  EQUILASSO_NOINLINE void propagate(int shrinking_passes) {
    constexpr int most_passes = 20;
    bool changed = true;
    for (int pass = 0; pass < most_passes && changed; ++pass) {
      changed = false;
      for (Index i = 0; i < a_.rows(); ++i) {
        if (b_[i] == 0 && balance_terms(i, pass < shrinking_passes)) changed = true;
      }
    }
  }

  /// Sizes each coordinate of a row so that its term equals the largest of the other terms.
  /// Returns whether an extent changed.
  bool balance_terms(Index i, bool may_shrink) {
    double largest_term = 0;
    double second_term = 0;
    for (Index j = 0; j < a_.cols(); ++j) {
      const double term = magnitude(i, j) * extent_[j];
      second_term = std::max(second_term, std::min(largest_term, term));
      largest_term = std::max(largest_term, term);
    }
    bool changed = false;
    for (Index j = 0; j < a_.cols(); ++j) {
      const double entry = magnitude(i, j);
      if (entry == 0) continue;
      const double other_term = entry * extent_[j] == largest_term ? second_term : largest_term;
      const double size = usable(other_term / entry);
      const bool is_better = extent_[j] == 0 || (may_shrink && loose_ratio * size < extent_[j]);
      if (size == 0 || !is_better) continue;
      extent_[j] = size;
      changed = true;
    }
    return changed;
  }

  const Matrix& a_;
  const Vector& b_;
  std::vector<double> extent_;         // 0 while unknown.
  std::vector<double> ignored_up_to_;  // For each row, the size up to which entries count as 0.
};

}  // namespace equilasso::detail
