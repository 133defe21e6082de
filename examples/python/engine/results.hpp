#pragma once

#include <initializer_list>
#include <utility>

#include "equilasso/equilasso.hpp"
#include "fields.hpp"

// The library's results as dictionaries, keyed by the fields of the package's records.
namespace equilasso::python {

struct Entry {
  template <class Value>
  Entry(const char* name, const Value& given) : key(name), value(nb::cast(given)) {}

  const char* key;
  nb::object value;
};

inline nb::dict record(std::initializer_list<Entry> entries, nb::dict base = {}) {
  for (const Entry& entry : entries) base[entry.key] = entry.value;
  return base;
}

template <class Value>
nb::list to_list(const std::vector<Value>& values);

template <class Value>
nb::object or_none(const std::optional<Value>& value);

inline nb::dict to_dict(const Notice& notice) {
  return record({{"kind", name_of(notice.kind)},
                 {"message", notice.message},
                 {"columns", notice.columns},
                 {"rows", notice.rows},
                 {"value", notice.value},
                 {"is_warning", notice.is_warning()}});
}

inline nb::dict to_dict(const Model& model) {
  nb::dict fields = record({{"columns", to_array(model.features)},
                            {"coefficients", to_array(model.coefficients)},
                            {"intercept", model.intercept},
                            {"loss", model.loss}});
  if (model.classes() == 0) return fields;
  return record({{"class_intercepts", to_array(model.class_intercepts)},
                 {"class_coefficients", to_array(model.class_coefficients)}},
                fields);
}

inline nb::dict to_dict(const Signature& signature) {
  return record({{"dimension", signature.dimension}}, to_dict(Model(signature)));
}

inline nb::dict to_dict(const StandIn& stand_in) {
  return record({{"column", stand_in.column},
                 {"share", stand_in.share},
                 {"correlation", stand_in.correlation}});
}

inline nb::dict to_dict(const Replacement& replacement) {
  return record({{"banned", replacement.banned},
                 {"price", replacement.price},
                 {"substitutes", replacement.substitutes},
                 {"gap", replacement.gap},
                 {"converged", replacement.converged}},
                to_dict(Model(replacement)));
}

inline nb::dict to_dict(const Cheapest& cheapest) {
  return record({{"cost", cheapest.cost},
                 {"reference_cost", cheapest.reference_cost},
                 {"proven", cheapest.proven}},
                to_dict(Model(cheapest)));
}

inline nb::dict to_dict(const Smallest& smallest) {
  return record({{"proven", smallest.proven}}, to_dict(Model(smallest)));
}

inline nb::dict to_dict(const CoverGroup& group) {
  return record({{"features", group.features},
                 {"least_correlation", group.least_correlation},
                 {"without", to_dict(group.without)}});
}

inline nb::dict to_dict(const Alternatives& alternatives) {
  return record({{"models", to_list(alternatives.models)}, {"complete", alternatives.complete}});
}

inline nb::dict to_dict(const LassoFit& fit) {
  return record({{"model", to_dict(fit.model)}, {"converged", fit.convergence.converged()}});
}

inline nb::dict to_dict(const RidgeFit& fit) {
  return record({{"model", to_dict(fit.model)}, {"converged", fit.converged}});
}

inline nb::dict to_dict(const ClassRange& range) {
  return record({{"coefficient", range.coefficient},
                 {"lower", range.lower + 0.0},
                 {"upper", range.upper + 0.0}});
}

inline nb::dict to_dict(const Feature& feature) {
  return record({{"column", feature.column},
                 {"coefficient", feature.coefficient},
                 {"lower", feature.lower + 0.0},  // not -0
                 {"upper", feature.upper + 0.0},
                 {"role", name_of(feature.role)},
                 {"verdict", name_of(feature.verdict)},
                 {"replaceable", feature.replaceable},
                 {"copies", feature.copies},
                 {"classes", to_list(feature.classes)},
                 {"signal", feature.signal},
                 {"replacement", or_none(feature.replacement)},
                 {"stand_ins", to_list(feature.stand_ins)},
                 {"spread_thin", feature.replacement && feature.replacement->spread_thin}});
}

inline nb::dict to_dict(const Level& level) {
  return record({{"dimension", level.dimension},
                 {"vertices", level.vertices},
                 {"within_tolerance", level.within_tolerance},
                 {"worst_loss", level.worst_loss},
                 {"bound", level.bound},
                 {"complete", level.complete}});
}

inline nb::dict to_dict(const SearchSummary& search) {
  return record({{"nullity", search.nullity},
                 {"box", search.box},
                 {"singular_values", to_array(search.singular_values)},
                 {"certified_dimension", search.certified_dimension},
                 {"stop", name_of(search.stop)},
                 {"levels", to_list(search.levels)},
                 {"reliable", search.reliable}});
}

inline nb::dict to_dict(const CrossValidation& validation) {
  std::vector<double> lambdas;
  Indices sizes;
  for (const LassoFit& fit : validation.path.fits) {
    lambdas.push_back(fit.lambda);
    sizes.push_back(std::ssize(fit.model.features));
  }
  return record({{"folds", validation.folds},
                 {"alphas", to_array(lambdas)},
                 {"sizes", to_array(sizes)},
                 {"loss", to_array(validation.loss.mean)},
                 {"loss_standard_error", to_array(validation.loss.standard_error)},
                 {"score", to_array(validation.score.mean)},
                 {"score_standard_error", to_array(validation.score.standard_error)},
                 {"score_name", validation.score_name},
                 {"chosen_by", validation.chosen_by_score ? validation.score_name : "loss"},
                 {"best_alpha", validation.best_lambda()},
                 {"one_standard_error_alpha", validation.one_standard_error_lambda()},
                 {"converged", validation.converged},
                 {"empty_loss", validation.empty_loss},
                 {"empty_score", validation.empty_score},
                 {"beats_empty_model", validation.beats_empty_model},
                 {"stopped_early", validation.stopped_early}});
}

inline nb::dict to_dict(const FeatureFrequency& feature) {
  return record({{"column", feature.column},
                 {"selected", feature.selected},
                 {"with_substitutes", feature.with_substitutes},
                 {"substitutes", feature.substitutes},
                 {"with_stand_ins", feature.with_stand_ins},
                 {"stand_ins", feature.stand_ins}});
}

inline nb::dict to_dict(const Stability& stability) {
  return record({{"scheme", name_of(stability.scheme)},
                 {"resamples", stability.resamples},
                 {"mean_size", stability.mean_size},
                 {"features", to_list(stability.features)},
                 {"always", stability.always},
                 {"threshold", stability.threshold},
                 {"stable", stability.stable},
                 {"false_selection_bound", stability.false_selection_bound},
                 {"converged", stability.converged}});
}

inline nb::dict to_dict(const Signal& signal) {
  return record({{"columns", to_array(signal.features)},
                 {"inclusion", to_array(signal.inclusion)},
                 {"probability", signal.probability},
                 {"least_correlation", signal.least_correlation},
                 {"price", signal.price}});
}

inline nb::dict to_dict(const Signals& signals) {
  return record({{"groups", to_list(signals.groups)},
                 {"level", signals.level},
                 {"converged", signals.converged},
                 {"probability_of_any", signals.probability_of_any},
                 {"inclusion", to_array(signals.inclusion)},
                 {"expected_count", signals.expected_count},
                 {"resting_on_one_row", to_list(signals.resting_on_one_row)},
                 {"observations", signals.observations},
                 {"whole_weights", signals.whole_weights},
                 {"notices", to_list(signals.notices)}});
}

inline nb::dict to_dict(const SearchResult& result) {
  const nb::dict convergence = record({{"status", name_of(result.convergence.status)},
                                       {"iterations", result.convergence.iterations},
                                       {"kkt_residual", result.convergence.kkt_residual},
                                       {"fitted", result.fitted},
                                       {"optimal", result.optimal},
                                       {"maximal", result.maximal}});
  nb::list features;
  for (const Feature* feature : result.whole_features()) features.append(to_dict(*feature));
  return record({{"alpha", result.lambda},
                 {"alpha_max", result.lambda_max},
                 {"converged", result.converged()},
                 {"convergence", convergence},
                 {"notices", to_list(result.notices)},
                 {"cross_validation", or_none(result.cross_validation)},
                 {"reference", to_dict(result.reference)},
                 {"copies", result.copies},
                 {"signals", or_none(result.signals)},
                 {"search", to_dict(result.search)},
                 {"signatures", result.distinct_signatures},
                 {"features", features},
                 {"alternatives", or_none(result.alternatives)},
                 {"without", or_none(result.without)},
                 {"smallest", or_none(result.smallest)},
                 {"cover_groups", to_list(result.cover_groups)},
                 {"without_droppable", or_none(result.without_droppable)},
                 {"empty_loss", result.empty_loss},
                 {"cheapest", or_none(result.cheapest)},
                 {"stability", or_none(result.stability)}});
}

template <class Value>
nb::list to_list(const std::vector<Value>& values) {
  nb::list list;
  for (const Value& value : values) list.append(to_dict(value));
  return list;
}

template <class Value>
nb::object or_none(const std::optional<Value>& value) {
  return value ? nb::object(to_dict(*value)) : nb::none();
}

}  // namespace equilasso::python
