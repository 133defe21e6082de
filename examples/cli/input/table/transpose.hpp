#pragma once

#include <optional>
#include <vector>

#include "input/options.hpp"
#include "input/table/table.hpp"

namespace equilasso::cli::reading {

/// Turns a table with features in rows, without copying it. The columns `samples`, which rise,
/// become its rows, and its header a column of their names. The column `labels` names the features.
void transpose(Table& table, const std::vector<std::size_t>& samples,
               std::optional<std::size_t> labels, const FileOptions& file);

/// The same for a sparse table, whose only cells are its row labels, if it has any.
void transpose_sparse(Table& table, const FileOptions& file);

}  // namespace equilasso::cli::reading
