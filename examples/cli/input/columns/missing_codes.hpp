#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "input/message.hpp"

namespace equilasso::cli::reading {

struct MissingCode {
  std::string number;
  std::string remark;  ///< Where it was found, and that it was used as a number.
};

/// Looks for numbers such as -999 and 9999 that lie far from the rest of their column, and so are
/// probably codes for a missing value.
class MissingCodeFinder {
 public:
  /// Whether a column with these extremes is worth examining.
  static bool may_hold_code(double lowest, double highest);

  /// The values may hold NaN. A sparse column has `zeros` more.
  void examine(const std::string& name, std::span<const double> values, std::size_t zeros = 0);

  /// `columns` is the number of all columns, examined or not.
  [[nodiscard]] std::vector<MissingCode> codes(std::size_t columns) const;

  /// Adds those, with the option that settles each.
  void report(std::size_t columns, Notices& warnings) const;

 private:
  struct Finding {
    std::vector<std::string> columns{};
    std::size_t cells = 0;
    bool could_be_count = true;  // it is positive, and among whole numbers
  };

  std::map<double, Finding> findings_;  // by code
};

}  // namespace equilasso::cli::reading
