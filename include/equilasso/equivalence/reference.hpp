#pragma once

#include "equilasso/detail/push_options.hpp"

#include <memory>
#include <vector>

#include "equilasso/core/execution.hpp"
#include "equilasso/core/notice.hpp"
#include "equilasso/detail/solver/any_solver.hpp"
#include "equilasso/solver/coordinate_descent.hpp"
#include "equilasso/solver/problem.hpp"

// Callers may rely on getting these through this header.
#include "equilasso/geometry/linear_program.hpp"
#include "equilasso/solver/path.hpp"
#include "equilasso/solver/standard_form.hpp"

namespace equilasso {

struct ReferenceOptions {
  /// Merge each group of copies, columns that are equal once standardised, into its first column.
  /// Otherwise they share their weight, and go through the geometry: 30 pairs then give 2^30
  /// signatures.
  bool merge_copies = true;
};

struct Reference;

namespace detail {
struct ReferenceState;
const ReferenceState& state_of(const Reference& reference);
Reference make_reference(ReferenceState&& state, bool maximal);
Reference fit_reference(const Problem& problem, double lambda, const ReferenceOptions& options,
                        const Execution& execution, const AnySolver& solver);
}  // namespace detail

/// The solution that all others are compared with. It shares its Problem, so the features must
/// live as long as they must for that.
struct Reference {
  double lambda = 0;
  Model model{};
  Convergence convergence{};
  /// It solves the Lasso, or the elastic net, at this lambda to a KKT residual of 1e-10.
  bool optimal = false;
  /// It is optimal, and no other optimal solution uses a feature that it does not.
  bool maximal = false;
  /// The groups of copies that it uses, each in column order.
  std::vector<Indices> copies{};
  /// What was recognised in a supplied fit.
  std::vector<Notice> notices{};

 private:
  friend const detail::ReferenceState& detail::state_of(const Reference& reference);
  friend Reference detail::make_reference(detail::ReferenceState&& state, bool maximal);

  std::shared_ptr<const detail::ReferenceState> state_;
};

/// The exact solution at one lambda. Where there are several, it is one of maximal support: it
/// selects every feature that any of them does.
template <Solver SolverPolicy = CoordinateDescent>
Reference fit_reference(const Problem& problem, double lambda, const ReferenceOptions& options = {},
                        const Execution& execution = {}, const SolverPolicy& solver = {}) {
  return detail::fit_reference(problem, lambda, options, execution, solver);
}

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/equivalence/reference/reference.ipp"
#endif

#include "equilasso/detail/pop_options.hpp"
