// A Matrix Market file has a banner, comments, a line with its size, and its entries. In the
// coordinate layout each is "row column value", counted from 1. In the array layout the values
// come alone, column by column. A symmetric matrix gives only its lower triangle.

#include <algorithm>
#include <numeric>

#include "input/formats/formats.hpp"
#include "input/formats/matrix_names.hpp"
#include "input/text/numbers.hpp"

namespace equilasso::cli::reading {
namespace {

class MatrixMarketReader {
 public:
  explicit MatrixMarketReader(InputFile& file) : file_(file), lines_(file.lines()) {}

  Table read() {
    read_banner();
    read_size();
    MatrixNames names = read_matrix_names(file_, rows_, columns_);
    read_entries();

    Table table{.source = file_.name(),
                .has_index = !names.rows.empty(),
                .features_in_rows = names.features_in_rows,
                .line_word = "row"};
    table.start(std::vector<std::string>(table.has_index ? 1 : 0, "sample"));
    if (table.has_index) table.declared[0] = Declared::sample_names;
    for (std::size_t i = 0; i < rows_; ++i) {
      Cell* const row = table.add_row(i + 1);
      if (!table.has_index) continue;
      // Features keep their names as written; a sample's is read as in a target file.
      row[0] = names.features_in_rows ? table.pool.intern(names.rows[i])
                                      : table.make_cell(names.rows[i], {});
    }
    const bool has_names = !names.columns.empty();
    table.sparse =
        SparseFeatures{.entries = compress_rows(),
                       .names = has_names ? std::move(names.columns) : numbered_names(1, columns_),
                       .has_names = has_names};
    return table;
  }

 private:
  enum class Symmetry { none, symmetric, skew };

  struct Entry {
    int row;
    int column;
    double value;
  };

  void read_banner() {
    std::string_view line;
    while (lines_.next(line) && trim(line).empty()) continue;
    const std::string banner = lower_case(trim(line));
    std::string_view words = banner;
    const bool is_matrix = take_word(words) == "%%matrixmarket" && take_word(words) == "matrix";
    const std::string_view layout = take_word(words);
    const std::string_view type = take_word(words);
    const std::string_view symmetry = take_word(words);
    is_array_ = layout == "array";
    is_pattern_ = type == "pattern";
    if (symmetry == "symmetric") symmetry_ = Symmetry::symmetric;
    if (symmetry == "skew-symmetric") symmetry_ = Symmetry::skew;
    if (!is_matrix || !is_among(layout, "|coordinate|array|") || (is_array_ && is_pattern_) ||
        !is_among(type, "|real|double|integer|unsigned-integer|pattern|") ||
        !is_among(symmetry, "|general|symmetric|skew-symmetric|")) {
      fail({lines_.place(), ": ", in_quotes(line),
            " is not the banner of a Matrix Market matrix of real numbers"});
    }
  }

  /// The next line that is neither empty nor a comment.
  bool next_line(std::string_view& line) {
    while (lines_.next(line)) {
      line = trim(line);
      if (!line.empty() && !line.starts_with('%')) return true;
    }
    return false;
  }

  void read_size() {
    std::string_view line;
    if (!next_line(line)) fail({file_.name(), " ends before its size; it may be cut short"});
    rows_ = parse_count(take_word(line)).value_or(0);
    columns_ = parse_count(take_word(line)).value_or(0);
    const std::optional<std::size_t> entries = is_array_ ? 0 : parse_count(take_word(line));
    if (rows_ == 0 || columns_ == 0 || !entries || !line.empty()) {
      fail({lines_.place(), " should give the numbers of rows, columns",
            is_array_ ? "" : " and entries", lines_.truncation_hint()});
    }
    if (symmetry_ != Symmetry::none && rows_ != columns_) {
      fail({lines_.place(), ": a symmetric matrix must be square"});
    }
    const std::size_t longer_side = std::max(rows_, columns_);
    lines_.check_columns(longer_side);  // either side may be the features
    if (longer_side >= most_sparse_entries) refuse_size();
    stated_ = *entries;
    if (is_array_) stated_ = rows_ * columns_;
    if (is_array_ && symmetry_ == Symmetry::symmetric) stated_ = rows_ * (rows_ + 1) / 2;
    if (is_array_ && symmetry_ == Symmetry::skew) stated_ = rows_ * (rows_ - 1) / 2;
    const std::size_t copies = symmetry_ == Symmetry::none ? 1 : 2;
    if (stated_ > file_.limits.cells / copies) refuse_cells(file_.name(), file_.limits);
    if (stated_ > most_sparse_entries / copies) refuse_size();
  }

  [[noreturn]] void refuse_size() const {
    fail({file_.name(), " has more entries than a sparse matrix can index"});
  }

  /// The row in which the array layout starts a column.
  [[nodiscard]] std::size_t first_row(std::size_t column) const {
    if (symmetry_ == Symmetry::none) return 0;
    return symmetry_ == Symmetry::skew ? column + 1 : column;
  }

  void read_entries() {
    std::size_t count = 0;
    std::size_t row = first_row(0);
    std::size_t column = 0;
    for (std::string_view line; next_line(line); ++count) {
      if (count == stated_) {
        fail({lines_.place(), ": there are more entries than the ", stated_, " stated"});
      }
      if (!is_array_) {
        row = take_index(line, rows_, "row");
        column = take_index(line, columns_, "column");
      }
      add(row, column, is_pattern_ ? 1 : take_value(line));
      if (!line.empty()) fail({lines_.place(), ": ", in_quotes(line), " follows the entry"});
      ++row;
      if (is_array_ && row == rows_) {
        ++column;
        row = first_row(column);
      }
    }
    if (count < stated_) {
      fail({file_.name(), " states ", stated_, " entries but has ", count, ", so it is cut short"});
    }
  }

  std::size_t take_index(std::string_view& line, std::size_t count, const char* noun) const {
    const std::string_view word = take_word(line);
    const std::size_t index = parse_count(word).value_or(0);
    if (index == 0 || index > count) {
      fail({lines_.place(), ": the ", noun, " ", in_quotes(word), " is not from 1 to ", count,
            lines_.truncation_hint()});
    }
    return index - 1;
  }

  double take_value(std::string_view& line) {
    const std::string_view word = take_word(line);
    const Cell cell = scratch_.make_cell(word, file_.options);
    if (word.empty() || is_text(cell)) {
      fail({lines_.place(), ": the value ", in_quotes(word), " is not a finite number",
            lines_.truncation_hint()});
    }
    return cell;
  }

  void add(std::size_t row, std::size_t column, double value) {
    if (value == 0) return;
    const auto i = static_cast<int>(row);
    const auto j = static_cast<int>(column);
    *entries_.reserve(size_++, 1) = {i, j, value};
    if (symmetry_ == Symmetry::none || i == j) return;
    const bool negates = symmetry_ == Symmetry::skew && is_number(value);
    *entries_.reserve(size_++, 1) = {j, i, negates ? -value : value};
  }

  /// A counting sort by row.
  RowEntries compress_rows() {
    RowEntries result{.starts = std::vector<std::size_t>(rows_ + 1)};
    for (std::size_t k = 0; k < size_; ++k) ++result.starts[entries_.data()[k].row];
    std::partial_sum(result.starts.begin(), result.starts.end(), result.starts.begin());
    result.indices.set_capacity(size_);
    result.values.set_capacity(size_);
    for (std::size_t k = size_; k-- > 0;) {  // backwards, so that the entries can be freed
      const Entry entry = entries_.data()[k];
      const std::size_t place = --result.starts[entry.row];
      result.indices.data()[place] = entry.column;
      result.values.data()[place] = entry.value;
      entries_.shrink(k);
    }
    refuse_repeats(result);
    return result;
  }

  void refuse_repeats(const RowEntries& entries) const {
    std::vector<std::size_t> last_row(columns_, rows_);  // in which each column was seen
    for (std::size_t row = 0; row < rows_; ++row) {
      for (std::size_t k = entries.starts[row]; k < entries.starts[row + 1]; ++k) {
        const auto column = static_cast<std::size_t>(entries.indices.data()[k]);
        if (last_row[column] == row) {
          fail({file_.name(), " gives row ", row + 1, ", column ", column + 1,
                " twice; if the entries are to be added, call sum_duplicates() before saving"});
        }
        last_row[column] = row;
      }
    }
  }

  InputFile& file_;
  LineReader& lines_;
  Table scratch_;  // it reads the values as it would cells
  bool is_array_ = false;
  bool is_pattern_ = false;
  Symmetry symmetry_ = Symmetry::none;
  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
  std::size_t stated_ = 0;
  Buffer<Entry> entries_;
  std::size_t size_ = 0;
};

}  // namespace

bool is_matrix_market(InputFile& file) {
  const std::string line = file.lines().peek();
  return line.starts_with("%%") && lower_case(line).starts_with("%%matrixmarket");
}

Table read_matrix_market(InputFile& file) { return MatrixMarketReader(file).read(); }

}  // namespace equilasso::cli::reading
