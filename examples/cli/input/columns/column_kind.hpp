#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "input/message.hpp"
#include "input/table/table.hpp"

namespace equilasso::cli::reading {

enum class ColumnKind { numbers, words, dates };

/// Tells what a column holds from all of its cells.
class ColumnJudge {
 public:
  explicit ColumnJudge(Table& table) : table_(table) {}

  /// A column of numbers is left with numbers and gaps alone. If it has a cell that is neither,
  /// throws InputError, which names the cell and ends in `advice`.
  ColumnKind settle(std::size_t column, const Rows& rows, std::string_view advice);

  /// Adds notices on the numbers and gaps that were not plainly written.
  void report(Notices& notices) const;

 private:
  enum class Meaning : char { unknown, number, missing, infinity, date, near_number, word };
  struct Census;

  /// The first of the cells that were read in some way, and their count.
  struct Example {
    std::string text{};
    std::size_t count = 0;
  };

  Meaning meaning(Cell text);
  Census take_census(std::size_t column, const Rows& rows);
  void convert(std::size_t column, const Rows& rows, std::string_view advice);
  [[noreturn]] void refuse(std::size_t row, std::size_t column, std::string_view advice);

  Table& table_;
  std::vector<Meaning> meanings_;  // by text
  Example formatted_;
  Example gaps_;
};

/// Whether a column's name says that it identifies samples: "id", "Sample", "patient_id".
bool is_identifier_name(std::string_view name);

/// Whether a word of a column's name is "date" or the like.
bool is_date_name(std::string_view name);

/// Whether no cell is a number with a fraction.
bool is_whole(const Table& table, std::size_t column, const Rows& rows);

/// The number of different cells, gaps aside.
std::size_t count_distinct(const Table& table, std::size_t column, const Rows& rows);

/// Whether each cell is the one above plus 1.
bool counts_rows(const Table& table, std::size_t column);

}  // namespace equilasso::cli::reading
