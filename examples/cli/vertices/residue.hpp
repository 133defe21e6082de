#pragma once

#include <cstdint>

namespace equilasso::cli::vertices {

/// A rational number modulo the prime 2^61 - 1. Equal numbers have equal residues however many
/// digits they have, and unequal ones almost never do, so this tests equations exactly.
class Residue {
 public:
  Residue() = default;
  explicit Residue(std::int64_t value) : value_((value % prime + prime) % prime) {}

  bool is_zero() const { return value_ == 0; }
  friend bool operator==(Residue, Residue) = default;

  friend Residue operator+(Residue x, Residue y) { return reduced(x.value_ + y.value_); }
  friend Residue operator-(Residue x, Residue y) { return reduced(x.value_ + prime - y.value_); }
  friend Residue operator*(Residue x, Residue y) {
    const auto product = static_cast<__uint128_t>(x.value_) * static_cast<std::uint64_t>(y.value_);
    return reduced(static_cast<std::int64_t>((product & prime) + (product >> 61)));
  }

  /// The exponent may be negative, as x^(prime - 1) = 1.
  Residue power(std::int64_t exponent) const {
    if (exponent < 0) exponent += prime - 1;
    Residue result(1);
    for (Residue square = *this; exponent > 0; exponent /= 2) {
      if (exponent % 2 == 1) result = result * square;
      square = square * square;
    }
    return result;
  }

 private:
  static constexpr std::int64_t prime = (std::int64_t{1} << 61) - 1;

  static Residue reduced(std::int64_t below_twice_prime) {
    Residue result;
    result.value_ = below_twice_prime - (below_twice_prime >= prime ? prime : 0);
    return result;
  }

  std::int64_t value_ = 0;
};

}  // namespace equilasso::cli::vertices
