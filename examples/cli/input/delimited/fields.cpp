#include "input/delimited/fields.hpp"

#include <algorithm>

#include "input/text/scan_number.hpp"
#include "input/text/short_number.hpp"

namespace equilasso::cli::reading {

FieldCursor::FieldCursor(std::string_view line, char separator, LineReader* lines)
    : at_(line.data()), end_(at_ + line.size()), separator_(separator), lines_(lines) {
  skip_blanks();
}

std::size_t FieldCursor::take_numbers(char mark, double* values, std::size_t most) {
  if (mark == separator_) return 0;  // such a mark stands only inside quotes
  std::size_t count = 0;
  std::size_t long_numbers = 0;
  while (count < most && !done_) {
    constexpr std::size_t patience = 8;  // a few long numbers do not end the tries at short ones
    const bool mostly_short = 2 * long_numbers <= count + patience;
    const char* stop = mostly_short ? scan_short_number(at_, end_, mark, values[count]) : nullptr;
    if (stop == nullptr) {
      ++long_numbers;
      stop = scan_number(at_, end_, mark, values[count]);
    }
    if (stop == nullptr || !ends_field(stop)) break;
    ++count;
    at_ = stop;
    pass_separator();
  }
  return count;
}

std::string_view FieldCursor::take_text() {
  const char* const start = at_;
  if (std::string_view(at_, end_).starts_with("=\"")) ++at_;  // keeps Excel from changing a value
  quoted_ = at_ != end_ && *at_ == '"' && take_quoted();
  std::string_view text = unquoted_;
  if (!quoted_) {
    at_ = start;
    while (!ends_field(at_)) ++at_;
    text = trim({start, at_});
    if (text.size() > 1 && text.front() == '\'' && text.back() == '\'') {
      text = text.substr(1, text.size() - 2);
    }
  }
  pass_separator();
  return trim(text);
}

void FieldCursor::skip_blanks() {
  while (at_ != end_ && is_blank(*at_) && (*at_ != separator_ || separator_ == white_space)) ++at_;
}

inline void FieldCursor::pass_separator() {
  done_ = at_ == end_;
  if (done_) return;
  ++at_;
  if (at_ != end_ && *at_ > ' ') return;
  skip_blanks();
  done_ = at_ == end_ && separator_ == white_space;
}

inline bool FieldCursor::ends_field(const char* at) const {
  return at == end_ || *at == separator_ || (*at == '\t' && separator_ == white_space);
}

bool FieldCursor::take_quoted() {
  // RFC 4180 doubles a quote inside a field, and gives a backslash no meaning. R's write.table puts
  // a backslash before the quote instead, which is tried if the field makes no sense otherwise.
  const char* const opening = at_;
  if (scan_quoted(false, nullptr)) return true;
  at_ = opening;
  const std::size_t first_line = lines_ != nullptr ? lines_->line_number() : 0;
  if (scan_quoted(true, lines_)) return true;
  if (lines_ == nullptr) return false;
  fail({lines_->place(first_line), ": the quote that opens ", in_quotes(unquoted_),
        " is not closed at the end of a field; inside a field, write a quote twice",
        lines_->truncation_hint()});
}

/// Returns whether a closing quote ends the field.
bool FieldCursor::scan_quoted(bool backslash_escapes, LineReader* lines) {
  constexpr std::size_t most_quoted_bytes = 1 << 20;  // over several lines; more is a stray quote
  unquoted_.clear();
  for (++at_;;) {
    const char* const quote = std::find(at_, end_, '"');
    unquoted_.append(at_, quote);
    if (quote == end_) {
      std::string_view line;
      if (lines == nullptr || unquoted_.size() > most_quoted_bytes || !lines->next(line)) {
        return false;
      }
      unquoted_ += '\n';
      at_ = line.data();
      end_ = at_ + line.size();
      continue;
    }
    const bool doubled = quote + 1 != end_ && quote[1] == '"';
    const bool escaped =
        backslash_escapes && quote != at_ && quote[-1] == '\\' && !ends_field(quote + 1);
    at_ = quote + 1;
    if (escaped) {
      unquoted_.back() = '"';
    } else if (doubled) {
      unquoted_ += '"';
      ++at_;
    } else {
      if (separator_ != white_space) skip_blanks();
      return ends_field(at_);
    }
  }
}

bool is_rule(std::string_view line) {
  return line.find_first_not_of("-=+|: ") == line.npos &&
         (line.find("---") != line.npos || line.find("===") != line.npos) && line.size() > 3;
}

bool starts_like_comment(std::string_view line) {
  const auto starts_value = [](char c) { return is_digit(c) || is_letter(c) || c == '"'; };
  const bool is_negative = line.size() > 1 && line[0] == '-' && is_digit(line[1]);
  if (line.empty() || starts_value(line[0]) || is_negative) return false;
  return std::string_view("#%!@").find(line.front()) != std::string_view::npos ||
         line.starts_with("//") || line.starts_with("```") || is_rule(line);
}

std::vector<std::string> split_line(std::string_view line, char separator) {
  std::vector<std::string> fields;
  for (FieldCursor cursor(line, separator, nullptr); !cursor.done();) {
    fields.emplace_back(cursor.take_text());
  }
  return fields;
}

}  // namespace equilasso::cli::reading
