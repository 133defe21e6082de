#pragma once

#include "equilasso/geometry/linear_program.hpp"

#include <memory>

#include "equilasso/detail/geometry/checks.hpp"
#include "equilasso/detail/geometry/lp/range_search.hpp"
#include "equilasso/detail/geometry/lp/simplex.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/monitor.hpp"

namespace equilasso {

EQUILASSO_COLD EQUILASSO_INLINE LinearProgram::LinearProgram(const Polytope& polytope) {
  detail::check_polytope(polytope);
  simplex_ = std::make_unique<detail::Simplex>(polytope);
}

EQUILASSO_INLINE LinearProgram::LinearProgram(const LinearProgram& other)
    : simplex_(other.simplex_ ? std::make_unique<detail::Simplex>(*other.simplex_) : nullptr) {}

EQUILASSO_INLINE LinearProgram& LinearProgram::operator=(const LinearProgram& other) {
  return *this = LinearProgram(other);
}

EQUILASSO_INLINE LinearProgram::LinearProgram(LinearProgram&& other) noexcept = default;
EQUILASSO_INLINE LinearProgram& LinearProgram::operator=(LinearProgram&& other) noexcept = default;
EQUILASSO_INLINE LinearProgram::~LinearProgram() = default;

EQUILASSO_INLINE LinearSolution LinearProgram::maximize(const VectorView& objective) {
  detail::require(simplex_ != nullptr, "the linear program was moved from");
  const Index dimension = simplex_->dimension();
  detail::require_coordinates(objective.size(), dimension, "the objective");
  detail::require_finite_entries(objective, "the objective");

  const LinearStatus status = simplex_->maximize(objective.data());
  if (simplex_->phase_one_status() != LinearStatus::optimal) return {status, -detail::infinity, {}};
  const detail::Numbers point(simplex_->tableau().point(), dimension);
  const bool is_unbounded = status == LinearStatus::unbounded;
  const double value = is_unbounded ? detail::infinity : detail::dot(objective, point);
  return {status, value, detail::copy_of(point)};
}

EQUILASSO_COLD EQUILASSO_INLINE Ranges linear_ranges(const Polytope& polytope,
                                                     const MatrixView& forms,
                                                     const Execution& execution) {
  detail::check_forms(polytope, forms);
  detail::Monitor monitor(execution, "linear programs", 2 * forms.rows());
  detail::RangeSearch search(polytope, forms);
  search.run(monitor);
  Ranges ranges{Vector(forms.rows()), Vector(forms.rows()), search.converged()};
  for (Index k = 0; k < forms.rows(); ++k) {
    ranges.upper[k] = search.maximum(2 * k);
    ranges.lower[k] = -search.maximum(2 * k + 1);
  }
  return ranges;
}

}  // namespace equilasso
