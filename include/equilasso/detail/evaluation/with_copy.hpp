#pragma once

#include <cmath>

#include "equilasso/detail/data/standardized.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/solver/fit.hpp"

namespace equilasso::detail {

/// The model with one feature's coefficient moved to a copy of it, in the copy's units.
inline Model with_copy(const Model& model, Index feature, Index copy, const Standardized& z) {
  const double sign =
      std::copysign(1.0, dot(z.column(feature), times(z.weights(), z.column(copy))));
  const double removed = model.coefficient(feature);
  const double added = sign * removed * z.inverse_scale(copy) / z.inverse_scale(feature);

  Model moved{.intercept = model.intercept, .features = {copy}, .loss = model.loss};
  moved.intercept += removed * z.center(feature) - added * z.center(copy);
  for (const Index j : model.features) {
    if (j != feature && j != copy) moved.features.push_back(j);
  }
  sort(moved.features);
  for (const Index j : moved.features) {
    moved.coefficients.push_back(model.coefficient(j) + (j == copy ? added : 0));
  }
  return moved;
}

}  // namespace equilasso::detail
