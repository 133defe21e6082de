#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace equilasso::cli::reading {

struct Character {
  char32_t code;     ///< the byte itself if not valid
  std::size_t size;  ///< in bytes
  bool valid;
};

/// Decodes the start of UTF-8 text that is not empty.
Character first_character(std::string_view text);

bool is_ascii(std::string_view text);
bool is_utf8(std::string_view text);

/// Without the white space at either end, no-break and zero-width spaces included.
std::string_view trim(std::string_view text);

/// Folds ASCII and Latin-1 letters, whatever the locale.
std::string lower_case(std::string_view text);

/// With the full-width forms of East Asian keyboards turned into ASCII.
std::string half_width(std::string_view text);

/// With each letter and its accents as one character, however they were typed.
std::string composed(std::string_view text);

/// What is equal for texts that differ only in letter case, width, kind of white space or the way
/// that accents are encoded.
std::string loose_form(std::string_view text);

/// The number of insertions, deletions, changes and swaps of neighbours that turn a into b.
std::size_t edit_distance(std::string_view a, std::string_view b);

/// Whether the word is in a list written as "|one|two|".
bool is_among(std::string_view word, std::string_view list);

/// Whether a file's name ends so, in any letter case and before any ".gz".
bool has_extension(std::string_view name, std::string_view extension);

/// Removes the prefix if the text has it.
bool take_prefix(std::string_view& text, std::string_view prefix);

/// Removes the characters at the front that belong, and returns them.
std::string_view take_while(std::string_view& text, bool (*belongs)(char));

/// The value of text that is digits alone.
std::optional<std::size_t> parse_count(std::string_view text);

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
constexpr bool is_visible_ascii(char c) { return c > ' ' && c < '\x7f'; }
constexpr bool is_blank(char c) { return c == ' ' || c == '\t'; }

/// Removes a word and the blanks after it from text that starts with no blank, and returns it.
inline std::string_view take_word(std::string_view& text) {
  std::size_t end = 0;
  while (end < text.size() && !is_blank(text[end])) ++end;
  const std::string_view word = text.substr(0, end);
  while (end < text.size() && is_blank(text[end])) ++end;
  text.remove_prefix(end);
  return word;
}

}  // namespace equilasso::cli::reading
