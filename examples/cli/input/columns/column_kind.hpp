#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "input/message.hpp"
#include "input/table/table.hpp"

namespace equilasso::cli::reading {

enum class ColumnKind { numbers, words, free_text, dates, faulty };

/// Tells what a column holds from all of its cells.
class ColumnJudge {
 public:
  explicit ColumnJudge(Table& table) : table_(table) {}

  /// A column of numbers is left with numbers and missing values alone. It is `faulty` if it has a
  /// cell that is neither.
  ColumnKind settle(std::size_t column, const Rows& rows);

  /// Names the cell that made the last column faulty.
  [[nodiscard]] const std::string& fault() const { return fault_; }

  /// Adds notices on the numbers and missing values that were not plainly written.
  void report(Notices& notices) const;

 private:
  enum class Meaning : char { unknown, number, missing, infinity, date, bound, word };
  struct Census;

  /// The first of the cells that were read in some way, and their count.
  struct Example {
    std::string text{};
    std::size_t count = 0;
  };

  Meaning meaning(Cell text);
  Census take_census(std::size_t column, const Rows& rows);
  ColumnKind kind_of_mixture(const Census& census, std::size_t column, const Rows& rows);
  ColumnKind convert(std::size_t column, const Rows& rows);
  void replace(std::size_t row, std::size_t column, Cell value, Example& example);
  ColumnKind find_fault(std::size_t row, std::size_t column, std::string_view what);
  const char* describe_fault(Cell text);

  Table& table_;
  std::vector<Meaning> meanings_;  // by text
  Example formatted_;
  Example missing_;
  std::string fault_;
};

}  // namespace equilasso::cli::reading
