#include "api/pins.hpp"

namespace api_test {

HAS(Progress, std::string_view, it.stage);
HAS(Progress, Index, it.done, it.total);
HAS(Outcome, Vector, it.y, it.event, it.offset);
HAS(Design::Column, const double*, it.values);
HAS(Design::Column, const int*, it.rows);
HAS(Design::Column, Index, it.size, it.row(0));

// Fits

HAS(Model, double, it.intercept, it.loss, it.coefficient(0), it.coefficients[0]);
HAS(Model, Indices, it.features);
HAS(Convergence, FitStatus, it.status, FitStatus::converged, FitStatus::iteration_limit,
    FitStatus::stalled);
HAS(Convergence, Index, it.iterations);
HAS(Convergence, double, it.kkt_residual);
HAS(Fit, double, it.lambda, it.value, it.values[0], it.convergence.kkt_residual);
HAS(Fit, Indices, it.columns);
HAS(LassoFit, double, it.lambda, it.model.loss, it.convergence.kkt_residual);
HAS(Path, vector<LassoFit>, it.fits);
HAS(Path, double, it.lambda_max);
HAS(Path, bool, it.saturated, it.converged(), it.fits[0].convergence.converged());
HAS(Curve, vector<double>, it.mean, it.standard_error);
HAS(CrossValidation, Path, it.path);
HAS(CrossValidation, Index, it.folds, it.best, it.one_standard_error);
HAS(CrossValidation, Curve, it.loss, it.score);
HAS(CrossValidation, std::string, it.score_name);
HAS(CrossValidation, bool, it.chosen_by_score, it.converged);
HAS(CrossValidation, double, it.best_lambda(), it.one_standard_error_lambda());

// Geometry

HAS(VertexSummary, Index, it.count);
HAS(VertexSummary, bool, it.complete, it.reliable);
HAS(LinearSolution, LinearStatus, it.status, LinearStatus::optimal, LinearStatus::infeasible,
    LinearStatus::unbounded, LinearStatus::stalled);
HAS(LinearSolution, double, it.value, it.point[0]);
HAS(Ranges, Vector, it.lower, it.upper);
HAS(Ranges, bool, it.converged);

// Equivalence

static_assert(std::derived_from<Signature, Model> && std::derived_from<Replacement, Model> &&
              std::derived_from<Cheapest, Model> && std::derived_from<Feature, FeatureRange>);
HAS(Reference, double, it.lambda, it.model.loss, it.convergence.kkt_residual);
HAS(Reference, bool, it.optimal, it.maximal);
HAS(Reference, vector<Indices>, it.copies);
HAS(Signature, Index, it.dimension);
HAS(Level, Index, it.dimension, it.vertices, it.within_tolerance);
HAS(Level, double, it.worst_loss, it.bound.value());
HAS(Level, bool, it.complete);
HAS(SearchSummary, Index, it.nullity, it.certified_dimension);
HAS(SearchSummary, double, it.box, it.singular_values[0]);
HAS(SearchSummary, Stop, it.stop, Stop::tolerance, Stop::max_dimension, Stop::max_vertices,
    Stop::exhausted);
HAS(SearchSummary, vector<Level>, it.levels);
HAS(SearchSummary, bool, it.reliable);
HAS(Enumeration, SearchSummary, it.search);
HAS(Enumeration, Signatures, it.signatures);
HAS(FeatureRange, Index, it.column, it.copies[0]);
HAS(FeatureRange, double, it.coefficient, it.lower, it.upper);
HAS(FeatureRange, Role, it.role, Role::indispensable, Role::dispensable);
HAS(FeatureRange, bool, it.can_drop, it.forced);
HAS(Feature, optional<Replacement>, it.replacement);
HAS(Feature, bool, it.replaceable);
HAS(Feature, Verdict, it.verdict, Verdict::irreplaceable, Verdict::replaceable, Verdict::droppable,
    Verdict::forced, Verdict::undecided);
HAS(Replacement, Indices, it.banned, it.substitutes);
HAS(Replacement, double, it.price, it.gap);
HAS(Alternatives, vector<Replacement>, it.models);
HAS(Alternatives, bool, it.complete, it.models[0].converged);
HAS(Cheapest, double, it.cost, it.reference_cost);
HAS(Cheapest, bool, it.proven);
HAS(FeatureFrequency, Index, it.column, it.substitutes[0]);
HAS(FeatureFrequency, double, it.selected, it.with_substitutes);
HAS(Stability, Resampling, it.scheme, Resampling::bootstrap, Resampling::halves);
HAS(Stability, Index, it.resamples, it.always[0], it.stable[0]);
HAS(Stability, double, it.mean_size, it.threshold, it.false_selection_bound.value());
HAS(Stability, vector<FeatureFrequency>, it.features);
HAS(Stability, bool, it.converged);
HAS(SearchResult, std::string, it.loss);
HAS(SearchResult, double, it.lambda, it.lambda_max, it.tolerance);
HAS(SearchResult, bool, it.fitted, it.optimal, it.maximal, it.converged());
HAS(SearchResult, optional<CrossValidation>, it.cross_validation);
HAS(SearchResult, Model, it.reference);
HAS(SearchResult, Convergence, it.convergence);
HAS(SearchResult, vector<Indices>, it.copies);
HAS(SearchResult, SearchSummary, it.search);
HAS(SearchResult, Signatures, it.signatures);
HAS(SearchResult, vector<Feature>, it.features);
HAS(SearchResult, optional<Alternatives>, it.alternatives);
HAS(SearchResult, optional<Replacement>, it.without);
HAS(SearchResult, optional<Cheapest>, it.cheapest);
HAS(SearchResult, optional<Stability>, it.stability);
static_assert(std::derived_from<Smallest, Model>);
HAS(StandIn, Index, it.column);
HAS(StandIn, double, it.share, it.correlation);
HAS(Replacement, vector<StandIn>, it.stand_ins);
HAS(Replacement, bool, it.spread_thin);
HAS(Feature, vector<StandIn>, it.stand_ins);
HAS(FeatureFrequency, double, it.with_stand_ins);
HAS(FeatureFrequency, Indices, it.stand_ins);
HAS(CoverGroup, Indices, it.features);
HAS(CoverGroup, double, it.least_correlation);
HAS(CoverGroup, Replacement, it.without);
HAS(Smallest, bool, it.proven);
HAS(SearchResult, optional<Smallest>, it.smallest);
HAS(SearchResult, vector<CoverGroup>, it.cover_groups);
HAS(SearchResult, optional<Replacement>, it.without_droppable);
HAS(SearchResult, double, it.empty_loss);

// SES and evaluation

HAS(Association, double, it.log_p, it.statistic);
HAS(LogPRange, double, it.above, it.up_to);
HAS(SesResult, Indices, it.queues[0], it.signature(0));
HAS(SesResult, double, it.signature_count(), it.weakest_tests[0].log_p);
HAS(RidgeFit, double, it.penalty, it.model.loss);
HAS(RidgeFit, bool, it.converged);
HAS(SignatureScore, Indices, it.features);
HAS(SignatureScore, double, it.performance, it.ridge.penalty);
HAS(SizeGroup, Index, it.size, it.count);
HAS(SizeGroup, double, it.mean_performance, it.jaccard, it.specific_features);
HAS(SignatureStatistics, double, it.mean_performance, it.performance_cov, it.mean_size,
    it.size_cov);
HAS(SignatureStatistics, vector<SizeGroup>, it.by_size);
HAS(WelchTest, double, it.t, it.degrees_of_freedom, it.p, it.adjusted_p);
HAS(SignatureDifference, WelchTest, it.performance, it.size);
HAS(ReplacementScore, Index, it.column, it.substitutes[0]);
HAS(ReplacementScore, bool, it.replaceable);
HAS(ReplacementScore, double, it.training_price, it.test_price, it.performance);
HAS(ReplacementSummary, Index, it.count, it.within_tolerance);
HAS(ReplacementSummary, double, it.mean_training_price, it.mean_test_price, it.worst_test_price,
    it.mean_performance_change);
HAS(ReplacementScores, double, it.reference_performance, it.reference_loss);
HAS(ReplacementScores, vector<ReplacementScore>, it.features);
HAS(ReplacementScores, ReplacementSummary, it.replaceable, it.irreplaceable);
HAS(MethodScores, double, it.signature_count, it.scores[0].performance, it.statistics.mean_size);
HAS(SesScores, double, it.signature_count, it.options.alpha, it.result.signature_count(),
    it.difference.size.p);
HAS(Split, Indices, it.training_rows, it.test_rows);
HAS(Split, double, it.search.lambda, it.lasso.signature_count, it.ses.value().signature_count,
    it.replacements.value().reference_loss);
HAS(Comparison, std::string, it.measure, it.ses_left_out);
HAS(Comparison, Split, it.splits[1]);
HAS(Comparison, bool, it.converged());
HAS(CorrectedScore, double, it.scores[0], it.corrected, it.lower, it.upper);
HAS(CorrectedScore, Index, it.best, it.resamples);

}  // namespace api_test
