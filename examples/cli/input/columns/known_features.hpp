#pragma once

#include "input/new_data.hpp"
#include "input/samples/samples.hpp"

namespace equilasso::cli::reading {

/// Finds the known features in a table by their names. It fills in `is_absent`, and if none of the
/// wanted ones is, reads them. Returns whether it did.
bool read_known_features(Table& table, const KnownTable& known,
                         const std::vector<Eigen::Index>& wanted, NewData& data, Remarks& remarks);

}  // namespace equilasso::cli::reading
