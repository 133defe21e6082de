#pragma once

#include <string_view>
#include <vector>

#include "input/delimited/fields.hpp"
#include "input/source/line_reader.hpp"
#include "input/table/table.hpp"

namespace equilasso::cli::reading {

/// Parses the first run of numbers in each of the coming lines, on threads, into the rows that
/// those lines would fill if none were skipped. It decides nothing: the reader still goes through
/// the lines in order, and takes a run only when it stands where that run starts.
class ReadAhead {
 public:
  ReadAhead(LineReader& lines, Table& table, char separator, int threads)
      : lines_(lines), table_(table), separator_(separator), threads_(threads) {}

  /// Call between lines. It parses more lines once those it has are used up.
  void refill();

  /// As FieldCursor::take_numbers, for a cursor at this field of `row`, the table's next.
  std::size_t take_numbers(FieldCursor& cursor, Cell* row, std::size_t field) const;

 private:
  struct Run {
    std::string_view line{};
    FieldCursor::Position start{};
    FieldCursor::Position stop{};
    std::size_t field = 0;
    std::size_t count = 0;
  };

  void parse(Run& run, Cell* row) const;
  [[nodiscard]] Cell* row_of(std::size_t run) const { return &table_.at(first_row_ + run, 0); }

  LineReader& lines_;
  Table& table_;
  char separator_;
  int threads_;
  std::vector<Run> runs_;
  std::size_t first_line_ = 0;
  std::size_t first_row_ = 0;
  std::size_t line_bytes_ = 64;  // the mean of the last batch
};

}  // namespace equilasso::cli::reading
