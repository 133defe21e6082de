#pragma once

#include <iosfwd>
#include <string>

#include "predict/saved_model.hpp"

// `eta` has a row for each of the data's and a column for each predictor, with the offset added.
namespace equilasso::cli {

/// As CSV. Returns how many of them are too large for a double, and so are left empty.
Index write_predictions(std::ostream& out, const SavedModel& model, const NewData& data,
                        const Matrix& eta);

/// How well they agree with the outcome, which the data must have: "RMSE 0.92, ... on 60 rows".
/// Throws InputError if that cannot be told.
std::string describe_score(const SavedModel& model, const NewData& data, const Matrix& eta);

}  // namespace equilasso::cli
