#include "engine/engine.hpp"

#include <utility>
#include <variant>

#include "engine/chosen_solver.hpp"
#include "equilasso/data/dependence.hpp"
#include "equilasso/data/names.hpp"
#include "equilasso/detail/loss/objective.hpp"
#include "equilasso/equivalent_solutions.hpp"
#include "equilasso/evaluation/compare_halves.hpp"
#include "equilasso/loss/cox.hpp"
#include "equilasso/loss/deviance.hpp"
#include "equilasso/loss/multinomial.hpp"
#include "equilasso/loss/poisson.hpp"
#include "equilasso/loss/rmse.hpp"

namespace equilasso::cli {
namespace {

Outcome outcome_in(const Dataset& data, bool with_subjects) {
  Outcome y(data.y);
  if (data.event) y.event = *data.event;
  if (data.offset) y.offset = *data.offset;
  if (data.start) y.start = *data.start;
  if (data.stratum) y.stratum = *data.stratum;
  if (data.efron) y.ties = Ties::efron;
  if (!with_subjects) return y;
  y.subject.resize(y.y.size());
  for (Index i = 0; i < y.y.size(); ++i) {
    const Index code = data.subjects->codes[i];
    y.subject[i] = static_cast<double>(code >= 0 ? code : -1 - i);  // a row with no name is alone
  }
  return y;
}

detail::AnyLoss loss_of(LossKind loss) {
  if (loss == LossKind::deviance || loss == LossKind::proportions) return Deviance{};
  if (loss == LossKind::poisson) return Poisson{};
  if (loss == LossKind::cox) return Cox{};
  if (loss == LossKind::multinomial) return Multinomial{};
  return Rmse{};
}

}  // namespace

bool keeps_subjects_whole(const Dataset& data) {
  if (!data.subjects) return false;
  if (data.folds.empty()) return data.start.has_value();
  return review_subjects(data.subjects->codes, data.folds).empty();
}

std::vector<Notice> review_dependent_rows(const Dataset& data) {
  return review_dependence(outcome_in(data, data.subjects.has_value()),
                           data.weights.value_or(Vector()), data.folds);
}

Design design_in(const Dataset& data) {
  return std::visit([](const auto& matrix) { return Design(matrix, Gaps::fill); }, data.features);
}

Problem make_problem(const Dataset& data, LossKind loss, ModelOptions options) {
  const Design x = design_in(data);
  Outcome y = outcome_in(data, keeps_subjects_whole(data));
  switch (loss) {
    case LossKind::deviance:
    case LossKind::proportions:
      return {x, std::move(y), Deviance{}, std::move(options)};
    case LossKind::multinomial:
      return {x, std::move(y), Multinomial{}, std::move(options)};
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

PredictionScore compute_score(LossKind loss, const std::vector<std::string>& classes,
                              const Outcome& y, Vector weights, const Matrix& eta) {
  if (weights.size() == 0) weights.setOnes(y.y.size());
  weights = detail::checked_weights(weights, y.y.size());
  detail::AnyLoss measure = loss_of(loss);
  if (classes.empty()) measure.check(y, weights);
  if (eta.cols() > 1) measure.classes = classes;
  const auto objective = measure.bind(y, weights);
  const Eigen::Map<const Vector> stacked(eta.data(), eta.size());
  return {objective->metric(objective->value(stacked)), objective->score(stacked),
          std::string(measure.traits.score_name)};
}

Comparison compute_comparison(const Problem& problem, const ComparisonOptions& options,
                              const Execution& execution, const SolverRequest& solver) {
  return compare_halves(problem, options, execution, ChosenSolver{solver});
}

}  // namespace equilasso::cli
