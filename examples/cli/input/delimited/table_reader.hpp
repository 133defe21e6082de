#pragma once

#include <string>
#include <string_view>

#include "input/source/line_reader.hpp"
#include "input/table/table.hpp"

namespace equilasso::cli::reading {

/// What the caller knows about a file besides its options.
struct TableHints {
  char likely_decimal_mark = 0;    ///< used if no cell proves one
  bool may_be_one_column = false;  ///< lines such as 0,5 hold one number, not two
  bool names_first = false;        ///< keep the first column as it is spelled
  int threads = 1;
};

/// Reads the rest of a file as a table of separated values.
Table read_table(LineReader& lines, const FileOptions& file, const TableHints& hints,
                 Notices& notices);

/// The cell for a field: a number, a gap or text.
Cell make_cell(std::string_view text, Table& table, const FileOptions& file);

}  // namespace equilasso::cli::reading
