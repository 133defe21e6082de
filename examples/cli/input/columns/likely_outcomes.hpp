#pragma once

#include <vector>

#include "input/inspection.hpp"
#include "input/table/table.hpp"

namespace equilasso::cli::reading {

/// A few columns that could be the outcome, by their headings, values and places. The likeliest
/// comes first.
std::vector<LikelyOutcome> likely_outcomes(const Table& table);

}  // namespace equilasso::cli::reading
