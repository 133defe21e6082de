#pragma once

#include <cstdint>
#include <cstdio>
#include <memory>
#include <string>

#include "input/options.hpp"

struct z_stream_s;

namespace equilasso::cli::reading {

/// The bytes of a file or of standard input, a block at a time, decompressed if they are gzip.
class ByteSource {
 public:
  ByteSource(const std::string& path, std::uint64_t most_bytes, InputPoll poll);

  /// Replaces `block` with the next bytes. Returns false at the end.
  bool read(std::string& block);

  /// Printable.
  [[nodiscard]] const std::string& name() const { return name_; }

  /// Whether a count that grows with the text is past its limit or, at its rate so far, heading for
  /// twice that. The forecast refuses a huge file before it has filled the memory.
  [[nodiscard]] bool outgrows(std::uint64_t count, std::uint64_t limit) const;

 private:
  struct Closer {
    void operator()(std::FILE* file) const;
    void operator()(z_stream_s* stream) const;
  };

  void read_stored(std::string& block);
  void decompress(std::string& block);
  void report_progress() const;

  std::string name_;
  std::uint64_t most_bytes_;
  InputPoll poll_;
  std::unique_ptr<std::FILE, Closer> file_;
  std::unique_ptr<z_stream_s, Closer> gzip_;
  std::string stored_;      // read from the file, and not yet handed on
  bool in_member_ = false;  // a gzip file is a series of members
  std::uint64_t file_size_ = 0;
  std::uint64_t bytes_in_ = 0;
  std::uint64_t bytes_out_ = 0;
};

}  // namespace equilasso::cli::reading
