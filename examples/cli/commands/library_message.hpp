#pragma once

#include <string>
#include <string_view>

#include "input/dataset.hpp"

namespace equilasso::cli {

/// A message of the library, which counts rows, columns and folds from 0, with the file's lines,
/// names and labels in their place.
std::string in_terms_of_file(std::string_view message, const Dataset& data);

}  // namespace equilasso::cli
