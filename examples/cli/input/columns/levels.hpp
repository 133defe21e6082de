#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/columns/meaning.hpp"
#include "input/message.hpp"
#include "input/table/table.hpp"

namespace equilasso::cli::reading {

/// The different values of a column.
struct Levels {
  std::vector<std::string> labels{};      ///< numbers by size, then words by their lower case
  std::vector<std::size_t> counts{};      ///< by level
  std::vector<std::size_t> first_rows{};  ///< by level
  std::vector<double> codes{};            ///< the level of each of the given rows, or missing
  std::string merged{};  ///< a spelling that was joined to another, as "male" is to "Male"

  [[nodiscard]] std::size_t size() const { return labels.size(); }

  /// The level that an option names.
  [[nodiscard]] std::size_t find(const std::string& wanted, std::string_view asker) const;
};

Levels find_levels(const Table& table, std::size_t column, const Rows& rows);

/// Which of another file's levels a label is a spelling of.
std::optional<std::size_t> same_level(const std::vector<std::string>& labels,
                                      const std::string& label);

/// Adds notices on spellings that were joined, and on those that perhaps should have been.
void report_spellings(const Levels& levels, const Table& table, std::size_t column,
                      Notices& notices);

}  // namespace equilasso::cli::reading
