#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "input/text/strings.hpp"

// How people write numbers. `mark` is the decimal mark, '.' or ','.
namespace equilasso::cli::reading {

/// The value of text that is one finite number as programs write it.
std::optional<double> plain_number(std::string_view text, char mark);

/// As above, but a number too large for a double gives an infinity.
std::optional<double> number_or_infinity(std::string_view text);

/// A finite number with either mark, for text that is not from a table.
std::optional<double> plain_number(std::string_view text);

/// A number as a spreadsheet shows it: "$1,234.50", "(12.5)", "12 %", "5 kg".
struct FormattedNumber {
  double value = 0;
  std::string unit{};
  bool ambiguous = false;  ///< "1,234": with the other decimal mark it would be another number
};

std::optional<FormattedNumber> formatted_number(std::string_view text, char mark);

/// Whether the text is a number with this mark, and cannot be one with the other.
bool proves_mark(std::string_view text, char mark);

/// Whether the text is a number with either mark.
bool looks_numeric(std::string_view text);

/// Whether a digit comes before any letter, as in "1O", "<0.5" and "3a".
bool starts_like_number(std::string_view text);

bool is_currency(std::string_view unit);

/// The shortest text that reads back as the value.
std::string number_text(double value);

/// "inf", or a number too large for a double.
bool is_infinite(std::string_view text);

constexpr char other_mark(char mark) { return mark == '.' ? ',' : '.'; }

}  // namespace equilasso::cli::reading
