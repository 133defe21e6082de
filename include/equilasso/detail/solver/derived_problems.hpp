#pragma once

#include <vector>

#include "equilasso/detail/data/copies.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/solver/parts/inputs.hpp"
#include "equilasso/solver/derived_problems.hpp"

// Problems made from another: with copies merged, with other weights, or ready for many fits.

namespace equilasso::detail {

/// Problem's constructor, for a loss whose type is erased.
Problem make_problem(const Design& x, Outcome y, AnyLoss loss, ModelOptions options);

/// The copies among the penalised columns. Columns that differ in their penalty are not
/// interchangeable, and so are not copies.
std::vector<Copy> copies_in(const Problem& problem);

/// The same problem, knowing its copies without merging them.
Problem with_copies_found(const Problem& problem);

/// The same problem, with whatever makes about this many fits of it faster.
Problem prepared(const Problem& problem, Index fits, Monitor& monitor);

/// The same problem under other row weights, standardised afresh: a fold, or a resample.
Problem reweighted(const Problem& problem, Vector weights, Index fits, const Poll& poll);

}  // namespace equilasso::detail
