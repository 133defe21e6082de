#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

#include "equilasso/core/types.hpp"

namespace equilasso::detail {

/// A number with a double's digits that neither overflows nor underflows: mantissa * unit^power.
class WideNumber {
 public:
  WideNumber() = default;
  WideNumber(double value) : WideNumber(value, 0) {}

  static WideNumber exp(double x) {
    const double power = std::round(x / log_unit);
    // Of a huge x, the remainder is only rounding error.
    return {std::exp(std::clamp(x - power * log_unit, -log_unit, log_unit)), power};
  }

  double log() const { return std::log(mantissa_) + power_ * log_unit; }

  explicit operator double() const {
    constexpr double beyond_any_double = 4;
    if (power_ == 0 || std::isnan(power_)) return mantissa_;
    const double power = std::clamp(power_, -beyond_any_double, beyond_any_double);
    return std::ldexp(mantissa_, unit_bits * static_cast<int>(power));
  }

  friend WideNumber operator+(const WideNumber& a, const WideNumber& b) {
    const WideNumber& high = a.power_ < b.power_ ? b : a;
    const WideNumber& low = a.power_ < b.power_ ? a : b;
    const double gap = high.power_ - low.power_;
    const double factor = gap == 0 ? 1 : gap == 1 ? 1 / unit : 0;
    return {high.mantissa_ + factor * low.mantissa_, high.power_};
  }

  friend WideNumber operator*(const WideNumber& a, const WideNumber& b) {
    return {a.mantissa_ * b.mantissa_, a.power_ + b.power_};
  }

  friend WideNumber operator/(const WideNumber& a, const WideNumber& b) {
    return {a.mantissa_ / b.mantissa_, a.power_ - b.power_};
  }

  WideNumber& operator+=(const WideNumber& other) { return *this = *this + other; }

 private:
  static constexpr int unit_bits = 400;
  static constexpr double unit = 0x1p400;
  static constexpr double root_of_unit = 0x1p200;
  static constexpr double log_unit = unit_bits * std::numbers::ln2;

  /// Brings the mantissa within a factor of the unit's root of 1.
  WideNumber(double mantissa, double power) : mantissa_(mantissa) {
    if (mantissa == 0) return;
    power_ = power;
    for (; std::abs(mantissa_) > root_of_unit && std::isfinite(mantissa_); ++power_) {
      mantissa_ /= unit;
    }
    for (; std::abs(mantissa_) < 1 / root_of_unit; --power_) mantissa_ *= unit;
  }

  double mantissa_ = 0;
  double power_ = -infinity;  // so that zero gives way in every sum
};

}  // namespace equilasso::detail
