#pragma once

#include <cstddef>

#include "input/table/table.hpp"

namespace equilasso::cli::reading {

/// The rows that are left without last ones such as "Total,12,34" and "Source: survey,,".
std::size_t rows_above_footer(const Table& table);

}  // namespace equilasso::cli::reading
