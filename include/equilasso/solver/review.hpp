#pragma once

#include "equilasso/detail/push_options.hpp"

#include <vector>

#include "equilasso/core/notice.hpp"
#include "equilasso/solver/problem.hpp"

// Checks for inputs that can be fitted, but probably do not mean what the fit takes them to.
// find_equivalents runs review_inputs and review_model itself.

namespace equilasso {

/// What the numbers suggest: classes coded as numbers, counts under a linear model, an exposure
/// given in place of its logarithm, a feature that gives the outcome away, a forced constant, or an
/// elastic net that depends on the outcome's unit.
std::vector<Notice> review_inputs(const Problem& problem);

/// What a fitted model rests on: penalised features that together gain no more than the tolerance,
/// and those of the `examined` columns whose coefficient is due to one or two rows.
std::vector<Notice> review_model(const Problem& problem, const Model& model, double tolerance,
                                 const Indices& examined);

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/solver/review.ipp"
#endif

#include "equilasso/detail/pop_options.hpp"
