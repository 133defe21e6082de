#pragma once

#include "input/message.hpp"
#include "input/table/table.hpp"

namespace equilasso::cli::reading {

/// For a table with samples in rows. Drops first rows that describe the columns, as units,
/// wavelengths and gene identifiers do; the first becomes the header if there is none. Warns of a
/// first row that may be such a one.
void drop_header_rows(Table& table, Remarks& remarks);

}  // namespace equilasso::cli::reading
