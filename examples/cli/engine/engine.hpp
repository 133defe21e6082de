#pragma once

#include "commands/requests.hpp"
#include "equilasso/equivalence/search.hpp"
#include "input/dataset.hpp"

// The library's templates, instantiated once for the whole program.
namespace equilasso::cli {

/// It reads the features in place, so the data must outlive it. The loss must not be `automatic`.
Problem make_problem(const Dataset& data, LossKind loss, ModelOptions options);

SearchResult compute_search(const Problem& problem, const SearchOptions& options,
                            const SolverRequest& solver);

Path compute_path(const Problem& problem, const PathOptions& options, const Execution& execution,
                  const SolverRequest& solver);

CrossValidation compute_validation(const Problem& problem, const CrossValidationOptions& options,
                                   const Execution& execution, const SolverRequest& solver);

}  // namespace equilasso::cli
