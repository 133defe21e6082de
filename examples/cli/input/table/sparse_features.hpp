#pragma once

#include <cstddef>
#include <limits>
#include <string>
#include <vector>

#include "input/table/buffer.hpp"

namespace equilasso::cli::reading {

/// Eigen indexes a sparse matrix by int.
inline constexpr std::size_t most_sparse_entries = std::numeric_limits<int>::max();

/// The entries of a sparse matrix in compressed rows. No row has an index twice.
struct RowEntries {
  Buffer<int> indices{};
  Buffer<double> values{};
  std::vector<std::size_t> starts{0};  ///< of each row, and of the next

  [[nodiscard]] std::size_t rows() const { return starts.size() - 1; }
};

/// The numeric columns of a sparse file.
struct SparseFeatures {
  RowEntries entries{};
  std::vector<std::string> names{};
  std::size_t first_index = 0;            ///< the index of the column called names[0]
  bool has_names = false;                 ///< or else they are V1, V2, ...
  std::vector<std::size_t> made_dense{};  ///< those that were copied into cells, as an outcome is
};

/// V`first`, and so on.
std::vector<std::string> numbered_names(std::size_t first, std::size_t count);

/// The transpose of a matrix whose indices are below `columns`. The indices in each of its rows
/// rise, so any that `entries` has twice in a row come side by side.
RowEntries transposed(const RowEntries& entries, std::size_t columns);

}  // namespace equilasso::cli::reading
