#include "input/encoding.hpp"

#include <array>
#include <cerrno>
#include <cstdint>

#include "input/message.hpp"
#include "input/text.hpp"

namespace equilasso::cli::reading {

std::string wide_encoding(std::string_view start) {
  using namespace std::string_view_literals;
  if (start.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
  if (start.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
  if (start.starts_with("\xff\xfe")) return "UTF-16LE";
  if (start.starts_with("\xfe\xff")) return "UTF-16BE";
  // With no byte-order mark, digits and separators give UTF-16 away: every other byte is zero.
  start = start.substr(0, 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < start.size(); ++i) zeros[i % 2] += start[i] == 0 ? 1 : 0;
  if (4 * zeros[1] > start.size() && 8 * zeros[0] < zeros[1]) return "UTF-16LE";
  if (4 * zeros[0] > start.size() && 8 * zeros[1] < zeros[0]) return "UTF-16BE";
  return "";
}

Transcoder::Transcoder(const std::string& encoding)
    : converter_(iconv_open("UTF-8", encoding.c_str())) {
  if (reinterpret_cast<std::intptr_t>(converter_) == -1) {
    fail(
        {"--encoding: ", in_quotes(encoding), " is not known here; iconv -l lists those that are"});
  }
}

bool Transcoder::convert(std::string& block) {
  pending_ += block;
  block.resize(4 * pending_.size());
  char* in = pending_.data();
  char* out = block.data();
  std::size_t in_left = pending_.size();
  std::size_t out_left = block.size();
  const bool whole = iconv(converter_, &in, &in_left, &out, &out_left) != std::size_t(-1);
  const bool valid = whole || errno == EINVAL;
  block.resize(block.size() - out_left);
  pending_.erase(0, pending_.size() - in_left);
  return valid;
}

bool mend_text(std::string_view line, Transcoder& fallback, std::string& mended) {
  std::ptrdiff_t lead = 0;  // of valid sequences over stray bytes
  for (std::string_view rest = line; !rest.empty();) {
    const Character character = first_character(rest);
    lead += !character.valid ? -1 : character.size > 1 ? 1 : 0;
    rest.remove_prefix(character.size);
  }
  if (lead < 0) return fallback.convert(mended = line);
  for (mended.clear(); !line.empty();) {
    const Character character = first_character(line);
    std::string bytes(line.substr(0, character.size));
    if (!character.valid && !fallback.convert(bytes)) return false;
    mended += bytes;
    line.remove_prefix(character.size);
  }
  return true;
}

}  // namespace equilasso::cli::reading
