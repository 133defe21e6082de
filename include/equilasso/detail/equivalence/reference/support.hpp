#pragma once

#include <algorithm>
#include <cmath>

#include "equilasso/detail/equivalence/columns.hpp"
#include "equilasso/detail/solver/class_models.hpp"
#include "equilasso/detail/solver/parts/null_model.hpp"
#include "equilasso/detail/solver/parts/penalties.hpp"
#include "equilasso/detail/solver/parts/smooth_part.hpp"
#include "equilasso/solver/fit.hpp"

// The support of a fit is the set of penalised features that it selects.

namespace equilasso::detail {

/// A coefficient at most this share of the largest is rounding error, and counts as zero.
inline constexpr double negligible_coefficient = 1e-11;

/// Sorts a fit by column, and drops the penalised coefficients that are only rounding error. A tie
/// on the path leaves those, and they must not count as selected.
EQUILASSO_NOINLINE inline void prune(const Problem& problem, Fit& fit) {
  const Penalties& penalties = penalties_of(problem);
  settle_constants(standardized_of(problem), penalties, fit);
  sort_by_column(fit.columns, fit.values);
  double largest_size = 0;
  for (std::size_t k = 0; k < fit.columns.size(); ++k) {
    if (!penalties.is_penalized(fit.columns[k])) continue;
    largest_size = std::max(largest_size, std::abs(fit.values[k]));
  }
  const double negligible =
      negligible_coefficient * std::min(largest_size, null_model_of(problem).gradient_scale);
  std::size_t kept = 0;
  for (std::size_t k = 0; k < fit.columns.size(); ++k) {
    if (penalties.l1[fit.columns[k]] > 0 && std::abs(fit.values[k]) <= negligible) continue;
    fit.columns[kept] = fit.columns[k];
    fit.values[kept] = fit.values[k];
    ++kept;
  }
  fit.columns.resize(kept);
  fit.values.resize(kept);
}

/// The penalised ones among some columns. Those of a pruned fit are its support.
EQUILASSO_NOINLINE inline Indices penalized_among(const Penalties& penalties,
                                                  const Indices& columns) {
  Indices penalized;
  for (const Index j : columns) {
    if (penalties.is_penalized(j)) penalized.push_back(j);
  }
  return penalized;
}

}  // namespace equilasso::detail
