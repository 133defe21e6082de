#include "input/columns/missing_codes.hpp"

#include <algorithm>

#include "input/table/column_summary.hpp"
#include "input/text/numbers.hpp"

namespace equilasso::cli::reading {
namespace {

constexpr double smallest_code = 9;

/// Whether the digits are those of a usual code: 9, -99, 999.9, 9998, -777, 65535.
bool has_code_digits(double value) {
  constexpr double largest_code = 1e15;
  constexpr double smallest_fill_value = 1e30;  // as NetCDF and raster files have them
  const double size = std::abs(value);
  if (size >= smallest_fill_value) return std::isfinite(size);
  if (size == INT16_MAX || size == UINT16_MAX || size == INT32_MAX) return true;
  if (!(size >= smallest_code && size < largest_code)) return false;
  const auto whole = static_cast<long long>(size);
  const long long tens = whole / 10 % 10;
  if (whole > 9 && tens < 6) return false;  // as most numbers are told, without their text
  if (size != std::trunc(size) && size - std::trunc(size) < 0.8) return false;
  std::string digits = number_text(size);
  const bool has_fraction = std::erase(digits, '.') > 0;
  const std::size_t run = std::min(digits.find_first_not_of(digits[0]), digits.size());
  if (digits[0] == '9' && run == digits.size()) return whole > 9 || !has_fraction;
  if (has_fraction || digits.size() < (value < 0 ? 2 : 3)) return false;
  const bool is_near_nines = digits[0] == '9' && run + 1 == digits.size() && digits.back() >= '6';
  return is_near_nines || (run == digits.size() && digits[0] >= '6');
}

/// A negative whole number may be a code whatever its digits, as -200 is in some sensor data.
bool is_negative_code(double value) {
  return value <= -smallest_code && value == std::trunc(value);
}

/// Whether a code that occurs `count` times is far enough from the rest not to belong with them.
bool stands_apart(double code, std::size_t count, const ColumnSummary& rest, bool rest_is_whole) {
  constexpr std::size_t fewest_to_show_sign = 10;
  constexpr double unmistakable = 99;
  const bool repeats = count > 1;
  const double distance = rest.distance_to(code);
  if (distance == 0 || (!repeats && std::abs(code) < unmistakable && code > 0)) return false;
  if (code < 0 && rest.lowest >= 0 && rest.count >= fewest_to_show_sign) {
    if (repeats || code <= -unmistakable) return true;
  }
  if (!rest.varies()) return code < 0 || code > unmistakable;
  // A value that repeats, or is round among fractions, need not be as far off.
  double ranges = rest_is_whole ? 3 : 1;
  if (repeats) ranges = rest_is_whole ? 1 : 0.5;
  return distance > ranges * rest.range();
}

}  // namespace

bool MissingCodeFinder::may_hold_code(double lowest, double highest) {
  return is_negative_code(lowest) || has_code_digits(lowest) || has_code_digits(highest);
}

void MissingCodeFinder::examine(const std::string& name, std::span<const double> values,
                                std::size_t zeros) {
  constexpr std::size_t fewest_other_values = 3;
  constexpr std::size_t fewest_repeats_of_any_number = 3;
  Extremes all;
  for (const double value : values) all.add(value);
  if (!may_hold_code(all.lowest, all.highest)) return;
  const auto lowest_count = std::count(values.begin(), values.end(), all.lowest);
  const bool lowest_is_code =
      is_negative_code(all.lowest) &&
      static_cast<std::size_t>(lowest_count) >= fewest_repeats_of_any_number;

  std::map<double, std::size_t> counts;
  ColumnSummary rest;
  bool rest_is_whole = true;
  for (const double value : values) {
    if (has_code_digits(value) || (lowest_is_code && value == all.lowest)) {
      ++counts[value];
    } else {
      rest.add(value);
      rest_is_whole = rest_is_whole && !is_fraction(value);
    }
  }
  if (zeros > 0) {
    rest.add(0);
    rest.count += zeros - 1;
  }
  if (rest.count < fewest_other_values) return;
  for (const auto& [code, count] : counts) {
    if (!stands_apart(code, count, rest, rest_is_whole)) continue;
    Finding& finding = findings_[code];
    finding.columns.push_back(name);
    finding.cells += count;
    finding.could_be_count = finding.could_be_count && code > 0 && rest_is_whole;
  }
}

std::vector<MissingCode> MissingCodeFinder::codes(std::size_t columns) const {
  // Among thousands of skewed counts, some column has any given number as its far maximum. The
  // larger the number, the more columns that takes.
  constexpr double fewest_columns_for_a_chance_finding = 100;
  constexpr double smallest_unmistakable = 999;
  std::vector<MissingCode> found;
  for (const auto& [code, finding] : findings_) {
    const double by_chance =
        static_cast<double>(columns) / std::max(fewest_columns_for_a_chance_finding, 2 * code);
    const bool is_rare = static_cast<double>(finding.columns.size()) < by_chance;
    const bool repeats = finding.cells > 2 * finding.columns.size();
    if (finding.could_be_count && is_rare && !(repeats && code >= smallest_unmistakable)) continue;
    const std::string text = number_text(code);
    found.push_back(
        {text, sentence({text, " lies far from the other values of ", listed(finding.columns, 3),
                         " (", counted(finding.cells, "cell"), ") and was used as a number"})});
  }
  return found;
}

void MissingCodeFinder::report(std::size_t columns, Notices& warnings) const {
  for (const MissingCode& code : codes(columns)) {
    warnings.push_back(code.remark + "; if it marks a missing value, give --missing " +
                       code.number);
  }
}

}  // namespace equilasso::cli::reading
