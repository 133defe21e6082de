#pragma once

#include "equilasso/equivalence/search.hpp"

#include <vector>

namespace equilasso {

EQUILASSO_INLINE std::vector<const Feature*> SearchResult::whole_features() const {
  std::vector<const Feature*> whole;
  std::size_t next = 0;
  for (const Feature& feature : features) {
    for (; next < factors.size() && factors[next].column <= feature.column; ++next) {
      whole.push_back(&factors[next]);
    }
    if (!owners.is_shared(feature.column)) whole.push_back(&feature);
  }
  return whole;
}

EQUILASSO_INLINE bool SearchResult::converged() const {
  for (const Feature& feature : features) {
    if (feature.replacement && !feature.replacement->converged) return false;
  }
  if (alternatives) {
    for (const Replacement& alternative : alternatives->models) {
      if (!alternative.converged) return false;
    }
  }
  for (const CoverGroup& group : cover_groups) {
    if (!group.without.converged) return false;
  }
  if (without_droppable && !without_droppable->converged) return false;
  if (cross_validation && !cross_validation->converged) return false;
  if (without && !without->converged) return false;
  if (stability && !stability->converged) return false;
  return convergence.converged() && (maximal || !fitted) && search.reliable;
}

}  // namespace equilasso
