#pragma once

#include "equilasso/geometry/linear_program.hpp"

#include <memory>
#include <utility>

#include "equilasso/detail/geometry/checks.hpp"
#include "equilasso/detail/geometry/lp/range_search.hpp"
#include "equilasso/detail/geometry/lp/simplex.hpp"
#include "equilasso/detail/geometry/lp/verdicts.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/monitor.hpp"

namespace equilasso {

struct detail::LinearProgramState {
  explicit LinearProgramState(const Polytope& given) : polytope(given), simplex(given) {}

  Polytope polytope;
  Simplex simplex;
};

EQUILASSO_COLD EQUILASSO_INLINE LinearProgram::LinearProgram(const Polytope& polytope) {
  detail::check_polytope(polytope);
  state_ = std::make_unique<detail::LinearProgramState>(polytope);
}

EQUILASSO_INLINE LinearProgram::LinearProgram(const LinearProgram& other)
    : state_(other.state_ ? std::make_unique<detail::LinearProgramState>(*other.state_) : nullptr) {
}

EQUILASSO_INLINE LinearProgram& LinearProgram::operator=(const LinearProgram& other) {
  return *this = LinearProgram(other);
}

EQUILASSO_INLINE LinearProgram::LinearProgram(LinearProgram&& other) noexcept = default;
EQUILASSO_INLINE LinearProgram& LinearProgram::operator=(LinearProgram&& other) noexcept = default;
EQUILASSO_INLINE LinearProgram::~LinearProgram() = default;

EQUILASSO_INLINE LinearSolution LinearProgram::maximize(const VectorView& objective) {
  detail::require(state_ != nullptr, "the linear program was moved from");
  const Index dimension = state_->simplex.dimension();
  detail::require_coordinates(objective.size(), dimension, "the objective");
  detail::require_finite_entries(objective, "the objective");

  Vector point = detail::zeros(dimension);
  const detail::CheckedStatus result =
      detail::maximize_checked(state_->polytope, state_->simplex, objective.data(), point.data());
  if (!result.has_point) return {result.status, -detail::infinity, {}};
  const bool is_unbounded = result.status == LinearStatus::unbounded;
  const double value = is_unbounded ? detail::infinity : detail::dot(objective, point);
  return {result.status, value, std::move(point)};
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
