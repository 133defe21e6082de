#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>

#include "equilasso/detail/equivalence/reference/basis.hpp"
#include "equilasso/detail/equivalence/reference/directions.hpp"
#include "equilasso/detail/equivalence/signatures/support_coordinates.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/geometry/linear_program.hpp"

namespace equilasso::detail {

/// The polytopes {t : b + W t >= 0, W t <= box} around a reference, where W holds the first few of
/// its directions. See Polytopes.
class NestedPolytopes {
 public:
  EQUILASSO_COLD NestedPolytopes(const ReferenceState& state, const Execution& execution)
      : problem_(state.problem),
        fit_(state.fit),
        coordinates_(std::make_shared<const SupportCoordinates>(coordinates_of(state))),
        directions_(state.directions) {
    if (!directions_) {
      Monitor monitor(execution, "singular values");
      directions_ = std::make_shared<const Directions>(
          directions_of(standardized_of(problem_), support(), coordinates_->signs, monitor));
    }
    if (size() > 0) box_ = largest(sizes());
    if (nullity() > 0) widen_box(execution);
  }

  const Problem& problem() const { return problem_; }
  const Fit& fit() const { return fit_; }
  const std::shared_ptr<const SupportCoordinates>& coordinates() const { return coordinates_; }
  const Indices& support() const { return coordinates_->support; }
  Index size() const { return coordinates_->size(); }
  const Vector& sizes() const { return coordinates_->sizes; }  ///< b
  const Directions& directions() const { return *directions_; }
  Index nullity() const { return directions_->nullity; }
  double box() const { return box_; }

  /// A coordinate this small is zero.
  double negligible() const { return negligible_coefficient * box_; }

  EQUILASSO_COLD void check_dimension(Index dimension) const {
    require(dimension >= 0 && dimension <= size(), "the dimension must lie between 0 and the ",
            size(), " selected features, but is ", dimension);
  }

  /// W
  EQUILASSO_COLD Matrix basis(Index dimension) const {
    check_dimension(dimension);
    return left_columns(directions_->basis, dimension);
  }

  EQUILASSO_COLD Indices dimensions() const {
    // Singular values closer than this share of the largest are equal but for rounding.
    constexpr double least_gap = 1e-9;
    const Vector& sigma = directions_->sigma;
    Indices cuts;
    for (Index d = std::max<Index>(1, nullity()); d < size(); ++d) {
      const bool is_gap = sigma[d] - sigma[d - 1] > least_gap * sigma[size() - 1];
      if (d == nullity() || is_gap) cuts.push_back(d);
    }
    return cuts;
  }

  /// The rows -W t <= b, and then W t <= box unless those cannot bind.
  EQUILASSO_COLD Polytope polytope(Index dimension) const {
    check_dimension(dimension);
    const bool has_box = dimension > nullity() || !box_holds_null_space_;
    const Index rows = has_box ? 2 * size() : size();
    Polytope result{.a = zeros(rows, dimension), .b = filled(rows, box_)};
    for (Index i = 0; i < size(); ++i) {
      result.b[i] = sizes()[i];
      for (Index d = 0; d < dimension; ++d) {
        result.a(i, d) = -directions_->basis(i, d);
        if (has_box) result.a(size() + i, d) = directions_->basis(i, d);
      }
    }
    return result;
  }

  /// The range of W t on a polytope.
  EQUILASSO_COLD Ranges move_ranges(Index dimension, const Execution& execution) const {
    if (dimension == 0) return {zeros(size()), zeros(size())};
    return linear_ranges(polytope(dimension), basis(dimension), execution);
  }

  /// The range of x on a polytope, given that of W t.
  EQUILASSO_COLD CoordinateRanges coordinate_ranges(const Ranges& moves) const {
    // A coefficient that is tiny to begin with must also fall to this share of itself to be zero.
    constexpr double vanishing_share = 1e-3;
    CoordinateRanges ranges{sizes(), sizes()};
    for (Index i = 0; i < size(); ++i) {
      ranges.lowest[i] += moves.lower[i];
      ranges.highest[i] += std::min(moves.upper[i], box_);
      if (ranges.lowest[i] <= std::min(negligible(), vanishing_share * sizes()[i])) {
        ranges.lowest[i] = 0;
      }
    }
    ranges.include(sizes());
    return ranges;
  }

  /// The reference's linear predictor.
  EQUILASSO_NOINLINE Vector prediction() const {
    return standardized_of(problem_).predict(fit_.columns, fit_.values.data());
  }

  /// The change in the linear predictor when x changes by `move`.
  EQUILASSO_NOINLINE Vector prediction_change(Numbers move) const {
    return standardized_of(problem_).predict(support(), times(move, coordinates_->signs).data());
  }

 private:
  /// Makes the box just hold the strong polytope. At an optimum sum(cost * x) is constant there,
  /// with cost the slope of the penalty, which caps every x. For a fit that is not optimal the
  /// polytope can be unbounded, and then the plain box is left to cut it.
  EQUILASSO_COLD void widen_box(const Execution& execution) {
    // The trial box is twice the cap, so a range that comes this close to it has been cut by it.
    constexpr double touching_share = 0.9;
    const Penalties& penalties = penalties_of(problem_);
    Vector costs = times(gather(penalties.l2, support()), sizes());
    add_scaled(gather(penalties.l1, support()), 1, costs.data());
    const double plain_box = box_;
    const double trial_box = 2 * dot(costs, sizes()) / smallest(costs);
    box_ = trial_box;
    const double furthest = largest(move_ranges(nullity(), execution).upper);
    box_holds_null_space_ = furthest < touching_share * trial_box;
    box_ = box_holds_null_space_ ? std::max(plain_box, furthest) : plain_box;
  }

  Problem problem_;
  Fit fit_;
  std::shared_ptr<const SupportCoordinates> coordinates_;
  std::shared_ptr<const Directions> directions_;
  double box_ = 0;
  bool box_holds_null_space_ = false;
};

}  // namespace equilasso::detail
