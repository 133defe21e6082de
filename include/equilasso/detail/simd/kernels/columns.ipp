// Passes over one column of a design.

/// The sums of w d and of w d^2, with d = x - origin.
static Pair weighted_powers(const double* x, double origin, const double* w, Index n) {
  Lanes sums[2] = {};
  Lanes squares[2] = {};
  const Index last = std::max<Index>(n - lane_count, 0);
  const Lanes distance = load(x + last, n) - origin;
  sums[0] = distance * (n < lane_count ? load(w, n) : load(w + last) * unseen_lanes(n));
  squares[0] = sums[0] * distance;
  for (Index i = 0; i < last; i += lane_count) {
    // Taking turns between two sums hides the latency of an addition.
    const Lanes offset = load(x + i) - origin;
    const Lanes weighted = offset * load(w + i);
    const Lanes sum = sums[1] + weighted;
    const Lanes square = squares[1] + weighted * offset;
    sums[1] = sums[0];
    sums[0] = sum;
    squares[1] = squares[0];
    squares[0] = square;
  }
  return {sum_of(sums[0] + sums[1]), sum_of(squares[0] + squares[1])};
}

/// The least and the greatest of n >= 1 numbers.
static Pair extremes(const double* x, Index n) {
  if (n < lane_count) return {*std::min_element(x, x + n), *std::max_element(x, x + n)};
  Lanes low = load(x + n - lane_count);
  Lanes high = low;
  for (Index i = 0; i + lane_count < n; i += lane_count) {
    low = least(low, load(x + i));
    high = greatest(high, load(x + i));
  }
  double lows[lane_count];
  double highs[lane_count];
  store(lows, low);
  store(highs, high);
  EQUILASSO_UNROLL
  for (int k = 1; k < lane_count; ++k) {
    lows[0] = std::min(lows[0], lows[k]);
    highs[0] = std::max(highs[0], highs[k]);
  }
  return {lows[0], highs[0]};
}

/// Loops over whole blocks of this many bytes are vectorised even at -O2.
static constexpr Index byte_block = 32;

/// codes = (x - low) * factor, rounded. It must lie between 0 and 255.
static void encode_bytes(const double* __restrict x, Index n, double low, double factor,
                         std::uint8_t* __restrict codes) {
  for (Index i = 0; i < n && n < byte_block; ++i) codes[i] = rounded_byte((x[i] - low) * factor);
  for (Index top = 0; top < n && n >= byte_block; top += byte_block) {
    const Index first = std::min(top, n - byte_block);
    for (Index i = 0; i < byte_block; ++i) {
      codes[first + i] = rounded_byte((x[first + i] - low) * factor);
    }
  }
}

/// Adding 2^52 rounds to an integer, and leaves it in the low bits.
static std::uint8_t rounded_byte(double x) {
  return static_cast<std::uint8_t>(__builtin_bit_cast(std::uint64_t, x + 0x1p52));
}

/// out[k] = (column columns[k] of the codes) . v. A column is `blocks` blocks long.
static void byte_dots(const std::uint8_t* codes, Index blocks, const Index* columns, Index count,
                      const std::int16_t* v, double* out) {
  const Index n = blocks * byte_block;
  for (Index k = 0; k < count; ++k) {
    const std::uint8_t* column = codes + columns[k] * n;
    // Short columns end before the processor sees a pattern, so a later one's start is fetched now.
    constexpr Index columns_ahead = 4;
    constexpr Index cache_line = 64;
    constexpr Index most_fetched = 8 * cache_line;
    const std::uint8_t* coming = codes + columns[std::min(k + columns_ahead, count - 1)] * n;
    for (Index i = 0; i < std::min(n + byte_block, most_fetched); i += cache_line) {
      prefetch(coming + std::min(i, n));
    }
    std::int32_t total = 0;
    for (Index i = 0; i < n; ++i) total += column[i] * v[i];
    out[k] = total;
  }
}

/// The bits that are set in a and not in b. The wider instruction sets count a word's in one step.
static Index count_only_in_first(const std::uint64_t* a, const std::uint64_t* b, Index n) {
  Index count = 0;
  for (Index k = 0; k < n; ++k) count += std::popcount(a[k] & ~b[k]);
  return count;
}

/// Each bound drifts, and those that then reach factor * limit are listed. `reaches` may be null.
static void widen_bounds(double* bounds, Index n, Drift drift, const double* reaches,
                         const double* limits, double factor, Indices& reached) {
  static constexpr double powers[8] = {1, 2, 4, 8, 16, 32, 64, 128};
  constexpr Index run = 48;  // a double holds one flag for each as a sum of powers of two
  for (Index first = 0; first < n; first += run) {
    const Index end = std::min(n, first + run);
    Lanes flags = {};
    Lanes flag = load(powers);
    for (Index j = first; j < end; j += lane_count, flag *= 1 << lane_count) {
      Lanes step = spread(drift.most);
      if (reaches != nullptr) step = least(load(reaches + j, end - j) * drift.for_each_reach, step);
      const Lanes bound = load(bounds + j, end - j) * drift.factor + step;
      store(bounds + j, bound, end - j);
      flags += bound >= factor * load(limits + j, end - j) ? flag : Lanes{};
    }
    auto found =
        static_cast<std::int64_t>(sum_of(flags)) & ((std::int64_t{1} << (end - first)) - 1);
    for (; found != 0; found &= found - 1) {
      reached.push_back(first + std::countr_zero(static_cast<std::uint64_t>(found)));
    }
  }
}
