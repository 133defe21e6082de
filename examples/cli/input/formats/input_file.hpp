#pragma once

#include <optional>
#include <string>
#include <utility>

#include "input/delimited/table_reader.hpp"
#include "input/message.hpp"
#include "input/options.hpp"
#include "input/source/line_reader.hpp"

namespace equilasso::cli::reading {

/// An open file and all that a format needs to read it. A format takes either its bytes or its
/// lines.
class InputFile {
 public:
  InputFile(std::string file_path, FileRole file_role, FileOptions file_options,
            const InputOptions& input, Remarks& all_remarks)
      : path(std::move(file_path)),
        role(file_role),
        options(std::move(file_options)),
        limits(input.limits),
        poll(input.poll),
        remarks(all_remarks),
        bytes_(path, limits.bytes, poll, &remarks.warnings),
        name_(bytes_.name()) {}

  const std::string path;
  const FileRole role;
  const FileOptions options;
  const InputLimits limits;
  const InputPoll poll;
  Remarks& remarks;
  TableHints hints{};

  /// Printable.
  [[nodiscard]] const std::string& name() const { return name_; }

  /// Not to be used once `lines` has been.
  ByteSource& bytes() { return bytes_; }

  LineReader& lines() {
    if (!lines_) lines_.emplace(std::move(bytes_), role, options, limits);
    return *lines_;
  }

  /// The lines of a file that belongs with this one, as a .bim file does with a .bed file.
  [[nodiscard]] LineReader companion(const std::string& other_path) const {
    return {other_path, FileRole::list, {.encoding = options.encoding}, limits, poll};
  }

 private:
  ByteSource bytes_;
  std::string name_;
  std::optional<LineReader> lines_;
};

}  // namespace equilasso::cli::reading
