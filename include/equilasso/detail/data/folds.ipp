#pragma once

#include "equilasso/data/folds.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/random.hpp"

namespace equilasso {

EQUILASSO_INLINE Indices assign_folds(const VectorView& strata, Index count, std::uint64_t seed) {
  detail::require(count >= 1, "the number of folds must be at least 1, but is ", count);
  // The rows are shuffled, sorted by stratum, and dealt out to the folds like cards.
  const Indices shuffled = detail::Random(seed).permutation(strata.size());
  const detail::Ranking order = detail::ranked(detail::gather(strata, shuffled));
  Indices folds(strata.size());
  for (Index k = 0; k < strata.size(); ++k) folds[shuffled[order[k].second]] = k % count;
  return folds;
}

}  // namespace equilasso
