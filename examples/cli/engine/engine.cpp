#include "engine/engine.hpp"

#include <utility>
#include <variant>

#include "engine/chosen_solver.hpp"
#include "equilasso/equivalent_solutions.hpp"
#include "equilasso/evaluation/compare_halves.hpp"
#include "equilasso/loss/cox.hpp"
#include "equilasso/loss/deviance.hpp"
#include "equilasso/loss/poisson.hpp"
#include "equilasso/loss/rmse.hpp"

namespace equilasso::cli {
namespace {

Outcome outcome_in(const Dataset& data) {
  Outcome y(data.y);
  if (data.event) y.event = *data.event;
  if (data.offset) y.offset = *data.offset;
  return y;
}

}  // namespace

Design design_in(const Dataset& data) {
  return std::visit([](const auto& matrix) { return Design(matrix, Gaps::fill); }, data.features);
}

Problem make_problem(const Dataset& data, LossKind loss, ModelOptions options) {
  const Design x = design_in(data);
  Outcome y = outcome_in(data);
  switch (loss) {
    case LossKind::deviance:
      return {x, std::move(y), Deviance{}, std::move(options)};
    case LossKind::poisson:
      return {x, std::move(y), Poisson{}, std::move(options)};
    case LossKind::cox:
      return {x, std::move(y), Cox{}, std::move(options)};
    default:
      return {x, std::move(y), Rmse{}, std::move(options)};
  }
}

SearchResult compute_search(const Problem& problem, const SearchOptions& options,
                            const Execution& execution, const SolverRequest& solver) {
  return find_equivalents(problem, options, execution, ChosenSolver{solver});
}

Path compute_path(const Problem& problem, const PathOptions& options, const Execution& execution,
                  const SolverRequest& solver) {
  return fit_path(problem, options, execution, ChosenSolver{solver});
}

CrossValidation compute_validation(const Problem& problem, const CrossValidationOptions& options,
                                   const Execution& execution, const SolverRequest& solver) {
  return cross_validate(problem, options, execution, ChosenSolver{solver});
}

SesResult compute_ses(const Dataset& data, LossKind loss, const SesOptions& options,
                      const Execution& execution) {
  const Design x = design_in(data);
  if (loss == LossKind::deviance)
    return Ses<LikelihoodRatio>(options).run(x, outcome_in(data), execution);
  return Ses<FisherZ>(options).run(x, outcome_in(data), execution);
}

Comparison compute_comparison(const Problem& problem, const ComparisonOptions& options,
                              const Execution& execution, const SolverRequest& solver) {
  return compare_halves(problem, options, execution, ChosenSolver{solver});
}

}  // namespace equilasso::cli
