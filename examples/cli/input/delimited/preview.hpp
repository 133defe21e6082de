#pragma once

#include <exception>
#include <string>
#include <vector>

#include "input/source/line_reader.hpp"

namespace equilasso::cli::reading {

enum class Content : char { empty, missing, number, word };

struct Field {
  std::string text{};
  Content content = Content::empty;
  bool quoted = false;
};

/// A line that is not empty, or several if a quoted field spans them.
struct Record {
  std::vector<Field> fields{};
  std::size_t used = 0;  ///< the fields up to the last that is not empty
  std::size_t line = 0;
  LineReader::Bookmark start{};
  LineReader::Bookmark end{};
  bool comment = false;

  [[nodiscard]] std::size_t count(Content content) const;
};

/// The first records of a file, split at one separator.
struct Preview {
  char separator = ',';
  std::vector<Record> records{};
  std::size_t width = 0;       ///< the commonest number of fields
  std::exception_ptr error{};  ///< what cut the preview short
};

/// Samples the file with the given separator, or else with the one that splits it best. If it
/// `may_be_one_column`, lines such as 0,5 are not split.
Preview take_preview(LineReader& lines, const FileOptions& file, bool may_be_one_column);

}  // namespace equilasso::cli::reading
