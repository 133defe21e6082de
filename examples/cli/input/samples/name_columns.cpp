#include "input/samples/name_columns.hpp"

#include <algorithm>

#include "input/text/dates.hpp"
#include "input/text/headings.hpp"
#include "input/text/numbers.hpp"

namespace equilasso::cli::reading {

std::optional<std::size_t> declared_column(const Table& table, Declared what) {
  const auto end = table.declared.begin() + std::ssize(table.names);
  const auto found = std::find(table.declared.begin(), end, what);
  if (found == end) return std::nullopt;
  return static_cast<std::size_t>(found - table.declared.begin());
}

bool could_identify_rows(const Table& table, std::size_t column) {
  const Rows rows = table.all_rows();
  return is_whole(table, column, rows) &&
         mostly_differ(count_distinct(table, column, rows), rows.size());
}

SampleNames comparable(SampleNames names) {
  for (std::string& name : names) name = composed(name);
  return names;
}

std::vector<std::size_t> name_columns(const Table& table) {
  if (const auto column = declared_column(table, Declared::sample_names)) return {*column};
  // Each of one file's is tried against each of the other's. A GEO series has a few dozen
  // annotations, and its titles come last.
  constexpr std::size_t most_plain_columns = 4;
  constexpr std::size_t most_with_annotations = 32;
  std::vector<std::size_t> columns;
  for (std::size_t j = 0; j < table.columns(); ++j) {
    const bool is_annotation = table.declared[j] == Declared::annotation;
    if (columns.size() >= (is_annotation ? most_with_annotations : most_plain_columns)) continue;
    const auto is_word = [&](std::size_t i) {
      const Cell cell = table.at(i, j);
      return is_text(cell) && !looks_numeric(table.pool.text(cell)) &&
             !is_date_or_time(table.pool.text(cell));
    };
    if ((j == 0 && table.has_index) || is_identifier_heading(table.names[j])) {
      if (is_whole(table, j, table.all_rows()) && !table.is_blank_column(j)) columns.push_back(j);
    } else if (table.rows() > 2 && (is_word(0) || is_word(table.rows() - 1))) {
      if (could_identify_rows(table, j)) columns.push_back(j);
    }
  }
  return columns;
}

}  // namespace equilasso::cli::reading
