#pragma once

#include <cmath>
#include <string>

#include "equilasso/core/types.hpp"
#include "equilasso/detail/runtime/messages.hpp"

namespace equilasso::detail {

/// A message names at most this many columns. Its Notice has them all.
inline constexpr Index most_columns_named = 4;

/// "column 1, column 4 and column 7"
EQUILASSO_COLD inline std::string name_columns(const Indices& columns) {
  std::string text;
  const Index count = std::ssize(columns);
  for (Index k = 0; k < count; ++k) {
    if (k == most_columns_named) return concatenate(text, " and ", count - k, " more");
    text += concatenate(k == 0 ? "" : k + 1 == count ? " and " : ", ", "column ", columns[k]);
  }
  return text;
}

/// A positive number, to three significant digits.
inline double three_digits(double value) {
  const double unit = std::pow(10, std::floor(std::log10(value)) - 2);
  return unit > 0 ? std::round(value / unit) * unit : value;
}

}  // namespace equilasso::detail
