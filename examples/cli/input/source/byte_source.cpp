#include "input/source/byte_source.hpp"

#include <cerrno>
#include <cstring>
#include <utility>

#include "equilasso/core/error.hpp"
#include "platform/system.hpp"

namespace equilasso::cli::reading {
namespace {

constexpr std::size_t block_bytes = 1 << 16;

}  // namespace

void ByteSource::Closer::operator()(std::FILE* file) const {
  if (file != stdin) std::fclose(file);
}

ByteSource::ByteSource(const std::string& path, std::uint64_t most_bytes, InputPoll poll,
                       Notices* warnings)
    : name_(path == "-" ? "standard input" : printable(path)),
      most_bytes_(most_bytes),
      poll_(std::move(poll)),
      warnings_(warnings),
      file_(path == "-" ? stdin : platform::open_to_read(path)) {
  if (!file_) {
    const char* cause = std::strerror(errno);
    fail({"cannot open ", name_, ": ", cause});
  }
  file_size_ = platform::regular_file_size(file_.get());
  std::string block;
  read_stored(block);
  if (GzipDecoder::recognises(block)) {
    gzip_.emplace(std::move(block));
  } else {
    first_block_ = std::move(block);
  }
}

ByteSource ByteSource::from_memory(std::string name, std::string text) {
  ByteSource source;
  source.name_ = std::move(name);
  source.memory_ = std::move(text);
  return source;
}

std::string_view ByteSource::start() {
  if (first_block_) return *first_block_;
  std::string block;
  if (gzip_) {
    decompress(block);
  } else {
    read_stored(block);
  }
  return first_block_.emplace(std::move(block));
}

bool ByteSource::read(std::string& block) {
  if (first_block_) {
    block = std::move(*first_block_);
    first_block_.reset();
  } else if (gzip_) {
    decompress(block);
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

std::string ByteSource::read_all() {
  std::string all;
  for (std::string block; read(block);) all += block;
  return all;
}

bool ByteSource::heads_past(std::uint64_t count, std::uint64_t limit) const {
  constexpr std::uint64_t fewest_bytes_to_forecast_from = 16 * block_bytes;
  if (bytes_out_ < fewest_bytes_to_forecast_from) return false;
  const std::uint64_t used = bytes_in_ - (gzip_ ? gzip_->waiting_bytes() : 0);
  // count * file_size / used > 2 * limit
  return static_cast<double>(count) * static_cast<double>(file_size_) >
         2 * static_cast<double>(limit) * static_cast<double>(used);
}

void ByteSource::read_stored(std::string& block) {
  if (!file_) {
    block.assign(memory_, bytes_in_, block_bytes);
    bytes_in_ += block.size();
    return;
  }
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
  using Ending = GzipDecoder::Ending;
  block.resize(gzip_has_ended_ ? 0 : block_bytes);
  if (gzip_has_ended_) return;
  const Ending ending = gzip_->decompress(block, [this](std::string& more) { read_stored(more); });
  gzip_has_ended_ = ending != Ending::not_yet;
  if (ending == Ending::cut_short) fail({name_, ": the gzip data is cut short"});
  if (ending == Ending::damaged) fail({name_, ": the gzip data is damaged"});
  if (ending == Ending::trailing_bytes) doubt(" has other bytes after the end of its gzip data");
  if (ending == Ending::no_end_marker) {
    doubt(" lacks the end marker that bgzip writes, so it was probably cut short");
  }
}

void ByteSource::doubt(std::string_view fault) const {
  if (warnings_ == nullptr) fail({name_, fault});
  warnings_->push_back(sentence({name_, fault, "; what comes before was read"}));
}

void ByteSource::report_progress() const {
  if (poll_ && !poll_(bytes_in_, file_size_)) throw Cancelled();
}

}  // namespace equilasso::cli::reading
