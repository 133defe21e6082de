#pragma once

#include "equilasso/detail/push_options.hpp"

#include <algorithm>
#include <cstdint>

#include "equilasso/core/error.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/random.hpp"

namespace equilasso {

/// A fold number, from 0 to count - 1, for each row. Rows with the same value in `strata` are
/// spread evenly over the folds, and fold sizes differ by at most one.
inline Indices assign_folds(const VectorView& strata, Index count, std::uint64_t seed) {
  detail::require(count >= 1, "the number of folds must be at least 1, but is ", count);
  const Indices shuffled = detail::Random(seed).permutation(strata.size());
  std::vector<std::pair<double, Index>> order;
  for (Index k = 0; k < strata.size(); ++k) order.emplace_back(strata[shuffled[k]], k);
  std::sort(order.begin(), order.end());
  Indices folds(strata.size());
  for (Index k = 0; k < strata.size(); ++k) folds[shuffled[order[k].second]] = k % count;
  return folds;
}

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
