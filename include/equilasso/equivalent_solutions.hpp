#pragma once

#include "equilasso/detail/push_options.hpp"

#include <utility>

#include "equilasso/equivalence/search.hpp"
#include "equilasso/loss/rmse.hpp"

namespace equilasso {

namespace detail {
/// Finds the mistakes of the later stages before the earlier ones take their time.
void check_search_options(const SearchOptions& options, const Problem& problem);
SearchResult find_equivalents(const Problem& problem, const SearchOptions& options,
                              const Execution& execution, const AnySolver& solver);
}  // namespace detail

/// Runs every stage on a Problem.
template <Solver SolverPolicy = CoordinateDescent>
SearchResult find_equivalents(const Problem& problem, const SearchOptions& options = {},
                              const Execution& execution = {}, const SolverPolicy& solver = {}) {
  return detail::find_equivalents(problem, options, execution, solver);
}

/// All the equivalent solutions of a Lasso:
///
///     EquivalentSolutions<Rmse> search({.tolerance = 0.01});
///     const SearchResult result = search.run(x, y);
template <Loss LossPolicy = Rmse, Solver SolverPolicy = CoordinateDescent>
class EquivalentSolutions {
 public:
  explicit EquivalentSolutions(SearchOptions options = {}, LossPolicy loss = {},
                               SolverPolicy solver = {})
      : options_(std::move(options)), loss_(std::move(loss)), solver_(std::move(solver)) {}

  /// x has one sample a row, and may be any dense or sparse Eigen matrix.
  SearchResult run(const Design& x, Outcome y, ModelOptions model = {},
                   const Execution& execution = {}) const {
    const Problem problem(x, std::move(y), loss_, std::move(model));
    return detail::find_equivalents(problem, options_, execution, solver_);
  }

 private:
  SearchOptions options_;
  LossPolicy loss_;
  SolverPolicy solver_;
};

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/equivalent_solutions.ipp"
#endif

#include "equilasso/detail/pop_options.hpp"
