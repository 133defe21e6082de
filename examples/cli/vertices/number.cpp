#include "vertices/number.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <string>
#include <utility>

#include "input/text/numbers.hpp"
#include "input/text/strings.hpp"

namespace equilasso::cli::vertices {
namespace {

/// A double holds every integer below this.
constexpr double exact_integers = 0x1p53;

/// digits * 10^exponent, with no zero at either end of the digits.
struct Decimal {
  std::string digits{};
  std::int64_t exponent = 0;
  bool negative = false;
  bool is_integer = true;  // As written.
};

bool take(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

bool take_sign(std::string_view& text) {
  return !take(text, "+") && (take(text, "-") || take(text, "\xe2\x88\x92"));  // U+2212
}

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits =
      text.substr(0, std::find_if_not(text.begin(), text.end(), reading::is_digit) - text.begin());
  text.remove_prefix(digits.size());
  return digits;
}

std::optional<Decimal> parse_decimal(std::string_view text) {
  Decimal decimal{.negative = take_sign(text)};
  decimal.digits = take_digits(text);
  decimal.is_integer = text.empty();
  if (take(text, ".")) {
    const std::string_view places = take_digits(text);
    decimal.digits += places;
    decimal.exponent = -std::ssize(places);
  }
  if (decimal.digits.empty()) return {};
  if (take(text, "e") || take(text, "E") || take(text, "d") || take(text, "D")) {
    const std::int64_t sign = take_sign(text) ? -1 : 1;
    const auto power = reading::parse_count(take_digits(text));
    if (!power || *power > 1'000'000'000) return {};
    decimal.exponent += sign * static_cast<std::int64_t>(*power);
  }
  if (!text.empty()) return {};
  decimal.digits.erase(0, decimal.digits.find_first_not_of('0'));
  while (decimal.digits.ends_with('0')) {
    decimal.digits.pop_back();
    ++decimal.exponent;
  }
  return decimal;
}

double nearest_double(const std::string& digits, std::int64_t exponent) {
  const std::string text = digits + 'e' + std::to_string(exponent);
  return reading::number_or_infinity(text).value_or(std::numeric_limits<double>::infinity());
}

Residue residue_of(const std::string& digits) {
  Residue residue;
  for (const char digit : digits) residue = residue * Residue(10) + Residue(digit - '0');
  return residue;
}

Number quotient(const Decimal& top, const Decimal& bottom) {
  if (top.digits.empty()) return {.fraction = Fraction{}};
  const std::int64_t exponent = top.exponent - bottom.exponent;
  const int sign = top.negative == bottom.negative ? 1 : -1;
  Number number;
  static const Residue tenth = Residue(10).power(-1);
  number.residue = Residue(sign) * residue_of(top.digits) *
                   (exponent < 0 ? tenth : Residue(10)).power(std::abs(exponent));
  if (bottom.digits != "1") number.residue = number.residue * residue_of(bottom.digits).power(-1);
  number.looks_computed = !top.is_integer && top.digits.size() >= 15;

  const double numerator = nearest_double(top.digits, std::max<std::int64_t>(exponent, 0));
  const double denominator = nearest_double(bottom.digits, std::max<std::int64_t>(-exponent, 0));
  if (numerator < exact_integers && denominator < exact_integers) {
    const auto p = static_cast<std::int64_t>(numerator);
    const auto q = static_cast<std::int64_t>(denominator);
    const std::int64_t common = std::gcd(p, q);
    number.fraction = Fraction{sign * p / common, q / common};
    number.value = number.fraction->value();
    return number;
  }
  // Both parts may be beyond the range of a double while their quotient is not.
  const std::int64_t shift = 1 - std::ssize(bottom.digits);
  number.value =
      sign * nearest_double(top.digits, exponent + shift) / nearest_double(bottom.digits, shift);
  if (!std::isnormal(number.value)) number.value = std::numeric_limits<double>::infinity();
  return number;
}

/// The numerator and the denominator of a number.
std::optional<std::pair<Decimal, Decimal>> parse_quotient(std::string_view text) {
  const std::size_t slash = text.find('/');
  const auto top = parse_decimal(text.substr(0, slash));
  const auto bottom = parse_decimal(slash == std::string_view::npos ? "1" : text.substr(slash + 1));
  if (!top || !bottom || bottom->digits.empty()) return {};
  return std::pair(*top, *bottom);
}

/// The digits, followed by so many zeros if that is more than none.
detail::BigInteger integer_of(const std::string& digits, std::int64_t zeros,
                              detail::WorkBudget& budget) {
  const detail::BigInteger ten(10);
  detail::BigInteger number;
  const std::int64_t length = std::ssize(digits) + std::max<std::int64_t>(zeros, 0);
  for (std::int64_t i = 0; i < length && !budget.is_spent(); ++i) {
    budget.spend_on_product(number, ten);
    number = ten * number;
    if (i < std::ssize(digits)) number.add(detail::BigInteger(digits[i] - '0'));
  }
  return number;
}

}  // namespace

std::optional<Number> parse_number(std::string_view text) {
  const auto parts = parse_quotient(text);
  if (!parts) return {};
  return quotient(parts->first, parts->second);
}

bool clear_denominators(std::span<Number> row) {
  std::int64_t multiple = 1;
  double largest = 1;
  for (const Number& number : row) {
    if (!number.fraction) return false;
    const std::int64_t denominator = number.fraction->denominator;
    const std::int64_t factor = denominator / std::gcd(multiple, denominator);
    largest = std::max(largest, std::abs(number.value));
    if (largest * static_cast<double>(multiple) * static_cast<double>(factor) >= exact_integers) {
      return false;
    }
    multiple *= factor;
  }
  for (Number& number : row) {
    const auto [numerator, denominator] = *number.fraction;
    number.fraction = Fraction{numerator * (multiple / denominator), 1};
    number.value = number.fraction->value();
    number.residue = Residue(number.fraction->numerator);
  }
  return true;
}

detail::IntegerVector exact_row(std::span<const std::string> words, detail::WorkBudget& budget) {
  detail::IntegerVector row;
  detail::BigInteger common(1);  // The denominator of the entries so far.
  for (const std::string& word : words) {
    const auto [top, bottom] = *parse_quotient(word);
    const std::int64_t exponent = top.digits.empty() ? 0 : top.exponent - bottom.exponent;
    detail::BigInteger numerator = integer_of(top.digits, exponent, budget);
    const detail::BigInteger denominator = integer_of(bottom.digits, -exponent, budget);
    if (budget.is_spent()) break;
    if (top.negative != bottom.negative) numerator.negate();
    // The least common multiple is common * factor, and also denominator * cofactor.
    const detail::BigInteger shared = gcd(common, denominator);
    const detail::BigInteger factor = detail::BigInteger(denominator).divide(shared);
    const detail::BigInteger cofactor = detail::BigInteger(common).divide(shared);
    for (detail::BigInteger& entry : row) {
      budget.spend_on_product(entry, factor);
      entry = entry * factor;
    }
    row.push_back(numerator * cofactor);
    common = common * factor;
  }
  return row;
}

std::optional<Fraction> simple_fraction(double x, double tolerance) {
  // Some fraction with parts larger than this lies near any double, and says nothing about it.
  constexpr double largest_product = 1e10;
  const double size = std::abs(x);
  // The last two convergents p/q of the continued fraction.
  double p[2] = {0, 1};
  double q[2] = {1, 0};
  double rest = size;
  do {
    const double whole = std::floor(rest);
    p[0] = std::exchange(p[1], whole * p[1] + p[0]);
    q[0] = std::exchange(q[1], whole * q[1] + q[0]);
    if (!(p[1] * q[1] <= largest_product)) return {};
    rest = 1 / (rest - whole);
  } while (std::abs(p[1] / q[1] - size) > tolerance * size);
  return Fraction{static_cast<std::int64_t>(x < 0 ? -p[1] : p[1]), static_cast<std::int64_t>(q[1])};
}

}  // namespace equilasso::cli::vertices
