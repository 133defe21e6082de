#pragma once

#include "input/message.hpp"
#include "input/table/table.hpp"

namespace equilasso::cli::reading {

/// Drops last rows that hold the sums or the means of the rows above, whatever their labels. With
/// features in rows, one feature may well be the sum of the others, so only rows with no label go.
void drop_summary_rows(Table& table, bool features_in_rows, Notices& notices);

}  // namespace equilasso::cli::reading
