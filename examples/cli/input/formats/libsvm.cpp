#include "input/formats/libsvm.hpp"

#include <algorithm>
#include <charconv>
#include <limits>
#include <numeric>

#include "input/delimited/table_reader.hpp"
#include "input/lookup.hpp"
#include "input/text/numbers.hpp"
#include "input/text/short_number.hpp"

namespace equilasso::cli::reading {
namespace {

constexpr std::size_t most_sparse_entries = std::numeric_limits<int>::max();

std::string_view without_comment(std::string_view line) {
  return trim(line.substr(0, line.find('#')));
}

std::string_view take_token(std::string_view& text) {
  const auto* const stop = std::find_if(text.begin(), text.end(), is_blank);
  const std::string_view token(text.begin(), stop);
  text = {std::find_if_not(stop, text.end(), is_blank), text.end()};
  return token;
}

/// Whether the text starts with an entry such as "7:0.5", and not with a time of day in a table.
bool starts_with_entry(std::string_view text) {
  const std::string_view token = take_token(text);
  const std::size_t colon = token.find(':');
  if (colon == token.npos || colon != token.rfind(':') || (colon > 1 && token[0] == '0'))
    return false;
  if (is_date_or_time(token) && !text.empty() && take_token(text).find(':') == text.npos)
    return false;
  return token.starts_with("qid:") || parse_count(token.substr(0, colon));
}

struct Entry {
  std::size_t index = 0;
  double value = 0;
};

/// Returns nothing for a query identifier.
std::optional<Entry> take_entry(std::string_view& text, const LineReader& lines,
                                const FileOptions& file) {
  Entry entry;
  const auto [colon, error] = std::from_chars(text.begin(), text.end(), entry.index);
  if (error != std::errc{} || colon == text.end() || *colon != ':') {
    const std::string_view token = take_token(text);
    if (token.starts_with("qid:")) return std::nullopt;
    fail({lines.place(), ": ", in_quotes(token),
          " is not index:value; if this is not LIBSVM text, give --format table"});
  }
  const char* const stop = scan_short_number(colon + 1, text.end(), '.', entry.value);
  if (stop != nullptr && is_blank(*stop) && file.missing.empty()) {
    text = {std::find_if_not(stop, text.end(), is_blank), text.end()};
    return entry;
  }
  const std::string_view token = take_token(text);
  const std::string_view value(colon + 1, token.end());
  const bool listed_missing = std::count(file.missing.begin(), file.missing.end(), value) > 0;
  const std::optional<double> number = plain_number(value, '.');
  if (!number && !listed_missing && (value.empty() || !is_missing_word(value))) {
    fail({lines.place(), ": the value in ", in_quotes(token), " is not a finite number"});
  }
  return Entry{entry.index, listed_missing ? missing_cell : number.value_or(missing_cell)};
}

void report_sparse_gaps(Eigen::SparseMatrix<double>& matrix, Dataset& data) {
  std::size_t gaps = 0;
  std::vector<std::string> with_gaps;
  for (Eigen::Index j = 0; j < matrix.cols(); ++j) {
    double* const first = matrix.valuePtr() + matrix.outerIndexPtr()[j];
    double* const last = matrix.valuePtr() + matrix.outerIndexPtr()[j + 1];
    const auto count = std::count_if(first, last, is_missing);
    if (count == matrix.rows()) std::fill(first, last, 0.0);
    if (count > 0) with_gaps.push_back(data.feature_names[j]);
    gaps += count;
  }
  if (gaps > 0) data.notices.push_back(missing_notice(gaps, with_gaps));
}

}  // namespace

bool starts_like_libsvm(LineReader& lines) {
  const LineReader::Bookmark top = lines.bookmark();
  bool found = false;
  std::string_view line;
  // The first row with more than a label decides.
  for (int rows = 0; rows < 1000 && lines.next(line);) {
    line = without_comment(line);
    if (line.empty()) continue;
    ++rows;
    const std::string_view label = take_token(line);
    found = starts_with_entry(line) && !is_date_or_time(label) &&
            label.find_first_of(",;") == label.npos &&
            (plain_number(label, '.') || line.find_first_of(",;") == line.npos);
    if (!line.empty() || !plain_number(label, '.')) break;
  }
  lines.go_to(top);
  lines.release();
  return found;
}

Table SparseRows::read(LineReader& lines, const FileOptions& file, Notices& notices) {
  Table labels{.source = lines.name(), .row_stride = 1};
  labels.name_columns({"label"});
  for (std::string_view line; lines.next(line);) {
    line = without_comment(line);
    if (line.empty()) continue;
    const std::string_view label = take_token(line);
    if (label.find(':') != label.npos) {
      fail({lines.place(), " starts with ", in_quotes(label), " where its label should be"});
    }
    *labels.cells.reserve(labels.rows(), 1) = make_cell(label, labels, file);
    labels.row_places.push_back(lines.line_number());
    read_entries(line, lines, file);
    entries_.starts.push_back(size_);
    lines.check_cells(size_ + labels.rows());
    if (size_ + labels.rows() > most_sparse_entries) {
      fail({lines.name(), " has more entries than a sparse matrix can index"});
    }
  }
  if (size_ == 0) fail({lines.name(), " has no entries of the form index:value"});
  lines.report_encoding(notices);
  return labels;
}

void SparseRows::read_entries(std::string_view text, const LineReader& lines,
                              const FileOptions& file) {
  const std::size_t most = text.size() / 3 + 1;
  entries_.indices.reserve(size_, most);
  entries_.values.reserve(size_, most);
  bool rising = true;
  for (std::size_t next = 0; !text.empty();) {
    const std::optional<Entry> entry = take_entry(text, lines, file);
    if (!entry) continue;
    const auto [index, value] = *entry;
    if (index >= end_index_) {
      lines.check_columns(index);
      if (index >= most_sparse_entries) fail({lines.place(), ": index ", index, " is too large"});
      end_index_ = index + 1;
    }
    first_index_ = std::min(first_index_, index);
    rising = rising && index >= next;
    next = index + 1;
    entries_.values.data()[size_] = value;
    entries_.indices.data()[size_++] = static_cast<int>(index);
  }
  if (!rising) refuse_repeated_index(lines);
}

void SparseRows::refuse_repeated_index(const LineReader& lines) const {
  std::vector<int> row(entries_.indices.data() + entries_.starts.back(),
                       entries_.indices.data() + size_);
  std::sort(row.begin(), row.end());
  const auto repeat = std::adjacent_find(row.begin(), row.end());
  if (repeat != row.end()) fail({lines.place(), " has index ", std::to_string(*repeat), " twice"});
}

std::vector<std::string> SparseRows::names() const {
  std::vector<std::string> all(end_index_ - first_index_, "V");
  for (std::size_t j = 0; j < all.size(); ++j) all[j] += std::to_string(first_index_ + j);
  return all;
}

void SparseRows::move_into(Dataset& data, const Rows& rows,
                           const std::vector<std::string>& ignore) {
  std::vector<bool> used(end_index_, true);
  used[0] = first_index_ == 0;
  if (!ignore.empty()) {
    for (const std::size_t j : find_columns(names(), ignore, "--ignore"))
      used[first_index_ + j] = false;
    if (std::count(used.begin(), used.end(), true) == 0)
      fail({"--ignore leaves no feature columns"});
  }
  auto& matrix = data.features.emplace<Eigen::SparseMatrix<double>>();
  sort_into_columns(entries_, rows, used, matrix);

  data.feature_names = names();
  std::size_t kept = 0;
  for (std::size_t j = 0; j < data.feature_names.size(); ++j) {
    if (used[first_index_ + j]) std::swap(data.feature_names[kept++], data.feature_names[j]);
  }
  data.feature_names.resize(kept);
  report_sparse_gaps(matrix, data);
}

}  // namespace equilasso::cli::reading
