#include "input/matrix/sort_into_columns.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <numeric>

namespace equilasso::cli::reading {
namespace {

/// Sending each entry straight to its column would miss the cache every time. So a first counting
/// sort fills a few hundred bands of neighbouring columns, and a second orders each band.
class ColumnSorter {
 public:
  static constexpr int band_bits = 8;
  static constexpr int offset_bits = 16;

  ColumnSorter(const std::vector<bool>& used, Eigen::SparseMatrix<double>& matrix)
      : used_(used),
        matrix_(matrix),
        shift_(
            std::clamp(static_cast<int>(std::bit_width(used.size())) - band_bits, 0, offset_bits)),
        bands_((used.size() >> shift_) + 2) {}

  void fill_bands(RowEntries& entries, const Rows& rows) {
    const auto for_each_entry = [&](std::size_t row, const auto& visit) {
      for (std::size_t k = entries.starts[row]; k < entries.starts[row + 1]; ++k) {
        const int index = entries.indices.data()[k];
        const double value = entries.values.data()[k];
        if (value != 0 && used_[index]) visit(index, value);
      }
    };
    for (const std::size_t row : rows) {
      for_each_entry(row, [&](int index, double) { ++bands_[index >> shift_]; });
    }
    std::partial_sum(bands_.begin(), bands_.end(), bands_.begin());
    matrix_.resizeNonZeros(bands_.back());
    offsets_.set_capacity(bands_.back());
    for (std::size_t i = rows.size(); i-- > 0;) {  // backwards, so that the rows can be freed
      for_each_entry(rows[i], [&](int index, double value) {
        const int place = --bands_[index >> shift_];
        matrix_.innerIndexPtr()[place] = static_cast<int>(i);
        matrix_.valuePtr()[place] = value;
        offsets_.data()[place] = static_cast<std::uint16_t>(index & ((1 << shift_) - 1));
      });
      entries.indices.shrink(entries.starts[rows[i]]);
      entries.values.shrink(entries.starts[rows[i]]);
    }
  }

  void order_bands() {
    int* column_start = matrix_.outerIndexPtr();
    std::vector<int> next(std::size_t{1} << shift_);  // a column's count, then its next free place
    for (std::size_t band = 0; band + 1 < bands_.size(); ++band) {
      const int first = bands_[band];
      const int last = bands_[band + 1];
      std::fill(next.begin(), next.end(), 0);
      for (int k = first; k < last; ++k) ++next[offsets_.data()[k]];
      const std::size_t first_index = band << shift_;
      for (std::size_t j = 0; j < next.size() && first_index + j < used_.size(); ++j) {
        if (!used_[first_index + j]) continue;
        column_start[1] = column_start[0] + next[j];
        next[j] = column_start[0];
        ++column_start;
      }
      order(matrix_.innerIndexPtr(), first, last, next);
      order(matrix_.valuePtr(), first, last, next);
    }
  }

 private:
  template <class Number>
  void order(Number* numbers, int first, int last, std::vector<int> next) const {
    const std::vector<Number> band(numbers + first, numbers + last);
    for (int k = first; k < last; ++k) numbers[next[offsets_.data()[k]]++] = band[k - first];
  }

  const std::vector<bool>& used_;
  Eigen::SparseMatrix<double>& matrix_;
  int shift_;                      // a band has 2^shift indices
  std::vector<int> bands_;         // where each starts, once filled
  Buffer<std::uint16_t> offsets_;  // each entry's index within its band
};

}  // namespace

void sort_into_columns(RowEntries& entries, const Rows& rows, const std::vector<bool>& used,
                       Eigen::SparseMatrix<double>& matrix) {
  matrix.resize(std::ssize(rows), std::count(used.begin(), used.end(), true));
  ColumnSorter sorter(used, matrix);
  sorter.fill_bands(entries, rows);
  entries = {};
  sorter.order_bands();
}

}  // namespace equilasso::cli::reading
