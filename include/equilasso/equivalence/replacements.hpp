#pragma once

#include "equilasso/detail/push_options.hpp"

#include <algorithm>
#include <cmath>

#include "equilasso/detail/equivalence/replacements/budget_solver.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/monitor.hpp"

namespace equilasso {

/// The best model, over all columns, that does without some features and has no more penalty than
/// the reference.
struct Replacement : Model {
  Indices banned{};  ///< The features that it does without, copies included, in column order.
  double price = 0;  ///< Its loss over the reference's, less 1.
  /// The features that enter, largest standardised weight first.
  Indices substitutes{};
  /// The duality gap, on the scale of the loss: no such model has a loss below loss - gap.
  double gap = 0;
  bool converged = true;
};

namespace detail {

inline Replacement make_replacement(const Reference& reference, const BudgetSolver& solver,
                                    const Indices& banned, const BudgetFit& result) {
  Replacement replacement{detail::problem_from(detail::Setup(solver.setup())).model(result.fit),
                          solver.anchor().groups.with_copies(banned)};
  const double before = reference.model.loss;
  replacement.price = replacement.loss == before ? 0 : replacement.loss / before - 1;
  replacement.gap = replacement.loss - solver.least_loss(result);
  replacement.converged = result.converged;
  std::vector<std::pair<double, Index>> entering;
  for (std::size_t k = 0; k < result.fit.columns.size(); ++k) {
    const Index j = result.fit.columns[k];
    if (solver.setup().penalties.is_penalized(j) && reference.model.coefficient(j) == 0) {
      entering.emplace_back(-std::abs(result.fit.values[k]), j);
    }
  }
  std::sort(entering.begin(), entering.end());
  for (const auto& [weight, j] : entering) replacement.substitutes.push_back(j);
  return replacement;
}

inline void check_banned(const Setup& setup, const Indices& columns) {
  for (const Index j : columns) {
    require(j >= 0 && j < setup.z->cols(), "there are ", setup.z->cols(),
            " columns, and so no column ", j, " to do without");
    require(setup.penalties.l1[j] > 0, "column ", j,
            " has a penalty factor of 0, and so cannot be left out");
  }
}

}  // namespace detail

/// The best model without these features and their copies.
template <Solver SolverPolicy = CoordinateDescent>
Replacement fit_without(const Reference& reference, const Indices& features,
                        const Execution& execution = {}, const SolverPolicy& solver = {}) {
  detail::check_banned(detail::anchor_of(reference).setup(), features);
  detail::Monitor monitor(execution, "replacing");
  const detail::BudgetSolver solve(reference, 1, solver, monitor);
  return detail::make_replacement(reference, solve, features, solve(features, monitor));
}

/// The replacement of each penalised feature of the reference, in column order. A group of copies
/// has one.
template <Solver SolverPolicy = CoordinateDescent>
std::vector<Replacement> find_replacements(const Reference& reference,
                                           const Execution& execution = {},
                                           const SolverPolicy& solver = {}) {
  const detail::Anchor& anchor = detail::anchor_of(reference);
  const Indices features = anchor.features_of(anchor.fit);
  detail::Monitor monitor(execution, "replacing", std::ssize(features));
  const detail::BudgetSolver solve(reference, std::ssize(features), solver, monitor);
  std::vector<Replacement> replacements(features.size());
  detail::parallel_for(std::ssize(features), monitor, [&](Index k, int) {
    const Indices banned{features[k]};
    replacements[k] = detail::make_replacement(reference, solve, banned, solve(banned, monitor));
    monitor.advance();
  });
  return replacements;
}

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
