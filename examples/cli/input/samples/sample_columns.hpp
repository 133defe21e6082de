#pragma once

#include "input/message.hpp"
#include "input/options.hpp"
#include "input/table/table.hpp"

namespace equilasso::cli::reading {

/// Transposes a table with features in rows, leaving out the columns that describe the features
/// and are no samples. What `options.ignore` and `options.keep` say of its columns is obeyed, and
/// taken off those lists.
void put_samples_in_rows(Table& table, InputOptions& options, Remarks& remarks);

}  // namespace equilasso::cli::reading
