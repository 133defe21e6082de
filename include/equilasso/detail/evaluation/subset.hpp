#pragma once

#include <numeric>
#include <utility>

#include "equilasso/detail/data/rows.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/parallel.hpp"
#include "equilasso/detail/solver/exact_fit.hpp"
#include "equilasso/detail/solver/folds.hpp"
#include "equilasso/detail/solver/held_out.hpp"
#include "equilasso/detail/solver/newton/ridge_run.hpp"
#include "equilasso/detail/solver/setup.hpp"
#include "equilasso/solver/problem.hpp"

// Parts of a problem, as copies. What is chosen on a copy cannot have seen the other rows.

namespace equilasso::detail {

/// x[rows, columns], gaps and all. The rows must be ascending.
inline Design select(const Design& x, const Indices& rows, const Indices& columns) {
  if (!x.is_sparse()) {
    Matrix part(std::ssize(rows), std::ssize(columns));
    for (Index k = 0; k < part.cols(); ++k) {
      const double* values = x.column(columns[k]).values;
      for (Index i = 0; i < part.rows(); ++i) part(i, k) = values[rows[i]];
    }
    return {std::move(part), x.gaps()};
  }
  Indices new_row(x.rows(), -1);
  for (Index i = 0; i < std::ssize(rows); ++i) new_row[rows[i]] = i;
  SparseMatrix part(std::ssize(rows), std::ssize(columns));
  for (Index k = 0; k < part.cols(); ++k) {
    part.startVec(k);
    const Design::Column column = x.column(columns[k]);
    for (Index entry = 0; entry < column.size; ++entry) {
      const Index i = new_row[column.rows[entry]];
      if (i >= 0) part.insertBack(i, k) = column.values[entry];
    }
  }
  part.finalize();
  return {std::move(part), x.gaps()};
}

/// The outcome of these rows in the caller's units, less any least-squares offset.
inline Outcome outcome_of(const Setup& setup, const Indices& rows) {
  Outcome outcome = select_rows(setup.inputs.outcome, rows);
  outcome.y.array() += setup.inputs.outcome_shift;
  return outcome;
}

inline Problem subproblem(const Setup& whole, const Indices& rows, const Indices& columns,
                          ModelOptions options) {
  options.weights = gather(options.weights, rows);
  options.penalty_factors = gather(options.penalty_factors, columns);
  return Problem(make_problem(select(whole.z->design(), rows, columns), outcome_of(whole, rows),
                              whole.inputs.loss, std::move(options)));
}

/// The rows that have a weight and are not listed.
inline Indices other_rows(const Setup& setup, const Indices& rows) {
  Vector weights = setup.inputs.options.weights;
  for (const Index i : rows) weights[i] = 0;
  return positive_rows(weights);
}

/// Runs a step, and says where any mistake in its input lies.
template <class Step>
auto with_place(std::string_view place, const Step& step) {
  try {
    return step();
  } catch (const InvalidInput& error) {
    throw InvalidInput(concatenate(place, ", ", error.what()));
  }
}

}  // namespace equilasso::detail
