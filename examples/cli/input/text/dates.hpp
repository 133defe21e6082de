#pragma once

#include <string_view>

namespace equilasso::cli::reading {

/// Whether the text is written as a date or a time of day: 2021-03-04, 4 Mar 2021, 10:15.
bool is_date_or_time(std::string_view text);

}  // namespace equilasso::cli::reading
