#include "input/source/byte_source.hpp"

#include <zlib.h>

#include <cerrno>
#include <cstring>
#include <new>

#include "equilasso/core/error.hpp"
#include "input/message.hpp"
#include "platform/system.hpp"

namespace equilasso::cli::reading {
namespace {

constexpr std::size_t block_bytes = 1 << 16;

}  // namespace

void ByteSource::Closer::operator()(std::FILE* file) const {
  if (file != stdin) std::fclose(file);
}

void ByteSource::Closer::operator()(z_stream* stream) const {
  inflateEnd(stream);
  delete stream;
}

ByteSource::ByteSource(const std::string& path, std::uint64_t most_bytes, InputPoll poll)
    : name_(path == "-" ? "standard input" : printable(path)),
      most_bytes_(most_bytes),
      poll_(std::move(poll)),
      file_(path == "-" ? stdin : platform::open_to_read(path)) {
  if (!file_) {
    const char* cause = std::strerror(errno);
    fail({"cannot open ", name_, ": ", cause});
  }
  file_size_ = platform::regular_file_size(file_.get());
  read_stored(stored_);
  if (stored_.starts_with("\x1f\x8b")) {
    gzip_.reset(new z_stream{});
    if (inflateInit2(gzip_.get(), MAX_WBITS + 16) != Z_OK) throw std::bad_alloc();
    gzip_->next_in = reinterpret_cast<Bytef*>(stored_.data());
    gzip_->avail_in = static_cast<uInt>(stored_.size());
  }
}

bool ByteSource::read(std::string& block) {
  if (gzip_) {
    decompress(block);
  } else if (bytes_out_ == 0) {
    block = stored_;
  } else {
    read_stored(block);
  }
  bytes_out_ += block.size();
  if (file_size_ > most_bytes_ || outgrows(bytes_out_, most_bytes_)) {
    fail({name_, " holds more than ", most_bytes_, " bytes of text; --max-bytes raises the limit"});
  }
  report_progress();
  return !block.empty();
}

bool ByteSource::outgrows(std::uint64_t count, std::uint64_t limit) const {
  if (count > limit) return true;
  if (count < limit / 256 || bytes_out_ < 16 * block_bytes) return false;
  const std::uint64_t used = bytes_in_ - (gzip_ ? gzip_->avail_in : 0);
  return static_cast<double>(count) * static_cast<double>(file_size_) >
         2 * static_cast<double>(limit) * static_cast<double>(used);
}

void ByteSource::read_stored(std::string& block) {
  block.resize(block_bytes);
  std::size_t size = 0;
  while (size < block.size() && std::feof(file_.get()) == 0) {
    size += std::fread(block.data() + size, 1, block.size() - size, file_.get());
    if (std::ferror(file_.get()) == 0) continue;
    if (errno != EINTR) fail({"cannot read ", name_, ": ", std::strerror(errno)});
    std::clearerr(file_.get());
    report_progress();  // the signal may have been Ctrl-C
  }
  block.resize(size);
  bytes_in_ += size;
}

void ByteSource::decompress(std::string& block) {
  block.resize(block_bytes);
  z_stream& stream = *gzip_;
  stream.next_out = reinterpret_cast<Bytef*>(block.data());
  stream.avail_out = block_bytes;
  while (stream.avail_out > 0) {
    if (stream.avail_in == 0) {
      read_stored(stored_);
      stream.next_in = reinterpret_cast<Bytef*>(stored_.data());
      stream.avail_in = static_cast<uInt>(stored_.size());
      if (stored_.empty() && !in_member_) break;
    }
    if (!in_member_ && *stream.next_in == 0) {  // padding after a member
      ++stream.next_in;
      --stream.avail_in;
      continue;
    }
    const int status = inflate(&stream, Z_NO_FLUSH);
    in_member_ = status != Z_STREAM_END;
    if (!in_member_) {
      inflateReset(&stream);
    } else if (status != Z_OK) {
      fail({name_, ": the gzip data is ", status == Z_BUF_ERROR ? "cut short" : "damaged"});
    }
  }
  block.resize(block_bytes - stream.avail_out);
}

void ByteSource::report_progress() const {
  if (poll_ && !poll_(bytes_in_, file_size_)) throw Cancelled();
}

}  // namespace equilasso::cli::reading
