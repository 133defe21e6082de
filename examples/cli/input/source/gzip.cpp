#include "input/source/gzip.hpp"

#include <zlib.h>

#include <algorithm>
#include <new>
#include <utility>

namespace equilasso::cli::reading {
namespace {

/// bgzip gives each member an extra field called BC (the SAM specification, section 4.1).
bool starts_like_bgzip(std::string_view start) {
  constexpr std::size_t flags_offset = 3;
  constexpr char has_extra_field = 4;
  constexpr std::size_t field_name_offset = 12;
  return start.size() > field_name_offset && (start[flags_offset] & has_extra_field) != 0 &&
         start.substr(field_name_offset).starts_with("BC");
}

}  // namespace

void GzipDecoder::Closer::operator()(z_stream* stream) const {
  inflateEnd(stream);
  delete stream;
}

GzipDecoder::GzipDecoder(std::string start)
    : stream_(new z_stream{}), input_(std::move(start)), is_bgzip_(starts_like_bgzip(input_)) {
  constexpr int with_gzip_header = 16;
  if (inflateInit2(stream_.get(), MAX_WBITS + with_gzip_header) != Z_OK) throw std::bad_alloc();
}

GzipDecoder::Ending GzipDecoder::decompress(std::string& block,
                                            const std::function<void(std::string&)>& fetch) {
  z_stream& stream = *stream_;
  stream.next_out = reinterpret_cast<Bytef*>(block.data());
  stream.avail_out = static_cast<uInt>(block.size());
  Ending ending = Ending::not_yet;
  while (stream.avail_out > 0 && ending == Ending::not_yet) {
    if (!in_member_) {
      ending = start_member(fetch);
      continue;
    }
    if (waiting_bytes() == 0) {
      fetch(input_);
      used_ = 0;
    }
    stream.next_in = reinterpret_cast<Bytef*>(input_.data() + used_);
    stream.avail_in = static_cast<uInt>(waiting_bytes());
    const int status = inflate(&stream, Z_NO_FLUSH);
    used_ = input_.size() - stream.avail_in;
    if (status == Z_STREAM_END) {
      in_member_ = false;
      last_member_is_empty_ = stream.total_out == 0;
      inflateReset(&stream);
    } else if (status != Z_OK) {
      ending = status == Z_BUF_ERROR ? Ending::cut_short : Ending::damaged;
    }
  }
  block.resize(block.size() - stream.avail_out);
  return ending;
}

GzipDecoder::Ending GzipDecoder::start_member(const std::function<void(std::string&)>& fetch) {
  constexpr std::size_t signature_bytes = 2;
  for (;;) {
    used_ = std::min(input_.find_first_not_of('\0', used_), input_.size());  // padding
    if (waiting_bytes() >= signature_bytes) break;
    std::string more;
    fetch(more);
    if (more.empty()) break;
    input_ = input_.substr(used_) + more;
    used_ = 0;
  }
  const std::string_view rest = std::string_view(input_).substr(used_);
  in_member_ = recognises(rest);
  if (in_member_) return Ending::not_yet;
  if (rest == "\x1f") return Ending::cut_short;
  if (!rest.empty()) return Ending::trailing_bytes;
  return is_bgzip_ && !last_member_is_empty_ ? Ending::no_end_marker : Ending::whole;
}

}  // namespace equilasso::cli::reading
