#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

// A workbook stores a date as a number of days. Only the cell's number format tells it from any
// other number (ECMA-376 part 1, sections 18.8.30 and 18.8.31).
namespace equilasso::cli::reading {

bool is_built_in_date_format(std::size_t id);

/// For a code such as "dd/mm/yyyy" or "[h]:mm".
bool is_date_format(std::string_view code);

/// "2021-03-04", "2021-03-04 10:15:00" or, under one day, "10:15:00". Nothing if it is out of
/// range.
std::optional<std::string> date_text(double days, bool counts_from_1904);

}  // namespace equilasso::cli::reading
