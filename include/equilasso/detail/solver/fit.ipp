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

EQUILASSO_INLINE Model Model::of_class(Index k) const {
  check_classes();
  detail::require(k >= 0 && k < classes(), "the model has ", classes(), " classes, and no class ",
                  k);
  Model one{.intercept = class_intercepts[k], .loss = loss};
  for (Index i = 0; i < std::ssize(features); ++i) {
    if (class_coefficients(i, k) == 0) continue;
    one.features.push_back(features[i]);
    one.coefficients.push_back(class_coefficients(i, k));
  }
  return one;
}

EQUILASSO_INLINE void Model::check_classes() const {
  detail::require(classes() > 0, "the model has one linear predictor, and none for each class");
  detail::require(
      class_coefficients.rows() == std::ssize(features) && class_coefficients.cols() == classes(),
      "class_coefficients must have a row for each feature and a column for each class");
}

EQUILASSO_INLINE void Model::check_one_predictor() const {
  detail::require(classes() == 0, "the model has a linear predictor for each of its ", classes(),
                  " classes: use probabilities() or of_class()");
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
