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

/// Whether names that repeat, or the labels of many folds, mean rows that are not independent.
std::vector<Notice> review_dependent_rows(const Dataset& data);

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

struct PredictionScore {
  double loss;
  double score;  ///< NaN if the loss has none, or these rows cannot give one.
  std::string score_name;
};

/// Of linear predictors, a column for each that the loss has. The weights may be empty. Throws
/// InvalidInput for an outcome that the loss cannot take. Classes are taken as they are, since new
/// rows need not have them all.
PredictionScore compute_score(LossKind loss, const std::vector<std::string>& classes,
                              const Outcome& y, Vector weights, const Matrix& eta);

Comparison compute_comparison(const Problem& problem, const ComparisonOptions& options,
                              const Execution& execution, const SolverRequest& solver);

}  // namespace equilasso::cli
