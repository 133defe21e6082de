#pragma once

#include "equilasso/evaluation/comparison.hpp"

namespace equilasso {
namespace detail {

inline bool ridges_converged(const MethodScores& method) {
  for (const SignatureScore& score : method.scores) {
    if (!score.ridge.converged) return false;
  }
  return true;
}

}  // namespace detail

EQUILASSO_INLINE bool Comparison::converged() const {
  for (const Split& split : splits) {
    if (!split.search.converged() || !detail::ridges_converged(split.lasso)) return false;
    if (split.ses && !detail::ridges_converged(*split.ses)) return false;
  }
  return true;
}

}  // namespace equilasso
