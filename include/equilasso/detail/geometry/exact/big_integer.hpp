#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <vector>

#include "equilasso/core/types.hpp"

namespace equilasso::detail {

/// An integer of any size: a sign, and *digits* to the base 2^32. The algorithms are the classical
/// ones (Knuth, The Art of Computer Programming, section 4.3.1), which suit a few thousand bits.
class BigInteger {
 public:
  BigInteger() = default;

  /// value * 2^shift, for a shift that is not negative.
  EQUILASSO_COLD explicit BigInteger(std::int64_t value, Index shift = 0)
      : digits_(shift / digit_bits + 3), is_negative_(value < 0) {
    const Wide size = value < 0 ? 0 - static_cast<Wide>(value) : static_cast<Wide>(value);
    const Digit parts[2] = {low_digit(size), low_digit(size >> digit_bits)};
    add_multiple(digits_.data() + shift / digit_bits, parts, 2, Digit{1} << shift % digit_bits);
    trim();
  }

  /// -1, 0 or 1.
  int sign() const { return digits_.empty() ? 0 : is_negative_ ? -1 : 1; }
  /// The number of digits.
  Index length() const { return std::ssize(digits_); }
  bool is_one() const { return length() == 1 && digits_[0] == 1 && !is_negative_; }

  void negate() { is_negative_ = !is_negative_; }

  EQUILASSO_NOINLINE friend BigInteger operator*(const BigInteger& x, const BigInteger& y) {
    BigInteger product = with_length(x.length() + y.length());
    for (Index i = 0; i < x.length(); ++i) {
      add_multiple(product.digits_.data() + i, y.digits_.data(), y.length(), x.digits_[i]);
    }
    product.is_negative_ = x.is_negative_ != y.is_negative_;
    product.trim();
    return product;
  }

  /// Adds sign * other, for a sign of 1 or -1.
  EQUILASSO_NOINLINE void add(const BigInteger& other, int sign = 1) {
    // Signed digits are summed with a signed carry. If one is left at the end, the digits hold the
    // two's complement of a result whose sign has changed.
    const std::int64_t relative_sign = is_negative_ == other.is_negative_ ? sign : -sign;
    digits_.resize(std::max(length(), other.length()) + 1);
    std::int64_t carry = 0;
    for (Index i = 0; i < length(); ++i) {
      carry += digits_[i] + (i < other.length() ? relative_sign * other.digits_[i] : 0);
      digits_[i] = low_digit(static_cast<Wide>(carry));
      carry >>= digit_bits;
    }
    if (carry < 0) {
      negate();
      carry = 0;
      for (Digit& digit : digits_) {
        carry -= digit;
        digit = low_digit(static_cast<Wide>(carry));
        carry >>= digit_bits;
      }
    }
    trim();
  }

  /// Divides by a number that is not 0, rounding towards 0. Returns the quotient, and leaves the
  /// remainder here.
  EQUILASSO_NOINLINE BigInteger divide(const BigInteger& divisor) {
    const Index size = divisor.length();
    BigInteger quotient = with_length(std::max<Index>(length() - size + 1, 0));
    quotient.is_negative_ = is_negative_ != divisor.is_negative_;
    digits_.push_back(0);
    // Each digit is estimated from the leading bits, with the divisor's first bit on top. The
    // estimate is then never too small, and at most 2 too large.
    const int shift = std::countl_zero(divisor.digits_.back());
    const Wide top = divisor.window(size, shift);
    for (Index i = quotient.length() - 1; i >= 0; --i) {
      Digit digit = low_digit(std::min<Wide>(window(i + size, shift) / top, ~Digit{0}));
      Digit* part = digits_.data() + i;
      subtract_multiple(part, divisor.digits_.data(), size, digit);
      // A part that went negative has wrapped around, and its top digit is not 0.
      for (; part[size] != 0; --digit) add_multiple(part, divisor.digits_.data(), size, 1);
      quotient.digits_[i] = digit;
    }
    trim();
    quotient.trim();
    return quotient;
  }

  /// The greatest common divisor, by Euclid's algorithm. It is not negative.
  EQUILASSO_COLD friend BigInteger gcd(BigInteger x, BigInteger y) {
    while (y.sign() != 0) {
      x.divide(y);
      x.digits_.swap(y.digits_);
    }
    x.is_negative_ = false;
    return x;
  }

  /// x / y to within two units in the last place. It may overflow or underflow.
  EQUILASSO_COLD friend double ratio(const BigInteger& x, const BigInteger& y) {
    constexpr Index beyond_any_double = 4096;
    if (x.sign() == 0) return 0;
    const int x_shift = std::countl_zero(x.digits_.back());
    const int y_shift = std::countl_zero(y.digits_.back());
    const double quotient = static_cast<double>(x.window(x.length() - 1, x_shift)) /
                            static_cast<double>(y.window(y.length() - 1, y_shift));
    const Index exponent = digit_bits * (x.length() - y.length()) - x_shift + y_shift;
    return std::ldexp(
        x.sign() == y.sign() ? quotient : -quotient,
        static_cast<int>(std::clamp(exponent, -beyond_any_double, beyond_any_double)));
  }

 private:
  using Digit = std::uint32_t;
  using Wide = std::uint64_t;
  static constexpr int digit_bits = 32;

  static Digit low_digit(Wide value) { return static_cast<Digit>(value); }

  static BigInteger with_length(Index length) {
    BigInteger zero;
    zero.digits_.resize(length);
    return zero;
  }

  /// out += factor * x, where out has one digit more than x. A carry beyond that is dropped.
  EQUILASSO_NOINLINE static void add_multiple(Digit* out, const Digit* x, Index size,
                                              Digit factor) {
    Wide carry = 0;
    for (Index i = 0; i < size; ++i) {
      carry += Wide{factor} * x[i] + out[i];
      out[i] = low_digit(carry);
      carry >>= digit_bits;
    }
    out[size] += low_digit(carry);
  }

  /// out -= factor * x, likewise.
  static void subtract_multiple(Digit* out, const Digit* x, Index size, Digit factor) {
    Wide borrow = 0;
    for (Index i = 0; i < size; ++i) {
      const Wide term = Wide{factor} * x[i] + borrow;
      borrow = (term >> digit_bits) + (out[i] < low_digit(term) ? 1 : 0);
      out[i] -= low_digit(term);
    }
    out[size] -= low_digit(borrow);
  }

  /// Digits `top` and `top` - 1 of the number times 2^shift, for a shift below 32.
  EQUILASSO_NOINLINE Wide window(Index top, int shift) const {
    const auto digit = [&](Index i) { return i >= 0 && i < length() ? Wide{digits_[i]} : 0; };
    return (digit(top) << digit_bits | digit(top - 1)) << shift |
           digit(top - 2) >> (digit_bits - shift);
  }

  void trim() {
    while (!digits_.empty() && digits_.back() == 0) digits_.pop_back();
  }

  std::vector<Digit> digits_;  // The least first, and no 0 at the end.
  bool is_negative_ = false;   // Of no meaning for 0.
};

}  // namespace equilasso::detail
