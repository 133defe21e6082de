#pragma once

#include "equilasso/detail/push_options.hpp"

#include <utility>

#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/equivalence/search.hpp"
#include "equilasso/loss/rmse.hpp"

namespace equilasso {
namespace detail {

inline EnumerationOptions enumeration_options(const SearchOptions& options) {
  return {options.tolerance, options.strong, options.max_dimension, options.max_vertices,
          options.certify_by_bound};
}

/// Finds the mistakes of the later stages before the earlier ones take their time.
inline void check_search_options(const SearchOptions& options, const Setup& setup) {
  check_enumeration_options(enumeration_options(options));
  if (options.lambda) check_reference_lambda(*options.lambda);
  require(options.alternatives >= 0, "alternatives must not be negative, but is ",
          options.alternatives);
  check_banned(setup, options.without);
  if (options.costs.size() > 0) check_costs(options.costs, setup.z->cols());
  if (options.stability) check_stability_options(*options.stability);
  require(!options.supplied_reference || !options.bootstrap_reference,
          "supplied_reference and bootstrap_reference cannot both be given");
}

template <Solver SolverPolicy>
Reference choose_reference(Problem problem, const SearchOptions& options,
                           const Execution& execution, const SolverPolicy& solver,
                           std::optional<CrossValidation>& validation) {
  const ReferenceOptions merging{options.merge_copies};
  if (options.supplied_reference) {
    return supplied_reference(problem, *options.supplied_reference, options.lambda, merging,
                              execution, solver);
  }
  double lambda = options.lambda.value_or(0);
  if (!options.lambda) {
    Monitor monitor(execution, "preparing");
    if (options.merge_copies) problem = merge_copies(problem);
    problem = prepared(problem, path_length(options.cross_validation.path), monitor);
    validation = cross_validate(problem, options.cross_validation, execution, solver);
    lambda = options.one_standard_error ? validation->one_standard_error_lambda()
                                        : validation->best_lambda();
  }
  if (options.bootstrap_reference) {
    return bootstrap_reference(problem, lambda, *options.bootstrap_reference, merging, execution,
                               solver);
  }
  return fit_reference(problem, lambda, merging, execution, solver);
}

}  // namespace detail

/// Runs every stage on a Problem.
template <Solver SolverPolicy = CoordinateDescent>
SearchResult find_equivalents(const Problem& problem, const SearchOptions& options = {},
                              const Execution& execution = {}, const SolverPolicy& solver = {}) {
  detail::check_search_options(options, detail::setup_of(problem));
  const double tolerance = options.tolerance;
  std::optional<CrossValidation> validation;
  const Reference reference =
      detail::choose_reference(problem, options, execution, solver, validation);

  const Polytopes polytopes(reference, execution);
  Enumeration enumeration =
      enumerate_signatures(polytopes, detail::enumeration_options(options), execution);
  const std::vector<FeatureRange> ranges = classify_features(polytopes, enumeration);
  std::vector<Replacement> replacements;
  if (options.replacements) replacements = find_replacements(reference, execution, solver);

  SearchResult result{.loss = std::string(detail::setup_of(problem).inputs.loss.traits.name),
                      .lambda = reference.lambda,
                      .lambda_max = problem.lambda_max(),
                      .tolerance = tolerance,
                      .cross_validation = std::move(validation),
                      .fitted = options.supplied_reference ? options.supplied_reference->polish
                                                           : !options.bootstrap_reference,
                      .reference = reference.model,
                      .convergence = reference.convergence,
                      .optimal = reference.optimal,
                      .maximal = reference.maximal,
                      .copies = reference.copies,
                      .search = std::move(enumeration.search),
                      .signatures = enumeration.signatures};
  if (options.alternatives > 0) {
    result.alternatives =
        find_alternatives(reference, {options.alternatives, tolerance}, execution, solver);
  }
  if (!options.without.empty())
    result.without = fit_without(reference, options.without, execution, solver);
  if (options.costs.size() > 0) {
    result.cheapest =
        find_cheapest(reference, result.signatures, options.costs, {tolerance}, execution, solver);
  }
  if (options.stability) {
    result.stability =
        assess_stability(reference, replacements, *options.stability, execution, solver);
  }
  result.features = judge_features(reference, ranges, std::move(replacements), tolerance);
  return result;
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
    return find_equivalents(problem, options_, execution, solver_);
  }

 private:
  SearchOptions options_;
  LossPolicy loss_;
  SolverPolicy solver_;
};

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
