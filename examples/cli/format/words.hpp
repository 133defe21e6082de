#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "equilasso/core/types.hpp"
#include "input/message.hpp"

// Numbers and names for people to read. Everything here returns text that is safe on a terminal.
namespace equilasso::cli {

using reading::sentence;

/// To this many significant digits, without trailing zeros. "-" if it is not a number.
std::string rounded(double value, int digits = 3);

/// With this many digits after the point.
std::string fixed(double value, int decimals);

/// The shortest text that reads back as the same value.
std::string exact(double value);

/// 0.0123 is "1.23%".
std::string percent(double share, int digits = 3);

/// A frequency in whole percents, which says 0% or 100% only when that is exact.
std::string frequency(double share);

/// A change in loss: "+1.23%". It has enough digits to differ from the tolerance, and is "~0%"
/// if it is far below that and below 0.001%.
std::string rise(double share, double tolerance);

/// To two decimals, but 1 or -1 only when that is exact to rounding: ">0.99".
std::string correlation(double value);

/// 12345 is "12,345".
std::string grouped(double count);
inline std::string grouped(Index count) { return grouped(static_cast<double>(count)); }

/// "1 row", "12,345 rows"
std::string count_of(Index count, std::string_view noun);

/// How many columns of a terminal UTF-8 text takes.
std::size_t display_width(std::string_view text);

/// Printable, and with "..." in the middle if it has more than `longest` characters.
std::string shortened(std::string_view name, std::size_t longest);

/// Shows columns by their names.
class Names {
 public:
  static constexpr std::size_t whole = std::string::npos;

  /// With `longest` at `whole`, neither names nor lists are shortened.
  Names(const std::vector<std::string>& names, std::size_t longest)
      : names_(&names), longest_(longest) {}

  std::string operator()(Index column) const { return shortened((*names_)[column], longest_); }

  /// "a, b, c and 12 more", in about `room` characters. At least one is named.
  [[nodiscard]] std::string list(const Indices& columns, std::size_t room) const;
  /// The same of any items.
  [[nodiscard]] std::string join(const std::vector<std::string>& items, std::size_t room) const;

 private:
  const std::vector<std::string>* names_;
  std::size_t longest_;
};

}  // namespace equilasso::cli
