#include "format/words.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "input/text/strings.hpp"

namespace equilasso::cli {
namespace {

template <class... Format>
std::string spell_number(double value, Format... format) {
  if (std::isnan(value)) return "-";
  std::array<char, 400> text;  // the largest double has 309 digits
  return {text.data(),
          std::to_chars(text.data(), text.data() + text.size(), value + 0.0, format...).ptr};
}

/// Combining marks take no room, and East Asian characters and emoji take two columns.
std::size_t width_of(char32_t code) {
  const auto within = [code](char32_t low, char32_t high) { return code >= low && code <= high; };
  if (within(0x300, 0x36f) || within(0x200b, 0x200d) || within(0xfe00, 0xfe0f)) return 0;
  const bool is_wide = within(0x2e80, 0xa4cf) || within(0xac00, 0xd7a3) || within(0xff01, 0xff60) ||
                       within(0x1f300, 0x1faff) || within(0x20000, 0x3fffd);
  return is_wide ? 2 : 1;
}

}  // namespace

std::string rounded(double value, int digits) {
  const double size = std::abs(value);
  if (size >= std::pow(10.0, digits) - 0.5 && size < 1e7) return fixed(value, 0);
  return spell_number(value, std::chars_format::general, digits);
}

std::string fixed(double value, int decimals) {
  return spell_number(value, std::chars_format::fixed, decimals);
}

std::string exact(double value) { return spell_number(value); }

std::string percent(double share, int digits) { return rounded(100 * share, digits) + "%"; }

std::string frequency(double share) {
  if (share > 0 && share < 0.01) return "<1%";
  if (share > 0.99 && share < 1) return ">99%";
  return fixed(100 * share, 0) + "%";
}

std::string rise(double share, double tolerance) {
  if (std::abs(share) < 1e-12) return "0%";
  if (std::abs(share) < std::min(1e-5, tolerance / 10)) return "~0%";
  int decimals = 2;
  const auto reads_as = [&](double other) {
    return fixed(100 * std::abs(share), decimals) == fixed(100 * other, decimals);
  };
  while (decimals < 10 && (reads_as(0) || reads_as(tolerance))) ++decimals;
  const std::string size = std::abs(share) >= 1 ? rounded(100 * share, 4)  //
                                                : fixed(100 * share, decimals);
  return sentence({share > 0 ? "+" : "", size, "%"});
}

std::string correlation(double value) {
  constexpr double rounding = 1e-12;
  const double size = std::abs(value);
  if (size >= 0.995 && size < 1 - rounding) return value > 0 ? ">0.99" : "<-0.99";
  return fixed(value, 2);
}

std::string grouped(double count) {
  if (std::isinf(count)) return "over 1e308";
  if (count >= 1e15) return rounded(count);
  std::string text = fixed(count, 0);
  for (Index place = std::ssize(text) - 3; place > 0; place -= 3) text.insert(place, ",");
  return text;
}

std::string count_of(Index count, std::string_view noun) {
  return sentence({grouped(count), " ", noun, count == 1 ? "" : "s"});
}

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty()) {
    const reading::Character character = reading::first_character(text);
    width += width_of(character.code);
    text.remove_prefix(character.size);
  }
  return width;
}

std::string shortened(std::string_view name, std::size_t longest) {
  std::string text = printable(name);
  if (text.size() <= longest) return text;
  std::vector<std::size_t> starts;
  for (std::size_t k = 0; k < text.size(); ++k) {
    if ((text[k] & 0xc0) != 0x80) starts.push_back(k);
  }
  if (starts.size() <= longest) return text;
  // Long names tend to differ at one end or the other.
  const std::size_t tail = (longest - 3) / 2;
  const std::size_t cut = starts[longest - 3 - tail];
  return text.replace(cut, starts[starts.size() - tail] - cut, "...");
}

std::string Names::list(const Indices& columns, std::size_t room) const {
  std::vector<std::string> items;
  items.reserve(columns.size());
  for (const Index j : columns) items.push_back((*this)(j));
  return join(items, room);
}

std::string Names::join(const std::vector<std::string>& items, std::size_t room) const {
  constexpr std::size_t room_for_count = 12;
  std::string text;
  for (std::size_t k = 0; k < items.size(); ++k) {
    const std::string& name = items[k];
    const Index left = std::ssize(items) - static_cast<Index>(k);
    if (k > 0 && longest_ != whole &&
        display_width(text) + 2 + display_width(name) + (left > 1 ? room_for_count : 0) > room) {
      return sentence({text, " and ", grouped(left), " more"});
    }
    (text += k > 0 ? ", " : "") += name;
  }
  return text;
}

}  // namespace equilasso::cli
