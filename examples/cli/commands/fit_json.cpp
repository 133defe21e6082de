#include "commands/fit_json.hpp"

namespace equilasso::cli {
namespace {

Json curve_json(const Curve& curve) {
  return {{"mean", curve.mean}, {"standard_error", curve.standard_error}};
}

}  // namespace

void add_fit_json(JsonWriter& json, const Run& session) {
  const Dataset& data = session.data();
  Json about{{"outcome", data.outcome_name},
             {"rows", data.y.size()},
             {"features", session.names().size()}};
  if (data.classes) {
    about["positive_class"] = data.classes->positive;
    about["negative_class"] = data.classes->negative;
  }
  if (!data.class_names.empty()) about["classes"] = data.class_names;
  if (data.event) {
    about["events"] = count_events(data);
    about["ties"] = data.efron ? "efron" : "breslow";
  }
  if (data.stratum) about["strata"] = data.strata;
  if (data.start) about["start"] = session.request().input.start;
  if (data.is_proportion) about["proportions"] = true;
  json.add("loss", loss_name(session.loss()));
  json.add("data", about);
}

Json validation_json(const CrossValidation& validation) {
  Json lambdas = Json::array();
  Json sizes = Json::array();
  for (const LassoFit& fit : validation.path.fits) {
    lambdas.push_back(fit.lambda);
    sizes.push_back(fit.model.features.size());
  }
  Json json{{"folds", validation.folds},
            {"chosen_by", validation.chosen_by_score ? validation.score_name : "loss"},
            {"best_lambda", validation.best_lambda()},
            {"one_standard_error_lambda", validation.one_standard_error_lambda()},
            {"converged", validation.converged},
            {"stopped_early", validation.stopped_early},
            {"beats_empty_model", validation.beats_empty_model},
            {"empty_loss", validation.empty_loss},
            {"empty_score", validation.empty_score},
            {"lambdas", lambdas},
            {"sizes", sizes},
            {"loss", curve_json(validation.loss)}};
  if (!validation.score_name.empty()) {
    json["score"] = curve_json(validation.score);
    json["score"]["name"] = validation.score_name;
  }
  return json;
}

}  // namespace equilasso::cli
