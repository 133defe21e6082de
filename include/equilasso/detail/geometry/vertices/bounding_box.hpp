#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "equilasso/detail/geometry/lp/simplex.hpp"

namespace equilasso::detail {

/// A box that holds a polytope. Finding it also shows whether the polytope is bounded.
class BoundingBox {
 public:
  explicit BoundingBox(Index dimension) : lower_(dimension), upper_(dimension) {}

  /// `maximize(objective)` solves a program with the simplex, and returns its status.
  template <class Maximize>
  LinearStatus measure(Simplex& simplex, const Maximize& maximize) {
    // The box is only as good as the scale it was measured in. So measure again whenever the
    // programs have widened an extent by this factor.
    constexpr double changed_scale = 1e3;
    for (;;) {
      const std::vector<double> before = simplex.tableau().extent();
      const LinearStatus status = is_smallest() ? measure_each_side(simplex, maximize)
                                                : measure_enclosing_simplex(simplex, maximize);
      bool has_settled = true;
      for (Index j = 0; j < simplex.dimension(); ++j) {
        has_settled = has_settled && simplex.tableau().extent()[j] < changed_scale * before[j];
      }
      if (status != LinearStatus::optimal || has_settled) return status;
    }
  }

  /// The least value of rate * x_j on the box.
  double least(Index j, double rate) const { return rate * (rate > 0 ? lower_[j] : upper_[j]); }

  /// The size of a coordinate, given what the simplex takes it to be.
  double extent(Index j, double guess) const {
    // A coordinate that stays within this share of the guess is 0 throughout, but for the error
    // of the programs, and has no size of its own.
    constexpr double flat_share = 1e-9;
    const double size = std::max(std::abs(lower_[j]), std::abs(upper_[j]));
    if (size <= flat_share * guess) return guess;
    if (is_smallest()) return size;
    // The enclosing simplex is often too large, by up to the dimension.
    return std::clamp(guess, size / static_cast<double>(lower_.size()), size);
  }

 private:
  /// Whether this is the smallest box. In many dimensions its two programs for each coordinate
  /// would cost more than the vertices.
  bool is_smallest() const { return lower_.size() <= 24; }

  template <class Maximize>
  LinearStatus measure_each_side(const Simplex& simplex, const Maximize& maximize) {
    std::vector<double> objective(simplex.dimension());
    for (const double sign : {1.0, -1.0}) {
      for (Index j = 0; j < simplex.dimension(); ++j) {
        objective[j] = sign;
        const LinearStatus status = maximize(objective);
        if (status != LinearStatus::optimal) return status;
        objective[j] = 0;
        (sign > 0 ? upper_ : lower_)[j] = simplex.tableau().point()[j];
      }
    }
    return LinearStatus::optimal;
  }

  /// Each point is vertex + sum_c s_c direction_c, where the s_c >= 0 are the slacks of the basic
  /// rows. One program bounds their sum, which gives a simplex around the polytope.
  template <class Maximize>
  LinearStatus measure_enclosing_simplex(Simplex& simplex, const Maximize& maximize) {
    if (!simplex.recover()) return LinearStatus::stalled;
    if (simplex.has_free_column()) return LinearStatus::unbounded;
    const Tableau<double>& tableau = simplex.tableau();
    const Index dimension = simplex.dimension();
    std::vector<double> vertex(dimension);
    std::vector<double> slack_sum(dimension);  // As a linear form.
    for (Index j = 0; j < dimension; ++j) {
      vertex[j] = tableau.point()[j];
      lower_[j] = 0;
      upper_[j] = 0;
      for (Index c = 0; c < dimension; ++c) {
        if (simplex.is_fixed(c)) continue;
        slack_sum[j] += tableau.data(j)[tableau.basic_row(c)];
        lower_[j] = std::min(lower_[j], tableau.direction(c)[j]);
        upper_[j] = std::max(upper_[j], tableau.direction(c)[j]);
      }
    }
    const LinearStatus status = maximize(slack_sum);
    double largest_sum = 0;
    for (Index j = 0; j < dimension; ++j) {
      largest_sum += slack_sum[j] * (tableau.point()[j] - vertex[j]);
    }
    for (Index j = 0; j < dimension; ++j) {
      lower_[j] = vertex[j] + largest_sum * lower_[j];
      upper_[j] = vertex[j] + largest_sum * upper_[j];
    }
    return status;
  }

  std::vector<double> lower_;
  std::vector<double> upper_;
};

}  // namespace equilasso::detail
