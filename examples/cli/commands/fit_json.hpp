#pragma once

#include "commands/fit_summary.hpp"
#include "format/json.hpp"

// What was fitted, in JSON.
namespace equilasso::cli {

/// Adds "loss" and "data".
void add_fit_json(JsonWriter& json, const Run& session);

Json validation_json(const CrossValidation& validation);

}  // namespace equilasso::cli
