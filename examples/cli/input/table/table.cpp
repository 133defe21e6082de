#include "input/table/table.hpp"

#include <algorithm>
#include <numeric>

#include "input/message.hpp"
#include "input/text/missing.hpp"
#include "input/text/numbers.hpp"

namespace equilasso::cli::reading {

Rows Table::all_rows() const {
  Rows all(rows());
  std::iota(all.begin(), all.end(), std::size_t{0});
  return all;
}

void Table::name_columns(std::vector<std::string> given) {
  names = std::move(given);
  unnamed.assign(names.size(), false);
  declared.assign(names.size(), Declared::nothing);
  for (std::size_t j = 0; j < names.size(); ++j) {
    unnamed[j] = names[j].empty();
    if (unnamed[j]) names[j] = sentence({"V", j + 1});
  }
}

void Table::start(std::vector<std::string> given) {
  name_columns(std::move(given));
  origin = columns();
  row_stride = columns();
  column_stride = 1;
  cells.set_capacity(columns());
}

Cell* Table::add_row(std::size_t line) {
  Cell* const row = cells.reserve(origin + rows() * row_stride, row_stride);
  std::fill_n(row, row_stride, missing_cell);
  row_places.push_back(line);
  return row;
}

Cell Table::make_cell(std::string_view text, const FileOptions& file) {
  const std::optional<double> number = plain_number(text, decimal_mark);
  for (const std::string& code : file.missing) {
    if (text == code || (number && number == plain_number(code))) return missing_cell;
  }
  if (number) return *number;
  return is_missing_word(text) ? missing_cell : pool.intern(text);
}

std::string Table::text_of(Cell cell) const {
  if (is_number(cell)) return number_text(cell);
  return is_missing(cell) ? "" : pool.text(cell);
}

std::vector<std::string> Table::texts_of_column(std::size_t column) const {
  std::vector<std::string> texts(rows());
  for (std::size_t i = 0; i < rows(); ++i) texts[i] = text_of(at(i, column));
  return texts;
}

bool Table::is_blank_column(std::size_t column) const {
  if (!unnamed[column]) return false;
  for (std::size_t i = 0; i < rows(); ++i) {
    if (!is_missing(at(i, column))) return false;
  }
  return true;
}

std::size_t Table::first_column() const {
  std::size_t column = 0;
  while (column + 1 < columns() && is_blank_column(column)) ++column;
  return column;
}

std::string Table::place(std::size_t row, std::size_t column) const {
  if (transposed) return sentence({place(column), ", column ", row_places[row]});
  return sentence({source, ", ", line_word, " ", row_places[row], ", column ", column + 1, " (",
                   in_quotes(names[column]), ")"});
}

std::string Table::place(std::size_t column) const {
  if (transposed && column_places[column] == 0) return source;  // it is from another file
  const std::string where = transposed ? sentence({line_word, " ", column_places[column]})
                                       : sentence({"column ", column + 1});
  return sentence({source, ", ", where, " (", in_quotes(names[column]), ")"});
}

bool is_whole(const Table& table, std::size_t column, const Rows& rows) {
  return std::none_of(rows.begin(), rows.end(),
                      [&](std::size_t i) { return is_fraction(table.at(i, column)); });
}

std::size_t count_distinct(const Table& table, std::size_t column, const Rows& rows) {
  std::vector<std::uint64_t> cells;
  for (const std::size_t i : rows) {
    const Cell cell = table.at(i, column);
    if (!is_missing(cell)) cells.push_back(std::bit_cast<std::uint64_t>(cell));
  }
  std::sort(cells.begin(), cells.end());
  return std::unique(cells.begin(), cells.end()) - cells.begin();
}

bool counts_rows(const Table& table, std::size_t column) {
  for (std::size_t i = 1; i < table.rows(); ++i) {
    if (table.at(i, column) != table.at(i - 1, column) + 1) return false;
  }
  return table.rows() > 1;
}

}  // namespace equilasso::cli::reading
