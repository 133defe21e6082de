#pragma once

#include "values.h"

// The library's results as named lists, which R/results.R gives names and shapes.
namespace equilasso::r {

template <class Value>
sexp to_r(const std::vector<Value>& values);

/// NULL if there is none.
template <class Value>
sexp to_r(const std::optional<Value>& value);

inline sexp to_r(const Notice& notice) {
  return record({{"kind", to_r(name_of(notice.kind))},
                 {"message", to_r(notice.message)},
                 {"is_warning", to_r(notice.is_warning())}});
}

inline sexp to_r(const cli::TableWarning& warning) {
  return record({{"kind", to_r(warning.kind)},
                 {"message", to_r(warning.message)},
                 {"columns", to_r(warning.columns)}});
}

/// With several classes, the coefficients come class by class, and each has an intercept.
inline sexp to_r(const Model& model) {
  const Matrix& by_class = model.class_coefficients;
  const bool has_classes = model.classes() > 0;
  return record({{"columns", to_r(model.features)},
                 {"coefficients", has_classes ? numbers_to_r(by_class.data(), by_class.size())
                                              : to_r(model.coefficients)},
                 {"intercept", has_classes ? to_r(model.class_intercepts) : to_r(model.intercept)},
                 {"loss", to_r(model.loss)}});
}

inline sexp to_r(const Replacement& replacement) {
  return record({{"price", to_r(replacement.price)},
                 {"banned", to_r(replacement.banned)},
                 {"substitutes", to_r(replacement.substitutes)},
                 {"gap", to_r(replacement.gap)},
                 {"converged", to_r(replacement.converged)}},
                to_r(Model(replacement)));
}

inline sexp to_r(const Cheapest& cheapest) {
  return record({{"cost", to_r(cheapest.cost)},
                 {"reference_cost", to_r(cheapest.reference_cost)},
                 {"proven", to_r(cheapest.proven)}},
                to_r(Model(cheapest)));
}

inline sexp to_r(const Smallest& smallest) {
  return record({{"proven", to_r(smallest.proven)}}, to_r(Model(smallest)));
}

inline sexp to_r(const Alternatives& alternatives) {
  return record({{"models", to_r(alternatives.models)}, {"complete", to_r(alternatives.complete)}});
}

inline sexp to_r(const StandIn& stand_in) {
  return record({{"column", position(stand_in.column)},
                 {"share", to_r(stand_in.share)},
                 {"correlation", to_r(stand_in.correlation)}});
}

inline sexp to_r(const CoverGroup& group) {
  return record({{"columns", to_r(group.features)},
                 {"least_correlation", to_r(group.least_correlation)},
                 {"price", to_r(group.without.price)}});
}

inline sexp to_r(const FeatureRange& range) {
  return record({{"column", position(range.column)},
                 {"coefficient", to_r(range.coefficient)},
                 {"lower", to_r(range.lower)},
                 {"upper", to_r(range.upper)},
                 {"role", to_r(name_of(range.role))}});
}

inline sexp to_r(const Feature* feature) {
  return record({{"column", position(feature->column)},
                 {"coefficient", to_r(feature->coefficient)},
                 {"verdict", to_r(name_of(feature->verdict))},
                 {"copies", to_r(feature->copies)},
                 {"signal", position(feature->signal)},
                 {"replacement", to_r(feature->replacement)},
                 {"stand_ins", to_r(feature->stand_ins)}});
}

inline sexp to_r(const Level& level) {
  return record({{"dimension", to_r(level.dimension)},
                 {"vertices", to_r(level.vertices)},
                 {"within_tolerance", to_r(level.within_tolerance)},
                 {"worst_loss", to_r(level.worst_loss)},
                 {"bound", to_r(level.bound)},
                 {"complete", to_r(level.complete)}});
}

inline sexp to_r(const SearchSummary& search) {
  return record({{"stop", to_r(name_of(search.stop))},
                 {"nullity", to_r(search.nullity)},
                 {"certified_dimension", to_r(search.certified_dimension)},
                 {"reliable", to_r(search.reliable)},
                 {"levels", to_r(search.levels)}});
}

inline sexp to_r(const CrossValidation& validation) {
  std::vector<double> lambdas;
  std::vector<double> sizes;
  for (const LassoFit& fit : validation.path.fits) {
    lambdas.push_back(fit.lambda);
    sizes.push_back(static_cast<double>(fit.model.features.size()));
  }
  const sexp curve = record({{"lambda", to_r(lambdas)},
                             {"nonzero", to_r(sizes)},
                             {"loss", to_r(validation.loss.mean)},
                             {"loss_se", to_r(validation.loss.standard_error)},
                             {"score", to_r(validation.score.mean)},
                             {"score_se", to_r(validation.score.standard_error)}});
  return record({{"folds", to_r(validation.folds)},
                 {"curve", curve},
                 {"stopped_early", to_r(validation.stopped_early)},
                 {"score_name", to_r(validation.score_name)},
                 {"chosen_by", to_r(validation.chosen_by_score ? validation.score_name : "loss")},
                 {"lambda.min", to_r(validation.best_lambda())},
                 {"lambda.1se", to_r(validation.one_standard_error_lambda())},
                 {"empty_loss", to_r(validation.empty_loss)},
                 {"empty_score", to_r(validation.empty_score)},
                 {"beats_empty_model", to_r(validation.beats_empty_model)}});
}

inline sexp to_r(const FeatureFrequency& feature) {
  return record({{"column", position(feature.column)},
                 {"selected", to_r(feature.selected)},
                 {"with_stand_ins", to_r(feature.with_stand_ins)}});
}

inline sexp to_r(const Stability& stability) {
  return record({{"scheme", to_r(name_of(stability.scheme))},
                 {"resamples", to_r(stability.resamples)},
                 {"features", to_r(stability.features)},
                 {"stable", to_r(stability.stable)},
                 {"false_selection_bound", to_r(stability.false_selection_bound)}});
}

inline sexp to_r(const Signal& signal) {
  return record({{"columns", to_r(signal.features)},
                 {"inclusion", to_r(signal.inclusion)},
                 {"probability", to_r(signal.probability)},
                 {"least_correlation", to_r(signal.least_correlation)},
                 {"price", to_r(signal.price)}});
}

inline sexp to_r(const Signals& signals) {
  return record({{"groups", to_r(signals.groups)},
                 {"level", to_r(signals.level)},
                 {"converged", to_r(signals.converged)},
                 {"probability_of_any", to_r(signals.probability_of_any)},
                 {"resting_on_one_row", to_r(signals.resting_on_one_row)},
                 {"observations", to_r(signals.observations)},
                 {"whole_weights", to_r(signals.whole_weights)},
                 {"notices", to_r(signals.notices)}});
}

inline sexp to_r(const SesResult& result) {
  std::vector<double> log_p;
  for (const Association& test : result.weakest_tests) log_p.push_back(test.log_p);
  return record({{"queues", to_r(result.queues)},
                 {"log_p", to_r(log_p)},
                 {"test", to_r(result.test)},
                 {"signature_count", to_r(result.signature_count())},
                 {"notices", to_r(result.notices)}});
}

/// All but the signatures.
inline sexp to_r(const SearchResult& result) {
  const sexp convergence = record({{"status", to_r(name_of(result.convergence.status))},
                                   {"kkt_residual", to_r(result.convergence.kkt_residual)},
                                   {"fitted", to_r(result.fitted)},
                                   {"optimal", to_r(result.optimal)},
                                   {"maximal", to_r(result.maximal)}});
  const std::vector<FeatureRange> ranges(result.features.begin(), result.features.end());
  return record({{"lambda", to_r(result.lambda)},
                 {"lambda_max", to_r(result.lambda_max)},
                 {"tolerance", to_r(result.tolerance)},
                 {"empty_loss", to_r(result.empty_loss)},
                 {"converged", to_r(result.converged())},
                 {"convergence", convergence},
                 {"notices", to_r(result.notices)},
                 {"cross_validation", to_r(result.cross_validation)},
                 {"reference", to_r(result.reference)},
                 {"search", to_r(result.search)},
                 {"features", to_r(result.whole_features())},
                 {"ranges", to_r(ranges)},
                 {"cover_groups", to_r(result.cover_groups)},
                 {"smallest", to_r(result.smallest)},
                 {"cheapest", to_r(result.cheapest)},
                 {"without", to_r(result.without)},
                 {"without_droppable", to_r(result.without_droppable)},
                 {"alternatives", to_r(result.alternatives)},
                 {"stability", to_r(result.stability)},
                 {"signals", to_r(result.signals)},
                 {"why_no_signals", to_r(result.why_no_signals)}});
}

template <class Value>
sexp to_r(const std::vector<Value>& values) {
  sexp list = allocate(VECSXP, std::ssize(values));
  Index next = 0;
  for (const Value& value : values) SET_VECTOR_ELT(list, next++, to_r(value));
  return list;
}

template <class Value>
sexp to_r(const std::optional<Value>& value) {
  return value ? to_r(*value) : sexp(R_NilValue);
}

}  // namespace equilasso::r
