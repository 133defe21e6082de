#include "input/text/numbers.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "input/text/scan_number.hpp"

namespace equilasso::cli::reading {
namespace {

bool take_minus(std::string_view& text) {
  return take_prefix(text, "-") || take_prefix(text, "\u2212") || take_prefix(text, "\u2013");
}

std::string_view take_symbol(std::string_view& text) {
  for (const std::string_view symbol : {"$", "\u20ac", "\u00a3", "\u00a5", "\u20b9", "%"}) {
    if (take_prefix(text, symbol)) return symbol;
  }
  return {};
}

/// Moves groups such as ",234,567" to the digits, and returns how many were set off by a point or
/// comma.
int take_thousands(std::string_view& text, char mark, std::string& digits) {
  if (digits.empty() || digits.size() > 3 || digits.front() == '0') return 0;
  const std::string_view other = mark == '.' ? "," : ".";
  const std::array<std::string_view, 7> dividers{other,    " ", "\u00a0", "\u202f",
                                                 "\u2009", "'", "\u2019"};
  for (const std::string_view divider : dividers) {
    int groups = 0;
    for (std::string_view rest = text; take_prefix(rest, divider); text = rest, ++groups) {
      const std::string_view group = take_while(rest, is_digit);
      if (group.size() != 3) break;
      digits += group;
    }
    if (groups > 0) return divider == other ? groups : 0;
  }
  return 0;
}

/// Moves an exponent to the digits. Fortran writes D, always with a sign.
void take_exponent(std::string_view& text, std::string& digits) {
  std::string_view rest = text;
  const bool fortran = take_prefix(rest, "D") || take_prefix(rest, "d");
  if (!fortran && !take_prefix(rest, "E") && !take_prefix(rest, "e")) return;
  const bool negative = take_minus(rest);
  const bool has_sign = negative || take_prefix(rest, "+");
  const std::string_view power = take_while(rest, is_digit);
  if (power.empty() || (fortran && !has_sign)) return;
  digits.append(negative ? "e-" : "e").append(power);
  text = rest;
}

}  // namespace

std::optional<double> plain_number(std::string_view text, char mark) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double value = 0;
  const char* end = text.data() + text.size();
  if (text.empty() || scan_number(text.data(), end, mark, value) != end) return std::nullopt;
  return value;
}

std::optional<double> number_or_infinity(std::string_view text) {
  double value = 0;
  const char* end = text.data() + text.size();
  if (text.empty() || scan_any_number(text.data(), end, '.', value) != end) return std::nullopt;
  return value;
}

std::optional<double> plain_number(std::string_view text) {
  return plain_number(text, text.find(',') == text.npos ? '.' : ',');
}

std::optional<FormattedNumber> formatted_number(std::string_view text, char mark) {
  const std::string narrow = half_width(text);
  text = narrow;
  take_prefix(text, "'");  // a spreadsheet's sign for a number stored as text
  const bool bracketed = text.starts_with('(') && text.ends_with(')');
  if (bracketed) text = text.substr(1, text.size() - 2);
  bool negative = bracketed || take_minus(text);
  FormattedNumber number{.unit = std::string(take_symbol(text))};
  text = trim(text);
  negative = negative || take_minus(text);
  if (!negative) take_prefix(text, "+");

  std::string digits(take_while(text, is_digit));
  const int groups = take_thousands(text, mark, digits);
  const bool has_mark = take_prefix(text, {&mark, 1});
  if (has_mark) digits.append(".").append(take_while(text, is_digit));
  take_exponent(text, digits);
  const std::optional<double> size = plain_number(digits, '.');
  if (!size) return std::nullopt;
  number.value = negative ? -*size : *size;
  number.ambiguous = groups == 1 && !has_mark;
  if (text.empty()) return number;

  if (!number.unit.empty()) return std::nullopt;
  std::string_view rest = trim(text);
  const bool spaced = rest.size() < text.size();
  number.unit = rest;
  if (!take_symbol(rest).empty()) return rest.empty() ? std::optional(number) : std::nullopt;
  constexpr std::size_t longest_unit = 8;
  const bool is_unit =
      spaced && rest.size() <= longest_unit && rest.find_first_of("0123456789 ") == rest.npos;
  return is_unit ? std::optional(number) : std::nullopt;
}

bool proves_mark(std::string_view text, char mark) {
  return text.find_first_of(".,") != std::string_view::npos && formatted_number(text, mark) &&
         !formatted_number(text, other_mark(mark));
}

bool looks_numeric(std::string_view text) {
  if (plain_number(text)) return true;
  if (text.empty() || is_letter(text.front())) return false;
  return formatted_number(text, '.') || formatted_number(text, ',');
}

bool starts_like_number(std::string_view text) {
  const std::size_t first = text.find_first_not_of("<>=~+-.,($ ");
  return first != text.npos && is_digit(text[first]);
}

bool is_currency(std::string_view unit) { return unit != "%" && !take_symbol(unit).empty(); }

std::string number_text(double value) {
  std::array<char, 32> text{};
  char* const last = text.data() + text.size();
  constexpr double fits_long_long = 1e18;
  const bool whole = value == std::trunc(value) && std::abs(value) < fits_long_long;
  char* const end = whole ? std::to_chars(text.data(), last, static_cast<long long>(value)).ptr
                          : std::to_chars(text.data(), last, value).ptr;
  return {text.data(), end};
}

bool is_infinite(std::string_view text) {
  if (!take_minus(text)) take_prefix(text, "+");
  if (text == "\u221e" || text == "1.#INF") return true;
  if ((text.starts_with('i') || text.starts_with('I')) &&
      is_among(lower_case(text), "|inf|infinity|"))
    return true;
  return std::isinf(number_or_infinity(text).value_or(0));
}

}  // namespace equilasso::cli::reading
