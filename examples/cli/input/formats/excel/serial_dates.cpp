#include "input/formats/excel/serial_dates.hpp"

#include <array>
#include <chrono>
#include <cmath>
#include <cstdio>

#include "input/text/strings.hpp"

namespace equilasso::cli::reading {

bool is_built_in_date_format(std::size_t id) {
  const auto is_within = [id](std::size_t first, std::size_t last) {
    return id >= first && id <= last;
  };
  const bool is_east_asian = is_within(27, 36) || is_within(50, 58);
  const bool is_thai = is_within(71, 81);
  return is_within(14, 22) || is_within(45, 47) || is_east_asian || is_thai;
}

bool is_date_format(std::string_view code) {
  const std::string lower = lower_case(code);
  for (std::size_t k = 0; k < lower.size(); ++k) {
    const char c = lower[k];
    if (c == '"' || c == '[') {  // literal text; or a colour, a condition or elapsed time
      const std::size_t end = lower.find(c == '"' ? '"' : ']', k + 1);
      if (end == lower.npos) return false;
      if (c == '[' && is_among(lower.substr(k + 1, end - k - 1), "|h|hh|m|mm|s|ss|")) return true;
      k = end;
    } else if (c == '\\' || c == '_' || c == '*') {  // the next character is only shown
      ++k;
    } else if (c == '0' || c == '#' || c == '?') {  // a number, whatever unit follows
      return false;
    } else if (std::string_view("ymdhs").find(c) != std::string_view::npos) {
      return true;
    }
  }
  return false;
}

std::optional<std::string> date_text(double days, bool counts_from_1904) {
  namespace chrono = std::chrono;
  constexpr double past_the_year_9999 = 2'958'466;
  constexpr long long seconds_a_day = 86'400;
  constexpr int false_leap_day = 60;  // Excel takes 1900 for a leap year
  if (days < 0 || days >= past_the_year_9999) return std::nullopt;
  const long long seconds = std::llround(days * seconds_a_day);
  const auto day = static_cast<int>(seconds / seconds_a_day);
  const auto second = static_cast<int>(seconds % seconds_a_day);

  chrono::sys_days origin = chrono::year(1899) / 12 / (day < false_leap_day ? 31 : 30);
  if (counts_from_1904) origin = chrono::year(1904) / 1 / 1;
  const chrono::year_month_day date = origin + chrono::days(day);
  std::array<char, 32> calendar{};
  std::array<char, 32> clock{};
  std::snprintf(calendar.data(), calendar.size(), "%04d-%02u-%02u", int{date.year()},
                unsigned{date.month()}, unsigned{date.day()});
  std::snprintf(clock.data(), clock.size(), "%02d:%02d:%02d", second / 3600, second / 60 % 60,
                second % 60);
  if (day == 0) return clock.data();
  std::string text = calendar.data();
  if (second > 0) text.append(" ").append(clock.data());
  return text;
}

}  // namespace equilasso::cli::reading
