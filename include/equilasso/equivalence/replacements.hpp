#pragma once

#include "equilasso/detail/push_options.hpp"

#include <vector>

#include "equilasso/equivalence/reference.hpp"
#include "equilasso/equivalence/replacement.hpp"

namespace equilasso {

namespace detail {
class BudgetSolver;
Replacement fit_without(const Reference& reference, const Indices& features,
                        const Execution& execution, const AnySolver& solver);
std::vector<Replacement> find_replacements(const Reference& reference, const Execution& execution,
                                           const AnySolver& solver);
std::vector<Replacement> find_replacements(const BudgetSolver& budget, const Execution& execution);
}  // namespace detail

/// The best model without these features and their copies. Any column of a factor stands for all.
template <Solver SolverPolicy = CoordinateDescent>
Replacement fit_without(const Reference& reference, const Indices& features,
                        const Execution& execution = {}, const SolverPolicy& solver = {}) {
  return detail::fit_without(reference, features, execution, solver);
}

/// The replacement of each penalised feature of the reference, in column order. A group of copies
/// has one.
template <Solver SolverPolicy = CoordinateDescent>
std::vector<Replacement> find_replacements(const Reference& reference,
                                           const Execution& execution = {},
                                           const SolverPolicy& solver = {}) {
  return detail::find_replacements(reference, execution, solver);
}

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/equivalence/replacements/replacements.ipp"
#endif

#include "equilasso/detail/pop_options.hpp"
