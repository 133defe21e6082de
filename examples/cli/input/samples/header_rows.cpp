#include "input/samples/header_rows.hpp"

#include <algorithm>
#include <functional>

#include "input/table/column_summary.hpp"
#include "input/text/headings.hpp"

namespace equilasso::cli::reading {
namespace {

constexpr std::size_t most_header_rows = 3;

/// Cells that lie far outside their columns, and the means of those columns.
struct Outliers {
  std::vector<double> numbers{};
  std::vector<double> means{};
};

/// Those of the first row, if nearly all its numbers are outliers; else none.
Outliers outliers_of_first_row(const Table& table) {
  constexpr std::size_t fewest_rows_compared = 6;
  constexpr std::size_t most_rows_compared = 200;
  constexpr std::size_t most_columns_compared = 50;
  constexpr std::size_t fewest_outliers = 2;
  constexpr double far_in_ranges = 2;
  constexpr std::size_t most_exceptions = 3;  // it spares comparing every column
  const std::size_t end = std::min(table.rows(), most_header_rows + most_rows_compared);
  Outliers outliers;
  std::size_t exceptions = 0;
  for (std::size_t j = 0; j < std::min(table.columns(), most_columns_compared); ++j) {
    const Cell cell = table.at(0, j);
    if (!is_number(cell)) continue;
    const ColumnSummary below = summarise(table, j, most_header_rows, end);
    if (below.count < fewest_rows_compared || !below.varies()) continue;
    if (below.distance_to(cell) > far_in_ranges * below.range()) {
      outliers.numbers.push_back(cell);
      outliers.means.push_back(below.mean());
    } else if (++exceptions > most_exceptions + outliers.numbers.size()) {
      break;
    }
  }
  const bool nearly_all = outliers.numbers.size() >= std::max(fewest_outliers, 3 * exceptions);
  return nearly_all ? outliers : Outliers();
}

/// Whether the numbers only rise or only fall, and are too many to do so by chance.
bool is_ordered(const std::vector<double>& numbers) {
  constexpr std::size_t fewest_numbers = 4;
  const auto never = [&](auto relation) {
    return std::adjacent_find(numbers.begin(), numbers.end(), relation) == numbers.end();
  };
  return numbers.size() >= fewest_numbers &&
         (never(std::greater_equal()) || never(std::less_equal()));
}

/// Whether the outliers run like an axis, where the rows below do not, or in even steps.
bool is_axis(const Outliers& outliers) {
  constexpr double rounding = 0.01;  // of a step
  const std::vector<double>& x = outliers.numbers;
  if (!is_ordered(x)) return false;
  const auto is_uneven = [step = x[1] - x[0]](double a, double b) {
    return std::abs(b - a - step) > rounding * std::abs(step);
  };
  return !is_ordered(outliers.means) ||
         std::adjacent_find(x.begin(), x.end(), is_uneven) == x.end();
}

/// Whether the first row has no number, and a word in brackets above a number, as in `[mg]`. Among
/// numbers such a word reads as missing, so the row would pass for a sample. Other words are
/// refused.
bool starts_with_units(const Table& table) {
  if (!table.has_header || table.rows() < 2) return false;
  bool has_unit = false;
  for (std::size_t j = 0; j < table.columns(); ++j) {
    const Cell cell = table.at(0, j);
    if (is_number(cell)) return false;
    if (!is_text(cell) || !is_number(table.at(1, j))) continue;
    const std::string text = table.pool.text(cell);
    has_unit = has_unit || (text.starts_with('[') && text.ends_with(']'));
  }
  return has_unit;
}

void drop_first_row(Table& table, Notices& notices) {
  const std::size_t line = table.row_places[0];
  if (table.has_header) {
    notices.push_back(sentence(
        {table.source, ", line ", line, ": skipped, as it describes the columns and no sample"}));
  } else {
    std::vector<std::string> names(table.columns());
    for (std::size_t j = 0; j < names.size(); ++j) names[j] = table.text_of(table.at(0, j));
    table.name_columns(std::move(names));
    table.has_header = true;
    table.header_line = line;
    notices.push_back(sentence({table.source, ", line ", line,
                                " holds numbers but was taken as the header; if it is a row, give ",
                                "--header no"}));
  }
  table.row_places.erase(table.row_places.begin());
  table.origin += table.row_stride;
}

}  // namespace

void drop_header_rows(Table& table, Remarks& remarks) {
  if (starts_with_units(table)) drop_first_row(table, remarks.notices);
  for (std::size_t dropped = 0; dropped < most_header_rows; ++dropped) {
    const Outliers outliers = outliers_of_first_row(table);
    if (outliers.numbers.empty()) return;
    const Cell label = table.at(0, table.first_column());
    const std::string text = is_text(label) ? table.pool.text(label) : "";
    if (is_axis(outliers) || (describes_features(text) && !has_digit(text))) {
      drop_first_row(table, remarks.notices);
      continue;
    }
    remarks.warnings.push_back(sentence(
        {table.source, ", line ", table.row_places[0],
         " was read as a sample, but nearly all its numbers lie far from those of the other rows; ",
         table.has_header ? "if it is a second header, remove it"
                          : "if it is the header, give --header yes"}));
    return;
  }
}

}  // namespace equilasso::cli::reading
