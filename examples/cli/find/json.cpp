#include <algorithm>
#include <limits>

#include "commands/fit_json.hpp"
#include "find/options.hpp"
#include "find/outputs.hpp"
#include "signals/json.hpp"
#include "signals/outputs.hpp"

namespace equilasso::cli {
namespace {

using NameList = std::vector<std::string>;

Json search_json(const SearchSummary& search) {
  Json levels = Json::array();
  for (const Level& level : search.levels) {
    levels.push_back({{"dimension", level.dimension},
                      {"vertices", level.vertices},
                      {"within_tolerance", level.within_tolerance},
                      {"worst_loss", level.worst_loss},
                      {"bound", level.bound ? Json(*level.bound) : Json()},
                      {"complete", level.complete}});
  }
  const Vector& values = search.singular_values;
  return {{"nullity", search.nullity},
          {"box", search.box},
          {"certified_dimension", search.certified_dimension},
          {"stop", name_of(search.stop)},
          {"reliable", search.reliable},
          {"levels", levels},
          {"singular_values", std::vector<double>(values.data(), values.data() + values.size())}};
}

Json replacement_json(const Replacement& replacement, const NameList& names) {
  Json json = model_json(replacement, names);
  json["price"] = replacement.price;
  json["substitutes"] = names_json(replacement.substitutes, names);
  json["banned"] = names_json(replacement.banned, names);
  json["gap"] = replacement.gap;
  json["converged"] = replacement.converged;
  return json;
}

Json feature_json(const Findings& findings, const Feature& feature) {
  const NameList& names = findings.session.names();
  Json json{{"name", names[feature.column]},
            {"coefficient", feature.coefficient},
            {"lower", feature.lower + 0.0},  // not -0
            {"upper", feature.upper + 0.0},
            {"role", name_of(feature.role)},
            {"verdict", name_of(feature.verdict)},
            {"replaceable", feature.replaceable},
            {"signatures", findings.signatures_with(feature)},
            {"copies", names_json(feature.copies, names)}};
  json["stand_ins"] = Json::array();
  for (const StandIn& stand_in : feature.stand_ins) {
    json["stand_ins"].push_back({{"name", names[stand_in.column]},
                                 {"share", stand_in.share},
                                 {"correlation", stand_in.correlation}});
  }
  json["signal"] = feature.signal ? Json(*feature.signal) : Json();
  if (feature.replacement) {
    json["spread_thin"] = feature.replacement->spread_thin;
    json["substitutes"] = names_json(feature.replacement->substitutes, names);
    json["replacement"] = replacement_json(*feature.replacement, names);
  }
  return json;
}

Json stability_json(const Stability& stability, const NameList& names) {
  Json features = Json::array();
  for (const FeatureFrequency& feature : stability.features) {
    features.push_back({{"name", names[feature.column]},
                        {"selected", feature.selected},
                        {"with_substitutes", feature.with_substitutes},
                        {"substitutes", names_json(feature.substitutes, names)},
                        {"with_stand_ins", feature.with_stand_ins},
                        {"stand_ins", names_json(feature.stand_ins, names)}});
  }
  const std::optional<double>& bound = stability.false_selection_bound;
  return {{"scheme", name_of(stability.scheme)},
          {"resamples", stability.resamples},
          {"mean_size", stability.mean_size},
          {"threshold", stability.threshold},
          {"stable", names_json(stability.stable, names)},
          {"always", names_json(stability.always, names)},
          {"false_selection_bound", bound ? Json(*bound) : Json()},
          {"converged", stability.converged},
          {"features", features}};
}

Json without_json(const SearchResult& result, const Replacement& model, const NameList& names) {
  Json json = replacement_json(model, names);
  json["within_tolerance"] = is_within_tolerance(result, model);
  return json;
}

/// What is found with the replacements.
void add_joint_json(JsonWriter& json, const SearchResult& result, const NameList& names) {
  json.add_list("cover_groups", std::ssize(result.cover_groups), [&](Index k) {
    const CoverGroup& group = result.cover_groups[k];
    return Json{{"features", names_json(group.features, names)},
                {"least_correlation", group.least_correlation},
                {"price", group.without.price},
                {"without", without_json(result, group.without, names)}};
  });
  const std::optional<Replacement>& without = result.without_droppable;
  json.add("without_droppable", without ? without_json(result, *without, names) : Json());
  Json smallest;
  if (result.smallest) {
    smallest = model_json(*result.smallest, names);
    smallest["proven"] = result.smallest->proven;
  }
  json.add("smallest", smallest);
}

void add_answers_json(JsonWriter& json, const SearchResult& result, const NameList& names) {
  if (result.alternatives) {
    const std::vector<Replacement>& models = result.alternatives->models;
    json.add_list("alternatives", std::ssize(models),
                  [&](Index k) { return replacement_json(models[k], names); });
    json.add("alternatives_complete", result.alternatives->complete);
  }
  if (result.without) json.add("without", without_json(result, *result.without, names));
  if (result.cheapest) {
    Json cheapest = model_json(*result.cheapest, names);
    cheapest["cost"] = result.cheapest->cost;
    cheapest["reference_cost"] = result.cheapest->reference_cost;
    cheapest["proven"] = result.cheapest->proven;
    json.add("cheapest", cheapest);
  }
  if (result.stability) json.add("stability", stability_json(*result.stability, names));
}

}  // namespace

void write_find_json(JsonWriter& json, const Findings& findings) {
  const SearchResult& result = findings.result;
  const NameList& names = findings.session.names();
  add_fit_json(json, findings.session);
  json.add("lambda", result.lambda);
  json.add("lambda_max", result.lambda_max);
  json.add("null_loss", result.null_loss);
  json.add("tolerance", result.tolerance);
  json.add("converged", result.converged());
  Json convergence = convergence_json(result.convergence);
  convergence["optimal"] = result.optimal;
  convergence["maximal"] = result.maximal;
  json.add("convergence", convergence);
  json.add("signals", result.signals ? signals_json(*result.signals, names) : Json());
  json.add("reference", model_json(result.reference, names));
  json.add_list("copies", std::ssize(result.copies),
                [&](Index k) { return names_json(result.copies[k], names); });
  json.add("search", search_json(result.search));
  json.add("signature_count", result.signatures.size());
  json.add("signature_count_with_copies", count_json(result.signatures.count_with_copies()));
  const Index listed = std::min(findings.request.top, result.signatures.size());
  json.add_list("signatures", listed, [&](Index k) {
    const Signature signature = result.signatures[k];
    Json model = model_json(signature, names);
    model["dimension"] = signature.dimension;
    return model;
  });
  json.add_list("features", std::ssize(result.features),
                [&](Index k) { return feature_json(findings, result.features[k]); });
  add_joint_json(json, result, names);
  add_answers_json(json, result, names);
  json.add("cross_validation",
           result.cross_validation ? validation_json(*result.cross_validation) : Json());
}

}  // namespace equilasso::cli
