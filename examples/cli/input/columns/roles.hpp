#pragma once

#include <string>
#include <vector>

#include "input/columns/model_columns.hpp"
#include "input/role.hpp"

namespace equilasso::cli::reading {

struct ColumnPlan {
  Role role = Role::feature;
  const char* reason = "";
  std::vector<std::string> levels{};  ///< of indicators; the cells are then indices into these
};

struct ColumnPlans {
  std::vector<ColumnPlan> dense{};    ///< by column of the data
  std::vector<bool> uses_sparse{};    ///< by sparse feature
  std::vector<std::string> faults{};  ///< for each unreadable column, the cell that makes it so
};

/// The one place that decides what becomes of each column of the data. In this order, it goes by
/// the options, the format's declarations, the heading and the cells.
ColumnPlans decide_roles(Samples& samples, const ModelColumns& model, Notices& notices);

}  // namespace equilasso::cli::reading
