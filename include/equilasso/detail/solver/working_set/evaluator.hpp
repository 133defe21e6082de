#pragma once

#include <algorithm>

#include "equilasso/detail/solver/scaled_problem.hpp"

namespace equilasso::detail {

/// f and its derivatives in the coefficients, at one point. It works through the rows, or through
/// the Gram matrix when the problem has one.
class Evaluator {
 public:
  explicit Evaluator(const ScaledProblem& problem)
      : problem_(problem), eta_(zeros(problem.z.rows())), row_gradient_(problem.z.rows()) {}

  /// Moves to a point, and returns f there.
  EQUILASSO_NOINLINE double move_to(IndexList columns, const double* values) {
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

  /// Changes in f below this may be rounding error.
  double noise() const { return relative_noise * magnitude_; }

  EQUILASSO_NOINLINE void gradient(IndexList columns, double* out) const {
    if (problem_.gram == nullptr) {
      return problem_.z.transposed_times(columns, {row_gradient_.data()}, 1, {out});
    }
    for (const Index j : columns) *out++ = full_gradient_[j];
  }

  /// The gradient in eta. There is none with a Gram matrix.
  const Vector& row_gradient() const { return row_gradient_; }

  Curvature curvature() const { return problem_.objective.curvature(eta_); }

  /// The Hessian between `rows` and `columns`, for a curvature taken at any point.
  EQUILASSO_NOINLINE Matrix hessian(const Curvature& curvature, IndexList rows,
                                    IndexList columns) const {
    Matrix block(std::ssize(rows), std::ssize(columns));
    if (problem_.gram != nullptr) {
      for (Index c = 0; c < block.cols(); ++c) {
        const double* entries = &problem_.gram->matrix(0, columns[c]);
        for (Index r = 0; r < block.rows(); ++r) block(r, c) = entries[rows[r]];
      }
      return block;
    }
    const Standardized& z = problem_.z;
    const Index width = z.design().is_sparse() ? 1 : block.cols();
    Matrix curved(z.rows(), width);
    for (Index first = 0; first < block.cols(); first += width) {
      for (Index c = 0; c < width; ++c) {
        z.read(columns[first + c], 0, curved.col(c));
        curvature.apply(curved.col(c));
      }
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
};

}  // namespace equilasso::detail
