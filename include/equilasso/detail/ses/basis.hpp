#pragma once

#include <cmath>

#include "equilasso/data/outcome.hpp"
#include "equilasso/detail/data/rows.hpp"
#include "equilasso/detail/data/standardized.hpp"
#include "equilasso/detail/runtime/messages.hpp"

namespace equilasso::detail {

/// The features as the tests see them: centred, of unit variance, and with their gaps filled.
inline Standardized standardized_for_tests(const Design& x, const Outcome& y) {
  check_outcome(y, x.rows());
  require(y.event.size() == 0, "SES has no independence test for survival times");
  require(x.rows() >= 4, "too few rows: SES needs at least 4, but there are ", x.rows());
  return {x, Vector::Ones(x.rows()), true};
}

/// Orthogonal columns of unit mean square that span the intercept and some features.
class Basis {
 public:
  /// A column adds no rank when less than this share of its length lies outside the span.
  static constexpr double rank_tolerance = 1e-10;

  Basis(const Standardized& z, const Indices& features)
      : storage_(z.rows(), std::ssize(features) + 1) {
    append(Vector::Ones(z.rows()));
    for (const Index j : features) {
      Vector column = z.column(j);
      if (orthonormalize(column)) append(column);
    }
  }
  Basis(Basis&&) = default;  // a copy would point into the original

  const std::vector<CenteredColumn>& columns() const { return columns_; }

  /// Replaces a vector of unit mean square by its part outside the span, scaled to the same.
  /// Returns false if there is no such part.
  bool orthonormalize(Vector& v) const {
    double length = project_out(v);
    if (length < 0.01) length = project_out(v);  // the first pass leaves its own rounding error
    if (length <= rank_tolerance) return false;
    v *= 1 / length;
    return true;
  }

 private:
  void append(const Vector& column) {
    const Index position = std::ssize(columns_);
    storage_.col(position) = column;
    columns_.push_back({&storage_(0, position)});
  }

  /// Returns the root mean square of what is left.
  double project_out(Vector& v) const {
    const Index n = v.size();
    Vector along = Vector::Zero(std::ssize(columns_));
    add_transposed_product(columns_.data(), along.size(), {v.data()}, 1, n, {along.data()});
    along /= -static_cast<double>(n);
    add_product(columns_.data(), along.size(), {along.data()}, 1, n, {v.data()});
    return std::sqrt(v.squaredNorm() / static_cast<double>(n));
  }

  Matrix storage_;
  std::vector<CenteredColumn> columns_;
};

}  // namespace equilasso::detail
