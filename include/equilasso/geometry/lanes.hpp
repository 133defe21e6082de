#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>

#include "equilasso/core/types.hpp"

// Kernels for the columns of a simplex tableau. These hold a few dozen numbers, so the set-up and
// the remainder of a general vector loop would cost as much as its body. Padding them to whole
// registers leaves neither.
namespace equilasso::detail::lanes {

#if defined(__GNUC__) && defined(__AVX2__)
using Doubles = double __attribute__((vector_size(32)));
using Bits = std::int64_t __attribute__((vector_size(32)));
#elif defined(__GNUC__)
using Doubles = double __attribute__((vector_size(16)));
using Bits = std::int64_t __attribute__((vector_size(16)));
#else
using Doubles = double;
using Bits = std::int64_t;
#endif

inline constexpr Index width = sizeof(Doubles) / sizeof(double);

/// Every `size` below is a multiple of this.
inline constexpr Index group = 4;

inline Index padded(Index size) { return (size + group - 1) / group * group; }

inline Doubles load(const double* from) {
  Doubles values;
  std::memcpy(&values, from, sizeof values);
  return values;
}

inline void store(double* to, Doubles values) { std::memcpy(to, &values, sizeof values); }

inline Doubles smaller(Doubles x, Doubles y) { return x < y ? x : y; }

inline double least(Doubles values) {
  double each[width];
  store(each, values);
  for (Index i = 1; i < width; ++i) each[0] = std::min(each[0], each[i]);
  return each[0];
}

inline double total(Doubles values) {
  double each[width];
  store(each, values);
  for (Index i = 1; i < width; ++i) each[0] += each[i];
  return each[0];
}

/// out = x - factor y. `out` may be x.
inline void subtract(double* out, const double* x, double factor, const double* y, Index size) {
  for (Index start = 0; start < size; start += group) {
#pragma GCC unroll 4
    for (Index lane = 0; lane < group; lane += width) {
      const Index i = start + lane;
      store(out + i, load(x + i) - factor * load(y + i));
    }
  }
}

inline void subtract(long double* out, const long double* x, long double factor,
                     const long double* y, Index size) {
  for (Index i = 0; i < size; ++i) out[i] = x[i] - factor * y[i];
}

/// out = factor x.
inline void scale(double* out, double factor, const double* x, Index size) {
  for (Index i = 0; i < size; i += width) store(out + i, factor * load(x + i));
}

/// out += factor min(x, 0).
inline void add_negative_part(double* out, double factor, const double* x, Index size) {
  for (Index i = 0; i < size; i += width) {
    store(out + i, load(out + i) + factor * smaller(load(x + i), Doubles{}));
  }
}

inline double dot(const double* x, const double* y, Index size) {
  Doubles sum{};
  for (Index i = 0; i < size; i += width) sum += load(x + i) * load(y + i);
  return total(sum);
}

/// out = 1 / x. Returns the least x, or 1 if that is less.
inline double invert(double* out, const double* x, Index size) {
  Doubles low = Doubles{} + 1.0;
  for (Index i = 0; i < size; i += width) {
    low = smaller(low, load(x + i));
    store(out + i, 1.0 / load(x + i));
  }
  return least(low);
}

/// The i with the most negative x[i] y[i], or -1 if none is negative. Each product carries its i
/// in its last bits, so the search has no branches, and products that differ only there tie.
inline Index most_negative_product(const double* x, const double* y, Index size) {
  constexpr std::int64_t counting[group] = {0, 1, 2, 3};
  const auto mask = static_cast<std::int64_t>(~std::uint64_t{0} >>
                                              std::countl_zero(static_cast<std::uint64_t>(size)));
  Bits index;
  std::memcpy(&index, counting, sizeof index);
  Doubles low{};
  for (Index start = 0; start < size; start += group) {
    Doubles tagged[group / width];
#pragma GCC unroll 4
    for (Index k = 0; k < group / width; ++k, index += width) {
      const Doubles product = load(x + start + k * width) * load(y + start + k * width);
      tagged[k] = std::bit_cast<Doubles>((std::bit_cast<Bits>(product) & ~mask) | index);
      if (k > 0) tagged[0] = smaller(tagged[0], tagged[k]);
    }
    low = smaller(low, tagged[0]);
  }
  const double best = least(low);
  return best < -std::numeric_limits<double>::min() ? std::bit_cast<std::int64_t>(best) & mask : -1;
}

}  // namespace equilasso::detail::lanes
