#pragma once

#include <string>
#include <vector>

#include "input/delimited/preview.hpp"

namespace equilasso::cli::reading {

/// Where a table starts in its file, and what its columns are called.
struct Layout {
  std::vector<std::string> header{};  ///< one name a column, some perhaps empty; or none at all
  std::size_t header_line = 0;
  bool short_header = false;      ///< the header had no field for the first column
  std::size_t width = 0;          ///< the columns; any further field must be empty
  std::size_t fewest_fields = 0;  ///< a row may leave out unnamed columns at the end
  LineReader::Bookmark body{};
};

/// Tells titles, header and rows apart.
Layout find_layout(const Preview& preview, const LineReader& lines, const FileOptions& file,
                   Notices& notices);

}  // namespace equilasso::cli::reading
