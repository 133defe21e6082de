#pragma once

#include <string>
#include <vector>

#include "equilasso/data/owners.hpp"
#include "input/dataset.hpp"

// A column of words becomes several columns of indicators, which are one feature.
namespace equilasso::cli {

/// The columns of each factor, as ModelOptions takes them.
std::vector<Indices> factor_columns(const Dataset& data);

/// How many features some columns belong to.
Index count_features(const Dataset& data, const Indices& columns);

/// For each column, the name of the feature that owns it: "site" for "site=A".
std::vector<std::string> whole_names(const Dataset& data, const Owners& owners);

/// The features of some columns, each once, in the order in which they first come.
Indices in_order(const Owners& owners, const Indices& columns);

}  // namespace equilasso::cli
