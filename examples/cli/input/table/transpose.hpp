#pragma once

#include "input/message.hpp"
#include "input/options.hpp"
#include "input/table/table.hpp"

namespace equilasso::cli::reading {

/// Turns a table with features in rows, without moving its numbers. Its header becomes a column of
/// sample names, and its first column, if that holds labels, the names of the features.
void transpose(Table& table, const FileOptions& file, Notices& notices);

}  // namespace equilasso::cli::reading
