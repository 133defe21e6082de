#pragma once

#include <vector>

#include "input/columns/features.hpp"
#include "input/matrix/row_entries.hpp"
#include "input/source/line_reader.hpp"
#include "input/table/table.hpp"

namespace equilasso::cli::reading {

/// Whether the next lines read "label index:value ...". It takes none.
bool starts_like_libsvm(LineReader& lines);

/// The entries of a LIBSVM file, row by row.
class SparseRows {
 public:
  /// Reads the file, and returns its labels as a table of one column.
  Table read(LineReader& lines, const FileOptions& file, Notices& notices);

  /// Sets the features, named V1, V2, ... by their index, from the given rows. It frees the
  /// entries.
  void move_into(Dataset& data, const Rows& rows, const std::vector<std::string>& ignore);

 private:
  void read_entries(std::string_view text, const LineReader& lines, const FileOptions& file);
  void refuse_repeated_index(const LineReader& lines) const;
  [[nodiscard]] std::vector<std::string> names() const;

  RowEntries entries_;
  std::size_t size_ = 0;
  std::size_t first_index_ = 1;  // 0 if the file counts from there
  std::size_t end_index_ = 1;
};

}  // namespace equilasso::cli::reading
