#pragma once

#include <array>
#include <bit>
#include <cfloat>
#include <cstddef>
#include <cstdint>
#include <cstring>

// Most cells are short decimals. Their varying sign and length cost a general parser a mispredicted
// branch or two each, so these are read eight bytes at a time with no branch on either.
namespace equilasso::cli::reading {

/// The digits, at most eight, that some text starts with.
struct DigitRun {
  std::uint64_t value;
  unsigned size;
};

inline DigitRun leading_digits(const char* text) {
  constexpr std::uint64_t each_byte = 0x0101010101010101;
  std::uint64_t word = 0;
  std::memcpy(&word, text, sizeof word);
  word ^= '0' * each_byte;
  // A byte that is now above 9 has its top bit set, or gets it by adding 118.
  const std::uint64_t others = (word | (word + 118 * each_byte)) & (128 * each_byte);
  const unsigned size = static_cast<unsigned>(std::countr_zero(others)) / 8;
  word = word << (32 - 4 * size) << (32 - 4 * size);           // zeros now lead the digits
  word = (word * (10 << 8 | 1) >> 8) & 0x00ff00ff00ff00ff;     // pairs
  word = (word * (100 << 16 | 1) >> 16) & 0x0000ffff0000ffff;  // fours
  return {word * (10'000ULL << 32 | 1) >> 32, size};
}

/// Reads a number of up to 7 digits before the mark and 8 after it, with no exponent. Returns its
/// end, or null for any other text or too near `last`. The digits and the power of ten are exact as
/// doubles, so their quotient is correctly rounded.
inline const char* scan_short_number(const char* first, const char* last, char mark,
                                     double& value) {
  static constexpr std::array<double, 9> powers{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8};
  constexpr bool usable = std::endian::native == std::endian::little && FLT_EVAL_METHOD == 0;
  constexpr std::ptrdiff_t most_bytes_read = 18;
  if (!usable || last - first < most_bytes_read) return nullptr;
  const std::uint64_t negative = *first == '-' ? 1 : 0;
  const DigitRun whole = leading_digits(first + negative);
  const char* stop = first + negative + whole.size;
  if (whole.size == 0 || whole.size == 8) return nullptr;
  auto size = static_cast<double>(static_cast<std::int64_t>(whole.value));
  if (*stop == mark) {
    const DigitRun part = leading_digits(++stop);
    stop += part.size;
    if (*stop >= '0' && *stop <= '9') return nullptr;
    const double scale = powers[part.size];
    size = (size * scale + static_cast<double>(static_cast<std::int64_t>(part.value))) / scale;
  }
  if (*stop == 'e' || *stop == 'E') return nullptr;
  value = std::bit_cast<double>(std::bit_cast<std::uint64_t>(size) | negative << 63);
  return stop;
}

}  // namespace equilasso::cli::reading
