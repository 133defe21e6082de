#pragma once

#include "input/columns/roles.hpp"
#include "input/dataset.hpp"

namespace equilasso::cli::reading {

/// Sets the features of the data set and their names. It frees the table's cells as it goes.
void make_features(Samples& samples, const ColumnPlans& plans, Dataset& data, Remarks& remarks);

}  // namespace equilasso::cli::reading
