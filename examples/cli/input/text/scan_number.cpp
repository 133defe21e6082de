#include "input/text/scan_number.hpp"

#include <algorithm>
#include <cstdlib>
#include <string>

#include "input/text/strings.hpp"

namespace equilasso::cli::reading {

const char* scan_with_strtod(const char* first, const char* last, char mark, double& value) {
  // strtod would also take a plus sign, spaces and hexadecimal digits, and needs a zero at the end.
  if (first == last || *first == '+') return nullptr;
  const auto belongs = [mark](char c) {
    return is_digit(c) || c == mark || c == '-' || c == '+' || c == 'e' || c == 'E';
  };
  const char* stop = first;
  for (bool has_mark = false; stop != last && belongs(*stop); ++stop) {
    if (*stop == mark && has_mark) break;
    has_mark = has_mark || *stop == mark;
  }
  std::string text(first, stop);
  std::replace(text.begin(), text.end(), mark, '.');  // the program keeps the C locale
  char* end = nullptr;
  const double number = std::strtod(text.c_str(), &end);
  if (end == text.c_str()) return nullptr;
  value = number;
  return first + (end - text.c_str());
}

}  // namespace equilasso::cli::reading
