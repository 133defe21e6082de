#pragma once

#include <vector>

#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/simd/simd.hpp"

// Dense linear algebra on the widest vectors that the processor has.

namespace equilasso::detail {

/// a . b
double dot(CenteredColumn a, const double* b, Index n);

/// out += factor * a
void axpy(CenteredColumn a, double factor, Index n, double* out);

/// out += A' B, where A is n x count and B is n x width.
void add_transposed_product(const CenteredColumn* a, Index count, Strided<const double> b,
                            Index width, Index n, Strided<double> out);

/// out += A B, where A is n x count and B is count x width.
void add_product(const CenteredColumn* a, Index count, Strided<const double> b, Index width,
                 Index n, Strided<double> out);

std::vector<CenteredColumn> columns_of(const MatrixView& a);

/// A B. These two stand in for Eigen's products, which take seconds to compile in every source
/// file.
Matrix product(const MatrixView& a, const MatrixView& b);

/// A' B.
Matrix transposed_product(const MatrixView& a, const MatrixView& b);

/// (x, y) becomes (c x + s y, c y - s x).
void rotate(double* x, double* y, Index n, double c, double s);

}  // namespace equilasso::detail

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/linalg/kernels.ipp"
#endif
