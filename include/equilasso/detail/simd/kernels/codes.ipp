// Products with columns of 16-bit codes, in single precision. A 32-bit word holds two codes: that
// of row i in its high half, and that of row i + words in its low half. So no lanes are shuffled:
// the word itself stands for the first, and the word shifted left for the second.

#if defined(__GNUC__)
using Singles = float __attribute__((vector_size(sizeof(Lanes))));
using Words = std::uint32_t __attribute__((vector_size(sizeof(Lanes))));
using SignedWords = std::int32_t __attribute__((vector_size(sizeof(Lanes))));
static Singles value_of(Words words) {
  return __builtin_convertvector(__builtin_bit_cast(SignedWords, words), Singles);
}
#else
using Singles = float;
using Words = std::uint32_t;
static Singles value_of(Words words) {
  return static_cast<float>(static_cast<std::int32_t>(words));
}
#endif

static constexpr Index single_count = sizeof(Singles) / sizeof(float);

/// A column has a whole number of blocks of this many words, each a cache line.
static constexpr Index word_block = 16;

template <class Pack, class Scalar>
static Pack load_pack(const Scalar* from) {
  Pack pack;
  std::memcpy(&pack, from, sizeof pack);
  return pack;
}

static float sum_of_singles(Singles singles) {
  float parts[single_count];
  std::memcpy(parts, &singles, sizeof singles);
  EQUILASSO_UNROLL
  for (Index half = single_count / 2; half > 0; half /= 2) {
    EQUILASSO_UNROLL
    for (Index k = 0; k < half; ++k) parts[k] += parts[k + half];
  }
  return parts[0];
}

/// Codes 2 * words numbers, which (x - middle) * factor must bring within 32766 of zero.
static void encode_words(const double* __restrict x, Index words, double middle, double factor,
                         std::uint32_t* __restrict codes) {
  constexpr double rounder = 0x1.8p52;  // adding it leaves the nearest integer in the low bits
  for (Index top = 0; top < words; top += word_block) {
    for (Index i = top; i < top + word_block; ++i) {
      const double low = (x[words + i] - middle) * factor + rounder;
      // The low code adds a fraction to the word, for which the high one makes up.
      const double high = (x[i] - middle) * factor - (low - rounder) * 0x1p-16 + rounder;
      codes[i] = static_cast<std::uint32_t>((__builtin_bit_cast(std::uint64_t, high) << 16) +
                                            __builtin_bit_cast(std::uint64_t, low));
    }
  }
}

/// out(r, c) += a[r] . b(:, c) over the words from `top` to `end`.
template <int R, int C>
static void add_code_dots(const std::uint32_t* const* a, Index words, Index top, Index end,
                          Strided<const float> b, Strided<double> out) {
  // With few sums, the two halves have one each, which hides the latency of an addition.
  constexpr int halves = C == 1 ? 2 : 1;
  Singles sums[halves][C][R] = {};
  for (Index i = top; i < end; i += single_count) {
    EQUILASSO_UNROLL
    for (int half = 0; half < 2; ++half) {
      Singles left[R];
      EQUILASSO_UNROLL
      for (int r = 0; r < R; ++r) left[r] = value_of(load_pack<Words>(a[r] + i) << (16 * half));
      EQUILASSO_UNROLL
      for (int c = 0; c < C; ++c) {
        const auto right = load_pack<Singles>(b.at(half * words + i, c));
        EQUILASSO_UNROLL
        for (int r = 0; r < R; ++r) sums[half % halves][c][r] += left[r] * right;
      }
    }
  }
  EQUILASSO_UNROLL
  for (int c = 0; c < C; ++c) {
    EQUILASSO_UNROLL
    for (int r = 0; r < R; ++r) {
      *out.at(r, c) +=
          sum_of_singles(halves == 2 ? sums[0][c][r] + sums[halves - 1][c][r] : sums[0][c][r]);
    }
  }
}

/// out += A' B. The count is a multiple of tile_height, and a column of B has 2 * words numbers.
static void add_transposed_code_product(const std::uint32_t* const* a, Index count, Index words,
                                        Strided<const float> b, Index width, Strided<double> out) {
  // A stretch of B stays in the cache, and a lane sums at most 256 terms in single precision.
  constexpr Index stretch = 128 * single_count;
  for (Index top = 0; top < words; top += stretch) {
    const Index end = std::min(words, top + stretch);
    // Backwards, to start on the columns that add_code_product() has just left in the cache.
    for (Index r = count - tile_height; r >= 0; r -= tile_height) {
      Index c = 0;
      for (; c + tile_width <= width; c += tile_width) {
        add_code_dots<tile_height, tile_width>(a + r, words, top, end, {b.at(0, c), b.stride},
                                               {out.at(r, c), out.stride});
      }
      for (; c < width; ++c) {
        add_code_dots<tile_height, 1>(a + r, words, top, end, {b.at(0, c)}, {out.at(r, c)});
      }
    }
  }
}

/// out += A b, with the same shapes.
static void add_code_product(const std::uint32_t* const* a, Index count, Index words,
                             const float* b, float* out) {
  for (Index r = 0; r < count; r += tile_height) {
    // Local copies: a store to out could otherwise alias them, and force a reload.
    const std::uint32_t* columns[tile_height];
    Singles factors[tile_height];
    EQUILASSO_UNROLL
    for (int k = 0; k < tile_height; ++k) {
      columns[k] = a[r + k];
      factors[k] = b[r + k] - Singles{};
    }
    for (Index i = 0; i < words; i += single_count) {
      auto first = load_pack<Singles>(out + i);
      auto second = load_pack<Singles>(out + words + i);
      EQUILASSO_UNROLL
      for (int k = 0; k < tile_height; ++k) {
        const auto codes = load_pack<Words>(columns[k] + i);
        first += value_of(codes) * factors[k];
        second += value_of(codes << 16) * factors[k];
      }
      std::memcpy(out + i, &first, sizeof first);
      std::memcpy(out + words + i, &second, sizeof second);
    }
  }
}

/// to = from * factor, in single precision. Returns the sum of `from`.
static double narrow(const double* __restrict from, Index n, double factor, float* __restrict to) {
  Lanes total = {};
  Index top = 0;
  for (; top + word_block <= n; top += word_block) {
    for (Index i = top; i < top + word_block; ++i) to[i] = static_cast<float>(from[i] * factor);
    EQUILASSO_UNROLL
    for (Index i = 0; i < word_block; i += lane_count) total += load(from + top + i);
  }
  double rest = 0;
  for (; top < n; ++top) {
    to[top] = static_cast<float>(from[top] * factor);
    rest += from[top];
  }
  return sum_of(total) + rest;
}

/// to += from * factor + constant
static void add_widened(const float* __restrict from, Index n, double factor, double constant,
                        double* __restrict to) {
  Index top = 0;
  for (; top + word_block <= n; top += word_block) {
    for (Index i = top; i < top + word_block; ++i) to[i] += from[i] * factor + constant;
  }
  for (; top < n; ++top) to[top] += from[top] * factor + constant;
}
