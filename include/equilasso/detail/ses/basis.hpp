#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "equilasso/data/outcome.hpp"
#include "equilasso/detail/data/rows.hpp"
#include "equilasso/detail/data/standardized.hpp"
#include "equilasso/detail/linalg/kernels.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/messages.hpp"

namespace equilasso::detail {

inline void refuse_survival(const Outcome& y) {
  require(y.event.size() == 0,
          "this is no independence test for survival times; find_ses() has one");
}

/// The features as the tests see them: centred, of unit variance, and with missing values filled.
inline Standardized standardized_for_tests(const Design& x, const Outcome& y) {
  check_outcome(y, x.rows());

  require(x.rows() >= 4, "too few rows: SES needs at least 4, but there are ", x.rows());
  return {x, filled(x.rows(), 1), true};
}

/// Orthogonal columns of unit mean square that span the intercept and some features, made by
/// Gram-Schmidt with reorthogonalisation.
class Basis {
 public:
  /// A column adds no rank when less than this share of its length lies outside the span.
  static constexpr double rank_tolerance = 1e-10;

  Basis(const Standardized& z, const Indices& features)
      : storage_(z.rows(), std::ssize(features) + 1) {
    append(filled(z.rows(), 1));
    for (const Index j : features) {
      Vector column = z.column(j);
      if (orthonormalize(column)) append(column);
    }
  }
  Basis(Basis&&) = default;  // no copies: their columns would point into the original

  const std::vector<CenteredColumn>& columns() const { return columns_; }

  /// Replaces a vector of unit mean square by its part outside the span, scaled to the same.
  /// Returns false if there is no such part.
  bool orthonormalize(Vector& v) const {
    // When this little is left, the rounding error of the projection is no longer small beside it.
    constexpr double reorthogonalize_below = 0.01;
    double length = project_out(v);
    if (length < reorthogonalize_below) length = project_out(v);
    if (length <= rank_tolerance) return false;
    v *= 1 / length;
    return true;
  }

 private:
  void append(const Vector& column) {
    double* const place = &storage_(0, std::ssize(columns_));
    std::copy_n(column.data(), column.size(), place);
    columns_.push_back({place});
  }

  /// v becomes v - Q Q' v / n. Returns the root mean square of what is left.
  double project_out(Vector& v) const {
    const Index n = v.size();
    const Index rank = std::ssize(columns_);
    Vector coefficients = zeros(rank);
    add_transposed_product(columns_.data(), rank, {v.data()}, 1, n, {coefficients.data()});
    for (Index k = 0; k < rank; ++k) coefficients[k] /= -static_cast<double>(n);
    add_product(columns_.data(), rank, {coefficients.data()}, 1, n, {v.data()});
    return std::sqrt(squared_norm(v) / static_cast<double>(n));
  }

  Matrix storage_;
  std::vector<CenteredColumn> columns_;
};

}  // namespace equilasso::detail
