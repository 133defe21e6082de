#pragma once

#include <Eigen/Core>
#include <cmath>
#include <limits>
#include <vector>

#include "input/table/table.hpp"

namespace equilasso::cli::reading {

/// A column of numbers as it is or, with a level, the indicator of that level's code.
struct FeatureSource {
  std::size_t column = 0;
  double level = missing_cell;
};

/// The least that tells whether a column needs a second look.
struct Extremes {
  double lowest = std::numeric_limits<double>::infinity();
  double highest = -std::numeric_limits<double>::infinity();
  double sum = 0;  ///< a NaN spreads to it, with no branch

  void add(double value) {
    lowest = value < lowest ? value : lowest;
    highest = value > highest ? value : highest;
    sum += value;
  }

  [[nodiscard]] bool may_have_missing() const { return std::isnan(sum); }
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
