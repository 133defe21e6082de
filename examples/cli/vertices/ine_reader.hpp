#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "equilasso/geometry/polytope.hpp"
#include "input/message.hpp"
#include "vertices/residue.hpp"

namespace equilasso::cli::vertices {

/// A row that doubles may not hold exactly, as it was written.
struct RoundedRow {
  Index number = 0;
  std::vector<std::string> words{};
};

/// An H-representation. The file's row (b, c) means b + c x >= 0.
struct IneFile {
  Polytope polytope{};
  std::vector<Residue> residues{};  ///< The rows (b, c), one after the other.
  bool looks_computed = false;      ///< Whether some number seems to be a rounded result.
  Notices notices{};
  std::vector<RoundedRow> rounded_rows{};  ///< Empty if the file looks computed.
};

/// Reads the format of cdd and lrs. `next_line` gives UTF-8 lines, and false at the end.
/// Throws InputError with the file's name and the line.
IneFile parse_ine(const std::string& name, const std::function<bool(std::string_view&)>& next_line);

}  // namespace equilasso::cli::vertices
