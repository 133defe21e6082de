#pragma once

#include "equilasso/detail/simd/simd.hpp"

// Dense linear algebra on the widest vectors that the processor has.

namespace equilasso::detail {

inline double dot(CenteredColumn a, const double* b, Index n) {
  return vectorized([&](auto set) { return set.dot(a, b, n); });
}

/// out += factor * a
inline void axpy(CenteredColumn a, double factor, Index n, double* out) {
  vectorized([&](auto set) { set.axpy(a, factor, n, out); });
}

/// out += A' B, where A is n x count and B is n x width.
inline void add_transposed_product(const CenteredColumn* a, Index count, Strided<const double> b,
                                   Index width, Index n, Strided<double> out) {
  vectorized([&](auto set) { set.add_transposed_product(a, count, b, width, n, out); });
}

/// out += A B, where A is n x count and B is count x width.
inline void add_product(const CenteredColumn* a, Index count, Strided<const double> b, Index width,
                        Index n, Strided<double> out) {
  vectorized([&](auto set) { set.add_product(a, count, b, width, n, out); });
}

inline std::vector<CenteredColumn> columns_of(const MatrixView& a) {
  std::vector<CenteredColumn> columns(a.cols());
  for (Index j = 0; j < a.cols(); ++j) columns[j] = {a.data() + j * a.outerStride()};
  return columns;
}

/// A B. These two stand in for Eigen's products, which take seconds to compile in every unit.
inline Matrix product(const MatrixView& a, const MatrixView& b) {
  Matrix out = Matrix::Zero(a.rows(), b.cols());
  add_product(columns_of(a).data(), a.cols(), {b.data(), b.outerStride()}, b.cols(), a.rows(),
              {out.data(), out.rows()});
  return out;
}

/// A' B.
inline Matrix transposed_product(const MatrixView& a, const MatrixView& b) {
  Matrix out = Matrix::Zero(a.cols(), b.cols());
  add_transposed_product(columns_of(a).data(), a.cols(), {b.data(), b.outerStride()}, b.cols(),
                         a.rows(), {out.data(), out.rows()});
  return out;
}

/// (x, y) becomes (c x + s y, c y - s x).
inline void rotate(double* x, double* y, Index n, double c, double s) {
  vectorized([&](auto set) { set.rotate(x, y, n, c, s, x); });
}

}  // namespace equilasso::detail
