#pragma once

#include <cstdint>
#include <cstdio>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "input/message.hpp"
#include "input/options.hpp"
#include "input/source/gzip.hpp"

namespace equilasso::cli::reading {

/// The bytes of a file or of standard input, a block at a time, decompressed if they are gzip.
class ByteSource {
 public:
  /// Doubts about the file's end go to `warnings`. If that is null, they are errors.
  ByteSource(const std::string& path, std::uint64_t most_bytes, InputPoll poll,
             Notices* warnings = nullptr);

  /// Text that was made from another file, such as a worksheet.
  static ByteSource from_memory(std::string name, std::string text);

  /// The first block, which `read` will still return. Call it before any `read`.
  std::string_view start();

  /// Replaces `block` with the next bytes. Returns false at the end.
  bool read(std::string& block);

  /// All that is left.
  std::string read_all();

  /// Printable.
  [[nodiscard]] const std::string& name() const { return name_; }

  /// Whether a count that grows with the text is past its limit or, at its rate so far, heading for
  /// twice that. The forecast refuses a huge file before it has filled the memory.
  [[nodiscard]] bool outgrows(std::uint64_t count, std::uint64_t limit) const {
    constexpr std::uint64_t forecast_from_one_part_in = 256;
    return count >= limit / forecast_from_one_part_in &&
           (count > limit || heads_past(count, limit));
  }

 private:
  struct Closer {
    void operator()(std::FILE* file) const;
  };

  ByteSource() = default;

  [[nodiscard]] bool heads_past(std::uint64_t count, std::uint64_t limit) const;
  void read_stored(std::string& block);
  void decompress(std::string& block);
  void doubt(std::string_view fault) const;
  void report_progress() const;

  std::string name_;
  std::uint64_t most_bytes_ = UINT64_MAX;
  InputPoll poll_;
  Notices* warnings_ = nullptr;
  std::unique_ptr<std::FILE, Closer> file_;  // null for text in memory
  std::string memory_;
  std::optional<GzipDecoder> gzip_;
  bool gzip_has_ended_ = false;
  std::optional<std::string> first_block_;  // until it is read
  std::uint64_t file_size_ = 0;
  std::uint64_t bytes_in_ = 0;
  std::uint64_t bytes_out_ = 0;
};

}  // namespace equilasso::cli::reading
