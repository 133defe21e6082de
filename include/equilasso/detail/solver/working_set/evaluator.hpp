#pragma once

#include <algorithm>
#include <optional>

#include "equilasso/detail/solver/scaled_problem.hpp"

namespace equilasso::detail {

/// f and its derivatives in the coefficients, at one point. It works through the rows, or through
/// the Gram matrix when the problem has one.
///
/// Once anchored at an exact point, it follows the changes from there on the coarse design. Its
/// errors are then a small share of those changes.
class Evaluator {
 public:
  explicit Evaluator(const ScaledProblem& problem)
      : problem_(problem), eta_(zeros(problem.z.rows())), row_gradient_(problem.z.rows()) {}

  /// Moves to a point, and returns f there.
  EQUILASSO_NOINLINE double move_to(IndexList columns, const double* values) {
    if (anchor_) return move_coarsely(columns, values);
    if (problem_.gram != nullptr) {
      const double value = move_by_gram(columns, values);
      if (value > cancelled_share * magnitude_) return value;
    }
    std::fill_n(eta_.data(), eta_.size(), 0.0);
    problem_.z.add_times(columns, values, eta_);
    const double value = problem_.objective.evaluate(eta_, row_gradient_);
    if (problem_.gram != nullptr) return value;
    // Large coefficients cancel in eta, and what they lose there reaches f through its gradient.
    const double size = l1_norm({values, std::ssize(columns)});
    magnitude_ = std::abs(value) + null_value_share * problem_.null_model.fit.value +
                 cancellation_share * size * problem_.null_model.gradient_norm;
    return value;
  }

  /// Starts from the present point, given the gradients of all the columns that will be
  /// asked for. `values` are those of the first columns, and the others are zero.
  EQUILASSO_NOINLINE void anchor(IndexList columns, Numbers values, Numbers gradient) {
    anchor_ = Anchor{.columns = std::vector<AnchoredColumn>(problem_.z.cols() + 1),
                     .row_gradient = row_gradient_,
                     .row_change = zeros(eta_.size()),
                     .correction = dot(row_gradient_, eta_),
                     .unit = CoarseDesign::unit_of(row_gradient_)};
    for (Index k = 0; k < gradient.size(); ++k) {
      anchor_->columns[columns[k]] = {k < values.size() ? values[k] : 0, gradient[k]};
    }
  }

  /// The next move_to() is exact again.
  void release_anchor() { anchor_.reset(); }
  bool is_anchored() const { return anchor_.has_value(); }

  /// Changes in f below this may be rounding error.
  double noise() const { return relative_noise * magnitude_; }

  EQUILASSO_NOINLINE void gradient(IndexList columns, double* out) const {
    if (anchor_) return coarse_gradient(columns, out);
    if (problem_.gram == nullptr) {
      return problem_.z.transposed_times(columns, {row_gradient_.data()}, 1, {out});
    }
    for (const Index j : columns) *out++ = full_gradient_[j];
  }

  /// The gradient in eta. There is none with a Gram matrix.
  const Vector& row_gradient() const { return row_gradient_; }

  Curvature curvature() const { return problem_.objective.curvature(eta_); }

  /// The Hessian between `rows` and `columns`, for a curvature taken at any point.
  EQUILASSO_NOINLINE Matrix hessian(const Curvature& curvature, IndexList rows, IndexList columns,
                                    bool coarsely = false) const {
    const Standardized& z = problem_.z;
    if (problem_.gram != nullptr) return gram_block(rows, columns);
    if (coarsely) {
      return problem_.coarse->transposed_times(z, rows, curved_columns(curvature, columns),
                                               CoarseDesign::unit_of(curvature.diagonal));
    }
    // A curved column is dense, so those of a sparse design are made one at a time.
    Matrix block(std::ssize(rows), std::ssize(columns));
    const Index width = z.design().is_sparse() ? 1 : block.cols();
    for (Index first = 0; first < block.cols(); first += width) {
      const Matrix curved = curved_columns(curvature, columns.subspan(first, width));
      z.transposed_times(rows, {curved.data(), z.rows()}, width, {&block(0, first), block.rows()});
    }
    return block;
  }

 private:
  /// The rounding error of f is taken as this share of the magnitude of its terms. That magnitude
  /// counts f itself, and these shares of the null model's f and of what cancels in eta.
  static constexpr double relative_noise = 1e-13;
  static constexpr double null_value_share = 1e-3;
  static constexpr double cancellation_share = 1e-2;
  /// Below this share of its terms, f from the Gram matrix has lost too many digits.
  static constexpr double cancelled_share = 1e-6;

  struct AnchoredColumn {
    double value;     ///< At the last move.
    double gradient;  ///< At the anchor.
  };

  struct Anchor {
    std::vector<AnchoredColumn> columns;
    Vector row_gradient;
    Vector row_change;  ///< The gradient in eta now, less that at the anchor.
    double correction = 0;
    double unit = 1;
  };

  Matrix gram_block(IndexList rows, IndexList columns) const {
    Matrix block(std::ssize(rows), std::ssize(columns));
    for (Index c = 0; c < block.cols(); ++c) {
      const double* entries = &problem_.gram->matrix(0, columns[c]);
      for (Index r = 0; r < block.rows(); ++r) block(r, c) = entries[rows[r]];
    }
    return block;
  }

  /// The Hessian in eta, times each of these columns.
  Matrix curved_columns(const Curvature& curvature, IndexList columns) const {
    Matrix curved(problem_.z.rows(), std::ssize(columns));
    for (Index c = 0; c < curved.cols(); ++c) {
      problem_.z.read(columns[c], 0, curved.col(c));
      curvature.apply(curved.col(c));
    }
    return curved;
  }

  /// The coarse design would get f's linear term at the anchor slightly wrong, so that term is
  /// taken out through the rows and put back through the exact gradients.
  double move_coarsely(IndexList columns, const double* values) {
    Vector change(std::ssize(columns));
    for (Index k = 0; k < change.size(); ++k) {
      AnchoredColumn& column = anchor_->columns[columns[k]];
      change[k] = values[k] - column.value;
      column.value = values[k];
      anchor_->correction += column.gradient * change[k];
    }
    problem_.coarse->add_times(problem_.z, columns, change, eta_.data());
    const double value = problem_.objective.evaluate(eta_, row_gradient_);
    anchor_->row_change = row_gradient_ - anchor_->row_gradient;
    return value - dot(anchor_->row_gradient, eta_) + anchor_->correction;
  }

  void coarse_gradient(IndexList columns, double* out) const {
    if (columns.empty()) return;
    const Matrix change =
        problem_.coarse->transposed_times(problem_.z, columns, anchor_->row_change, anchor_->unit);
    for (Index k = 0; k < change.rows(); ++k) {
      out[k] = anchor_->columns[columns[k]].gradient + change(k, 0);
    }
  }

  /// The gradient is G b - c, and f = constant + b . (gradient - c) / 2.
  double move_by_gram(IndexList columns, const double* values) {
    const Gram& gram = *problem_.gram;
    const Index count = std::ssize(columns);
    std::vector<CenteredColumn> used(count);
    for (Index k = 0; k < count; ++k) used[k] = {&gram.matrix(0, columns[k])};
    full_gradient_ = -gram.correlations;
    add_product(used.data(), count, {values}, 1, full_gradient_.size(), {full_gradient_.data()});
    double value = gram.constant;
    magnitude_ = gram.constant;
    for (Index k = 0; k < count; ++k) {
      value += values[k] * (full_gradient_[columns[k]] - gram.correlations[columns[k]]) / 2;
      magnitude_ += values[k] * values[k];
    }
    return value;
  }

  ScaledProblem problem_;
  Vector eta_;
  Vector row_gradient_;
  Vector full_gradient_;
  double magnitude_ = 0;
  std::optional<Anchor> anchor_;
};

}  // namespace equilasso::detail
