#pragma once

#include <string_view>
#include <utility>

#include "equilasso/detail/data/rows.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/solver/derived_problems.hpp"
#include "equilasso/detail/solver/parts/inputs.hpp"
#include "equilasso/detail/solver/parts/smooth_part.hpp"
#include "equilasso/solver/problem.hpp"

// Parts of a problem, as copies. What is chosen on a copy cannot have seen the other rows.

namespace equilasso::detail {

inline Design dense_submatrix(const Design& x, const Indices& rows, const Indices& columns) {
  Matrix part(std::ssize(rows), std::ssize(columns));
  for (Index k = 0; k < part.cols(); ++k) {
    const double* values = x.column(columns[k]).values;
    for (Index i = 0; i < part.rows(); ++i) part(i, k) = values[rows[i]];
  }
  return {std::move(part), x.gaps()};
}

inline Design sparse_submatrix(const Design& x, const Indices& rows, const Indices& columns) {
  constexpr Index left_out = -1;
  Indices new_row(x.rows(), left_out);
  for (Index i = 0; i < std::ssize(rows); ++i) new_row[rows[i]] = i;
  SparseMatrix part(std::ssize(rows), std::ssize(columns));
  for (Index k = 0; k < part.cols(); ++k) {
    part.startVec(k);
    const Design::Column column = x.column(columns[k]);
    for (Index entry = 0; entry < column.size; ++entry) {
      const Index i = new_row[column.rows[entry]];
      if (i != left_out) part.insertBack(i, k) = column.values[entry];
    }
  }
  part.finalize();
  return {std::move(part), x.gaps()};
}

/// x[rows, columns], with any missing values still missing. The rows must be ascending.
inline Design submatrix(const Design& x, const Indices& rows, const Indices& columns) {
  return x.is_sparse() ? sparse_submatrix(x, rows, columns) : dense_submatrix(x, rows, columns);
}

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
