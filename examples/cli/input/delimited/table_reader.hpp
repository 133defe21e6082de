#pragma once

#include <optional>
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
  bool is_stated = false;         ///< a format says that every line is a row, and there may be none
  std::string_view end_marker{};  ///< the start of the line that closes the table
  int threads = 1;
  std::optional<std::string> name_heading{};  ///< as in InputOptions
};

/// Reads the rest of a file as a table of separated values.
Table read_table(LineReader& lines, const FileOptions& file, const TableHints& hints,
                 Notices& notices);

}  // namespace equilasso::cli::reading
