#pragma once

#include <algorithm>
#include <type_traits>

#include "equilasso/core/lanes.hpp"

// Matrix products on columns that lie anywhere in memory and are centred as they are read. The
// solver's active columns are scattered through the caller's matrix, and gathering them for a
// general product would cost more than the product.

namespace equilasso::detail {

/// The column (values - center).
struct CenteredColumn {
  const double* values;
  double center = 0;
};

/// A column-major block: entry (i, j) is data[i + j * stride].
template <class Scalar>
struct Strided {
  Scalar* data;
  Index stride = 0;
  Scalar* at(Index i, Index j) const { return data + i + j * stride; }
};

/// out(r, c) += a[r] . b(:, c), over n rows.
template <int R, int C>
void dot_tile(const CenteredColumn* a, Strided<const double> b, Index n, Strided<double> out) {
  if (n < lane_count) {
    for (int r = 0; r < R; ++r) {
      for (int c = 0; c < C; ++c) {
        for (Index i = 0; i < n; ++i) *out.at(r, c) += (a[r].values[i] - a[r].center) * *b.at(i, c);
      }
    }
    return;
  }
  Lanes sums[R][C];
  const auto accumulate = [&](Index i, auto is_tail) {
    Lanes right[C];
    EQUILASSO_UNROLL
    for (int c = 0; c < C; ++c) {
      right[c] = load(b.at(i, c));
      if constexpr (is_tail) right[c] *= last_lanes((n - 1) % lane_count + 1);
    }
    EQUILASSO_UNROLL
    for (int r = 0; r < R; ++r) {
      const Lanes left = load(a[r].values + i) - a[r].center;
      EQUILASSO_UNROLL
      for (int c = 0; c < C; ++c) {
        sums[r][c] = is_tail ? left * right[c] : sums[r][c] + left * right[c];
      }
    }
  };
  accumulate(n - lane_count, std::true_type{});
  for (Index i = 0; i + lane_count < n; i += lane_count) accumulate(i, std::false_type{});
  EQUILASSO_UNROLL
  for (int r = 0; r < R; ++r) {
    EQUILASSO_UNROLL
    for (int c = 0; c < C; ++c) *out.at(r, c) += sum_of(sums[r][c]);
  }
}

/// out(:, c) += sum over r of a[r] * factors(r, c), over n rows.
template <int R, int C>
void axpy_tile(const CenteredColumn* a, Strided<const double> factors, Index n,
               Strided<double> out) {
  // Local copies: a store to out could otherwise alias them, and force a reload.
  CenteredColumn columns[R];
  double factor[R][C];
  EQUILASSO_UNROLL
  for (int r = 0; r < R; ++r) {
    columns[r] = a[r];
    EQUILASSO_UNROLL
    for (int c = 0; c < C; ++c) factor[r][c] = *factors.at(r, c);
  }
  const auto update = [&](Index i, auto read, auto write) {
    decltype(read(out.data)) left[R];
    EQUILASSO_UNROLL
    for (int r = 0; r < R; ++r) left[r] = read(columns[r].values + i) - columns[r].center;
    EQUILASSO_UNROLL
    for (int c = 0; c < C; ++c) {
      auto total = read(out.at(i, c));
      EQUILASSO_UNROLL
      for (int r = 0; r < R; ++r) total += left[r] * factor[r][c];
      write(out.at(i, c), total);
    }
  };
  Index i = 0;
  for (; i + lane_count <= n; i += lane_count) {
    update(
        i, [](const double* x) { return load(x); }, [](double* x, Lanes v) { store(x, v); });
  }
  for (; i < n; ++i) {
    update(
        i, [](const double* x) { return *x; }, [](double* x, double v) { *x = v; });
  }
}

template <int Size>
struct Tile {};

/// Covers [0, count) with calls step(first, size): Size at a time, then one at a time. The size is
/// passed as a type, so that it can choose a kernel.
template <int Size, class Step>
void in_tiles(Index count, const Step& step) {
  Index first = 0;
  for (; first + Size <= count; first += Size) step(first, Tile<Size>{});
  for (; first < count; ++first) step(first, Tile<1>{});
}

inline constexpr int tile_height = 4;
inline constexpr int tile_width = lane_count == 8 ? 4 : 2;  // AVX-512 has twice the registers

/// out += A' B, where A is n x count and B is n x width.
inline void add_transposed_product(const CenteredColumn* a, Index count, Strided<const double> b,
                                   Index width, Index n, Strided<double> out) {
  // With several columns of B, a tile of A is reused, so it is cut to fit the first-level cache.
  const Index chunk = width > tile_width ? 512 : n;
  for (Index top = 0; top < n; top += chunk) {
    const Index rows = std::min(chunk, n - top);
    in_tiles<tile_height>(count, [&]<int height>(Index r, Tile<height>) {
      CenteredColumn tile[height];
      for (int k = 0; k < height; ++k) tile[k] = {a[r + k].values + top, a[r + k].center};
      in_tiles<tile_width>(width, [&]<int breadth>(Index c, Tile<breadth>) {
        dot_tile<height, breadth>(tile, {b.at(top, c), b.stride}, rows, {out.at(r, c), out.stride});
      });
    });
  }
}

/// out += A B, where A is n x count and B is count x width.
inline void add_product(const CenteredColumn* a, Index count, Strided<const double> b, Index width,
                        Index n, Strided<double> out) {
  in_tiles<tile_width>(width, [&]<int breadth>(Index c, Tile<breadth>) {
    in_tiles<tile_height>(count, [&]<int height>(Index r, Tile<height>) {
      axpy_tile<height, breadth>(a + r, {b.at(r, c), b.stride}, n, {out.at(0, c), out.stride});
    });
  });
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
  Index i = 0;
  for (; i + lane_count <= n; i += lane_count) {
    const Lanes left = load(x + i);
    const Lanes right = load(y + i);
    store(x + i, c * left + s * right);
    store(y + i, c * right - s * left);
  }
  for (; i < n; ++i) {
    const double left = x[i];
    x[i] = c * left + s * y[i];
    y[i] = c * y[i] - s * left;
  }
}

}  // namespace equilasso::detail
