#include "input/libsvm.hpp"

#include <algorithm>
#include <charconv>
#include <limits>
#include <numeric>

#include "input/lookup.hpp"
#include "input/spelling.hpp"
#include "input/table_reader.hpp"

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

double entry_value(std::string_view token, std::size_t colon, const LineReader& lines,
                   const FileOptions& file) {
  const std::string_view text = token.substr(colon + 1);
  if (std::find(file.missing.begin(), file.missing.end(), text) != file.missing.end()) return gap;
  if (const auto number = plain_number(text, '.')) return *number;
  if (!text.empty() && is_gap_word(text)) return gap;
  fail({lines.place(), ": the value in ", in_quotes(token), " is not a finite number"});
}

void report_sparse_gaps(Eigen::SparseMatrix<double>& matrix, Dataset& data) {
  std::size_t gaps = 0;
  std::vector<std::string> with_gaps;
  for (Eigen::Index j = 0; j < matrix.cols(); ++j) {
    double* const first = matrix.valuePtr() + matrix.outerIndexPtr()[j];
    double* const last = matrix.valuePtr() + matrix.outerIndexPtr()[j + 1];
    const auto count = std::count_if(first, last, is_gap);
    if (count == matrix.rows()) std::fill(first, last, 0.0);
    if (count > 0) with_gaps.push_back(data.feature_names[j]);
    gaps += count;
  }
  if (gaps > 0) data.notices.push_back(gap_notice(gaps, with_gaps));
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
    starts_.push_back(size_);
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
  indices_.reserve(size_, most);
  values_.reserve(size_, most);
  bool rising = true;
  for (std::size_t next = 0; !text.empty();) {
    const std::string_view token = take_token(text);
    std::size_t index = 0;
    const auto [stop, error] = std::from_chars(token.begin(), token.end(), index);
    if (error != std::errc{} || stop == token.end() || *stop != ':') {
      if (token.starts_with("qid:")) continue;
      fail({lines.place(), ": ", in_quotes(token),
            " is not index:value; if this is not LIBSVM text, give --format table"});
    }
    if (index >= end_index_) {
      lines.check_columns(index);
      if (index >= most_sparse_entries) fail({lines.place(), ": index ", index, " is too large"});
      end_index_ = index + 1;
    }
    first_index_ = std::min(first_index_, index);
    rising = rising && index >= next;
    next = index + 1;
    values_.data()[size_] = entry_value(token, stop - token.begin(), lines, file);
    indices_.data()[size_++] = static_cast<int>(index);
  }
  if (!rising) refuse_repeated_index(lines);
}

void SparseRows::refuse_repeated_index(const LineReader& lines) const {
  std::vector<int> row(indices_.data() + starts_.back(), indices_.data() + size_);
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
  std::vector<bool> ignored(end_index_);
  if (!ignore.empty()) {
    for (const std::size_t j : find_columns(names(), ignore, "--ignore")) {
      ignored[first_index_ + j] = true;
    }
  }
  const auto for_each_entry = [&](const auto& visit) {
    for (std::size_t i = 0; i < rows.size(); ++i) {
      for (std::size_t k = starts_[rows[i]]; k < starts_[rows[i] + 1]; ++k) {
        const int index = indices_.data()[k];
        if (values_.data()[k] != 0 && !ignored[index]) visit(i, index, values_.data()[k]);
      }
    }
  };

  // A counting sort by column: `next` is first each index's count, then its next free place.
  std::vector<int> next(end_index_);
  for_each_entry([&](std::size_t, int index, double) { ++next[index]; });
  const auto columns =
      std::count(ignored.begin() + static_cast<int>(first_index_), ignored.end(), false);
  if (columns == 0) fail({"--ignore leaves no feature columns"});
  auto& matrix = data.features.emplace<Eigen::SparseMatrix<double>>(
      static_cast<Eigen::Index>(rows.size()), columns);
  int* start = matrix.outerIndexPtr();
  for (std::size_t index = first_index_; index < end_index_; ++index) {
    if (ignored[index]) continue;
    start[1] = start[0] + next[index];
    next[index] = *start++;
  }
  matrix.resizeNonZeros(*start);
  for_each_entry([&](std::size_t row, int index, double value) {
    matrix.innerIndexPtr()[next[index]] = static_cast<int>(row);
    matrix.valuePtr()[next[index]++] = value;
  });
  indices_ = {};
  values_ = {};

  data.feature_names = names();
  std::size_t kept = 0;
  for (std::size_t j = 0; j < data.feature_names.size(); ++j) {
    if (!ignored[first_index_ + j]) std::swap(data.feature_names[kept++], data.feature_names[j]);
  }
  data.feature_names.resize(kept);
  report_sparse_gaps(matrix, data);
}

}  // namespace equilasso::cli::reading
