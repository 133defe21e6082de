#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

struct z_stream_s;

namespace equilasso::cli::reading {

/// Decompresses a gzip file, which is a series of members (RFC 1952).
class GzipDecoder {
 public:
  enum class Ending {
    not_yet,
    whole,
    trailing_bytes,  ///< what follows the last member is not gzip
    no_end_marker,   ///< bgzip ends a file with an empty member, and this one has none
    cut_short,
    damaged
  };

  static bool recognises(std::string_view start) { return start.starts_with("\x1f\x8b"); }

  /// `start` is the first block of the file.
  explicit GzipDecoder(std::string start);

  /// Fills `block` up to its size, and cuts it to what there was. `fetch` replaces its argument
  /// with the next compressed bytes, and with none at the end.
  Ending decompress(std::string& block, const std::function<void(std::string&)>& fetch);

  /// The bytes that were fetched and are not yet decompressed.
  [[nodiscard]] std::size_t waiting_bytes() const { return input_.size() - used_; }

 private:
  struct Closer {
    void operator()(z_stream_s* stream) const;
  };

  Ending start_member(const std::function<void(std::string&)>& fetch);

  std::unique_ptr<z_stream_s, Closer> stream_;
  std::string input_;
  std::size_t used_ = 0;
  bool is_bgzip_;
  bool in_member_ = false;
  bool last_member_is_empty_ = false;
};

}  // namespace equilasso::cli::reading
