#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <string_view>

#include "input/text/strings.hpp"

namespace equilasso::cli {

inline std::string shell_word(std::string_view word) {
  const auto is_plain = [](char c) {
    return reading::is_letter(c) || reading::is_digit(c) ||
           std::string_view("-_./,=:+@%").find(c) != std::string_view::npos;
  };
  if (!word.empty() && std::all_of(word.begin(), word.end(), is_plain)) return std::string(word);
  std::string text = "'";
  for (const char c : word) text += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return text += '\'';
}

/// The command that a shell would turn into these arguments.
inline std::string command_line(std::span<char*> arguments) {
  std::string line = "equilasso";
  for (std::size_t k = 1; k < arguments.size(); ++k) (line += ' ') += shell_word(arguments[k]);
  return line;
}

}  // namespace equilasso::cli
