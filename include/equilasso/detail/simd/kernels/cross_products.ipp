// A'A for a block of rows. Each column meets every other, so it pays to pack them first: a panel
// holds lane_count columns, row after row, and a product of panels needs no sums across lanes.

/// Packs (a[j].values[rows[i]] - a[j].center) * scales[j] * roots[i] for `count` columns.
static void pack_panels(const CenteredColumn* a, const double* scales, Index count,
                        const Index* rows, const double* roots, Index n, double* panels) {
  for (Index first = 0; first < count; first += lane_count, panels += n * lane_count) {
    const double* values[lane_count];
    double centers[lane_count];
    for (int k = 0; k < lane_count; ++k) {
      values[k] = a[std::min(first + k, count - 1)].values;
      centers[k] = a[std::min(first + k, count - 1)].center;
    }
    for (Index i = 0; i < n; ++i) {
      EQUILASSO_UNROLL
      for (int k = 0; k < lane_count; ++k) panels[i * lane_count + k] = values[k][rows[i]];
    }
    const Lanes center = load(centers);
    const Lanes scale = load(scales + first, count - first);
    for (Index i = 0; i < n; ++i) {
      store(panels + i * lane_count, (load(panels + i * lane_count) - center) * scale * roots[i]);
    }
  }
}

/// Adds the product of R panels from column `top` with the panel of column `left`.
template <int R>
static void multiply_panels(const double* panels, Index n, Index top, Index left, Index count,
                            Strided<double> out) {
  Lanes sums[lane_count][R];
  EQUILASSO_UNROLL
  for (int c = 0; c < lane_count; ++c) {
    EQUILASSO_UNROLL
    for (int r = 0; r < R; ++r) sums[c][r] = Lanes{};
  }
  const double* a = panels + top * n;
  const double* b = panels + left * n;
  for (Index i = 0; i < n * lane_count; i += lane_count) {
    Lanes entries[R];
    EQUILASSO_UNROLL
    for (int r = 0; r < R; ++r) entries[r] = load(a + r * n * lane_count + i);
    EQUILASSO_UNROLL
    for (int c = 0; c < lane_count; ++c) {
      EQUILASSO_UNROLL
      for (int r = 0; r < R; ++r) sums[c][r] += entries[r] * b[i + c];
    }
  }
  double tile[lane_count][R * lane_count];
  EQUILASSO_UNROLL
  for (int c = 0; c < lane_count; ++c) {
    EQUILASSO_UNROLL
    for (int r = 0; r < R; ++r) store(tile[c] + r * lane_count, sums[c][r]);
  }
  const Index height = std::min<Index>(R * lane_count, count - top);
  for (Index c = 0; c < lane_count && left + c < count; ++c) {
    axpy({tile[c]}, 1, height, out.at(top, left + c));
  }
}

/// Adds A'A to the lower triangle of out, and to a few entries above the diagonal.
static void add_cross_products(const double* panels, Index n, Index count, Strided<double> out) {
  constexpr Index band = 192;  // its panels stay in the second-level cache
  for (Index first = 0; first < count; first += band) {
    const Index end = std::min(count, first + band);
    for (Index left = 0; left < end; left += lane_count) {
      Index top = std::max(first, left);
      for (; top + 2 * Index{lane_count} < end; top += 3 * Index{lane_count}) {
        multiply_panels<3>(panels, n, top, left, count, out);
      }
      for (; top < end; top += lane_count) multiply_panels<1>(panels, n, top, left, count, out);
    }
  }
}
