#pragma once

#include <algorithm>

#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/solver/fit.hpp"

namespace equilasso {

EQUILASSO_INLINE double Model::coefficient(Index feature) const {
  const auto place = std::lower_bound(features.begin(), features.end(), feature);
  if (place == features.end() || *place != feature) return 0;
  return coefficients[place - features.begin()];
}

EQUILASSO_INLINE void Model::check_columns(Index cols) const {
  if (features.empty()) return;
  detail::require(features.back() < cols, "the model uses column ", features.back(),
                  ", but the features have ", cols, " columns");
}

EQUILASSO_INLINE const char* name_of(FitStatus status) {
  constexpr const char* names[] = {"converged", "iteration_limit", "stalled"};
  return names[static_cast<std::size_t>(status)];
}

}  // namespace equilasso
