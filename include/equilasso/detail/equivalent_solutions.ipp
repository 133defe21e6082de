#pragma once

#include "equilasso/equivalent_solutions.hpp"

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "equilasso/data/dependence.hpp"
#include "equilasso/detail/equivalence/checks.hpp"
#include "equilasso/detail/equivalence/replacements/budget_solver.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/solver/derived_problems.hpp"
#include "equilasso/detail/solver/folds.hpp"
#include "equilasso/detail/solver/grid.hpp"
#include "equilasso/detail/solver/parts/inputs.hpp"
#include "equilasso/detail/solver/parts/null_model.hpp"
#include "equilasso/signals/signals.hpp"
#include "equilasso/solver/derived_problems.hpp"
#include "equilasso/solver/review.hpp"

namespace equilasso::detail {

inline EnumerationOptions enumeration_options(const SearchOptions& options) {
  return {.tolerance = options.tolerance,
          .strong = options.strong,
          .max_dimension = options.max_dimension,
          .max_vertices = options.max_vertices,
          .certify_by_bound = options.certify_by_bound};
}

EQUILASSO_COLD EQUILASSO_INLINE void check_search_options(const SearchOptions& options,
                                                          const Problem& problem) {
  check_enumeration_options(enumeration_options(options));
  if (options.lambda) check_reference_lambda(*options.lambda);
  require(options.alternatives >= 0, "alternatives must not be negative, but is ",
          options.alternatives);
  check_banned(penalties_of(problem), options.without);
  if (options.costs.size() > 0) check_costs(options.costs, problem.cols());
  if (options.stability) check_stability_options(*options.stability);
  if (options.signals) check_signal_options(*options.signals);
  require(!options.one_standard_error || options.cross_validation.splits.size() != 1,
          "one_standard_error needs at least 2 splits: a single one has no standard error");
  require(!options.supplied_reference || !options.bootstrap_reference,
          "supplied_reference and bootstrap_reference cannot both be given");
}

/// The reference that the options ask for. If they leave lambda open, `validation` is given the
/// cross-validation that chose it.
EQUILASSO_COLD inline Reference choose_reference(Problem problem, const SearchOptions& options,
                                                 const Execution& execution,
                                                 const AnySolver& solver,
                                                 std::optional<CrossValidation>& validation) {
  const ReferenceOptions merging{options.merge_copies};
  if (options.supplied_reference) {
    return detail::supplied_reference(problem, *options.supplied_reference, options.lambda, merging,
                                      execution, solver);
  }
  double lambda = options.lambda.value_or(0);
  if (!options.lambda) {
    Monitor monitor(execution, "preparing");
    if (options.merge_copies) problem = merge_copies(problem);
    CrossValidationOptions plan = options.cross_validation;
    plan.stop_early = plan.stop_early.value_or(true);
    const Index fits = may_stop_early(problem, plan) ? 1 : path_length(plan.path);
    problem = prepared(problem, fits, monitor);
    validation = detail::cross_validate(problem, plan, execution, solver);
    lambda = options.one_standard_error ? validation->one_standard_error_lambda()
                                        : validation->best_lambda();
  }
  if (options.bootstrap_reference) {
    return detail::bootstrap_reference(problem, lambda, *options.bootstrap_reference, merging,
                                       execution, solver);
  }
  return detail::fit_reference(problem, lambda, merging, execution, solver);
}

EQUILASSO_COLD inline void record_reference(const Reference& reference, SearchResult& result) {
  result.lambda = reference.lambda;
  result.reference = reference.model;
  result.convergence = reference.convergence;
  result.optimal = reference.optimal;
  result.maximal = reference.maximal;
  result.copies = reference.copies;
}

/// The fits that proving a model smallest may take: a small share of the work done so far.
inline Index fits_for_proof(const SearchResult& result) {
  constexpr Index fits_per_fold = 4;  // a fold's path costs as much as 20 or 30 of them
  const Index folds = result.cross_validation ? result.cross_validation->folds : 0;
  return 2 + std::ssize(result.reference.features) / 8 + fits_per_fold * folds;
}

/// Each droppable feature can go alone, which does not mean that all can.
EQUILASSO_COLD inline void price_the_droppable(const BudgetSolver& budget,
                                               const Execution& execution, SearchResult& result) {
  Indices droppable;
  for (const Feature& feature : result.features) {
    if (feature.verdict == Verdict::droppable) droppable.push_back(feature.column);
  }
  if (budget.state().features.of(droppable).size() < 2) return;
  Monitor monitor(execution, "dropping");
  result.without_droppable = budget.replace(droppable, monitor);
}

/// Finds the signals, prices each as a whole, and marks the features that are in one.
EQUILASSO_COLD inline void add_signals(const Problem& problem, const Reference& reference,
                                       const SignalOptions& options, const Execution& execution,
                                       const AnySolver& solver, std::optional<BudgetSolver>& budget,
                                       SearchResult& result) {
  result.why_no_signals = why_no_signals(problem);
  if (result.why_no_signals) return;
  Signals& signals = result.signals.emplace(find_signals(problem, options, execution));
  for (Signal& group : signals.groups) {
    Monitor monitor(execution, "replacing");
    if (!budget) budget.emplace(reference, std::ssize(signals.groups), solver, monitor);
    const Replacement without = budget->replace(group.features, monitor);
    if (without.converged) group.price = without.price;
  }
  for (Feature& feature : result.features) feature.signal = signals.group_of(feature.column);
}

EQUILASSO_COLD inline void record_notices(const Problem& problem, const Reference& reference,
                                          SearchResult& result) {
  const auto add = [&](const std::vector<Notice>& notices) {
    for (const Notice& notice : notices) result.notices.push_back(notice);
  };
  Indices irreplaceable;
  for (const Feature& feature : result.features) {
    if (feature.verdict == Verdict::irreplaceable) irreplaceable.push_back(feature.column);
  }
  if (result.cross_validation) add(result.cross_validation->notices);
  add(review_inputs(problem));
  add(reference.notices);
  add(review_model(problem, reference.model, result.tolerance, problem.owners().of(irreplaceable)));

  if (result.signals) add(result.signals->notices);
}

EQUILASSO_COLD EQUILASSO_INLINE SearchResult find_equivalents(const Problem& problem,
                                                              const SearchOptions& options,
                                                              const Execution& execution,
                                                              const AnySolver& solver) {
  check_search_options(options, problem);
  const double tolerance = options.tolerance;
  SearchResult result;
  result.loss = inputs_of(problem).loss.traits.name;
  result.lambda_max = problem.lambda_max();
  result.empty_loss = problem.model(null_model_of(problem).fit).loss;
  result.tolerance = tolerance;
  result.fitted = options.supplied_reference ? options.supplied_reference->polish
                                             : !options.bootstrap_reference;
  const Reference reference =
      choose_reference(problem, options, execution, solver, result.cross_validation);
  record_reference(reference, result);

  const Polytopes polytopes(reference, execution);
  const Enumeration enumeration =
      enumerate_signatures(polytopes, enumeration_options(options), execution);
  result.search = enumeration.search;
  result.signatures = enumeration.signatures;
  result.owners = problem.owners();
  result.distinct_signatures = distinct_signatures(result.signatures, result.owners);

  const std::vector<FeatureRange> ranges = classify_features(polytopes, enumeration);
  std::vector<Replacement> replacements;
  std::optional<BudgetSolver> budget;  // the stages of the replacements share its warm start
  if (options.replacements) {
    budget.emplace(solver_for_each_feature(reference, execution, solver));
    replacements = find_replacements(*budget, execution);
    result.cover_groups = find_cover_groups(*budget, replacements, {}, execution);
  }
  if (budget && options.smallest) {
    result.smallest = find_smallest(*budget, result.signatures, replacements,
                                    {tolerance, fits_for_proof(result)}, execution);
  }
  if (options.alternatives > 0) {
    result.alternatives =
        detail::find_alternatives(reference, {options.alternatives, tolerance}, execution, solver);
  }
  if (!options.without.empty()) {
    result.without = detail::fit_without(reference, options.without, execution, solver);
  }
  if (options.costs.size() > 0) {
    result.cheapest = detail::find_cheapest(reference, result.signatures, options.costs,
                                            {tolerance}, execution, solver);
  }
  if (options.stability) {
    result.stability =
        detail::assess_stability(reference, replacements, *options.stability, execution, solver);
  }
  result.features = join_replacements(reference, ranges, std::move(replacements), tolerance);
  if (budget) {
    mark_droppable(*budget, result.features, tolerance, execution);
    price_the_droppable(*budget, execution, result);
  }
  if (options.signals)
    add_signals(problem, reference, *options.signals, execution, solver, budget, result);
  result.factors = find_factors(reference, result.features);
  if (result.signals && !result.signals->groups.empty() && result.signals->notices.empty()) {
    const Inputs& inputs = inputs_of(problem);
    result.signals->notices = review_dependence(inputs.outcome, inputs.options.weights,
                                                options.cross_validation.fold_labels);
  }
  record_notices(problem, reference, result);
  return result;
}

}  // namespace equilasso::detail
