#pragma once

#include <algorithm>
#include <optional>

#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/equivalence/polytopes.hpp"

namespace equilasso::detail {

/// f as a function of the polytopes' coordinates t.
///
/// For least squares it is f(0) + slope . t + sum(sigma^2 t^2) / 2, since the directions are
/// singular vectors, and costs nothing that grows with the rows. Any other loss is evaluated on
/// eta + U t, with U = Z W.
class PolytopeLoss {
 public:
  explicit PolytopeLoss(const Polytopes& polytopes)
      : polytopes_(polytopes),
        objective_(*space_of(polytopes).setup().objective),
        is_quadratic_(space_of(polytopes).setup().inputs.loss.traits.least_squares) {
    const Fit& fit = anchor_of(polytopes.reference()).fit;
    const Standardized& z = *space_of(polytopes).setup().z;
    eta_ = z.predict(fit.columns, fit.values.data());
    Vector row_gradient(z.rows());
    value_ = objective_.evaluate(eta_, row_gradient);
    const Vector gradient =
        z.dots(polytopes.support(), row_gradient).cwiseProduct(space_of(polytopes).frame->signs);
    slope_ = transposed_product(space_of(polytopes).moves(gradient.size()), gradient);
  }

  double at_reference() const { return value_; }
  VectorView slope(Index dimension) const { return slope_.head(dimension); }

  /// Call before using points of a higher dimension than any before.
  void reach(Index dimension) {
    if (is_quadratic_) return;
    const MatrixView w = space_of(polytopes_).moves(dimension);
    for (Index d = std::ssize(changes_); d < dimension; ++d) {
      changes_.push_back(space_of(polytopes_).prediction_change(w.col(d)));
      change_columns_.push_back({changes_.back().data()});
    }
  }

  /// f at each column of `points`.
  Vector values(const MatrixView& points, Monitor& monitor) const {
    Vector out(points.cols());
    if (is_quadratic_) {
      for (Index v = 0; v < points.cols(); ++v)
        out[v] = quadratic(points.col(v).data(), points.rows());
      return out;
    }
    // A task must outlast the start of a thread.
    const Index share = tile * (1 + 10'000 / eta_.size());
    parallel_for((points.cols() + share - 1) / share, monitor, [&](Index task, int) {
      const Index end = std::min(points.cols(), (task + 1) * share);
      Matrix etas(eta_.size(), tile);
      for (Index first = task * share; first < end; first += tile) {
        const Index count = std::min(tile, end - first);
        predict(points.middleCols(first, count), etas);
        for (Index v = 0; v < count; ++v) out[first + v] = objective_.value(etas.col(v));
      }
    });
    return out;
  }

  /// Returns f at one point, and writes its gradient in t.
  double evaluate(const Vector& t, Vector& gradient) const {
    if (is_quadratic_) {
      gradient = slope(t.size()) + curvatures(t.size()).cwiseProduct(t);
      return quadratic(t.data(), t.size());
    }
    Matrix eta(eta_.size(), 1);
    predict(t, eta);
    Vector row_gradient(eta_.size());
    const double value = objective_.evaluate(eta.col(0), row_gradient);
    gradient = against_changes(row_gradient, t.size());
    return value;
  }

  bool is_quadratic() const { return is_quadratic_; }

  /// Q with f(t) <= f(0) + slope . t + t'Qt / 2 for all |t| <= radius, if the loss offers one.
  std::optional<Matrix> curvature_bound(Index dimension, double radius) const {
    Matrix q = Matrix::Zero(dimension, dimension);
    if (is_quadratic_) {
      q.diagonal() = curvatures(dimension);
      return q;
    }
    Vector squares = Vector::Zero(eta_.size());
    for (Index d = 0; d < dimension; ++d) squares += changes_[d].cwiseAbs2();
    const auto bound = objective_.curvature_bound(eta_, Vector(radius * squares.cwiseSqrt()));
    if (!bound) return std::nullopt;
    for (Index d = 0; d < dimension; ++d) {
      q.col(d) = against_changes(bound->cwiseProduct(changes_[d]), dimension);
    }
    if (!std::isfinite(q.sum())) return std::nullopt;
    return q;
  }

 private:
  static constexpr Index tile = 8;

  Vector curvatures(Index dimension) const {
    return space_of(polytopes_).directions->sigma.head(dimension).cwiseAbs2();
  }

  double quadratic(const double* t, Index dimension) const {
    const double* sigma = space_of(polytopes_).directions->sigma.data();
    double change = 0;
    for (Index d = 0; d < dimension; ++d)
      change += t[d] * (slope_[d] + sigma[d] * sigma[d] * t[d] / 2);
    return value_ + change;
  }

  void predict(const MatrixView& points, Matrix& etas) const {
    for (Index v = 0; v < points.cols(); ++v) etas.col(v) = eta_;
    add_product(change_columns_.data(), points.rows(), {points.data(), points.outerStride()},
                points.cols(), eta_.size(), {etas.data(), etas.rows()});
  }

  /// U' v
  Vector against_changes(const Vector& v, Index dimension) const {
    Vector out = Vector::Zero(dimension);
    add_transposed_product(change_columns_.data(), dimension, {v.data()}, 1, v.size(),
                           {out.data()});
    return out;
  }

  const Polytopes& polytopes_;
  const Objective& objective_;
  bool is_quadratic_;
  Vector eta_;
  double value_ = 0;
  Vector slope_;
  std::vector<Vector> changes_;  // the columns of U
  std::vector<CenteredColumn> change_columns_;
};

}  // namespace equilasso::detail
