#pragma once

#include <cstddef>

#include "input/table/table.hpp"

namespace equilasso::cli::reading {

/// The rows that are left without last ones such as "Source: survey,,".
std::size_t rows_above_notes(const Table& table);

/// The rows that are left without last ones such as "Total,12,34".
std::size_t rows_above_labelled_summaries(const Table& table);

}  // namespace equilasso::cli::reading
