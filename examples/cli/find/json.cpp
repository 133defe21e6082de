#include <algorithm>
#include <map>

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

/// The columns by which the substitutes enter. So each is one of the model's coefficients.
Indices entering_columns(const Findings& findings, const Replacement& replacement) {
  Indices columns;
  for (const Index feature : replacement.substitutes) {
    for (const Index j : findings.result.owners.columns(feature)) {
      if (replacement.coefficient(j) != 0) columns.push_back(j);
    }
  }
  return columns;
}

Json replacement_json(const Findings& findings, const Replacement& replacement) {
  const NameList& names = findings.session.names();
  Json json = model_json(replacement, findings.session.data());
  json["price"] = replacement.price;
  json["substitutes"] = names_json(entering_columns(findings, replacement), names);
  json["banned"] = names_json(replacement.banned, names);
  json["gap"] = replacement.gap;
  json["converged"] = replacement.converged;
  return json;
}

/// What a column and a factor have in common, beside the verdict.
void add_replacement_json(Json& json, const Findings& findings, const Feature& feature) {
  json["stand_ins"] = Json::array();
  for (const StandIn& stand_in : feature.stand_ins) {
    json["stand_ins"].push_back({{"name", findings.names()[stand_in.column]},
                                 {"share", stand_in.share},
                                 {"correlation", stand_in.correlation}});
  }
  json["signal"] = feature.signal ? Json(*feature.signal) : Json();
  if (feature.replacement) {
    json["spread_thin"] = feature.replacement->spread_thin;
    const Json replacement = replacement_json(findings, *feature.replacement);
    json["substitutes"] = replacement["substitutes"];
    json["replacement"] = replacement;
  }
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
            {"signatures", findings.codings_with(feature)},
            {"copies", names_json(feature.copies, names)}};
  for (std::size_t k = 0; k < feature.classes.size(); ++k) {
    const ClassRange& range = feature.classes[k];
    json["classes"][findings.session.data().class_names[k]] = {{"coefficient", range.coefficient},
                                                               {"lower", range.lower + 0.0},
                                                               {"upper", range.upper + 0.0}};
  }
  add_replacement_json(json, findings, feature);
  return json;
}

/// The columns of words that the fit uses, and their copies.
void add_factors_json(JsonWriter& writer, const Findings& findings) {
  const SearchResult& result = findings.result;
  std::map<Index, const FactorColumns*> factors;
  for (const FactorColumns& factor : findings.session.data().factors) {
    for (const Index j : factor.columns) {
      if (factor.columns.size() == 1 || result.owners.is_shared(j)) factors[j] = &factor;
    }
  }
  std::vector<const Feature*> used = result.whole_features();
  std::erase_if(used, [&](const Feature* feature) { return !factors.contains(feature->column); });
  writer.add_list("factors", std::ssize(used), [&](Index k) {
    const Feature& feature = *used[k];
    const Indices columns = result.owners.columns(feature.column);
    Json json{{"name", factors.at(feature.column)->name},
              {"columns", names_json(columns, findings.session.names())},
              {"role", name_of(feature.role)},
              {"verdict", name_of(feature.verdict)},
              {"replaceable", feature.replaceable},
              {"signatures", findings.signatures_with(feature)},
              {"copies", names_json(result.owners.of(feature.copies), findings.names())}};
    add_replacement_json(json, findings, feature);
    return json;
  });
}

/// `lists_features` adds the names of each one's whole features.
void add_signatures_json(JsonWriter& json, const Findings& findings, const char* key,
                         const Signatures& signatures, bool lists_features) {
  json.add_list(key, std::min(findings.request.top, signatures.size()), [&](Index k) {
    const Signature signature = signatures[k];
    Json model = model_json(signature, findings.session.data());
    model["dimension"] = signature.dimension;
    if (lists_features)
      model["features"] = names_json(findings.features_of(signature), findings.names());
    return model;
  });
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

Json without_json(const Findings& findings, const Replacement& model) {
  Json json = replacement_json(findings, model);
  json["within_tolerance"] = is_within_tolerance(findings.result, model);
  return json;
}

/// What is found with the replacements.
void add_joint_json(JsonWriter& json, const Findings& findings) {
  const SearchResult& result = findings.result;
  json.add_list("cover_groups", std::ssize(result.cover_groups), [&](Index k) {
    const CoverGroup& group = result.cover_groups[k];
    return Json{{"features", names_json(group.features, findings.names())},
                {"least_correlation", group.least_correlation},
                {"price", group.without.price},
                {"without", without_json(findings, group.without)}};
  });
  const std::optional<Replacement>& without = result.without_droppable;
  json.add("without_droppable", without ? without_json(findings, *without) : Json());
  Json smallest;
  if (result.smallest) {
    smallest = model_json(*result.smallest, findings.session.data());
    smallest["features"] = names_json(findings.features_of(*result.smallest), findings.names());
    smallest["proven"] = result.smallest->proven;
  }
  json.add("smallest", smallest);
}

void add_answers_json(JsonWriter& json, const Findings& findings) {
  const SearchResult& result = findings.result;
  if (result.alternatives) {
    const std::vector<Replacement>& models = result.alternatives->models;
    json.add_list("alternatives", std::ssize(models),
                  [&](Index k) { return replacement_json(findings, models[k]); });
    json.add("alternatives_complete", result.alternatives->complete);
  }
  if (result.without) json.add("without", without_json(findings, *result.without));
  if (result.cheapest) {
    Json cheapest = model_json(*result.cheapest, findings.session.data());
    cheapest["cost"] = result.cheapest->cost;
    cheapest["reference_cost"] = result.cheapest->reference_cost;
    cheapest["proven"] = result.cheapest->proven;
    json.add("cheapest", cheapest);
  }
  if (result.stability) json.add("stability", stability_json(*result.stability, findings.names()));
}

}  // namespace

void write_find_json(JsonWriter& json, const Findings& findings) {
  const SearchResult& result = findings.result;
  const NameList& names = findings.session.names();
  add_fit_json(json, findings.session);
  json.add("lambda", result.lambda);
  json.add("lambda_max", result.lambda_max);
  json.add("empty_loss", result.empty_loss);
  json.add("tolerance", result.tolerance);
  json.add("converged", result.converged());
  Json convergence = convergence_json(result.convergence);
  convergence["optimal"] = result.optimal;
  convergence["maximal"] = result.maximal;
  json.add("convergence", convergence);
  json.add("signals", result.signals ? signals_json(*result.signals, findings.names()) : Json());
  json.add("reference", model_json(result.reference, findings.session.data()));
  json.add_list("copies", std::ssize(result.copies),
                [&](Index k) { return names_json(result.copies[k], names); });
  json.add("search", search_json(result.search));
  json.add("signature_count", result.signatures.size());
  json.add("signature_count_with_copies", count_json(result.signatures.count_with_copies()));
  add_signatures_json(json, findings, "signatures", result.signatures, false);
  json.add("distinct_signature_count", result.distinct_signatures.size());
  if (!result.owners.empty()) {
    add_signatures_json(json, findings, "distinct_signatures", result.distinct_signatures, true);
  }
  json.add_list("features", std::ssize(result.features),
                [&](Index k) { return feature_json(findings, result.features[k]); });
  add_factors_json(json, findings);
  add_joint_json(json, findings);
  add_answers_json(json, findings);
  json.add("cross_validation",
           result.cross_validation ? validation_json(*result.cross_validation) : Json());
}

}  // namespace equilasso::cli
