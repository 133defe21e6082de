#pragma once

#include <string>

#include "input/table/table.hpp"

// The signs that a table has its features in rows and its samples in columns.
namespace equilasso::cli::reading {

/// Whether the target is no column's name, but labels one row.
bool target_is_row(const Table& table, const std::string& target);

/// Whether the samples of `outcomes` are the columns of `data`, and not its rows.
bool samples_are_columns(const Table& data, const Table& outcomes);

}  // namespace equilasso::cli::reading
