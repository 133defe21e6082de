#pragma once

#include <Eigen/Core>

#include "input/columns/roles.hpp"
#include "input/dataset.hpp"

// How the columns of a training file were read, and reading those of another file in the same way.
namespace equilasso::cli::reading {

/// Fills in the dataset's `parts` and `unnamed_columns`, once its outcome has been read.
void record_parts(const Samples& samples, const ModelColumns& model, const ColumnPlans& plans,
                  Dataset& data);

/// A column's numbers, or the values of its levels, with NaN for what is missing. Throws InputError
/// for a word among numbers, and for a level that is not known.
Eigen::VectorXd read_as_known(const ModelColumn& column, const KnownColumn& known,
                              Notices& notices);

}  // namespace equilasso::cli::reading
