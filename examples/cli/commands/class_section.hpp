#pragma once

#include <string>

#include "commands/run.hpp"
#include "equilasso/solver/fit.hpp"
#include "format/section.hpp"
#include "format/words.hpp"

// A model that has a coefficient for each feature and class, in words.
namespace equilasso::cli {

/// What a feature's one number is called: its "coefficient", or with several classes "strength".
const char* coefficient_word(const Run& run);

/// A sentence that says what a strength is, after a space. It is empty for other models.
std::string define_strength(const Run& run);

/// The coefficients of the `most` strongest features. It has no title unless there are classes.
Section class_section(const Run& run, const Model& model, const Names& names, Index most);

}  // namespace equilasso::cli
