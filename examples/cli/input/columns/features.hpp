#pragma once

#include <vector>

#include "input/dataset.hpp"
#include "input/table/table.hpp"

namespace equilasso::cli::reading {

/// What the options say about a column.
enum class Use : char { automatic, none, categorical, kept };

/// Sets the features and their names from the given rows, which rise. It frees the table's cells as
/// it goes.
void read_features(Table& table, const Rows& rows, const std::vector<Use>& uses,
                   const InputOptions& options, Dataset& data);

/// The notice that counts the gaps of these columns.
std::string missing_notice(std::size_t gaps, const std::vector<std::string>& columns);

}  // namespace equilasso::cli::reading
