#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>
#include <limits>
#include <new>
#include <vector>

#include "equilasso/core/types.hpp"
#include "equilasso/detail/geometry/lp/double_double.hpp"
#include "equilasso/detail/simd/lanes.hpp"

// Kernels for the columns of a simplex tableau. These hold a few dozen numbers, so the set-up and
// the remainder of a general vector loop would cost as much as its body. Padding them to whole
// registers leaves neither.
namespace equilasso::detail::columns {

/// Every `size` below is a multiple of this.
inline constexpr Index group = std::max(4, lane_count);

inline Index padded(Index size) { return (size + group - 1) / group * group; }

/// Aligns storage to a cache line, so that no register's worth of numbers straddles two.
template <class T>
struct LineAllocator {
  using value_type = T;
  static constexpr std::align_val_t line{64};

  LineAllocator() = default;
  template <class Other>
  LineAllocator(const LineAllocator<Other>&) {}
  T* allocate(std::size_t count) { return static_cast<T*>(operator new(count * sizeof(T), line)); }
  void deallocate(T* storage, std::size_t) { operator delete(storage, line); }
  bool operator==(const LineAllocator&) const = default;
};

template <class T>
using Storage = std::vector<T, LineAllocator<T>>;

inline Lanes smaller(Lanes x, Lanes y) { return x < y ? x : y; }

/// The least lane.
inline double least(Lanes values) {
  double each[lane_count];
  store(each, values);
  EQUILASSO_UNROLL
  for (int half = lane_count / 2; half > 0; half /= 2) {
    for (int i = 0; i < half; ++i) each[i] = std::min(each[i], each[i + half]);
  }
  return each[0];
}

/// out = x - factor y. `out` may be x.
inline void subtract(double* out, const double* x, double factor, const double* y, Index size) {
  for (Index start = 0; start < size; start += group) {
    EQUILASSO_UNROLL
    for (Index lane = 0; lane < group; lane += lane_count) {
      const Index i = start + lane;
      store(out + i, load(x + i) - factor * load(y + i));
    }
  }
}

EQUILASSO_NOINLINE inline void subtract(DoubleDouble* out, const DoubleDouble* x,
                                        DoubleDouble factor, const DoubleDouble* y, Index size) {
  for (Index i = 0; i < size; ++i) out[i] = add_product(x[i], -factor, y[i]);
}

/// x -= factor y, with an exact 0 wherever the two terms cancel.
inline void subtract_and_drop(double* x, double factor, const double* y, Index size) {
  // What is left when all but the last three digits cancel is rounding error. Kept, it would give
  // a row that is parallel to an edge a rate along it.
  constexpr double drop_tolerance = 1e-13;
  for (Index i = 0; i < size; i += lane_count) {
    const Lanes before = load(x + i);
    const Lanes after = before - factor * load(y + i);
    // smaller(v, -v) is -|v|.
    const Lanes residue = drop_tolerance * smaller(before, -before);
    store(x + i, smaller(after, -after) < residue ? after : Lanes{});
  }
}

/// out = factor x.
inline void scale(double* out, double factor, const double* x, Index size) {
  for (Index i = 0; i < size; i += lane_count) store(out + i, factor * load(x + i));
}

/// out += factor min(x, 0).
inline void add_negative_part(double* out, double factor, const double* x, Index size) {
  for (Index i = 0; i < size; i += lane_count) {
    store(out + i, load(out + i) + factor * smaller(load(x + i), Lanes{}));
  }
}

inline double dot(const double* x, const double* y, Index size) {
  Lanes sum{};
  for (Index i = 0; i < size; i += lane_count) sum += load(x + i) * load(y + i);
  return sum_of(sum);
}

/// How many entries of x + factor y are at most `level`.
inline double count_at_most(double level, const double* x, double factor, const double* y,
                            Index size) {
  const Lanes ones = Lanes{} + 1.0;
  Lanes count{};
  for (Index i = 0; i < size; i += lane_count) {
    count += load(x + i) + factor * load(y + i) <= level * ones ? ones : Lanes{};
  }
  return sum_of(count);
}

/// out = 1 / x. Returns the least x, or 1 if that is less.
inline double invert(double* out, const double* x, Index size) {
  Lanes low = Lanes{} + 1.0;
  for (Index i = 0; i < size; i += lane_count) {
    low = smaller(low, load(x + i));
    store(out + i, 1.0 / load(x + i));
  }
  return least(low);
}

/// The update of a column and its ratio test, in one pass. Sets out = x - factor y, and returns the
/// i with the most negative out[i] weights[i], or -1 if none is negative. With 1 / slack for the
/// weights, that is the first row met along the column.
///
/// The last bits of each product are overwritten by its i. A plain minimum then finds the index
/// too, with no branch. Products that differ only in those bits tie.
inline Index subtract_and_ratio_test(double* out, const double* x, double factor, const double* y,
                                     const double* weights, Index size) {
#if defined(__GNUC__)
  using Bits = std::int64_t __attribute__((vector_size(sizeof(Lanes))));
#else
  using Bits = std::int64_t;
#endif
  constexpr std::int64_t counting[8] = {0, 1, 2, 3, 4, 5, 6, 7};
  const auto mask = static_cast<std::int64_t>(~std::uint64_t{0} >>
                                              std::countl_zero(static_cast<std::uint64_t>(size)));
  Bits index;
  std::memcpy(&index, counting, sizeof index);
  Lanes low{};
  for (Index start = 0; start < size; start += group) {
    Lanes tagged[group / lane_count];
    EQUILASSO_UNROLL
    for (Index k = 0; k < group / lane_count; ++k) {
      const Index i = start + k * lane_count;
      const Lanes rates = load(x + i) - factor * load(y + i);
      store(out + i, rates);
      const Lanes product = rates * load(weights + i);
      tagged[k] = std::bit_cast<Lanes>((std::bit_cast<Bits>(product) & ~mask) | index);
      if (k > 0) tagged[0] = smaller(tagged[0], tagged[k]);
      index += lane_count;
    }
    low = smaller(low, tagged[0]);
  }
  const double best = least(low);
  // A product of -0 with an index in its last bits is a negative subnormal number.
  return best < -std::numeric_limits<double>::min() ? std::bit_cast<std::int64_t>(best) & mask : -1;
}

}  // namespace equilasso::detail::columns
