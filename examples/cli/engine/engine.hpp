#pragma once

#include "commands/requests.hpp"
#include "equilasso/equivalence/search.hpp"
#include "equilasso/evaluation/comparison.hpp"
#include "input/dataset.hpp"

// The library's templates, instantiated once for the whole program.
namespace equilasso::cli {

/// A view of the data's features.
Design design_in(const Dataset& data);

/// It reads the features in place, so the data must outlive it. The loss must not be `automatic`.
Problem make_problem(const Dataset& data, LossKind loss, ModelOptions options);

SearchResult compute_search(const Problem& problem, const SearchOptions& options,
                            const Execution& execution, const SolverRequest& solver);

Path compute_path(const Problem& problem, const PathOptions& options, const Execution& execution,
                  const SolverRequest& solver);

CrossValidation compute_validation(const Problem& problem, const CrossValidationOptions& options,
                                   const Execution& execution, const SolverRequest& solver);

/// By the logistic test for the deviance, and otherwise by Fisher's.
SesResult compute_ses(const Dataset& data, LossKind loss, const SesOptions& options,
                      const Execution& execution);

Comparison compute_comparison(const Problem& problem, const ComparisonOptions& options,
                              const Execution& execution, const SolverRequest& solver);

}  // namespace equilasso::cli
