#pragma once

#include "input/columns/model_columns.hpp"
#include "input/dataset.hpp"

namespace equilasso::cli::reading {

/// Reads the target as amounts, counts, times, proportions or classes. No value may be missing.
void read_target(const ModelColumns& columns, const InputOptions& options, Dataset& data,
                 Remarks& remarks);

}  // namespace equilasso::cli::reading
