#include "input/table/table.hpp"

#include <numeric>

#include "input/message.hpp"
#include "input/text/numbers.hpp"

namespace equilasso::cli::reading {

Cell TextPool::intern(std::string_view text) {
  if (const auto known = cells_.find(text); known != cells_.end()) return known->second;
  texts_.emplace_back(text);
  const auto cell = std::bit_cast<Cell>(std::bit_cast<std::uint64_t>(missing_cell) + texts_.size());
  cells_.emplace(texts_.back(), cell);
  return cell;
}

Rows Table::all_rows() const {
  Rows all(rows());
  std::iota(all.begin(), all.end(), std::size_t{0});
  return all;
}

bool Table::is_blank_column(std::size_t column) const {
  if (!unnamed[column]) return false;
  for (std::size_t i = 0; i < rows(); ++i) {
    if (!is_missing(at(i, column))) return false;
  }
  return true;
}

std::string Table::text_of(Cell cell) const {
  return is_number(cell) ? number_text(cell) : is_missing(cell) ? "" : pool.text(cell);
}

std::string Table::place(std::size_t row, std::size_t column) const {
  const std::string name = sentence({" (", in_quotes(names[column]), ")"});
  return transposed ? sentence({source, ", line ", column_places[column], name, ", column ",
                                row_places[row]})
                    : sentence({source, ", line ", row_places[row], ", column ", column + 1, name});
}

std::string Table::place(std::size_t column) const {
  return sentence({source, transposed ? ", line " : ", column ",
                   transposed ? column_places[column] : column + 1, " (", in_quotes(names[column]),
                   ")"});
}

void Table::name_columns(std::vector<std::string> given) {
  names = std::move(given);
  unnamed.assign(names.size(), false);
  annotation.resize(names.size());
  for (std::size_t j = 0; j < names.size(); ++j) {
    unnamed[j] = names[j].empty();
    if (unnamed[j]) names[j] = sentence({"V", j + 1});
  }
}

}  // namespace equilasso::cli::reading
