#pragma once

#include "commands/run.hpp"
#include "equilasso/solver/fit.hpp"

// Coefficients of features in different units compare only once multiplied by their spread.
namespace equilasso::cli {

/// A feature's mean under the row weights, which is what fills its gaps.
double mean_of(const Run& session, Index column);

/// A feature's standard deviation, under the row weights and with its gaps at its mean.
double spread_of(const Run& session, Index column);

/// A model's features, the largest coefficient per standard deviation first.
Indices by_weight(const Run& session, const Model& model);

}  // namespace equilasso::cli
