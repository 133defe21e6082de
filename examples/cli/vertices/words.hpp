#pragma once

#include <algorithm>
#include <functional>
#include <string>
#include <string_view>

#include "input/message.hpp"
#include "input/text/strings.hpp"

namespace equilasso::cli::vertices {

/// The words of a file, without its comments. A word is valid until the next is asked for.
class Words {
 public:
  using Pieces = std::initializer_list<reading::Piece>;

  Words(const std::string& name, const std::function<bool(std::string_view&)>& next_line)
      : name_(name), next_line_(next_line) {}

  /// The next word of this line, or "".
  std::string_view on_line() {
    rest_ = reading::trim(rest_);
    std::size_t size = 0;
    while (size < rest_.size() && !starts_gap(rest_.substr(size))) ++size;
    const std::string_view word = rest_.substr(0, size);
    // lrs writes a row count that it does not know yet as asterisks.
    const bool is_count =
        expects_count_ && word == "*****" && std::ranges::any_of(rest_, reading::is_digit);
    if (word.empty() || (word[0] == '*' && !is_count)) {
      skip_line();
      return {};
    }
    rest_.remove_prefix(size);
    expects_count_ = false;
    return word;
  }

  /// The next word of the file, or "".
  std::string_view next() {
    for (;; ++line_) {
      if (const std::string_view word = on_line(); !word.empty()) return word;
      if (!next_line_(rest_)) {
        skip_line();
        return {};
      }
    }
  }

  void skip_line() { rest_ = {}; }
  void expect_count() { expects_count_ = true; }
  std::size_t line() const { return line_; }
  const std::string& name() const { return name_; }

  [[noreturn]] void fail(Pieces pieces) const { fail_at(line_, pieces); }
  [[noreturn]] void fail_at(std::size_t line, Pieces pieces) const {
    reading::fail({name_, ", line ", line, ": ", reading::sentence(pieces)});
  }

 private:
  static bool starts_gap(std::string_view text) {
    return reading::is_blank(text[0]) || text[0] == '#' || text.starts_with("\xc2\xa0");  // U+00A0
  }

  const std::string& name_;
  const std::function<bool(std::string_view&)>& next_line_;
  std::string_view rest_;
  std::size_t line_ = 0;
  bool expects_count_ = false;
};

}  // namespace equilasso::cli::vertices
