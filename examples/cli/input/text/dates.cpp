#include "input/text/dates.hpp"

#include <string>

#include "input/text/strings.hpp"

namespace equilasso::cli::reading {
namespace {

/// The text with each run of digits as 9, each month as M, other words as w, and no spaces.
std::string date_shape(std::string_view text) {
  constexpr std::string_view months =
      "|jan|feb|mar|apr|may|jun|jul|aug|sep|sept|oct|nov|dec|january|february|march|april|june|"
      "july|august|september|october|november|december|";
  constexpr std::string_view fillers = "|mon|tue|wed|thu|fri|sat|sun|st|nd|rd|th|";
  std::string shape;
  while (!text.empty()) {
    if (!take_while(text, is_digit).empty()) {
      shape += '9';
    } else if (const std::string word = lower_case(take_while(text, is_letter)); !word.empty()) {
      if (!is_among(word, fillers)) shape += is_among(word, months) ? 'M' : 'w';
    } else {
      if (text.front() != ' ' && text.front() != ',') shape += text.front();
      text.remove_prefix(1);
    }
  }
  return shape;
}

}  // namespace

bool is_date_or_time(std::string_view text) {
  constexpr std::size_t longest_date = 40;
  if (text.size() > longest_date) return false;
  const std::string shape = date_shape(text);
  for (const std::string_view start : {"9-9-9", "9/9/9", "9-M-9", "9/M/9", "9.M9", "9M9", "M99"}) {
    if (shape.starts_with(start)) return true;
  }
  const bool has_year = text.starts_with("19") || text.starts_with("20");
  const bool month_of_year = shape == "9-9" && text.size() == 7 && text[4] == '-' && has_year;
  const bool clock = shape.starts_with("9:9") && text.find(':') <= 2 && text.size() >= 4;
  return month_of_year || clock || is_among(shape, "|9.9.9|9.9.99:9|9.9.99:9:9|9-M|M-9|");
}

}  // namespace equilasso::cli::reading
