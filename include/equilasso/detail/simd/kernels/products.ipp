// Matrix products on columns that lie anywhere in memory and are centred as they are read. The
// solver's active columns are scattered through the caller's matrix, and gathering them for a
// general product would cost more than the product.

// A tile is the block of a product that is summed in registers. It takes half of them.
static constexpr int tile_height = 4;
static constexpr int tile_width = register_count / 2 / tile_height;

// This many rows of a tile's columns fit in the first-level cache.
static constexpr Index cached_rows = 512;
// A product is written this many columns at a time, so that those stay in the cache.
static constexpr Index cached_columns = 32;

/// The tile of A after this one. Short columns end before the processor sees a pattern in them, so
/// a product with one vector fetches these while it works.
static const CenteredColumn* coming_tile(const CenteredColumn* tile, Index columns_left, Index n) {
  return columns_left >= 2 * Index{tile_height} && n <= cached_rows ? tile + tile_height : tile;
}

/// sums[c][r] = a[r] . b(:, c), over n >= lane_count rows.
template <int R, int C>
static void dot_tile(const CenteredColumn* a, Strided<const double> b, Index n,
                     double (&sums)[C][R], const CenteredColumn* coming) {
  Lanes partial[C][R];
  const Index last = n - lane_count;
  EQUILASSO_UNROLL
  for (int c = 0; c < C; ++c) {
    const Lanes right = load(b.at(last, c)) * unseen_lanes(n);
    EQUILASSO_UNROLL
    for (int r = 0; r < R; ++r) partial[c][r] = (load(a[r].values + last) - a[r].center) * right;
  }
  for (Index i = 0; i < last; i += lane_count) {
    Lanes left[R];
    EQUILASSO_UNROLL
    for (int r = 0; r < R; ++r) {
      if (R > 1 && C == 1 && lane_count >= 4) prefetch(coming[r].values + i);
      left[r] = load(a[r].values + i) - a[r].center;
    }
    EQUILASSO_UNROLL
    for (int c = 0; c < C; ++c) {
      const Lanes right = load(b.at(i, c));
      EQUILASSO_UNROLL
      for (int r = 0; r < R; ++r) partial[c][r] += left[r] * right;
    }
  }
  EQUILASSO_UNROLL
  for (int c = 0; c < C; ++c) {
    EQUILASSO_UNROLL
    for (int r = 0; r < R; ++r) sums[c][r] = sum_of(partial[c][r]);
  }
}

/// out(:, c) += sum over r of a[r] * factors[c][r], over n >= lane_count rows.
template <int R, int C>
static void axpy_tile(const CenteredColumn* a, const double (&factors)[C][R], Index n,
                      Strided<double> out) {
  // Local copies: a store to out could otherwise alias them, and force a reload.
  CenteredColumn columns[R];
  Lanes factor[C][R];
  Lanes tail[C];  // taken first, since the loop overwrites some of its rows
  const Index last = n - lane_count;
  EQUILASSO_UNROLL
  for (int c = 0; c < C; ++c) {
    tail[c] = load(out.at(last, c));
    EQUILASSO_UNROLL
    for (int r = 0; r < R; ++r) {
      columns[r] = a[r];
      factor[c][r] = spread(factors[c][r]);
      tail[c] += (load(a[r].values + last) - a[r].center) * factor[c][r];
    }
  }
  for (Index i = 0; i < last; i += lane_count) {
    Lanes left[R];
    EQUILASSO_UNROLL
    for (int r = 0; r < R; ++r) left[r] = load(columns[r].values + i) - columns[r].center;
    EQUILASSO_UNROLL
    for (int c = 0; c < C; ++c) {
      Lanes total = load(out.at(i, c));
      EQUILASSO_UNROLL
      for (int r = 0; r < R; ++r) total += left[r] * factor[c][r];
      store(out.at(i, c), total);
    }
  }
  EQUILASSO_UNROLL
  for (int c = 0; c < C; ++c) store(out.at(last, c), tail[c]);
}

EQUILASSO_NOINLINE static double dot(CenteredColumn a, const double* b, Index n) {
  double sum[1][1] = {};
  if (n >= lane_count) dot_tile(&a, {b}, n, sum, &a);
  for (Index i = 0; i < n && n < lane_count; ++i) sum[0][0] += (a.values[i] - a.center) * b[i];
  return sum[0][0];
}

/// out += factor * a
EQUILASSO_NOINLINE static void axpy(CenteredColumn a, double factor, Index n, double* out) {
  const double factors[1][1] = {{factor}};
  if (n >= lane_count) return axpy_tile(&a, factors, n, {out});
  for (Index i = 0; i < n; ++i) out[i] += (a.values[i] - a.center) * factor;
}

template <int C>
static void add_dots(const CenteredColumn* a, Strided<const double> b, Index n, Strided<double> out,
                     const CenteredColumn* coming) {
  double sums[C][tile_height];
  dot_tile(a, b, n, sums, coming);
  for (int c = 0; c < C; ++c) {
    for (int r = 0; r < tile_height; ++r) *out.at(r, c) += sums[c][r];
  }
}

template <int C>
static void add_columns(const CenteredColumn* a, Strided<const double> b, Index n,
                        Strided<double> out) {
  double factors[C][tile_height];
  EQUILASSO_UNROLL
  for (int c = 0; c < C; ++c) {
    EQUILASSO_UNROLL
    for (int r = 0; r < tile_height; ++r) factors[c][r] = *b.at(r, c);
  }
  axpy_tile(a, factors, n, out);
}

/// out += A' B, where A is n x count and B is n x width.
static void add_transposed_product(const CenteredColumn* a, Index count, Strided<const double> b,
                                   Index width, Index n, Strided<double> out) {
  // With several columns of B, a tile of A is reused, so it is cut to fit the first-level cache.
  const Index chunk = width > 1 ? cached_rows : n;
  const Index tiled = n < lane_count ? 0 : count - count % tile_height;
  for (Index top = 0, rows = 0; top < n; top += rows) {
    rows = n - top < chunk + chunk / 4 ? n - top : chunk;
    for (Index r = 0; r < tiled; r += tile_height) {
      CenteredColumn tile[tile_height];
      EQUILASSO_UNROLL
      for (int k = 0; k < tile_height; ++k) tile[k] = {a[r + k].values + top, a[r + k].center};
      const CenteredColumn* coming = n <= chunk ? coming_tile(a + r, count - r, n) : tile;
      Index c = 0;
      for (; c + tile_width <= width; c += tile_width) {
        add_dots<tile_width>(tile, {b.at(top, c), b.stride}, rows, {out.at(r, c), out.stride},
                             tile);
      }
      for (; c < width; ++c) add_dots<1>(tile, {b.at(top, c)}, rows, {out.at(r, c)}, coming);
    }
  }
  for (Index r = tiled; r < count; ++r) {
    for (Index c = 0; c < width; ++c) *out.at(r, c) += dot(a[r], b.at(0, c), n);
  }
}

/// out += A B, where A is n x count and B is count x width.
static void add_product(const CenteredColumn* a, Index count, Strided<const double> b, Index width,
                        Index n, Strided<double> out) {
  const Index tiled = n < lane_count ? 0 : count - count % tile_height;
  for (Index first = 0; first < width; first += cached_columns) {
    const Index end = std::min(width, first + cached_columns);
    for (Index r = 0; r < tiled; r += tile_height) {
      Index c = first;
      for (; c + tile_width <= end; c += tile_width) {
        add_columns<tile_width>(a + r, {b.at(r, c), b.stride}, n, {out.at(0, c), out.stride});
      }
      for (; c < end; ++c) add_columns<1>(a + r, {b.at(r, c)}, n, {out.at(0, c)});
    }
  }
  for (Index r = tiled; r < count; ++r) {
    for (Index c = 0; c < width; ++c) axpy(a[r], *b.at(r, c), n, out.at(0, c));
  }
}

/// (to, y) becomes (c x + s y, c y - s x). `to` may be x.
static void rotate(const double* x, double* y, Index n, double c, double s, double* to) {
  Index i = 0;
  for (; i + lane_count <= n; i += lane_count) {
    const Lanes left = load(x + i);
    const Lanes right = load(y + i);
    store(to + i, c * left + s * right);
    store(y + i, c * right - s * left);
  }
  for (; i < n; ++i) {
    const double left = x[i];
    to[i] = c * left + s * y[i];
    y[i] = c * y[i] - s * left;
  }
}
