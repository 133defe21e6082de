#pragma once

#include <string_view>
#include <utility>

#include "equilasso/detail/data/rows.hpp"
#include "equilasso/detail/data/submatrix.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/solver/derived_problems.hpp"
#include "equilasso/detail/solver/parts/inputs.hpp"
#include "equilasso/detail/solver/parts/smooth_part.hpp"
#include "equilasso/solver/problem.hpp"

// Parts of a problem, as copies. What is chosen on a copy cannot have seen the other rows.

namespace equilasso::detail {

/// The outcome of these rows in the caller's units, less any least-squares offset.
inline Outcome outcome_of(const Inputs& inputs, const Indices& rows) {
  Outcome outcome = select_rows(inputs.outcome, rows);
  for (Index i = 0; i < outcome.y.size(); ++i) outcome.y[i] += inputs.outcome_shift;
  return outcome;
}

/// The problem on some rows and columns. The options are still for all of them.
EQUILASSO_COLD inline Problem subproblem(const Problem& whole, const Indices& rows,
                                         const Indices& columns, ModelOptions options) {
  options.weights = gather(options.weights, rows);
  options.penalty_factors = gather(options.penalty_factors, columns);
  if (columns != indices_below(standardized_of(whole).design().cols())) options.factors.clear();
  return make_problem(submatrix(standardized_of(whole).design(), rows, columns),
                      outcome_of(inputs_of(whole), rows), inputs_of(whole).loss,
                      std::move(options));
}

/// The row weights, with those of the listed rows set to zero.
inline Vector weights_without(const Inputs& inputs, const Indices& rows) {
  Vector weights = inputs.options.weights;
  for (const Index i : rows) weights[i] = 0;
  return weights;
}

/// The rows that have a weight and are not listed.
inline Indices other_rows(const Inputs& inputs, const Indices& rows) {
  return positive_rows(weights_without(inputs, rows));
}

/// Runs a step. If that throws InvalidInput, the place goes in front of the message.
template <class Step>
auto with_place(std::string_view place, const Step& step) {
  try {
    return step();
  } catch (const InvalidInput& error) {
    reject({place, ", ", error.what()});
  }
}

}  // namespace equilasso::detail
