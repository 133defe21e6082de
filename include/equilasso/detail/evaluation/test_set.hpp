#pragma once

#include <optional>
#include <string>
#include <utility>

#include "equilasso/detail/evaluation/subset.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/solver/class_models.hpp"
#include "equilasso/detail/solver/parts/inputs.hpp"
#include "equilasso/detail/solver/parts/null_model.hpp"
#include "equilasso/detail/solver/parts/smooth_part.hpp"

namespace equilasso::detail {

/// Scores models, given in the caller's units, on some rows of a problem.
class TestSet {
 public:
  TestSet(const Problem& whole, Indices rows)
      : whole_(whole), rows_(std::move(rows)), outcome_only_(without_features(whole, rows_)) {
    const Standardized& z = standardized_of(whole).single();
    if (z.has_gaps()) refilled_.emplace(z.design(), weights_without(inputs_of(whole), rows_), true);
  }

  std::string measure() const {
    if (uses_score()) return std::string(traits().score_name);
    if (traits().least_squares) return "r2";
    const bool is_deviance = traits().name == "poisson" || traits().name == "deviance";
    return is_deviance ? "deviance_explained" : "loss_explained";
  }

  double performance(const Model& model) const {
    const Objective& objective = objective_of(outcome_only_);
    if (uses_score()) return objective.score(predict(model));
    return 1 - objective.value(predict(model)) / null_model_of(outcome_only_).fit.value;
  }

  double loss(const Model& model) const {
    const Objective& objective = objective_of(outcome_only_);
    return objective.metric(objective.value(predict(model)));
  }

 private:
  /// A problem of these rows with one constant column. Its null model is their best constant.
  static Problem without_features(const Problem& whole, const Indices& rows) {
    const Inputs& inputs = inputs_of(whole);
    return make_problem(zeros(std::ssize(rows), 1), outcome_of(inputs, rows), inputs.loss,
                        {.weights = gather(inputs.options.weights, rows)});
  }

  const LossTraits& traits() const { return inputs_of(whole_).loss.traits; }

  /// Whether the loss has a score of which more is better.
  bool uses_score() const {
    return traits().score_role == ScoreRole::maximize || traits().score_name == "concordance" ||
           traits().score_name == "accuracy";
  }

  /// The rows of one class after those of another, if there are several.
  Vector predict(const Model& model) const {
    const std::vector<Model> parts = split_by_class(model);
    const Index outputs = inputs_of(whole_).loss.outputs();
    require(std::ssize(parts) == outputs, "the loss needs ", outputs,
            " linear predictors, but the model has ", std::ssize(parts));
    const Index n = std::ssize(rows_);
    Vector eta(outputs * n);
    for (Index k = 0; k < outputs; ++k) {
      std::copy_n(predict_one(parts[k]).data(), n, eta.data() + k * n);
    }
    return eta;
  }

  Vector predict_one(const Model& model) const {
    require(model.features.size() == model.coefficients.size(), "the model has ",
            model.features.size(), " features, but ", model.coefficients.size(), " coefficients");
    const Standardized& z = refilled_ ? *refilled_ : standardized_of(whole_).single();
    Vector eta = filled(z.rows(), model.intercept - inputs_of(outcome_only_).outcome_shift);
    for (std::size_t k = 0; k < model.features.size(); ++k) {
      const Index j = model.features[k];
      require(j >= 0 && j < z.cols(), "the model names column ", j, ", but the features have ",
              z.cols(), " columns");
      const Design::Column x = z.stored(j);
      for (Index i = 0; i < x.size; ++i) eta[x.row(i)] += model.coefficients[k] * x.values[i];
    }
    return gather(eta, rows_);
  }

  Problem whole_;
  Indices rows_;
  Problem outcome_only_;
  /// Where values are missing: the features, filled with the means of the other rows alone.
  std::optional<Standardized> refilled_;
};

}  // namespace equilasso::detail
