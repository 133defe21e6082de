#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "input/options.hpp"
#include "input/table/buffer.hpp"
#include "input/table/cell.hpp"
#include "input/table/sparse_features.hpp"

namespace equilasso::cli::reading {

using Rows = std::vector<std::size_t>;

/// What a file's format says about a column.
enum class Declared : char {
  nothing,
  nominal,  ///< its values are labels, even those written as numbers
  date,
  sample_names,
  family_names,  ///< with the sample's name, it identifies a sample
  identifier,
  annotation  ///< it may be the outcome, but is no feature
};

/// What every format is read into: cells in rows and named columns.
struct Table {
  std::string source{};  ///< the file's printable name
  std::string format{};  ///< for people: "a GEO series matrix"

  std::vector<std::string> names{};          ///< by column; V1, V2, ... where the file has none
  std::vector<bool> unnamed{};               ///< by column
  std::vector<Declared> declared{};          ///< by column
  std::optional<std::size_t> own_outcome{};  ///< the column that the format makes the outcome
  std::optional<std::size_t> own_weights{};  ///< and the one that it makes row weights
  std::optional<SparseFeatures> sparse{};    ///< further columns, which have no cells

  bool has_header = false;
  bool has_index = false;           ///< the first column holds row labels
  bool layout_is_detected = false;  ///< no format states which rows and columns hold data
  bool features_in_rows = false;    ///< by the format, until the table is transposed
  Rows annotation_rows{};           ///< those that become annotation columns then
  bool transposed = false;
  bool has_end_marker = false;
  char separator = 0;  ///< 0 unless it is delimited text
  char decimal_mark = '.';
  bool mark_is_certain = false;

  std::size_t header_line = 0;
  const char* line_word = "line";            ///< what the file's rows are called in messages
  std::vector<std::size_t> row_places{};     ///< each row's line, or its column if transposed
  std::vector<std::size_t> column_places{};  ///< if transposed, each column's line

  /// By a row's place and a column: how a sample name that was read as a number is written.
  std::map<std::pair<std::size_t, std::size_t>, std::string> spellings{};
  /// By column of genotypes: the name that it would have if it counted the other allele.
  std::map<std::size_t, std::string> complements{};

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

  /// Sets the names, and makes up those that are empty.
  void name_columns(std::vector<std::string> given);

  /// Names the columns of a table that has no rows yet, and lays out its cells.
  void start(std::vector<std::string> given);

  /// Appends a row of missing values, and returns its first cell. Earlier pointers become invalid.
  Cell* add_row(std::size_t line);

  /// The cell for a field: a number, a missing value or text.
  Cell make_cell(std::string_view text, const FileOptions& file);

  /// A cell as text; a missing value is empty.
  [[nodiscard]] std::string text_of(Cell cell) const;
  [[nodiscard]] std::vector<std::string> texts_of_column(std::size_t column) const;

  /// Whether a column has neither a name nor a value.
  [[nodiscard]] bool is_blank_column(std::size_t column) const;

  /// The first column that is not blank, where row labels stand.
  [[nodiscard]] std::size_t first_column() const;

  /// "data.csv, line 12, column 3 ('age')"
  [[nodiscard]] std::string place(std::size_t row, std::size_t column) const;

  /// "data.csv, column 3 ('age')"
  [[nodiscard]] std::string place(std::size_t column) const;
};

/// Whether no cell is a number with a fraction.
bool is_whole(const Table& table, std::size_t column, const Rows& rows);

/// The number of different cells that are not missing.
std::size_t count_distinct(const Table& table, std::size_t column, const Rows& rows);

/// Whether more than three in four of some values differ, as names do and categories do not.
inline bool mostly_differ(std::size_t distinct, std::size_t count) {
  return 4 * distinct > 3 * count;
}

/// Whether each cell is the one above plus 1.
bool counts_rows(const Table& table, std::size_t column);

}  // namespace equilasso::cli::reading
