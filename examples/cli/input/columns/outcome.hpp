#pragma once

#include <string>

#include "input/dataset.hpp"
#include "input/table/table.hpp"

namespace equilasso::cli::reading {

/// A column with a part other than that of a feature.
struct RoleColumn {
  Table* table = nullptr;  ///< null if it was not asked for
  std::size_t column = 0;
  const Rows* rows = nullptr;  ///< each sample's row in the table

  [[nodiscard]] Cell at(std::size_t sample) const { return table->at((*rows)[sample], column); }
  [[nodiscard]] std::string place() const { return table->place(column); }
  [[nodiscard]] std::string place(std::size_t sample) const {
    return table->place((*rows)[sample], column);
  }
};

/// Leaves numbers and gaps alone in a column of numbers. Throws for a mistyped cell or for dates.
void settle_role_column(const RoleColumn& role, Notices& notices);

/// Each of these fills its part of the data set from a settled column. The outcome and the event
/// must have no gaps.
void read_outcome(const RoleColumn& target, const InputOptions& options, Dataset& data);
void read_event(const RoleColumn& event, const InputOptions& options, Dataset& data);
void read_offset(const RoleColumn& offset, Dataset& data);
void read_weights(const RoleColumn& weights, Dataset& data);
void read_folds(const RoleColumn& folds, Dataset& data);

}  // namespace equilasso::cli::reading
