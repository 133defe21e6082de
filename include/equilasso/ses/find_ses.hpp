#pragma once

#include "equilasso/detail/push_options.hpp"

#include <optional>
#include <string>

#include "equilasso/ses/ses.hpp"
#include "equilasso/solver/problem.hpp"

namespace equilasso {

/// SES with the independence test that goes with a problem's loss, which the result names.
///
///     const SesResult result = find_ses(Problem(x, Outcome::survival(time, event), Cox{}));
///
/// Rows of weight 0 are left out. The tests always fit an intercept if the loss has one, and the
/// options of the penalty change nothing. Throws InvalidInput for a bad option, or with the message
/// of why_no_ses().
SesResult find_ses(const Problem& problem, const SesOptions& options = {},
                   const Execution& execution = {});

/// Why find_ses() cannot serve a problem, or nothing if it can. It has tests for the library's own
/// losses, and takes neither penalty factors nor weights, other than the trials of proportions.
std::optional<std::string> why_no_ses(const Problem& problem);

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/ses/find_ses.ipp"
#endif

#include "equilasso/detail/pop_options.hpp"
