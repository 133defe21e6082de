#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "input/source/line_reader.hpp"
#include "input/text/numbers.hpp"

namespace equilasso::cli::reading {

/// As a separator, a space stands for any run of spaces and tabs.
inline constexpr char white_space = ' ';

/// Walks over the fields of one record.
class FieldCursor {
 public:
  struct Position {
    const char* at = nullptr;
    bool done = false;
    bool operator==(const Position&) const = default;
  };

  /// A quoted field may go on in the next lines of `lines`. With no reader, as for a comment, a
  /// quote that is not closed is ordinary text.
  FieldCursor(std::string_view line, char separator, LineReader* lines);

  [[nodiscard]] bool done() const { return done_; }

  [[nodiscard]] Position position() const { return {at_, done_}; }

  /// To where another cursor on the same line has been.
  void go_to(Position position) {
    at_ = position.at;
    done_ = position.done;
  }

  /// The fast path: takes fields for as long as they are bare numbers, and returns their count.
  std::size_t take_numbers(char mark, double* values, std::size_t most);

  /// The next field without its quotes and surrounding spaces, valid until the next call.
  std::string_view take_text();
  [[nodiscard]] bool was_quoted() const { return quoted_; }

 private:
  void skip_blanks();
  void pass_separator();
  [[nodiscard]] bool ends_field(const char* at) const;
  bool take_quoted();
  bool scan_quoted(bool backslash_escapes, LineReader* lines);

  const char* at_;
  const char* end_;
  char separator_;
  LineReader* lines_;
  std::string unquoted_;
  bool quoted_ = false;
  bool done_ = false;
};

/// Whether a line is drawn across a table, as "|---|---|" is.
bool is_rule(std::string_view line);

/// Whether a line starts as comments do. It may still be a header or a row, as "#N/A,1" is.
bool starts_like_comment(std::string_view line);

/// The fields of one line, with no error for a stray quote.
std::vector<std::string> split_line(std::string_view line, char separator);

}  // namespace equilasso::cli::reading
