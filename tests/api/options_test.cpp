#include <gtest/gtest.h>

#include "api/pins.hpp"

namespace api_test {

// Designated initialisers depend on the order of the fields, and positional ones on their places.
#define IN_ORDER(Type, ...) GIVES(Type, Type{__VA_ARGS__})

IN_ORDER(Execution, .threads = 1, .on_progress = a<bool (*)(const Progress&)>());
IN_ORDER(LossTraits, .name = "", .least_squares = false, .shift_invariant = false,
         .strata = Strata::none, .score_name = "", .score_role = ScoreRole::report,
         .takes_zero_weights = false);
HAS(LossTraits, Strata, it.strata, Strata::classes, Strata::events);
HAS(LossTraits, ScoreRole, it.score_role, ScoreRole::minimize, ScoreRole::maximize);
IN_ORDER(ModelOptions, .standardize = true, .intercept = true, .l1_ratio = 0.5, .weights = Vector(),
         .penalty_factors = Vector());
IN_ORDER(CoordinateDescent, .max_iterations = 1);
IN_ORDER(Fista, .max_iterations = 1);
IN_ORDER(Fit, .lambda = 0.1, .columns = {0}, .values = {0.5}, .value = 0.5,
         .convergence = {.status = FitStatus::converged, .iterations = 1, .kkt_residual = 0.5});
IN_ORDER(Model, .intercept = 0.5, .features = {0}, .coefficients = {0.5}, .loss = 0.5);
IN_ORDER(PathOptions, .lambdas = {0.1}, .grid_size = 1, .grid_ratio = 0.1, .kkt_tolerance = 0.1);
IN_ORDER(CrossValidationOptions, .folds = 2, .seed = 1, .fold_labels = {0}, .path = PathOptions{});
IN_ORDER(RowSplit, .training = {0}, .held_out = {1});
IN_ORDER(CrossValidationOptions, .choose_by = ChooseBy::loss, .splits = {RowSplit{}});
IN_ORDER(CrossValidationOptions, .splits = {RowSplit{}}, .stop_early = true);
HAS(CrossValidation, bool, it.stopped_early);
IN_ORDER(RidgeOptions, .fold_labels = {0}, .splits = {RowSplit{}});
IN_ORDER(Polytope, .a = Matrix(), .b = Vector(), .equalities = {0});
IN_ORDER(VertexOptions, .max_vertices = 1, .noise = 1e-9);
IN_ORDER(VertexOptions, .noise = 1e-9, .exact = true);
IN_ORDER(ReferenceOptions, .merge_copies = true);
IN_ORDER(SuppliedFit, .coefficients = Vector(), .intercept = 0.5, .polish = true);
IN_ORDER(ResamplingOptions, .resamples = 1, .scheme = Resampling::halves, .seed = 1);
IN_ORDER(EnumerationOptions, .tolerance = 0.1, .strong = true, .max_dimension = 1,
         .max_vertices = 1, .certify_by_bound = true);
IN_ORDER(AlternativeOptions, .count = 1, .tolerance = 0.1, .max_fits_each = 1);
IN_ORDER(CheapestOptions, .tolerance = 0.1, .max_fits = 1);
IN_ORDER(StabilityOptions, .resampling = ResamplingOptions{}, .threshold = 0.9,
         .least_correlation = 0.1);
IN_ORDER(SearchOptions, .tolerance = 0.1, .lambda = 0.1, .one_standard_error = true, .strong = true,
         .max_dimension = 1, .max_vertices = 1, .certify_by_bound = true, .merge_copies = true,
         .replacements = true, .alternatives = 1, .without = {0}, .costs = Vector(),
         .stability = StabilityOptions{}, .supplied_reference = SuppliedFit{},
         .bootstrap_reference = ResamplingOptions{}, .cross_validation = CrossValidationOptions{});
IN_ORDER(SearchOptions, .cross_validation = CrossValidationOptions{}, .smallest = true);
IN_ORDER(SmallestOptions, .tolerance = 0.1, .max_fits = 1);
IN_ORDER(CoverOptions, .least_correlation = 0.1, .close_correlation = 0.1);
IN_ORDER(SesOptions, .max_k = 1, .alpha = 0.1);
IN_ORDER(Association, .log_p = -0.5, .statistic = 0.5);
IN_ORDER(RidgeOptions, .folds = 2, .seed = 1, .fold_labels = {0});
IN_ORDER(ComparisonOptions, .seed = 1, .max_signatures = 1, .tuning_folds = 2, .ses = true,
         .alphas = {0.1}, .max_ks = {1}, .search = SearchOptions{});
IN_ORDER(BiasCorrectionOptions, .resamples = 1, .seed = 1, .groups = {0});

TEST(Api, TheDefaultsThatShapeResultsStay) {
  const SearchOptions search;
  EXPECT_EQ(search.tolerance, 0.01);
  EXPECT_EQ(search.max_dimension, 20);
  EXPECT_EQ(search.max_vertices, 100'000);
  EXPECT_TRUE(search.merge_copies && search.replacements && search.certify_by_bound);
  EXPECT_EQ(search.cross_validation.folds, 10);
  EXPECT_EQ(search.cross_validation.seed, 1U);
  EXPECT_EQ(search.cross_validation.path.grid_size, 100);
  EXPECT_TRUE(ModelOptions{}.standardize && ModelOptions{}.intercept);
  EXPECT_EQ(SesOptions{}.max_k, 3);
  EXPECT_EQ(SesOptions{}.alpha, 0.05);
}

}  // namespace api_test
