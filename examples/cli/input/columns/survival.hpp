#pragma once

#include "input/columns/model_columns.hpp"
#include "input/dataset.hpp"

namespace equilasso::cli::reading {

/// Reads what goes with survival times: the events, and any starts and strata.
void read_survival(const ModelColumns& columns, const InputOptions& options, Dataset& data,
                   Remarks& remarks);

}  // namespace equilasso::cli::reading
