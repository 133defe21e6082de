#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/message.hpp"
#include "input/table/table.hpp"

namespace equilasso::cli::reading {

/// A column with more different words than these gets no indicators unless they are asked for.
inline constexpr std::size_t most_levels = 32;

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

/// Adds notices on spellings that were joined, and on those that perhaps should have been.
void report_spellings(const Levels& levels, const Table& table, std::size_t column,
                      Notices& notices);

/// 1 for a word such as "yes" or "dead", -1 for "no" or "control", and 0 if it says neither.
int polarity(std::string_view label);

/// Which of two labels means yes, if their words tell.
std::optional<std::size_t> affirmative(const std::vector<std::string>& labels);

/// The value of TRUE or FALSE, in any of the languages that spreadsheets write them in.
std::optional<bool> truth_value(std::string_view label);

}  // namespace equilasso::cli::reading
