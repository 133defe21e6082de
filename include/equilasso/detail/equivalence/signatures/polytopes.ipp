#pragma once

#include "equilasso/equivalence/polytopes.hpp"

#include <cmath>
#include <memory>
#include <utility>

#include "equilasso/detail/equivalence/signatures/nested_polytopes.hpp"

namespace equilasso {

EQUILASSO_INLINE const detail::NestedPolytopes& detail::nested_of(const Polytopes& polytopes) {
  return *polytopes.nested_;
}

EQUILASSO_COLD EQUILASSO_INLINE Polytopes::Polytopes(Reference reference,
                                                     const Execution& execution)
    : reference_(std::move(reference)),
      nested_(std::make_shared<const detail::NestedPolytopes>(detail::state_of(reference_),
                                                              execution)) {}

EQUILASSO_INLINE const Indices& Polytopes::support() const { return nested_->support(); }
EQUILASSO_INLINE Index Polytopes::nullity() const { return nested_->nullity(); }
EQUILASSO_INLINE double Polytopes::box() const { return nested_->box(); }
EQUILASSO_INLINE Indices Polytopes::dimensions() const { return nested_->dimensions(); }

EQUILASSO_COLD EQUILASSO_INLINE Vector Polytopes::singular_values() const {
  const Vector& rising = nested_->directions().sigma;
  Vector falling = rising;
  for (Index d = 0; d < rising.size(); ++d) falling[d] = rising[rising.size() - 1 - d];
  return falling;
}

EQUILASSO_INLINE Polytope Polytopes::polytope(Index dimension) const {
  return nested_->polytope(dimension);
}

EQUILASSO_INLINE Model Polytopes::model(const VectorView& point) const {
  nested_->check_dimension(point.size());
  Vector x = detail::moved_along(nested_->sizes(), nested_->directions().basis, point);
  for (Index i = 0; i < x.size(); ++i) {
    if (std::abs(x[i]) <= nested_->negligible()) x[i] = 0;
  }
  Vector eta = nested_->prediction_change(detail::difference(x, nested_->sizes()));
  detail::add_scaled(nested_->prediction(), 1, eta.data());
  const detail::Objective& objective = detail::objective_of(nested_->problem());
  return nested_->coordinates()->model(x, objective.metric(objective.value(eta)));
}

EQUILASSO_COLD EQUILASSO_INLINE std::optional<double> Polytopes::theorem_bound(
    Index dimension) const {
  nested_->check_dimension(dimension);
  const Vector sigma = detail::copy_of({nested_->directions().sigma.data(), dimension});
  const auto slope = detail::objective_of(nested_->problem()).theorem_bound(sigma);
  if (!slope) return std::nullopt;
  // The loss rises by at most `slope` for each unit of distance, and the box has this diameter.
  const double diameter = 2 * box() * std::sqrt(static_cast<double>(nested_->size()));
  return reference_.model.loss + diameter * *slope;
}

}  // namespace equilasso
