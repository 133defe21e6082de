#pragma once

#include <cmath>
#include <ostream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "format/words.hpp"
#include "input/text/numbers.hpp"

namespace equilasso::cli {

/// Writes a table for a spreadsheet, a cell at a time.
class CsvWriter {
 public:
  explicit CsvWriter(std::ostream& out) : out_(out) {}

  /// What a spreadsheet would run as a formula gets an apostrophe before it.
  CsvWriter& text(std::string_view cell) {
    const std::string shown = printable(cell);
    const std::size_t first = shown.find_first_not_of(' ');
    const bool is_formula =
        first != shown.npos && std::string_view("=+-@").find(shown[first]) != shown.npos;
    const bool is_quoted = shown.find_first_of(",;\" ") != shown.npos;
    start_cell() << (is_quoted ? "\"" : "") << (is_formula ? "'" : "");
    for (const char c : shown) c == '"' ? out_ << "\"\"" : out_ << c;
    if (is_quoted) out_ << '"';
    return *this;
  }

  /// A name that may be a number, such as the class -1, which is no formula.
  CsvWriter& label(std::string_view cell) {
    if (!reading::plain_number(cell, '.')) return text(cell);
    start_cell() << cell;
    return *this;
  }

  /// At full precision; empty if it is not finite.
  CsvWriter& number(double value) {
    start_cell() << (std::isfinite(value) ? exact(value) : "");
    return *this;
  }

  /// Several in one cell, with bars between them.
  CsvWriter& numbers(const std::vector<double>& values) {
    if (values.size() == 1) return number(values.front());
    std::string cell;
    for (const double value : values) (cell += cell.empty() ? "" : " | ") += exact(value);
    return text(cell);
  }

  CsvWriter& count(Index value) {
    start_cell() << value;
    return *this;
  }

  void end_row() {
    out_ << '\n';
    is_first_ = true;
  }

 private:
  std::ostream& start_cell() { return std::exchange(is_first_, false) ? out_ : out_ << ','; }

  std::ostream& out_;
  bool is_first_ = true;
};

}  // namespace equilasso::cli
