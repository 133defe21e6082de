#pragma once

#include <bit>
#include <cmath>
#include <cstdint>
#include <deque>
#include <limits>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "input/table/buffer.hpp"

namespace equilasso::cli::reading {

/// A cell is one double: a finite number, a gap (NaN), or a NaN whose payload says which text it
/// is. So a table of numbers is parsed straight into place, and takes no more room than its matrix.
using Cell = double;

inline constexpr Cell missing_cell = std::numeric_limits<double>::quiet_NaN();

/// From 1; 0 for a gap. The cell must not be a number.
inline std::uint64_t text_id(Cell cell) {
  return std::bit_cast<std::uint64_t>(cell) - std::bit_cast<std::uint64_t>(missing_cell);
}
inline bool is_number(Cell cell) { return !std::isnan(cell); }
inline bool is_missing(Cell cell) { return text_id(cell) == 0; }
inline bool is_text(Cell cell) { return !is_number(cell) && !is_missing(cell); }

/// The distinct texts of a table.
class TextPool {
 public:
  Cell intern(std::string_view text);
  [[nodiscard]] const std::string& text(Cell cell) const { return texts_[text_id(cell) - 1]; }
  [[nodiscard]] const std::deque<std::string>& texts() const { return texts_; }

 private:
  std::deque<std::string> texts_;
  std::unordered_map<std::string_view, Cell> cells_;
};

using Rows = std::vector<std::size_t>;

/// A file's cells, seen with samples in rows.
struct Table {
  std::string source{};              ///< the file's printable name
  std::vector<std::string> names{};  ///< by column; V1, V2, ... where the file has none
  std::vector<bool> unnamed{};       ///< by column
  std::vector<bool> annotation{};    ///< by column: may be an outcome, but is no feature
  bool has_header = false;
  bool has_index = false;  ///< the first column holds row labels
  bool transposed = false;
  char decimal_mark = '.';
  bool mark_is_certain = false;
  std::size_t header_line = 0;
  std::vector<std::size_t> row_places{};     ///< each row's line, or its column if transposed
  std::vector<std::size_t> column_places{};  ///< if transposed, each column's line
  TextPool pool{};

  /// The buffer starts with a spare row, which takes the header if the table is transposed.
  Buffer<Cell> cells{};
  std::size_t origin = 0;
  std::size_t row_stride = 0;
  std::size_t column_stride = 1;

  [[nodiscard]] std::size_t rows() const { return row_places.size(); }
  [[nodiscard]] std::size_t columns() const { return names.size(); }
  [[nodiscard]] Rows all_rows() const;

  [[nodiscard]] Cell& at(std::size_t row, std::size_t column) const {
    return cells.data()[origin + row * row_stride + column * column_stride];
  }

  /// Whether a column has neither a name nor a value.
  [[nodiscard]] bool is_blank_column(std::size_t column) const;

  /// A cell as text; a gap is empty.
  [[nodiscard]] std::string text_of(Cell cell) const;

  /// "data.csv, line 12, column 3 ('age')"
  [[nodiscard]] std::string place(std::size_t row, std::size_t column) const;

  /// "data.csv, column 3 ('age')"
  [[nodiscard]] std::string place(std::size_t column) const;

  /// Sets the names, and makes up those that are empty.
  void name_columns(std::vector<std::string> given);
};

}  // namespace equilasso::cli::reading
