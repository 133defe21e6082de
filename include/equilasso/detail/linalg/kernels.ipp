#pragma once

#include "equilasso/detail/linalg/kernels.hpp"

namespace equilasso::detail {

EQUILASSO_NOINLINE EQUILASSO_INLINE double dot(CenteredColumn a, const double* b, Index n) {
  return vectorized([&](auto set) { return set.dot(a, b, n); });
}

EQUILASSO_NOINLINE EQUILASSO_INLINE void axpy(CenteredColumn a, double factor, Index n,
                                              double* out) {
  vectorized([&](auto set) { set.axpy(a, factor, n, out); });
}

EQUILASSO_NOINLINE EQUILASSO_INLINE void add_transposed_product(const CenteredColumn* a,
                                                                Index count,
                                                                Strided<const double> b,
                                                                Index width, Index n,
                                                                Strided<double> out) {
  vectorized([&](auto set) { set.add_transposed_product(a, count, b, width, n, out); });
}

EQUILASSO_NOINLINE EQUILASSO_INLINE void add_product(const CenteredColumn* a, Index count,
                                                     Strided<const double> b, Index width, Index n,
                                                     Strided<double> out) {
  vectorized([&](auto set) { set.add_product(a, count, b, width, n, out); });
}

EQUILASSO_NOINLINE EQUILASSO_INLINE std::vector<CenteredColumn> columns_of(const MatrixView& a) {
  std::vector<CenteredColumn> columns(a.cols());
  for (Index j = 0; j < a.cols(); ++j) columns[j] = {a.data() + j * a.outerStride()};
  return columns;
}

EQUILASSO_NOINLINE EQUILASSO_INLINE Matrix product(const MatrixView& a, const MatrixView& b) {
  Matrix out = zeros(a.rows(), b.cols());
  add_product(columns_of(a).data(), a.cols(), {b.data(), b.outerStride()}, b.cols(), a.rows(),
              {out.data(), out.rows()});
  return out;
}

EQUILASSO_NOINLINE EQUILASSO_INLINE Matrix transposed_product(const MatrixView& a,
                                                              const MatrixView& b) {
  Matrix out = zeros(a.cols(), b.cols());
  add_transposed_product(columns_of(a).data(), a.cols(), {b.data(), b.outerStride()}, b.cols(),
                         a.rows(), {out.data(), out.rows()});
  return out;
}

EQUILASSO_NOINLINE EQUILASSO_INLINE void rotate(double* x, double* y, Index n, double c, double s) {
  vectorized([&](auto set) { set.rotate(x, y, n, c, s, x); });
}

}  // namespace equilasso::detail
