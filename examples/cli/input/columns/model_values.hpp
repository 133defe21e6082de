#pragma once

#include <Eigen/Core>
#include <string_view>

#include "input/columns/levels.hpp"
#include "input/columns/model_columns.hpp"

// Reads a column of the model as numbers or as levels. `what` is one value, as in "a weight".

namespace equilasso::cli::reading {

bool is_nominal(const ModelColumn& column);

/// Leaves only numbers and missing values in a column of numbers. The column may be unset.
void settle(const ModelColumn& column, Notices& notices);

Eigen::VectorXd numbers_of(const ModelColumn& column, std::string_view what, bool may_be_negative);

Levels levels_of(const ModelColumn& column, Notices& notices);

/// The same, where no value may be missing.
Levels complete_levels_of(const ModelColumn& column, std::string_view what, Notices& notices);

Eigen::VectorXd indicator_of(const Levels& levels, std::size_t level);

/// Names the rarest value, which may be a typing mistake.
[[noreturn]] void refuse_levels(const ModelColumn& column, const Levels& levels,
                                std::string_view advice);

}  // namespace equilasso::cli::reading
