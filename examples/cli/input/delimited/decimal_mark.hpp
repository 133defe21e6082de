#pragma once

#include <string>
#include <string_view>

#include "input/delimited/preview.hpp"
#include "input/table/table.hpp"

namespace equilasso::cli::reading {

/// The decimal mark that --decimal names; 0 if it was not given.
char named_decimal_mark(const std::string& name);

/// The decimal mark that most cells prove; 0 if there is no telling.
char proven_decimal_mark(const Preview& preview);

/// The first number in a line whose point could set off thousands, as in 1.250; or nothing.
std::string_view doubtful_point(std::string_view line);

/// Settles the mark from all cells, where the top of the file left it open and so a point was
/// assumed. `doubt` names the first doubtful point, if there was one.
void settle_decimal_mark(Table& table, char separator, const std::string& doubt);

}  // namespace equilasso::cli::reading
