#pragma once

#include <Eigen/SparseCore>
#include <vector>

#include "input/table/table.hpp"

namespace equilasso::cli::reading {

/// Fills a matrix with the non-zeros of the given rows, which rise, and with a column for each
/// index that is `used`. It frees the entries as the matrix grows.
void sort_into_columns(RowEntries& entries, const Rows& rows, const std::vector<bool>& used,
                       Eigen::SparseMatrix<double>& matrix);

}  // namespace equilasso::cli::reading
