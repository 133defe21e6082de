#include "input/message.hpp"

#include <algorithm>
#include <array>
#include <cstdio>
#include <new>

#include "input/text/strings.hpp"

namespace equilasso::cli {
namespace {

/// Whether a terminal would act on the character, or reorder the text around it.
bool is_control(char32_t code) {
  return code < 0x20 || (code >= 0x7f && code < 0xa0) || code == 0x61c || code == 0x200e ||
         code == 0x200f || (code >= 0x2028 && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
}

std::string escape_sequence(char32_t code) {
  if (code == '\n') return "\\n";
  if (code == '\r') return "\\r";
  if (code == '\t') return "\\t";
  std::array<char, 16> text{};
  std::snprintf(text.data(), text.size(), code < 0x100 ? "\\x%02x" : "\\u%04x", unsigned{code});
  return text.data();
}

}  // namespace

std::string printable(std::string_view text, std::size_t longest) {
  std::string shown;
  for (std::size_t count = 0; !text.empty(); ++count) {
    if (count == longest) return shown + "...";
    const auto [code, size, valid] = reading::first_character(text);
    if (valid && !is_control(code)) {
      shown += text.substr(0, size);
    } else {
      shown += escape_sequence(code);
    }
    text.remove_prefix(size);
  }
  return shown;
}

namespace reading {

Remarks with_remarks(const std::string& path, const std::function<void(Remarks&)>& read) {
  Remarks remarks;
  try {
    read(remarks);
  } catch (const std::bad_alloc&) {
    fail({"there is not enough memory to read ", printable(path)});
  } catch (const InputError& error) {
    std::string message = error.what();
    for (const std::string& warning : remarks.warnings) message += ". Also, " + warning;
    throw InputError(message);
  }
  return remarks;
}

std::string in_quotes(std::string_view text) {
  constexpr std::size_t most_characters = 48;
  return sentence({"'", printable(text, most_characters), "'"});
}

std::string listed(const std::vector<std::string>& names, std::size_t most) {
  const std::size_t shown = std::min(most, names.size());
  std::string text;
  for (std::size_t i = 0; i < shown; ++i) {
    if (i > 0) text += i + 1 == names.size() ? " and " : ", ";
    text += in_quotes(names[i]);
  }
  return shown == names.size() ? text : sentence({text, " and ", names.size() - shown, " more"});
}

std::string counted(std::uint64_t count, std::string_view noun) {
  return sentence({count, " ", noun, count == 1 ? "" : "s"});
}

std::string sentence(std::initializer_list<Piece> pieces) {
  std::string text;
  for (const Piece& piece : pieces) text += piece.text;
  return text;
}

void fail(std::initializer_list<Piece> pieces) { throw InputError(sentence(pieces)); }

}  // namespace reading
}  // namespace equilasso::cli
