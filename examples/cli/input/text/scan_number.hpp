#pragma once

#include <cmath>

#ifdef EQUILASSO_HAS_FAST_FLOAT
#include <fast_float/fast_float.h>
#endif

// Reads the number that some text starts with, correctly rounded. Each function returns the end of
// the number, or null if there is none. `mark` is the decimal mark, '.' or ','.
namespace equilasso::cli::reading {

/// By the C library, for builds without fast_float. It is slower, and gives the same values.
const char* scan_with_strtod(const char* first, const char* last, char mark, double& value);

/// A number too large for a double gives an infinity.
inline const char* scan_any_number(const char* first, const char* last, char mark, double& value) {
#ifdef EQUILASSO_HAS_FAST_FLOAT
  const fast_float::parse_options options(fast_float::chars_format::general, mark);
  const auto [stop, error] = fast_float::from_chars_advanced(first, last, value, options);
  return error == std::errc::invalid_argument ? nullptr : stop;
#else
  return scan_with_strtod(first, last, mark, value);
#endif
}

/// Only a finite number counts.
inline const char* scan_number(const char* first, const char* last, char mark, double& value) {
  const char* const stop = scan_any_number(first, last, mark, value);
  return stop != nullptr && std::isfinite(value) ? stop : nullptr;
}

}  // namespace equilasso::cli::reading
