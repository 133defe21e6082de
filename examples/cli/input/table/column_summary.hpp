#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

#include "input/table/table.hpp"

namespace equilasso::cli::reading {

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

/// Of the numbers among some cells.
struct ColumnSummary {
  std::size_t count = 0;
  double sum = 0;
  double sum_of_squares = 0;
  double lowest = std::numeric_limits<double>::infinity();
  double highest = -std::numeric_limits<double>::infinity();

  void add(Cell cell) {
    if (!is_number(cell)) return;
    ++count;
    sum += cell;
    sum_of_squares += cell * cell;
    lowest = std::min(lowest, cell);
    highest = std::max(highest, cell);
  }

  [[nodiscard]] bool varies() const { return lowest < highest; }
  [[nodiscard]] double range() const { return highest - lowest; }
  [[nodiscard]] double mean() const { return sum / static_cast<double>(count); }

  /// Rough: the sum of squares loses its digits where the mean is far larger, so the result is held
  /// within the bounds that the range sets.
  [[nodiscard]] double standard_deviation() const {
    const auto n = static_cast<double>(count);
    const double estimate = std::sqrt(std::max(0.0, sum_of_squares / n - mean() * mean()));
    return std::min(std::max(estimate, range() / std::sqrt(2 * n)), range() / 2);
  }

  /// How far a value lies outside the range; 0 inside it.
  [[nodiscard]] double distance_to(double value) const {
    return std::max({0.0, lowest - value, value - highest});
  }
};

/// Of the rows from `first` up to `end`.
inline ColumnSummary summarise(const Table& table, std::size_t column, std::size_t first,
                               std::size_t end) {
  ColumnSummary summary;
  for (std::size_t i = first; i < end; ++i) summary.add(table.at(i, column));
  return summary;
}

}  // namespace equilasso::cli::reading
