#pragma once

#include <Eigen/Core>
#include <vector>

#include "input/table/column_summary.hpp"
#include "input/table/table.hpp"

namespace equilasso::cli::reading {

/// A column of numbers as it is or, with a level, the indicator of that level's code.
struct FeatureSource {
  std::size_t column = 0;
  double level = missing_cell;
};

struct Gathered {
  Eigen::MatrixXd matrix;
  std::vector<Extremes> extremes;  ///< by column
};

/// Copies cells into a matrix; rows and columns must rise. It works from the end of the table and
/// gives that memory back, so that the table and the matrix are never both whole.
Gathered gather(Table& table, const Rows& rows, const std::vector<FeatureSource>& sources,
                int threads);

}  // namespace equilasso::cli::reading
