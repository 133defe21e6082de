#pragma once

#include <algorithm>

#include "equilasso/detail/solver/setup.hpp"
#include "equilasso/solver/setup.hpp"

namespace equilasso::detail {

/// f and its derivatives in the coefficients, at one point. It works through the rows, or through
/// the Gram matrix when the problem has one.
class Evaluator {
 public:
  explicit Evaluator(const Setup& setup)
      : setup_(&setup), eta_(Vector::Zero(setup.z->rows())), row_gradient_(setup.z->rows()) {}

  /// Moves to a point, and returns f there.
  double move_to(IndexList columns, const double* values) {
    if (setup_->caches.gram) {
      const double value = move_by_gram(columns, values);
      if (value > 1e-6 * magnitude_) return value;  // below this, the sum has cancelled
    }
    eta_.setZero();
    setup_->z->add_times(columns, values, eta_);
    const double value = setup_->objective->evaluate(eta_, row_gradient_);
    if (setup_->caches.gram) return value;
    // Large coefficients cancel in eta, and what they lose there reaches f through its gradient.
    const double size = Eigen::Map<const Vector>(values, std::ssize(columns)).lpNorm<1>();
    magnitude_ = std::abs(value) + 1e-3 * setup_->null_model.fit.value +
                 1e-2 * size * setup_->null_model.gradient_norm;
    return value;
  }

  /// Changes in f below this may be rounding error.
  double noise() const { return 1e-13 * magnitude_; }

  void gradient(IndexList columns, double* out) const {
    if (!setup_->caches.gram) {
      return setup_->z->transposed_times(columns, {row_gradient_.data()}, 1, {out});
    }
    for (const Index j : columns) *out++ = full_gradient_[j];
  }

  /// The gradient in eta. There is none with a Gram matrix.
  const Vector& row_gradient() const { return row_gradient_; }

  Curvature curvature() const { return setup_->objective->curvature(eta_); }

  /// The Hessian between `rows` and `columns`, for a curvature taken at any point.
  Matrix hessian(const Curvature& curvature, IndexList rows, IndexList columns) const {
    Matrix block(std::ssize(rows), std::ssize(columns));
    if (setup_->caches.gram) {
      for (Index c = 0; c < block.cols(); ++c) {
        const double* entries = &setup_->caches.gram->matrix(0, columns[c]);
        for (Index r = 0; r < block.rows(); ++r) block(r, c) = entries[rows[r]];
      }
      return block;
    }
    const Standardized& z = *setup_->z;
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
  double move_by_gram(IndexList columns, const double* values) {
    const Gram& gram = *setup_->caches.gram;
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

  const Setup* setup_;
  Vector eta_;
  Vector row_gradient_;
  Vector full_gradient_;
  double magnitude_ = 0;
};

}  // namespace equilasso::detail
