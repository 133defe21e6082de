#pragma once

#include "commands/requests.hpp"
#include "equilasso/equivalence/search.hpp"
#include "equilasso/evaluation/comparison.hpp"
#include "input/dataset.hpp"

// The library's templates, instantiated once for the whole program.
namespace equilasso::cli {

/// Whether the library is told the subjects: those of start-stop rows, or those that the folds keep
/// whole. A name that merely repeats is a guess, which does not change a result.
bool keeps_subjects_whole(const Dataset& data);

/// Whether names that repeat mean rows that are not independent.
std::vector<Notice> review_repeated_names(const Dataset& data);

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

Comparison compute_comparison(const Problem& problem, const ComparisonOptions& options,
                              const Execution& execution, const SolverRequest& solver);

}  // namespace equilasso::cli
