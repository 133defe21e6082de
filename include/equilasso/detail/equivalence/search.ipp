#pragma once

#include "equilasso/equivalence/search.hpp"

namespace equilasso {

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
