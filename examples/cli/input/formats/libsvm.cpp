#include <algorithm>
#include <charconv>

#include "input/formats/formats.hpp"
#include "input/text/dates.hpp"
#include "input/text/missing.hpp"
#include "input/text/numbers.hpp"
#include "input/text/short_number.hpp"

namespace equilasso::cli::reading {
namespace {

std::string_view without_comment(std::string_view line) {
  return trim(line.substr(0, line.find('#')));
}

/// Whether the text starts with an entry such as "7:0.5", and not with a time of day in a table.
bool starts_with_entry(std::string_view text) {
  const std::string_view word = take_word(text);
  const std::size_t colon = word.find(':');
  if (colon == word.npos || colon != word.rfind(':')) return false;
  if (colon > 1 && word[0] == '0') return false;
  const bool plain_field_follows = !text.empty() && take_word(text).find(':') == text.npos;
  if (is_date_or_time(word) && plain_field_follows) return false;
  return word.starts_with("qid:") || parse_count(word.substr(0, colon));
}

class LibsvmReader {
 public:
  explicit LibsvmReader(InputFile& file) : lines_(file.lines()), options_(file.options) {}

  Table read() {
    Table table{.source = lines_.name(), .own_outcome = 0};
    table.start({"label"});
    for (std::string_view line; lines_.next(line);) {
      line = without_comment(line);
      if (line.empty()) continue;
      const std::string_view label = take_word(line);
      if (label.find(':') != label.npos) {
        fail({lines_.place(), " starts with ", in_quotes(label), " where its label should be"});
      }
      *table.add_row(lines_.line_number()) = table.make_cell(label, options_);
      read_entries(line);
      entries_.starts.push_back(size_);
      lines_.check_cells(size_ + table.rows());
      if (size_ + table.rows() > most_sparse_entries) {
        fail({lines_.name(), " has more entries than a sparse matrix can index"});
      }
    }
    if (size_ == 0) fail({lines_.name(), " has no entries of the form index:value"});
    table.sparse = SparseFeatures{.entries = std::move(entries_),
                                  .names = numbered_names(first_index_, end_index_ - first_index_),
                                  .first_index = first_index_};
    return table;
  }

 private:
  struct Entry {
    std::size_t index = 0;
    double value = 0;
  };

  /// Returns nothing for a query identifier.
  std::optional<Entry> take_entry(std::string_view& text) const {
    const char* const end = text.data() + text.size();
    Entry entry;
    const auto [colon, error] = std::from_chars(text.data(), end, entry.index);
    if (error != std::errc{} || colon == end || *colon != ':') {
      const std::string_view word = take_word(text);
      if (word.starts_with("qid:")) return std::nullopt;
      fail({lines_.place(), ": ", in_quotes(word), " is not index:value", lines_.truncation_hint(),
            "; if this is not LIBSVM text, give --format table"});
    }
    const char* const stop = scan_short_number(colon + 1, end, '.', entry.value);
    if (stop != nullptr && is_blank(*stop) && options_.missing.empty()) {
      text = {std::find_if_not(stop, end, is_blank), end};
      return entry;
    }
    const std::string_view word = take_word(text);
    const std::string_view value(colon + 1, word.data() + word.size());
    if (std::count(options_.missing.begin(), options_.missing.end(), value) > 0) {
      return Entry{entry.index, missing_cell};
    }
    const std::optional<double> number = plain_number(value, '.');
    if (!number && (value.empty() || !is_missing_word(value))) {
      fail({lines_.place(), ": the value in ", in_quotes(word), " is not a finite number"});
    }
    return Entry{entry.index, number.value_or(missing_cell)};
  }

  void read_entries(std::string_view text) {
    constexpr std::size_t fewest_bytes_of_an_entry = 3;
    const std::size_t most = text.size() / fewest_bytes_of_an_entry + 1;
    entries_.indices.reserve(size_, most);
    entries_.values.reserve(size_, most);
    bool rising = true;
    for (std::size_t next = 0; !text.empty();) {
      const std::optional<Entry> entry = take_entry(text);
      if (!entry) continue;
      const auto [index, value] = *entry;
      if (index >= end_index_) {
        lines_.check_columns(index);
        if (index >= most_sparse_entries) {
          fail({lines_.place(), ": index ", index, " is too large"});
        }
        end_index_ = index + 1;
      }
      first_index_ = std::min(first_index_, index);
      rising = rising && index >= next;
      next = index + 1;
      entries_.values.data()[size_] = value;
      entries_.indices.data()[size_] = static_cast<int>(index);
      ++size_;
    }
    if (!rising) refuse_repeated_index();
  }

  void refuse_repeated_index() const {
    const int* const indices = entries_.indices.data();
    std::vector<int> row(indices + entries_.starts.back(), indices + size_);
    std::sort(row.begin(), row.end());
    const auto repeat = std::adjacent_find(row.begin(), row.end());
    if (repeat == row.end()) return;
    fail({lines_.place(), " has index ", std::to_string(*repeat), " twice"});
  }

  LineReader& lines_;
  const FileOptions& options_;
  RowEntries entries_;
  std::size_t size_ = 0;
  std::size_t first_index_ = 1;  // 0 if the file counts from there
  std::size_t end_index_ = 1;
};

}  // namespace

bool is_libsvm(InputFile& file) {
  constexpr int most_rows_examined = 1000;
  LineReader& lines = file.lines();
  const LineReader::Bookmark top = lines.bookmark();
  bool found = false;
  std::string_view line;
  // The first row with more than a label decides.
  for (int rows = 0; rows < most_rows_examined && lines.next(line);) {
    line = without_comment(line);
    if (line.empty()) continue;
    ++rows;
    const std::string_view label = take_word(line);
    found = starts_with_entry(line) && !is_date_or_time(label) &&
            label.find_first_of(",;") == label.npos &&
            (plain_number(label, '.') || line.find_first_of(",;") == line.npos);
    if (!line.empty() || !plain_number(label, '.')) break;
  }
  lines.go_to(top);
  lines.release();
  return found;
}

Table read_libsvm(InputFile& file) {
  Table table = LibsvmReader(file).read();
  file.lines().report_encoding(file.remarks.notices);
  return table;
}

}  // namespace equilasso::cli::reading
