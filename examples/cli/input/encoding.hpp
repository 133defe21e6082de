#pragma once

#include <iconv.h>

#include <string>
#include <string_view>

namespace equilasso::cli::reading {

/// The name of the UTF-16 or UTF-32 encoding that a file starts in, or "" if it is neither.
std::string wide_encoding(std::string_view start);

/// Converts a stream of bytes to UTF-8.
class Transcoder {
 public:
  explicit Transcoder(const std::string& encoding);
  Transcoder(const Transcoder&) = delete;
  Transcoder& operator=(const Transcoder&) = delete;
  ~Transcoder() { iconv_close(converter_); }

  /// Converts in place, and keeps a character that the block's end cuts for the next call. Returns
  /// false, leaving the text before it, at a sequence that is not valid.
  bool convert(std::string& block);

  [[nodiscard]] bool ends_inside_character() const { return !pending_.empty(); }

 private:
  iconv_t converter_;
  std::string pending_;
};

/// Makes UTF-8 of a line that is not. If most of its characters past ASCII are valid, only the
/// stray bytes go through `fallback`. Returns false if they are not valid there either.
bool mend_text(std::string_view line, Transcoder& fallback, std::string& mended);

}  // namespace equilasso::cli::reading
