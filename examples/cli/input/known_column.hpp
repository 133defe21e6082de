#pragma once

#include <string>
#include <vector>

namespace equilasso::cli {

/// A column of a file that a model was fitted to.
struct KnownColumn {
  std::string name{};
  std::vector<std::string> levels{};  ///< none if it holds numbers
  std::vector<double> values{};       ///< by level, the number that it was read as
};

}  // namespace equilasso::cli
