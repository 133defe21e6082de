#pragma once

#include "equilasso/detail/push_options.hpp"

#include "equilasso/solver/problem.hpp"

namespace equilasso {

/// The problem with each group of copies reduced to its first column. Copies are columns that are
/// equal up to sign once standardised, to a root mean square of 1e-10. A factor's columns
/// count as copies of another feature's only if all the columns of both do.
Problem merge_copies(const Problem& problem);

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/solver/derived_problems.ipp"
#endif
#include "equilasso/detail/pop_options.hpp"
