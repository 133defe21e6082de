#include "input/delimited/read_ahead.hpp"

#include <algorithm>

#include "input/table/tasks.hpp"

namespace equilasso::cli::reading {

void ReadAhead::refill() {
  constexpr std::size_t batch_bytes = 1 << 22;
  constexpr std::size_t batch_cells = 1 << 20;
  constexpr std::size_t batch_lines = 1 << 15;
  if (lines_.line_number() + 1 < first_line_ + runs_.size()) return;
  const std::size_t width = table_.row_stride;
  first_line_ = lines_.line_number() + 1;
  first_row_ = table_.rows();
  runs_.clear();
  const std::size_t most_lines = std::min(batch_lines, batch_cells / width + 1);
  // Text that is fetched and not used would have to be moved to the front again.
  std::string_view text = lines_.look_ahead(std::min(batch_bytes, most_lines * line_bytes_));
  const char* const first_byte = text.data();
  for (auto end = text.find('\n'); end != text.npos && runs_.size() < most_lines;
       end = text.find('\n')) {
    runs_.push_back({.line = text.substr(0, end)});
    text.remove_prefix(end + 1);
  }
  if (!runs_.empty()) line_bytes_ = (text.data() - first_byte) / runs_.size() + 1;
  table_.cells.reserve(table_.origin + first_row_ * width, runs_.size() * width);
  for_ranges(runs_.size(), runs_.size() * width, threads_,
             [&](std::size_t first, std::size_t last) {
               for (std::size_t k = first; k < last; ++k) parse(runs_[k], row_of(k));
             });
}

void ReadAhead::parse(Run& run, Cell* row) const {
  constexpr std::size_t most_leading_words = 8;
  const std::size_t width = table_.row_stride;
  FieldCursor cursor(run.line, separator_, nullptr);
  for (run.field = 0; run.field < std::min(width, most_leading_words) && !cursor.done();
       ++run.field) {
    run.start = cursor.position();
    run.count = cursor.take_numbers(table_.decimal_mark, row + run.field, width - run.field);
    run.stop = cursor.position();
    if (run.count > 0) return;
    cursor.take_text();
  }
}

std::size_t ReadAhead::take_numbers(FieldCursor& cursor, Cell* row, std::size_t field) const {
  if (const std::size_t k = lines_.line_number() - first_line_; k < runs_.size()) {
    const Run& run = runs_[k];
    if (run.count > 0 && run.field == field && run.start == cursor.position()) {
      if (row != row_of(k)) std::copy_n(row_of(k) + field, run.count, row + field);
      cursor.go_to(run.stop);
      return run.count;
    }
  }
  return cursor.take_numbers(table_.decimal_mark, row + field, table_.row_stride - field);
}

}  // namespace equilasso::cli::reading
