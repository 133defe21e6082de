// Exponentials and logarithms, to within a few units in the last place.

static constexpr double log2_high = 0x1.62e42feep-1;  // its product with an exponent is exact
static constexpr double log2_low = 0x1.a39ef35793c76p-33;

// exp() overflows a little above the first. Below the second it is under 1e-260, and its products
// would be subnormal numbers, which are slow.
static constexpr double largest_power = 708;
static constexpr double smallest_power = -600;

/// The sum of terms[k] x^k. Odd and even terms go in two chains, which halves the wait.
template <int N>
static Lanes polynomial(Lanes x, const double (&terms)[N]) {
  static_assert(N % 2 == 0);
  const Lanes square = x * x;
  Lanes even = spread(terms[N - 2]);
  Lanes odd = spread(terms[N - 1]);
  EQUILASSO_UNROLL
  for (int k = N - 4; k >= 0; k -= 2) {
    even = even * square + terms[k];
    odd = odd * square + terms[k + 1];
  }
  return odd * x + even;
}

/// exp(x) = 2^k exp(r) with |r| <= log(2) / 2. For |x| <= 708.
static Lanes exponential(Lanes x) {
  static constexpr double terms[] = {
      1.0 / 2,     1.0 / 6,      1.0 / 24,      1.0 / 120,      1.0 / 720,       1.0 / 5040,
      1.0 / 40320, 1.0 / 362880, 1.0 / 3628800, 1.0 / 39916800, 1.0 / 479001600, 1.0 / 6227020800};
  // Adding this rounds to an integer, and leaves that of 2^k's exponent field in the low bits.
  constexpr double rounder = 0x1.8p52 + 1023;
  const Lanes rounded = x * 0x1.71547652b82fep0 + rounder;
  const Lanes k = rounded - rounder;
  const Lanes r = (x - k * log2_high) - k * log2_low;
  return (1 + (r + r * r * polynomial(r, terms))) * from_bits(bits_of(rounded) << 52);
}

/// log((1 + s) / (1 - s)), for |s| <= 1/3.
static Lanes log_of_ratio(Lanes s) {
  static constexpr double terms[] = {2.0,      2.0 / 3,  2.0 / 5,  2.0 / 7,  2.0 / 9,  2.0 / 11,
                                     2.0 / 13, 2.0 / 15, 2.0 / 17, 2.0 / 19, 2.0 / 21, 2.0 / 23,
                                     2.0 / 25, 2.0 / 27, 2.0 / 29, 2.0 / 31};
  return s * polynomial(s * s, terms);
}

/// Powers below smallest_power give zero.
static void exp_in_place(double* x, Index n) {
  for (Index i = 0; i < n; i += lane_count) {
    const Lanes power = load(x + i, n - i);
    const Lanes result =
        exponential(least(spread(largest_power), greatest(spread(smallest_power), power)));
    store(x + i, power < smallest_power ? Lanes{} : result, n - i);
  }
}

/// For positive normal numbers: log(x) = k log(2) + log(m), with 3/4 <= m < 3/2.
static void log_in_place(double* x, Index n) {
  for (Index i = 0; i < n; i += lane_count) {
    const Lanes value = load(x + i, n - i);
    const Bits field = (bits_of(value) + (std::uint64_t{1} << 51)) >> 52;
    const Lanes k = from_bits(field | bits_of(spread(0x1p52))) - (0x1p52 + 1023);
    const Lanes m = from_bits(bits_of(value) - ((field - 1023) << 52));
    const Lanes nan_if_nan = value * 0;
    store(x + i, k * log2_high + (log_of_ratio((m - 1) / (m + 1)) + k * log2_low + nan_if_nan),
          n - i);
  }
}

/// The sum of |w| log(1 + exp(m)), where m is eta with the sign of w, and its gradient in eta. It
/// is written in terms of exp(-|m|), which cannot overflow.
static double logistic_loss(const double* eta, const double* signed_weights, Index n,
                            double* gradient) {
  Lanes total = {};
  for (Index i = 0; i < n; i += lane_count) {
    const Lanes weight = load(signed_weights + i, n - i);
    const Lanes margin = from_bits(bits_of(load(eta + i, n - i)) ^ (bits_of(weight) >> 63 << 63));
    const Lanes odds = exponential(-least(spread(-smallest_power), magnitude(margin)));
    const Lanes inverse = 1 / ((1 + odds) * (2 + odds));
    store(gradient + i, weight * (margin > 0 ? spread(1) : odds) * (2 + odds) * inverse, n - i);
    const Lanes log_term = log_of_ratio(odds * (1 + odds) * inverse);
    total += magnitude(weight) * (log_term + greatest(Lanes{}, margin));
  }
  return sum_of(total);
}
