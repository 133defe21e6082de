#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "input/message.hpp"
#include "input/options.hpp"
#include "input/source/byte_source.hpp"
#include "input/source/encoding.hpp"

namespace equilasso::cli::reading {

/// Which options reach a file: all, those that start with --target-, or none.
enum class FileRole { data, target, list };

[[noreturn]] void refuse_cells(const std::string& name, const InputLimits& limits);

/// The lines of a text file as valid UTF-8, whatever its compression, encoding and line endings.
/// It holds little more than one line at a time.
class LineReader {
 public:
  /// A point to come back to.
  struct Bookmark {
    std::size_t offset = 0;
    std::size_t line = 0;
  };

  /// Of `file`, it uses the encoding, the lines to skip and the comment prefix.
  LineReader(ByteSource source, FileRole role, const FileOptions& file, const InputLimits& limits);
  LineReader(const std::string& path, FileRole role, const FileOptions& file,
             const InputLimits& limits, const InputPoll& poll)
      : LineReader(ByteSource(path, limits.bytes, poll), role, file, limits) {}

  /// The next line without its ending, valid until the next call. Returns false at the end.
  bool next(std::string_view& line);

  /// The first line that is not empty and does not start with `comment`; "" if there is none. It
  /// takes no line.
  std::string peek(std::string_view comment = "");

  /// The text that comes next, not yet checked to be UTF-8. It has at least this many bytes, unless
  /// the file ends. Its whole lines stay in place while `next` returns them.
  std::string_view look_ahead(std::size_t bytes);

  /// From here until `release`, what is read stays in memory so that `go_to` can return to it.
  Bookmark bookmark();
  void go_to(Bookmark bookmark);
  void release() { holding_ = false; }

  /// Of the line read last, from 1.
  [[nodiscard]] std::size_t line_number() const { return line_; }
  [[nodiscard]] const std::string& name() const { return source_.name(); }
  [[nodiscard]] std::string place(std::size_t line) const;
  [[nodiscard]] std::string place() const { return place(line_); }
  [[nodiscard]] const InputLimits& limits() const { return limits_; }

  /// For the end of a message: that the file may be cut short, if the line read last has no ending.
  [[nodiscard]] const char* truncation_hint() const {
    return line_is_unended_ ? "; the file ends inside this line, so it may be cut short" : "";
  }

  /// The end of a message: "; " and advice about layout options, as they are called for this file.
  [[nodiscard]] std::string advice(std::string text) const;

  /// Throws if the cells read so far show that the file has too many.
  void check_cells(std::uint64_t cells) const {
    if (source_.outgrows(cells, limits_.cells)) refuse_cells(name(), limits_);
  }
  void check_columns(std::uint64_t columns) const;

  /// Adds a notice if the encoding had to be guessed.
  void report_encoding(Notices& notices) const;

 private:
  bool next_raw(std::string_view& line);
  bool append_block();
  void transcode_block(bool at_end);
  void unify_line_endings();
  std::string_view decode(std::string_view line);

  ByteSource source_;
  FileRole role_;
  InputLimits limits_;
  std::string encoding_;  // empty: UTF-8, or Windows-1252 for a line that is not
  std::string comment_;
  std::unique_ptr<platform::Decoder> decoder_;
  std::unique_ptr<platform::Decoder> fallback_;
  std::string block_;
  std::string buffer_;
  std::string decoded_;
  std::size_t offset_ = 0;
  std::size_t line_ = 0;
  std::size_t first_guessed_line_ = 0;
  std::size_t first_held_line_ = 0;
  bool started_ = false;
  bool holding_ = false;
  bool after_return_ = false;
  bool line_is_unended_ = false;
};

}  // namespace equilasso::cli::reading
