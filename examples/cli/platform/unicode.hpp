#pragma once

#include <memory>
#include <string>
#include <string_view>

// Character encodings: by iconv and utf8proc on POSIX, and by the system's own tables on Windows.
namespace equilasso::cli::platform {

/// Converts a stream of bytes to UTF-8.
class Decoder {
 public:
  virtual ~Decoder() = default;

  /// Converts in place. A character that the block's end cuts is kept for the next call, unless the
  /// block `is_last`. Returns false at bytes that are not valid, leaving the lines before them.
  virtual bool convert(std::string& block, bool is_last) = 0;
};

/// For a name such as UTF-16LE, ISO-8859-2 or CP932. Null if the system does not know it.
std::unique_ptr<Decoder> make_decoder(const std::string& encoding);

/// Unicode's normal form C, in which a letter and its accent are one character where possible.
/// Text that is not valid UTF-8 is returned as it is.
std::string composed(std::string_view text);

}  // namespace equilasso::cli::platform
