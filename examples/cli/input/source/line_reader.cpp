#include "input/source/line_reader.hpp"

#include <algorithm>
#include <cstring>

#include "input/source/foreign_formats.hpp"
#include "input/text/strings.hpp"

namespace equilasso::cli::reading {
namespace {

// How far to look for a table. A spreadsheet may write a million empty rows below a short one.
constexpr std::size_t most_held_bytes = 1 << 30;
constexpr std::size_t most_held_lines = 1 << 22;

/// Whether every byte is from 1 to 127. Taking 1 from a zero byte sets its top bit, which the bytes
/// past 127 have already.
bool is_plain_ascii(std::string_view text) {
  constexpr std::uint64_t each_byte = 0x0101010101010101;
  constexpr std::size_t word_size = sizeof(std::uint64_t);
  if (text.size() < word_size) return is_ascii(text) && text.find('\0') == text.npos;
  const auto marks = [&](std::size_t at) {
    std::uint64_t word = 0;
    std::memcpy(&word, text.data() + at, word_size);
    return word | (word - each_byte);
  };
  std::uint64_t seen = marks(text.size() - word_size);
  for (std::size_t k = 0; k < text.size() / word_size; ++k) seen |= marks(k * word_size);
  return (seen & 128 * each_byte) == 0;
}

}  // namespace

void refuse_cells(const std::string& name, const InputLimits& limits) {
  fail({name, " holds more than ", limits.cells, " cells; --max-cells raises the limit"});
}

LineReader::LineReader(ByteSource source, FileRole role, const FileOptions& file,
                       const InputLimits& limits)
    : source_(std::move(source)),
      role_(role),
      limits_(limits),
      encoding_(file.encoding),
      comment_(file.comment) {
  std::string_view skipped;
  while (line_ < file.skip_lines && next_raw(skipped)) continue;
}

bool LineReader::next(std::string_view& line) {
  while (next_raw(line)) {
    if (!is_plain_ascii(line)) line = decode(line);
    if (line.ends_with('\x1a')) line.remove_suffix(1);  // the end-of-file mark of DOS
    if (comment_.empty() || !line.starts_with(comment_)) return true;
  }
  return false;
}

std::string LineReader::peek(std::string_view comment) {
  const Bookmark top = bookmark();
  std::string found;
  for (std::string_view line; found.empty() && next(line);) {
    line = trim(line);
    if (comment.empty() || !line.starts_with(comment)) found = line;
  }
  go_to(top);
  release();
  return found;
}

std::string_view LineReader::look_ahead(std::size_t bytes) {
  while (buffer_.size() - offset_ < bytes && append_block()) continue;
  return std::string_view(buffer_).substr(offset_);
}

LineReader::Bookmark LineReader::bookmark() {
  if (!holding_) first_held_line_ = line_;
  holding_ = true;
  return {offset_, line_};
}

void LineReader::go_to(Bookmark bookmark) {
  offset_ = bookmark.offset;
  line_ = bookmark.line;
}

std::string LineReader::place(std::size_t line) const {
  return sentence({name(), ", line ", line});
}

std::string LineReader::advice(std::string text) const {
  if (role_ == FileRole::list) return "";
  for (const std::string_view flag : {"--header", "--separator", "--skip-lines"}) {
    const std::size_t at = text.find(flag);
    if (at != text.npos && role_ == FileRole::target) text.insert(at + 2, "target-");
  }
  return "; " + text;
}

void LineReader::check_columns(std::uint64_t columns) const {
  if (columns > limits_.columns) {
    fail({place(), ": more than ", limits_.columns, " columns; --max-columns raises the limit"});
  }
}

void LineReader::report_encoding(Notices& notices) const {
  if (first_guessed_line_ == 0) return;
  notices.push_back(sentence({place(first_guessed_line_),
                              " is not UTF-8, and was read as Windows-1252; if names look wrong, "
                              "give --encoding"}));
}

bool LineReader::next_raw(std::string_view& line) {
  std::size_t length = 0;
  bool ended = false;
  do {
    const std::size_t end = buffer_.find('\n', offset_ + length);
    ended = end != std::string::npos;
    length = (ended ? end : buffer_.size()) - offset_;
    if (length > limits_.line_bytes) {
      fail({place(line_ + 1), " is longer than ", limits_.line_bytes,
            " bytes; --max-line-bytes raises the limit"});
    }
  } while (!ended && append_block());
  if (!ended && length == 0) return false;
  line = std::string_view(buffer_).substr(offset_, length);
  offset_ += length + (ended ? 1 : 0);
  line_is_unended_ = !ended;
  ++line_;
  return true;
}

bool LineReader::append_block() {
  if (!holding_) {
    buffer_.erase(0, offset_);
    offset_ = 0;
  } else if (offset_ > most_held_bytes || line_ > first_held_line_ + most_held_lines) {
    fail({name(), ": no table starts in the first ", counted(line_, "line"),
          advice("give --skip-lines")});
  }
  const bool more = source_.read(block_);
  if (!started_) {
    started_ = true;
    refuse_foreign_format(name(), block_);
    if (encoding_.empty()) encoding_ = wide_encoding(block_);
    if (!encoding_.empty()) decoder_ = decoder_for(encoding_);
  }
  if (decoder_) transcode_block(!more);
  unify_line_endings();
  buffer_ += block_;
  return more || !block_.empty();  // a decoder may have held the last letter back
}

void LineReader::transcode_block(bool at_end) {
  if (decoder_->convert(block_, at_end)) return;
  unify_line_endings();
  const std::string unread = buffer_.substr(offset_) + block_;
  const auto ahead = static_cast<std::size_t>(std::count(unread.begin(), unread.end(), '\n'));
  fail({place(line_ + ahead + 1), " is not valid ", printable(encoding_),
        "; give the file's encoding with --encoding"});
}

void LineReader::unify_line_endings() {
  if (block_.empty()) return;
  std::size_t from = after_return_ && block_.front() == '\n' ? 1 : 0;
  after_return_ = block_.back() == '\r';
  std::size_t size = 0;
  while (from < block_.size()) {
    const std::size_t stop = std::min(block_.find('\r', from), block_.size());
    if (size != from) std::copy(block_.data() + from, block_.data() + stop, block_.data() + size);
    size += stop - from;
    if (stop == block_.size()) break;
    from = stop + (block_[stop + 1] == '\n' ? 2 : 1);
    block_[size++] = '\n';
  }
  block_.resize(size);
}

std::string_view LineReader::decode(std::string_view line) {
  if (line.find('\0') != std::string_view::npos) {
    fail({place(),
          " holds a zero byte, so this is not a text table; export it as CSV, or give "
          "--encoding if it is text"});
  }
  // Files that were joined have byte-order marks inside.
  while (take_prefix(line, "\ufeff")) continue;
  if (is_utf8(line)) return line;
  if (!fallback_) fallback_ = decoder_for("WINDOWS-1252");
  if (first_guessed_line_ == 0) first_guessed_line_ = line_;
  if (!repair_line(line, *fallback_, decoded_)) {
    fail({place(), " is neither UTF-8 nor Windows-1252; give the file's encoding with --encoding"});
  }
  return decoded_;
}

}  // namespace equilasso::cli::reading
