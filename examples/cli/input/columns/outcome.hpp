#pragma once

#include "input/columns/model_columns.hpp"
#include "input/dataset.hpp"

namespace equilasso::cli::reading {

/// Drops the samples that have no outcome, and fills all of the data set but its features. The
/// target must be set.
void read_model_columns(Samples& samples, const ModelColumns& columns, Dataset& data,
                        Remarks& remarks);

}  // namespace equilasso::cli::reading
