#include "input/table/sparse_features.hpp"

#include <numeric>

namespace equilasso::cli::reading {

std::vector<std::string> numbered_names(std::size_t first, std::size_t count) {
  std::vector<std::string> names(count, "V");
  for (std::size_t j = 0; j < count; ++j) names[j] += std::to_string(first + j);
  return names;
}

// A counting sort by index.
RowEntries transposed(const RowEntries& entries, std::size_t columns) {
  const std::size_t size = entries.starts.back();
  RowEntries result{.starts = std::vector<std::size_t>(columns + 1)};
  for (std::size_t k = 0; k < size; ++k) ++result.starts[entries.indices.data()[k] + 1];
  std::partial_sum(result.starts.begin(), result.starts.end(), result.starts.begin());
  result.indices.set_capacity(size);
  result.values.set_capacity(size);
  std::vector<std::size_t> next_free = result.starts;
  for (std::size_t row = 0; row < entries.rows(); ++row) {
    for (std::size_t k = entries.starts[row]; k < entries.starts[row + 1]; ++k) {
      const std::size_t place = next_free[entries.indices.data()[k]]++;
      result.indices.data()[place] = static_cast<int>(row);
      result.values.data()[place] = entries.values.data()[k];
    }
  }
  return result;
}

}  // namespace equilasso::cli::reading
