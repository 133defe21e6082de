// Triangular solves, a panel of columns at a time.

/// Solves for the unknowns of one panel, and takes them out of the rows below.
template <int C>
static void eliminate(const Triangle& lower, Index top, Strided<double> x) {
  double negated[C][tile_height];
  CenteredColumn below[tile_height];
  EQUILASSO_UNROLL
  for (int r = 0; r < tile_height; ++r) {
    below[r] = {lower.entries.at(top + tile_height, top + r)};
    EQUILASSO_UNROLL
    for (int c = 0; c < C; ++c) {
      double entry = *x.at(top + r, c);
      EQUILASSO_UNROLL
      for (int j = 0; j < r; ++j) entry += *lower.entries.at(top + r, top + j) * negated[c][j];
      entry *= lower.inverse_diagonal[top + r];
      *x.at(top + r, c) = entry;
      negated[c][r] = -entry;
    }
  }
  axpy_tile(below, negated, lower.size - top - tile_height, {x.at(top + tile_height, 0), x.stride});
}

/// The columns before this one are in panels with at least a vector of rows below them.
static Index paneled_columns(const Triangle& lower) {
  return std::max<Index>(lower.size - lane_count, 0) / tile_height * tile_height;
}

/// X becomes L^-1 X.
static void solve_lower(const Triangle& lower, Strided<double> x, Index width) {
  const Index paneled = paneled_columns(lower);
  for (Index top = 0; top < paneled; top += tile_height) {
    Index c = 0;
    for (; c + tile_width <= width; c += tile_width) {
      eliminate<tile_width>(lower, top, {x.at(0, c), x.stride});
    }
    for (; c < width; ++c) eliminate<1>(lower, top, {x.at(0, c)});
  }
  for (Index i = paneled; i < lower.size; ++i) {
    for (Index c = 0; c < width; ++c) {
      double entry = *x.at(i, c);
      for (Index j = paneled; j < i; ++j) entry -= *lower.entries.at(i, j) * *x.at(j, c);
      *x.at(i, c) = entry * lower.inverse_diagonal[i];
    }
  }
}

/// x becomes L'^-1 x.
static void solve_upper(const Triangle& lower, double* x) {
  const Index paneled = paneled_columns(lower);
  for (Index i = lower.size - 1; i >= paneled; --i) {
    double entry = x[i];
    for (Index j = lower.size - 1; j > i; --j) entry -= *lower.entries.at(j, i) * x[j];
    x[i] = entry * lower.inverse_diagonal[i];
  }
  for (Index top = paneled - tile_height; top >= 0; top -= tile_height) {
    const Index end = top + tile_height;
    CenteredColumn below[tile_height];
    EQUILASSO_UNROLL
    for (int r = 0; r < tile_height; ++r) below[r] = {lower.entries.at(end, top + r)};
    double known[1][tile_height];
    dot_tile(below, {x + end}, lower.size - end, known, below);
    EQUILASSO_UNROLL
    for (int r = tile_height - 1; r >= 0; --r) {
      double entry = x[top + r] - known[0][r];
      EQUILASSO_UNROLL
      for (int j = tile_height - 1; j > r; --j) {
        entry -= *lower.entries.at(top + j, top + r) * x[top + j];
      }
      x[top + r] = entry * lower.inverse_diagonal[top + r];
    }
  }
}
