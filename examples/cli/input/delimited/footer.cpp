#include "input/delimited/footer.hpp"

#include <algorithm>

#include "input/text/strings.hpp"

namespace equilasso::cli::reading {
namespace {

bool is_note(const Table& table, std::size_t row) {
  const Cell* const cells = &table.at(row, 0);
  return table.columns() > 2 && is_text(cells[0]) &&
         std::all_of(cells + 1, cells + table.columns(), is_missing);
}

bool has_summary_label(const Table& table, std::size_t row) {
  std::string label = lower_case(table.text_of(table.at(row, 0)));
  if (label.ends_with(':')) label.pop_back();
  return is_among(label,
                  "|total|totals|totale|totaal|grand "
                  "total|sum|summe|somme|suma|gesamt|mean|average|avg|mittelwert|moyenne|media|"
                  "promedio|median|sd|std|stdev|sem|min|max|count|");
}

/// Whether over a third of the numbers of a row are the sum or the mean of the first `rows` of
/// their column.
bool summarises(const Table& table, std::size_t row, std::size_t rows) {
  int lead = 0;
  for (std::size_t j = 1; j < std::min<std::size_t>(table.columns(), 100); ++j) {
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
      return std::abs(cell - exact) <= 0.005 * std::max(1.0, std::abs(exact));
    };
    lead += count > 1 && (shows(sum) || shows(sum / count)) ? 2 : -1;
  }
  return lead > 0;
}

}  // namespace

std::size_t rows_above_footer(const Table& table) {
  constexpr std::size_t most_summaries = 16;
  std::size_t end = table.rows();
  while (end > 1 && is_note(table, end - 1)) --end;
  std::size_t rows = end;
  while (rows > 1 && end - rows < most_summaries && has_summary_label(table, rows - 1)) --rows;
  // The label alone proves nothing: a sample may be called Max.
  for (; rows < end; ++rows) {
    for (std::size_t i = rows; i < end; ++i) {
      if (summarises(table, i, rows)) return rows;
    }
  }
  return end;
}

}  // namespace equilasso::cli::reading
