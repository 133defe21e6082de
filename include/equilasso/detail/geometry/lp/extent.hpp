#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "equilasso/geometry/polytope.hpp"

namespace equilasso::detail {

/// A first guess at the size of each coordinate: how far its axis runs before it meets a row.
/// It errs on the small side, because a guess that is too small shows, and is then widened.
class ExtentGuess {
 public:
  explicit ExtentGuess(const Polytope& polytope)
      : a_(polytope.a), b_(polytope.b), extent_(a_.cols()), floors_(a_.rows()) {
    for (Index j = 0; j < a_.cols(); ++j) {
      for (Index i = 0; i < a_.rows(); ++i) floors_[i] = std::max(floors_[i], std::abs(a_(i, j)));
    }
    // Entries that look like noise beside their row are heard only where nothing else speaks.
    for (const double share : {1e-12, 0.0}) {
      for (double& floor : floors_) floor *= share;
      for (Index j = 0; j < a_.cols(); ++j) {
        if (extent_[j] == 0) extent_[j] = intercept(j);
      }
      for (int pass = 0; pass < 20 && relate(share > 0 && pass < 3);) ++pass;
      if (std::ranges::count(extent_, 0.0) == 0) return;
    }
    // What is left has no size of its own, only ratios: it is a cone.
    for (double& extent : extent_) {
      if (extent > 0) continue;
      extent = 1;
      for (int pass = 0; pass < 20 && relate(false);) ++pass;
    }
  }

  const std::vector<double>& extent() const { return extent_; }

 private:
  static constexpr double far_apart = 1e6;

  double entry(Index i, Index j) const { return std::abs(a_(i, j)) > floors_[i] ? a_(i, j) : 0; }
  static double usable(double size) { return size > 1e-300 && size < 1e300 ? size : 0; }

  double intercept(Index j) const {
    double nearest[2] = {infinity, infinity};
    for (Index i = 0; i < a_.rows(); ++i) {
      if (b_[i] == 0 || entry(i, j) == 0) continue;
      const double crossing = b_[i] / a_(i, j);
      double& side = nearest[crossing > 0 ? 1 : 0];
      side = std::min(side, std::abs(crossing));
    }
    const auto [near, far] = std::minmax(nearest[0], nearest[1]);
    // One side alone may be open but for a huge bound.
    return usable(far < far_apart * near ? far : near);
  }

  /// A row through the origin gives the size of one coordinate from those of the others.
  /// Returns whether that taught anything.
  bool relate(bool may_shrink) {
    bool learned = false;
    for (Index i = 0; i < a_.rows(); ++i) {
      if (b_[i] != 0) continue;
      double terms[2] = {0, 0};  // The largest, and the next.
      for (Index j = 0; j < a_.cols(); ++j) {
        const double term = std::abs(entry(i, j)) * extent_[j];
        terms[1] = std::max(terms[1], std::min(terms[0], term));
        terms[0] = std::max(terms[0], term);
      }
      for (Index j = 0; j < a_.cols(); ++j) {
        const double rate = std::abs(entry(i, j));
        const double size = rate == 0 ? 0 : usable(terms[rate * extent_[j] == terms[0]] / rate);
        if (size == 0 || (extent_[j] > 0 && !(may_shrink && far_apart * size < extent_[j])))
          continue;
        extent_[j] = size;
        learned = true;
      }
    }
    return learned;
  }

  const Matrix& a_;
  const Vector& b_;
  std::vector<double> extent_;  // 0 while unknown.
  std::vector<double> floors_;  // Of each row: entries up to this are passed over.
};

}  // namespace equilasso::detail
