#include "input/delimited/footer.hpp"

#include <algorithm>

#include "input/text/headings.hpp"
#include "input/text/strings.hpp"

namespace equilasso::cli::reading {
namespace {

/// Whether a row holds only a first cell, and that is not a name like the first row's, as S25 is
/// like S01.
bool is_note(const Table& table, std::size_t row, std::size_t labels) {
  const Cell* const cells = &table.at(row, 0);
  if (table.columns() < 3 || !is_text(cells[labels]) ||
      !std::all_of(cells + labels + 1, cells + table.columns(), is_missing)) {
    return false;
  }
  const std::string shape = name_shape(table.text_of(cells[labels]));
  const bool is_numbered = shape.find('9') != shape.npos;
  return !is_numbered || shape != name_shape(table.text_of(table.at(0, labels)));
}

bool has_summary_label(const Table& table, std::size_t row, std::size_t labels) {
  std::string label = lower_case(table.text_of(table.at(row, labels)));
  if (label.ends_with(':')) label.pop_back();
  return is_among(label,
                  "|total|totals|totale|totaal|grand total|sum|summe|somme|suma|gesamt|mean|"
                  "average|avg|mittelwert|moyenne|media|promedio|median|sd|std|stdev|sem|min|max|"
                  "count|");
}

/// Whether over a third of the numbers of a row are the sum or the mean of the first `rows` of
/// their column.
bool summarises(const Table& table, std::size_t row, std::size_t rows) {
  constexpr std::size_t most_columns_examined = 100;
  constexpr double rounding = 0.005;  // of a total that is shown to two decimals, or three digits
  std::size_t numbers = 0;
  std::size_t matches = 0;
  for (std::size_t j = 1; j < std::min(table.columns(), most_columns_examined); ++j) {
    const Cell cell = table.at(row, j);
    if (!is_number(cell)) continue;
    double sum = 0;
    double count = 0;
    for (std::size_t i = 0; i < rows; ++i) {
      if (!is_number(table.at(i, j))) continue;
      sum += table.at(i, j);
      ++count;
    }
    const auto shows = [&](double exact) {
      return std::abs(cell - exact) <= rounding * std::max(1.0, std::abs(exact));
    };
    ++numbers;
    if (count > 1 && (shows(sum) || shows(sum / count))) ++matches;
  }
  return 3 * matches > numbers;
}

}  // namespace

std::size_t rows_above_notes(const Table& table) {
  const std::size_t labels = table.first_column();
  std::size_t rows = table.rows();
  while (rows > 1 && is_note(table, rows - 1, labels)) --rows;
  return rows;
}

std::size_t rows_above_labelled_summaries(const Table& table) {
  constexpr std::size_t most_summaries = 16;
  const std::size_t labels = table.first_column();
  const std::size_t end = table.rows();
  std::size_t rows = end;
  while (rows > 1 && end - rows < most_summaries && has_summary_label(table, rows - 1, labels)) {
    --rows;
  }
  // The label alone proves nothing: a sample may be called Max.
  for (; rows < end; ++rows) {
    for (std::size_t i = rows; i < end; ++i) {
      if (summarises(table, i, rows)) return rows;
    }
  }
  return end;
}

}  // namespace equilasso::cli::reading
