#pragma once

#include <algorithm>
#include <vector>

#include "equilasso/detail/data/rows.hpp"
#include "equilasso/detail/data/standardized.hpp"
#include "equilasso/detail/solver/parts/inputs.hpp"
#include "equilasso/detail/stats/ranking.hpp"

namespace equilasso::detail {

/// Whether a column has one value in each of these groups of rows.
EQUILASSO_COLD inline bool is_constant_within(const Design::Column& x,
                                              const std::vector<Indices>& groups) {
  const auto value_at = [&](Index i) {
    if (x.rows == nullptr) return x.values[i];
    const int* const found = std::lower_bound(x.rows, x.rows + x.size, i);
    return found != x.rows + x.size && *found == i ? x.values[found - x.rows] : 0;
  };
  for (const Indices& group : groups) {
    const double first = value_at(group.front());
    for (const Index i : group) {
      if (value_at(i) != first) return false;
    }
  }
  return true;
}

/// The columns that vary, but only between strata. The partial likelihood does not depend on their
/// coefficients, which rounding alone would decide.
EQUILASSO_COLD inline Indices constant_in_strata(const Standardized& z, const Inputs& inputs) {
  if (inputs.outcome.stratum.size() == 0) return {};
  const auto strata = grouped_by(inputs.outcome.stratum, positive_rows(inputs.options.weights));
  Indices found;
  for (Index j = 0; j < z.cols(); ++j) {
    if (!z.is_constant(j) && is_constant_within(z.stored(j), strata)) found.push_back(j);
  }
  return found;
}

/// The caller's penalty factors, if any, made infinite for those columns.
EQUILASSO_COLD inline Vector barring_factors(const Standardized& z, const Inputs& inputs) {
  Vector factors = inputs.options.penalty_factors;
  for (const Index j : constant_in_strata(z, inputs)) {
    if (factors.size() == 0) factors = filled(z.cols(), 1);
    factors[j] = infinity;
  }
  return factors;
}

}  // namespace equilasso::detail
