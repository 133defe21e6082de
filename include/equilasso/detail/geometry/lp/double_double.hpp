#pragma once

#include <bit>
#include <cmath>
#include <compare>
#include <cstdint>

#include "equilasso/core/types.hpp"

namespace equilasso::detail {

/// A number of about 30 digits, as the sum of two doubles (Dekker, Numer. Math. 18, 1971).
///
/// The method rests on sums whose rounding error is recovered exactly. A compiler may fuse a
/// product with the sum that follows it, which would spoil that. So every product that enters such
/// a sum is of two half-length factors: it is exact, and the same whether it is fused or not.
class DoubleDouble {
 public:
  /// A bound on the error of an operation, relative to the size of its operands.
  static constexpr double precision = 0x1p-102;

  DoubleDouble(double value = 0) : high_(value) {}

  /// The nearest double.
  explicit operator double() const { return high_; }

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the implied 0 for a pointer.
  friend auto operator<=>(const DoubleDouble&, const DoubleDouble&) = default;

  DoubleDouble operator-() const { return {-high_, -low_}; }

  EQUILASSO_NOINLINE friend DoubleDouble operator+(DoubleDouble x, DoubleDouble y) {
    return sum(x, y);
  }

  friend DoubleDouble operator-(DoubleDouble x, DoubleDouble y) { return x + -y; }

  EQUILASSO_NOINLINE friend DoubleDouble operator*(DoubleDouble x, DoubleDouble y) {
    const DoubleDouble result = product(x, y);
    return ordered_sum(result.high_, result.low_);
  }

  /// The quotient of the leading parts, corrected by its remainder.
  EQUILASSO_NOINLINE friend DoubleDouble operator/(DoubleDouble x, DoubleDouble y) {
    const double quotient = x.high_ / y.high_;
    return ordered_sum(quotient, (x - y * quotient).high_ / y.high_);
  }

  DoubleDouble& operator+=(DoubleDouble other) { return *this = *this + other; }
  DoubleDouble& operator*=(DoubleDouble other) { return *this = *this * other; }
  DoubleDouble& operator/=(DoubleDouble other) { return *this = *this / other; }

  /// x + y z, for inner loops.
  friend DoubleDouble add_product(DoubleDouble x, DoubleDouble y, DoubleDouble z) {
    return sum(x, product(y, z));
  }

 private:
  DoubleDouble(double high, double low) : high_(high), low_(low) {}

  /// x + y exactly, if |x| >= |y|.
  static DoubleDouble ordered_sum(double x, double y) {
    const double rounded = x + y;
    return {rounded, y - (rounded - x)};
  }

  /// Knuth's two-sum of the leading parts, which needs no order, and then the rest.
  static DoubleDouble sum(DoubleDouble x, DoubleDouble y) {
    const double rounded = x.high_ + y.high_;
    const double part_of_y = rounded - x.high_;
    const double error = (x.high_ - (rounded - part_of_y)) + (y.high_ - part_of_y);
    return ordered_sum(rounded, error + (x.low_ + y.low_));
  }

  /// x rounded to 26 bits. What is left of x has 26 bits too.
  static double leading_half(double x) {
    constexpr std::uint64_t last_bit = std::uint64_t{1} << 27;
    return std::bit_cast<double>((std::bit_cast<std::uint64_t>(x) + last_bit / 2) &
                                 ~(last_bit - 1));
  }

  /// The low part of the result may be a little larger than a normalised one.
  static DoubleDouble product(DoubleDouble x, DoubleDouble y) {
    const double x_head = leading_half(x.high_);
    const double y_head = leading_half(y.high_);
    const double x_tail = x.high_ - x_head;
    const double y_tail = y.high_ - y_head;
    const DoubleDouble main = ordered_sum(x_head * y_head, x_head * y_tail + x_tail * y_head);
    return {main.high_, (main.low_ + x_tail * y_tail) + (x.high_ * y.low_ + x.low_ * y.high_)};
  }

  double high_;
  double low_ = 0;  // At most half a unit in the last place of high_.
};

/// The relative rounding error of a type.
template <class Real>
inline constexpr double precision_of = Real::precision;
template <>
inline constexpr double precision_of<double> = epsilon;

/// The absolute value of a double or a DoubleDouble, where 16 digits of it are enough.
template <class Real>
double rough_size(const Real& x) {
  return std::abs(static_cast<double>(x));
}

}  // namespace equilasso::detail
