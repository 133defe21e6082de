#pragma once

#include "equilasso/detail/push_options.hpp"

#include <algorithm>
#include <memory>
#include <string>

#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/evaluation/ridge.hpp"

namespace equilasso {

/// A problem cut into training rows and test rows. The features must outlive it, as for a Problem.
class HoldOut {
 public:
  /// Every other row with a weight is a training row.
  HoldOut(const Problem& problem, const Indices& test_rows)
      : test_rows_(checked(test_rows, problem.rows())),
        training_rows_(detail::other_rows(detail::setup_of(problem), test_rows_)),
        training_(detail::with_place("in the training rows",
                                     [&] {
                                       return detail::subproblem(
                                           detail::setup_of(problem), training_rows_,
                                           detail::indices_below(problem.cols()),
                                           detail::setup_of(problem).inputs.options);
                                     })),
        test_(detail::with_place("in the test rows",
                                 [&] { return featureless(detail::setup_of(problem)); })),
        filled_(filled_from_training(detail::setup_of(problem))) {}

  /// The training rows alone, standardised and with gaps filled as if there were no others.
  const Problem& training() const { return training_; }
  const Indices& training_rows() const { return training_rows_; }
  const Indices& test_rows() const { return test_rows_; }

  /// What performance() is: "r2", "auc", "concordance" or "deviance_explained". Another loss has
  /// its own score if more of it is better, and otherwise "loss_explained".
  std::string measure() const {
    const LossTraits& traits = detail::setup_of(test_).inputs.loss.traits;
    if (uses_score()) return std::string(traits.score_name);
    if (traits.least_squares) return "r2";
    return traits.name == "poisson" ? "deviance_explained" : "loss_explained";
  }

  /// On the test rows; more is better. A share explained is of the loss that the test rows' own
  /// best constant leaves, so it is negative for a model that does worse.
  double performance(const Model& model) const {
    const detail::Setup& test = detail::setup_of(test_);
    if (uses_score()) return test.objective->score(predict(model));
    return 1 - test.objective->value(predict(model)) / test.null_model.fit.value;
  }

  /// The metric D on the test rows.
  double loss(const Model& model) const {
    const detail::Objective& objective = *detail::setup_of(test_).objective;
    return objective.metric(objective.value(predict(model)));
  }

 private:
  static Indices checked(Indices rows, Index count) {
    std::sort(rows.begin(), rows.end());
    for (std::size_t k = 0; k < rows.size(); ++k) {
      detail::require(rows[k] >= 0 && rows[k] < count, "test_rows names row ", rows[k],
                      ", but the features have ", count, " rows");
      detail::require(k == 0 || rows[k] != rows[k - 1], "test_rows names row ", rows[k], " twice");
    }
    return rows;
  }

  Problem featureless(const detail::Setup& whole) const {
    return Problem(detail::make_problem(
        Matrix(Matrix::Zero(std::ssize(test_rows_), 1)), detail::outcome_of(whole, test_rows_),
        whole.inputs.loss, {.weights = detail::gather(whole.inputs.options.weights, test_rows_)}));
  }

  std::shared_ptr<const detail::Standardized> filled_from_training(
      const detail::Setup& whole) const {
    if (!whole.z->has_gaps()) return whole.z;
    Vector weights = whole.inputs.options.weights;
    for (const Index i : test_rows_) weights[i] = 0;
    return std::make_shared<detail::Standardized>(whole.z->design(), weights, true);
  }

  bool uses_score() const {
    const LossTraits& traits = detail::setup_of(test_).inputs.loss.traits;
    return traits.score_role == ScoreRole::maximize || traits.score_name == "concordance";
  }

  Vector predict(const Model& model) const {
    detail::require(model.features.size() == model.coefficients.size(), "the model has ",
                    model.features.size(), " features, but ", model.coefficients.size(),
                    " coefficients");
    Vector eta = Vector::Constant(filled_->rows(),
                                  model.intercept - detail::setup_of(test_).inputs.outcome_shift);
    for (std::size_t k = 0; k < model.features.size(); ++k) {
      const Index j = model.features[k];
      detail::require(j >= 0 && j < filled_->cols(), "the model names column ", j,
                      ", but the features have ", filled_->cols(), " columns");
      const Design::Column x = filled_->stored(j);
      for (Index i = 0; i < x.size; ++i) eta[x.row(i)] += model.coefficients[k] * x.values[i];
    }
    return detail::gather(eta, test_rows_);
  }

  Indices test_rows_;
  Indices training_rows_;
  Problem training_;
  Problem test_;
  std::shared_ptr<const detail::Standardized> filled_;  // only its stored values are read
};

struct SignatureScore {
  Indices features{};
  RidgeFit ridge{};        ///< On the training rows.
  double performance = 0;  ///< Of that model on the test rows.
};

/// Fits a cross-validated ridge model for each signature, and scores it. Any fold labels in the
/// options are for the training rows.
inline std::vector<SignatureScore> score_signatures(const HoldOut& hold_out,
                                                    const std::vector<Indices>& signatures,
                                                    const RidgeOptions& options = {},
                                                    const Execution& execution = {}) {
  std::vector<SignatureScore> scores;
  for (RidgeFit& fit : fit_ridges(hold_out.training(), signatures, options, execution)) {
    const double performance = hold_out.performance(fit.model);
    scores.push_back({signatures[scores.size()], std::move(fit), performance});
  }
  return scores;
}

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
