#pragma once

#include "equilasso/detail/push_options.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>

#include "equilasso/detail/equivalence/signatures/support_frame.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/monitor.hpp"

namespace equilasso {

class Polytopes;

namespace detail {

/// The coordinates x of a reference's support, and the directions in which they move.
struct SupportSpace {
  Problem problem;
  std::shared_ptr<const SupportFrame> frame;
  std::shared_ptr<const Directions> directions;
  double box = 0;

  const Setup& setup() const { return setup_of(problem); }

  /// A coordinate this small is zero.
  double negligible() const { return 1e-11 * box; }

  /// W
  MatrixView moves(Index dimension) const {
    require(dimension >= 0 && dimension <= frame->size(),
            "the dimension must lie between 0 and the ", frame->size(),
            " selected features, but is ", dimension);
    return directions->basis.leftCols(dimension);
  }

  /// The change in the linear predictor when x changes by `move`.
  Vector prediction_change(const Vector& move) const {
    const Vector coefficients = move.cwiseProduct(frame->signs);
    return setup().z->predict(frame->support, coefficients.data());
  }
};

inline SupportSpace space_around(const Anchor& anchor, const Execution& execution) {
  SupportSpace space{anchor.problem, std::make_shared<SupportFrame>(anchor), anchor.directions};
  const SupportFrame& frame = *space.frame;
  if (!space.directions) {
    Monitor monitor(execution, "singular values");
    space.directions = std::make_shared<Directions>(
        directions_of(*anchor.setup().z, frame.support, frame.signs, monitor));
  }
  if (frame.size() > 0) space.box = frame.sizes.maxCoeff();
  return space;
}

inline const SupportSpace& space_of(const Polytopes& polytopes);

}  // namespace detail

/// The nested polytopes around a reference. With b the sizes of its standardised coefficients, and
/// W the d directions that change its predictions least, the polytope of dimension d is
///
///     x = b + W t,    x >= 0,    x - b <= box.
class Polytopes {
 public:
  explicit Polytopes(Reference reference, const Execution& execution = {})
      : reference_(std::move(reference)),
        space_(detail::space_around(detail::anchor_of(reference_), execution)) {
    if (nullity() > 0) widen_box(execution);
  }

  const Reference& reference() const { return reference_; }

  /// The columns that move: the reference's penalised features.
  const Indices& support() const { return space_.frame->support; }

  /// Of the support's standardised columns over the root of the number of rows, largest first.
  Vector singular_values() const { return space_.directions->sigma.reverse(); }

  /// The dimension of the strong polytope, where predictions do not change at all.
  Index nullity() const { return space_.directions->nullity; }

  double box() const { return space_.box; }

  /// The dimensions that the search visits, rising. None parts two singular values that are equal,
  /// since the basis between those is arbitrary.
  Indices dimensions() const {
    const Vector& sigma = space_.directions->sigma;
    Indices cuts;
    for (Index d = std::max<Index>(1, nullity()); d < size(); ++d) {
      if (d == nullity() || sigma[d] - sigma[d - 1] > 1e-9 * sigma[size() - 1]) cuts.push_back(d);
    }
    return cuts;
  }

  /// In the coordinates t. Row i is tight where support()[i] is dropped; the box's rows follow.
  Polytope polytope(Index dimension) const {
    const MatrixView w = space_.moves(dimension);
    if (dimension <= nullity() && box_holds_null_space_) return {.a = -w, .b = space_.frame->sizes};
    Polytope boxed{.a = Matrix(2 * size(), dimension),
                   .b = Vector::Constant(2 * size(), space_.box)};
    boxed.a.topRows(size()) = -w;
    boxed.a.bottomRows(size()) = w;
    boxed.b.head(size()) = space_.frame->sizes;
    return boxed;
  }

  /// The model at a point t of any of the polytopes, with its loss computed from the rows.
  Model model(const VectorView& point) const {
    Vector x = space_.frame->sizes + detail::product(space_.moves(point.size()), point);
    for (double& value : x) value = std::abs(value) <= space_.negligible() ? 0 : value;
    const Fit& fit = detail::anchor_of(reference_).fit;
    const Vector eta = space_.setup().z->predict(fit.columns, fit.values.data()) +
                       space_.prediction_change(x - space_.frame->sizes);
    return space_.frame->model(
        x, space_.setup().objective->metric(space_.setup().objective->value(eta)));
  }

  /// The bound of the paper's Theorem 3.1 on the loss in a polytope, if the loss has one.
  std::optional<double> theorem_bound(Index dimension) const {
    const Index count = space_.moves(dimension).cols();
    const auto slope =
        space_.setup().objective->theorem_bound(space_.directions->sigma.head(count));
    if (!slope) return std::nullopt;
    return reference_.model.loss + 2 * space_.box * std::sqrt(static_cast<double>(size())) * *slope;
  }

 private:
  friend const detail::SupportSpace& detail::space_of(const Polytopes& polytopes);

  Index size() const { return space_.frame->size(); }

  /// Makes the box just hold the strong polytope. At an optimum sum(cost * x) is constant there,
  /// which caps every x. Elsewhere it can be unbounded, and then the box is left to cut it.
  void widen_box(const Execution& execution) {
    const Vector costs =
        detail::gather(space_.setup().penalties.l1, support()) +
        detail::gather(space_.setup().penalties.l2, support()).cwiseProduct(space_.frame->sizes);
    const double cap = 2 * costs.dot(space_.frame->sizes) / costs.minCoeff();
    const double plain = std::exchange(space_.box, cap);
    const Ranges ranges = linear_ranges(polytope(nullity()), space_.moves(nullity()), execution);
    box_holds_null_space_ = ranges.upper.maxCoeff() < 0.9 * cap;
    space_.box = box_holds_null_space_ ? std::max(plain, ranges.upper.maxCoeff()) : plain;
  }

  Reference reference_;
  detail::SupportSpace space_;
  bool box_holds_null_space_ = false;
};

inline const detail::SupportSpace& detail::space_of(const Polytopes& polytopes) {
  return polytopes.space_;
}

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
