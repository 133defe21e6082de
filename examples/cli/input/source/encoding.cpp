#include "input/source/encoding.hpp"

#include <array>

#include "input/message.hpp"
#include "input/text/strings.hpp"

namespace equilasso::cli::reading {
namespace {

/// Files that go by the name of an East Asian standard are written in Windows' extension of it. In
/// the strict Shift JIS, circled digits are errors and a backslash is a yen sign.
std::string as_windows_writes(const std::string& encoding) {
  std::string name = lower_case(encoding);
  std::erase_if(name, [](char c) { return c == '-' || c == '_'; });
  if (is_among(name, "|shiftjis|sjis|windows31j|")) return "CP932";
  if (is_among(name, "|gb2312|gbk|")) return "CP936";
  if (name == "euckr") return "CP949";
  if (name == "big5") return "CP950";
  return encoding;
}

}  // namespace

std::string wide_encoding(std::string_view start) {
  using namespace std::string_view_literals;
  if (start.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
  if (start.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
  if (start.starts_with("\xff\xfe")) return "UTF-16LE";
  if (start.starts_with("\xfe\xff")) return "UTF-16BE";

  // With no byte-order mark, digits and separators give UTF-16 away: every other byte is zero.
  constexpr std::size_t bytes_examined = 4096;
  start = start.substr(0, bytes_examined);
  std::array<std::size_t, 2> zeros{};  // at even and at odd offsets
  for (std::size_t i = 0; i < start.size(); ++i) {
    if (start[i] == 0) ++zeros[i % 2];
  }
  const auto holds_the_zeros = [&](std::size_t side) {
    const bool mostly_zero = 4 * zeros[side] > start.size();
    return mostly_zero && 8 * zeros[1 - side] < zeros[side];
  };
  if (holds_the_zeros(1)) return "UTF-16LE";
  if (holds_the_zeros(0)) return "UTF-16BE";
  return "";
}

std::unique_ptr<platform::Decoder> decoder_for(const std::string& encoding) {
  auto decoder = platform::make_decoder(as_windows_writes(encoding));
  if (!decoder) {
    fail({"--encoding: ", in_quotes(encoding),
          " is not known here; try a name such as utf-8, iso-8859-2, cp1251 or shift-jis"});
  }
  return decoder;
}

bool repair_line(std::string_view line, platform::Decoder& fallback, std::string& repaired) {
  std::size_t valid_sequences = 0;
  std::size_t stray_bytes = 0;
  for (std::string_view rest = line; !rest.empty();) {
    const Character character = first_character(rest);
    if (!character.valid) ++stray_bytes;
    if (character.size > 1) ++valid_sequences;
    rest.remove_prefix(character.size);
  }
  if (stray_bytes > valid_sequences) {
    repaired = line;
    return fallback.convert(repaired, true);
  }
  repaired.clear();
  while (!line.empty()) {
    const Character character = first_character(line);
    std::string bytes(line.substr(0, character.size));
    if (!character.valid && !fallback.convert(bytes, true)) return false;
    repaired += bytes;
    line.remove_prefix(character.size);
  }
  return true;
}

}  // namespace equilasso::cli::reading
