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

bool is_utf8(std::string_view text);

/// Without the white space at either end, no-break and zero-width spaces included.
std::string_view trim(std::string_view text);

/// Folds ASCII and Latin-1 letters, whatever the locale.
std::string lower_case(std::string_view text);

/// With the full-width forms of East Asian keyboards turned into ASCII.
std::string half_width(std::string_view text);

/// What is equal for texts that differ only in letter case, width or kind of white space.
std::string loose_form(std::string_view text);

/// The number of insertions, deletions, changes and swaps of neighbours that turn a into b.
std::size_t edit_distance(std::string_view a, std::string_view b);

/// Whether the word is in a list written as "|one|two|".
bool is_among(std::string_view word, std::string_view list);

/// The value of text that is digits alone.
std::optional<std::size_t> parse_count(std::string_view text);

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
constexpr bool is_blank(char c) { return c == ' ' || c == '\t'; }

}  // namespace equilasso::cli::reading
