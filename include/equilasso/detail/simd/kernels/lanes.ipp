// Lanes: as many doubles as one vector register holds, with the arithmetic of a double.

#if defined(__GNUC__)
using Lanes = double __attribute__((vector_size(lane_count * sizeof(double))));
using Bits = std::uint64_t __attribute__((vector_size(lane_count * sizeof(double))));
#else
using Lanes = double;
using Bits = std::uint64_t;
#endif

static Lanes spread(double x) { return x - Lanes{}; }
static Lanes least(Lanes a, Lanes b) { return a < b ? a : b; }
static Lanes greatest(Lanes a, Lanes b) { return a > b ? a : b; }
static Bits bits_of(Lanes x) { return __builtin_bit_cast(Bits, x); }
static Lanes from_bits(Bits x) { return __builtin_bit_cast(Lanes, x); }
static Lanes magnitude(Lanes x) { return from_bits(bits_of(x) << 1 >> 1); }

static Lanes load(const double* from) {
  Lanes lanes;
  std::memcpy(&lanes, from, sizeof lanes);
  return lanes;
}

static void store(double* to, Lanes lanes) { std::memcpy(to, &lanes, sizeof lanes); }

static void prefetch([[maybe_unused]] const void* address) {
#if defined(__GNUC__)
  __builtin_prefetch(address);
#endif
}

/// Reads at most `count` numbers, and fills the other lanes with zeros.
static Lanes load(const double* from, Index count) {
  if (count >= lane_count) [[likely]] {
    return load(from);
  }
  double padded[lane_count] = {};
  std::memcpy(padded, from, count * sizeof(double));
  return load(padded);
}

static void store(double* to, Lanes lanes, Index count) {
  if (count >= lane_count) [[likely]] {
    return store(to, lanes);
  }
  double padded[lane_count];
  store(padded, lanes);
  std::memcpy(to, padded, count * sizeof(double));
}

/// A loop over n >= lane_count numbers ends on one load of the last lane_count of them. This is one
/// in the lanes that the loop has not seen, and zero in the others.
static Lanes unseen_lanes(Index n) {
  static constexpr double ramp[16] = {0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1};
  return load(ramp + 9 - lane_count + ((n - 1) & (lane_count - 1)));
}

static double sum_of(Lanes lanes) {
#if defined(__GNUC__)
  // Adding halves keeps the chain of dependent additions short.
  using Two = double __attribute__((vector_size(2 * sizeof(double))));
  Two twos[4];
  std::memcpy(twos, &lanes, sizeof lanes);
  if (lane_count == 8) {
    twos[0] += twos[2];
    twos[1] += twos[3];
  }
  if (lane_count >= 4) twos[0] += twos[1];
  return twos[0][0] + twos[0][1];
#else
  return lanes;
#endif
}
