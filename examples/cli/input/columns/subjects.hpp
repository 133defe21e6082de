#pragma once

#include <optional>

#include "input/columns/roles.hpp"
#include "input/dataset.hpp"

namespace equilasso::cli::reading {

/// The first column of sample names in which a name repeats, if there is one.
std::optional<Subjects> find_subjects(const Samples& samples, const ColumnPlans& plans);

}  // namespace equilasso::cli::reading
