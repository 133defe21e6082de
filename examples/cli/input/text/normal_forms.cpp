// The functions of strings.hpp that need Unicode's tables.

#include <algorithm>

#include "input/text/strings.hpp"
#include "platform/unicode.hpp"

namespace equilasso::cli::reading {

std::string composed(std::string_view text) {
  return is_ascii(text) ? std::string(text) : platform::composed(text);
}

std::string loose_form(std::string_view text) {
  if (std::all_of(text.begin(), text.end(), is_visible_ascii)) return lower_case(text);
  const std::string lower = lower_case(half_width(composed(text)));
  std::string loose;
  for (text = lower; !text.empty();) {
    const std::string_view character = text.substr(0, first_character(text).size);
    if (!trim(character).empty()) {
      loose += character;
    } else if (!loose.ends_with(' ')) {
      loose += ' ';
    }
    text.remove_prefix(character.size());
  }
  return loose;
}

}  // namespace equilasso::cli::reading
