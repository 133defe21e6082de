#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "equilasso/detail/equivalence/signatures/nested_polytopes.hpp"
#include "equilasso/detail/linalg/kernels.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/runtime/parallel.hpp"

namespace equilasso::detail {

/// f as a function of the polytopes' coordinates t.
///
/// For least squares it is f(0) + slope . t + sum(sigma^2 t^2) / 2, since the directions are
/// singular vectors, and costs nothing that grows with the rows. Any other loss is evaluated on
/// eta + U t, with U = Z W.
class PolytopeLoss {
 public:
  EQUILASSO_COLD explicit PolytopeLoss(const NestedPolytopes& polytopes)
      : polytopes_(polytopes),
        objective_(objective_of(polytopes.problem())),
        is_quadratic_(inputs_of(polytopes.problem()).loss.traits.least_squares),
        sigma_(polytopes.directions().sigma),
        eta_(polytopes.prediction()) {
    Vector row_gradient = zeros(eta_.size());
    value_ = objective_.evaluate(eta_, row_gradient);
    const Vector gradient =
        standardized_of(polytopes.problem()).dots(polytopes.support(), row_gradient);
    slope_ = projections_on(polytopes.directions().basis,
                            times(gradient, polytopes.coordinates()->signs));
  }

  double at_reference() const { return value_; }
  bool is_quadratic() const { return is_quadratic_; }

  /// The gradient at t = 0.
  Vector slope(Index dimension) const { return copy_of({slope_.data(), dimension}); }

  /// Call before using points of a higher dimension than any before.
  EQUILASSO_COLD void extend_to(Index dimension) {
    if (is_quadratic_) return;
    const Matrix& basis = polytopes_.directions().basis;
    for (Index d = std::ssize(changes_); d < dimension; ++d) {
      changes_.push_back(polytopes_.prediction_change({&basis(0, d), basis.rows()}));
      change_columns_.push_back({changes_.back().data()});
    }
  }

  /// f at each column of `points`.
  EQUILASSO_NOINLINE Vector values(const MatrixView& points, Monitor& monitor) const {
    const Index count = points.cols();
    const auto point = [&](Index v) { return points.data() + v * points.outerStride(); };
    Vector out(count);
    if (is_quadratic_) {
      for (Index v = 0; v < count; ++v) out[v] = quadratic(point(v), points.rows());
      return out;
    }
    const Index rows = eta_.size();
    const Index per_task = tile * (1 + least_rows_per_task / rows);
    parallel_for((count + per_task - 1) / per_task, monitor, [&](Index task, int) {
      const Index end = std::min(count, (task + 1) * per_task);
      Matrix etas(rows, tile);
      for (Index first = task * per_task; first < end; first += tile) {
        const Index width = std::min(tile, end - first);
        predict({point(first), points.outerStride()}, points.rows(), width, etas.data());
        for (Index v = 0; v < width; ++v) out[first + v] = objective_.value(etas.col(v));
      }
    });
    return out;
  }

  /// Returns f at one point, and writes its gradient in t.
  EQUILASSO_COLD double evaluate(const Vector& t, Vector& gradient) const {
    if (is_quadratic_) {
      gradient = slope(t.size());
      for (Index d = 0; d < t.size(); ++d) gradient[d] += sigma_[d] * sigma_[d] * t[d];
      return quadratic(t.data(), t.size());
    }
    Vector eta = zeros(eta_.size());
    predict({t.data(), t.size()}, t.size(), 1, eta.data());
    Vector row_gradient = zeros(eta_.size());
    const double value = objective_.evaluate(eta, row_gradient);
    gradient = zeros(t.size());
    add_transposed_changes(row_gradient, t.size(), gradient.data());
    return value;
  }

  /// Q with f(t) <= f(0) + slope . t + t'Qt / 2 for all |t| <= radius, if the loss offers one.
  EQUILASSO_COLD std::optional<Matrix> curvature_bound(Index dimension, double radius) const {
    Matrix q = zeros(dimension, dimension);
    if (is_quadratic_) {
      for (Index d = 0; d < dimension; ++d) q(d, d) = sigma_[d] * sigma_[d];
      return q;
    }
    // By the Cauchy-Schwarz inequality, row i's prediction moves by at most radius * |U_i|.
    Vector reach = zeros(eta_.size());
    for (Index d = 0; d < dimension; ++d) {
      add_scaled(times(changes_[d], changes_[d]), 1, reach.data());
    }
    for (Index i = 0; i < reach.size(); ++i) reach[i] = radius * std::sqrt(reach[i]);
    const std::optional<Vector> row_bounds = objective_.curvature_bound(eta_, reach);
    if (!row_bounds) return std::nullopt;
    for (Index d = 0; d < dimension; ++d) {
      add_transposed_changes(times(*row_bounds, changes_[d]), dimension, &q(0, d));
    }
    if (!std::isfinite(sum({q.data(), q.size()}))) return std::nullopt;
    return q;
  }

 private:
  static constexpr Index tile = 8;  // points whose predictions are made in one pass over U
  static constexpr Index least_rows_per_task = 10'000;  // a task must outlast a thread's start

  double quadratic(const double* t, Index dimension) const {
    double change = 0;
    for (Index d = 0; d < dimension; ++d) {
      change += t[d] * (slope_[d] + sigma_[d] * sigma_[d] * t[d] / 2);
    }
    return value_ + change;
  }

  /// Writes eta + U t for each of `count` points, one after another.
  EQUILASSO_NOINLINE void predict(Strided<const double> points, Index dimension, Index count,
                                  double* etas) const {
    const Index rows = eta_.size();
    for (Index v = 0; v < count; ++v) std::copy_n(eta_.data(), rows, etas + v * rows);
    add_product(change_columns_.data(), dimension, points, count, rows, {etas, rows});
  }

  /// out += U' v
  EQUILASSO_NOINLINE void add_transposed_changes(const Vector& v, Index dimension,
                                                 double* out) const {
    add_transposed_product(change_columns_.data(), dimension, {v.data()}, 1, v.size(), {out});
  }

  const NestedPolytopes& polytopes_;
  const Objective& objective_;
  bool is_quadratic_;
  const Vector& sigma_;
  Vector eta_;
  double value_ = 0;
  Vector slope_;
  std::vector<Vector> changes_;  // the columns of U
  std::vector<CenteredColumn> change_columns_;
};

}  // namespace equilasso::detail
