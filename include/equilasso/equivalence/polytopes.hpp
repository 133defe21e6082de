#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>

#include "equilasso/equivalence/support_frame.hpp"

namespace equilasso {

/// The nested polytopes around a reference. With b the sizes of its standardised coefficients, and
/// W the d directions that change its predictions least, the polytope of dimension d is
///
///     x = b + W t,    x >= 0,    x - b <= box.
class Polytopes {
 public:
  explicit Polytopes(Reference reference, const Execution& execution = {})
      : reference_(std::move(reference)),
        frame_(std::make_shared<detail::SupportFrame>(detail::anchor_of(reference_))),
        directions_(reference_.anchor->directions) {
    if (!directions_) {
      detail::Monitor monitor(execution, "singular values");
      directions_ = std::make_shared<detail::Directions>(
          detail::directions_of(*setup().z, frame_->support, frame_->signs, monitor));
    }
    if (size() > 0) box_ = frame_->sizes.maxCoeff();
    if (nullity() > 0) widen_box(execution);
  }

  const Reference& reference() const { return reference_; }

  /// The columns that move: the reference's penalised features.
  const Indices& support() const { return frame_->support; }

  /// Of the support's standardised columns over the root of the number of rows, largest first.
  Vector singular_values() const { return directions_->sigma.reverse(); }

  /// The dimension of the strong polytope, where predictions do not change at all.
  Index nullity() const { return directions_->nullity; }

  double box() const { return box_; }

  /// The dimensions that the search visits, rising. None parts two singular values that are equal,
  /// since the basis between those is arbitrary.
  Indices dimensions() const {
    const Vector& sigma = directions_->sigma;
    Indices cuts;
    for (Index d = std::max<Index>(1, nullity()); d < size(); ++d) {
      if (d == nullity() || sigma[d] - sigma[d - 1] > 1e-9 * sigma[size() - 1]) cuts.push_back(d);
    }
    return cuts;
  }

  /// In the coordinates t. Row i is tight where support()[i] is dropped; the box's rows follow.
  Polytope polytope(Index dimension) const {
    const MatrixView w = moves(dimension);
    if (dimension <= nullity() && box_holds_null_space_) return {.a = -w, .b = frame_->sizes};
    Polytope boxed{.a = Matrix(2 * size(), dimension), .b = Vector::Constant(2 * size(), box_)};
    boxed.a.topRows(size()) = -w;
    boxed.a.bottomRows(size()) = w;
    boxed.b.head(size()) = frame_->sizes;
    return boxed;
  }

  /// The model at a point t of any of the polytopes, with its loss computed from the rows.
  Model model(const VectorView& point) const {
    Vector x = frame_->sizes + detail::product(moves(point.size()), point);
    for (double& value : x) value = std::abs(value) <= negligible() ? 0 : value;
    const Fit& fit = reference_.anchor->fit;
    const Vector eta =
        setup().z->predict(fit.columns, fit.values.data()) + prediction_change(x - frame_->sizes);
    return frame_->model(x, setup().objective->metric(setup().objective->value(eta)));
  }

  /// The bound of the paper's Theorem 3.1 on the loss in a polytope, if the loss has one.
  std::optional<double> theorem_bound(Index dimension) const {
    const Index count = moves(dimension).cols();
    const auto slope = setup().objective->theorem_bound(directions_->sigma.head(count));
    if (!slope) return std::nullopt;
    return reference_.model.loss + 2 * box_ * std::sqrt(static_cast<double>(size())) * *slope;
  }

  // The rest is for the library's own stages; not a stable interface.

  const detail::Setup& setup() const { return reference_.anchor->setup(); }
  const std::shared_ptr<const detail::SupportFrame>& frame() const { return frame_; }
  const Vector& rising_singular_values() const { return directions_->sigma; }

  /// A coordinate this small is zero.
  double negligible() const { return 1e-11 * box_; }

  /// W
  MatrixView moves(Index dimension) const {
    detail::require(dimension >= 0 && dimension <= size(),
                    "the dimension must lie between 0 and the ", size(),
                    " selected features, but is ", dimension);
    return directions_->basis.leftCols(dimension);
  }

  /// The change in the linear predictor when x changes by `move`.
  Vector prediction_change(const Vector& move) const {
    const Vector coefficients = move.cwiseProduct(frame_->signs);
    return setup().z->predict(frame_->support, coefficients.data());
  }

 private:
  Index size() const { return frame_->size(); }

  /// Makes the box just hold the strong polytope. At an optimum sum(cost * x) is constant there,
  /// which caps every x. Elsewhere it can be unbounded, and then the box is left to cut it.
  void widen_box(const Execution& execution) {
    const Vector costs = detail::gather(setup().l1, support()) +
                         detail::gather(setup().l2, support()).cwiseProduct(frame_->sizes);
    const double cap = 2 * costs.dot(frame_->sizes) / costs.minCoeff();
    const double plain = std::exchange(box_, cap);
    const Ranges ranges = linear_ranges(polytope(nullity()), moves(nullity()), execution);
    box_holds_null_space_ = ranges.upper.maxCoeff() < 0.9 * cap;
    box_ = box_holds_null_space_ ? std::max(plain, ranges.upper.maxCoeff()) : plain;
  }

  Reference reference_;
  std::shared_ptr<const detail::SupportFrame> frame_;
  std::shared_ptr<const detail::Directions> directions_;
  double box_ = 0;
  bool box_holds_null_space_ = false;
};

}  // namespace equilasso
