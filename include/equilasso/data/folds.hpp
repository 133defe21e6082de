#pragma once

#include "equilasso/detail/push_options.hpp"

#include <cstdint>

#include "equilasso/core/error.hpp"
#include "equilasso/core/types.hpp"

namespace equilasso {

/// Rows to fit on, and other rows to score the fit on. A row that is listed twice counts twice.
struct RowSplit {
  Indices training{};
  Indices held_out{};
};

/// A fold number, from 0 to count - 1, for each row. Rows with the same value in `strata` are
/// spread evenly over the folds, and fold sizes differ by at most one.
Indices assign_folds(const VectorView& strata, Index count, std::uint64_t seed);

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/data/folds.ipp"
#endif
#include "equilasso/detail/pop_options.hpp"
