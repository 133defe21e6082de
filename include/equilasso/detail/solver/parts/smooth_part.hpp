#pragma once

#include "equilasso/detail/data/standardized.hpp"
#include "equilasso/detail/loss/objective.hpp"

namespace equilasso {
class Problem;
}

namespace equilasso::detail {

// The smooth part of what is minimised is f(Z b), with Z the standardised columns and f the loss.

/// Z
const Standardized& standardized_of(const Problem& problem);

/// f
const Objective& objective_of(const Problem& problem);

}  // namespace equilasso::detail
