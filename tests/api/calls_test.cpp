#include <gtest/gtest.h>

#include "api/pins.hpp"

void fail_in_second_unit();

namespace api_test {

// Each function twice: with its fewest arguments, and with all of them.
#define PROBLEM a<const Problem>()
#define REFERENCE a<const Reference>()
#define POLYTOPES a<const Polytopes>()
#define RUN a<const Execution>()

GIVES(Eigen::Index, a<Index>(), a<Indices>()[0]);
GIVES(Eigen::VectorXd, a<Vector>());
GIVES(Eigen::MatrixXd, a<Matrix>());
GIVES(Eigen::SparseMatrix<double>, a<SparseMatrix>());
static_assert(std::convertible_to<Vector&, VectorView> &&
              std::convertible_to<Vector&, VectorSpan> &&
              std::convertible_to<Matrix&, MatrixView> && std::convertible_to<Matrix&, MatrixSpan>);
static_assert(std::derived_from<InvalidInput, std::invalid_argument> &&
              std::derived_from<Cancelled, std::runtime_error>);

static_assert(Loss<Rmse> && Loss<Deviance> && Loss<Poisson> && Loss<Cox> && BoundLoss<Rmse::Bound>);
static_assert(Solver<CoordinateDescent> && Solver<Fista> &&
              SolverRun<decltype(Fista{}.start(PROBLEM))>);
static_assert(IndependenceTest<FisherZ> && IndependenceTest<LikelihoodRatio> &&
              BoundTest<FisherZ::Bound> && ConditionalTest<std::function<Association(Index)>>);
static_assert(std::same_as<Poll, std::function<void()>>);

static_assert(std::convertible_to<Eigen::MatrixXf&, Design> &&
              std::convertible_to<SparseMatrix&, Design> &&
              std::convertible_to<Eigen::VectorXi&, Outcome>);
GIVES(Gaps, Design(a<Matrix>(), Gaps::fill).gaps(), Gaps::reject);
HAS(const Design, Index, it.rows(), it.cols(), it.column(0).size);
GIVES(bool, a<const Design>().is_sparse());
GIVES(Outcome, Outcome::survival(a<Vector>(), a<Vector>()));
GIVES(Outcome, Outcome::with_offset(a<Vector>(), a<Vector>()));
GIVES(Indices, assign_folds(a<Vector>(), 2, 1));

GIVES(Index, Problem(a<Matrix>(), a<Vector>(), Rmse{}).rows());
GIVES(Index, Problem(a<Design>(), a<Outcome>(), Cox{}, ModelOptions{}).cols());
GIVES(double, PROBLEM.lambda_max());
GIVES(Model, PROBLEM.model(Fit{}));
GIVES(Problem, merge_copies(PROBLEM));
GIVES(Vector, Model{}.predict(a<Matrix>()));
GIVES(Fit, StandardForm(PROBLEM).fit(a<Vector>(), 0.1, 1e-7));
GIVES(void, a<StandardForm>().ban(Indices{}));
HAS(const StandardForm, Vector, it.l1(), it.l2(), it.coefficients(Fit{}));
GIVES(double, a<const StandardForm>().evaluate(Vector(a<StandardForm>().size()), a<Vector>()));
GIVES(LassoFit, fit_lasso(PROBLEM, 0.1));
GIVES(LassoFit, fit_lasso(PROBLEM, 0.1, RUN, Fista{}));
GIVES(Path, fit_path(PROBLEM));
GIVES(Path, fit_path(PROBLEM, PathOptions{}, RUN, Fista{}));
GIVES(CrossValidation, cross_validate(PROBLEM));
GIVES(CrossValidation, cross_validate(PROBLEM, CrossValidationOptions{}, RUN, Fista{}));

using Visitor = bool (*)(const VertexBlock&);
GIVES(VertexSummary, enumerate_vertices(Polytope{}, Visitor{}));
GIVES(VertexSummary, enumerate_vertices(Polytope{}, Visitor{}, VertexOptions{}, RUN));
HAS(const VertexBlock, Index, it.size(), it.points().cols());
GIVES(bool, a<const VertexBlock>().is_tight(0, 0));
GIVES(std::span<const std::uint64_t>, a<const VertexBlock>().tight_rows(0));
GIVES(LinearSolution, LinearProgram(Polytope{}).maximize(a<Vector>()));
GIVES(Ranges, linear_ranges(Polytope{}, a<Matrix>()));
GIVES(Ranges, linear_ranges(Polytope{}, a<Matrix>(), RUN));

GIVES(Reference, fit_reference(PROBLEM, 0.1));
GIVES(Reference, fit_reference(PROBLEM, 0.1, ReferenceOptions{}, RUN, Fista{}));
GIVES(Reference, supplied_reference(PROBLEM, SuppliedFit{}));
GIVES(Reference, supplied_reference(PROBLEM, SuppliedFit{}, 0.1, ReferenceOptions{}, RUN, Fista{}));
GIVES(Reference, bootstrap_reference(PROBLEM, 0.1));
GIVES(Reference,
      bootstrap_reference(PROBLEM, 0.1, ResamplingOptions{}, ReferenceOptions{}, RUN, Fista{}));
GIVES(Reference, Polytopes(REFERENCE).reference());
GIVES(Vector, Polytopes(REFERENCE, RUN).singular_values());
HAS(const Polytopes, Index, it.support()[0], it.dimensions()[0], it.nullity());
HAS(const Polytopes, double, it.box(), it.theorem_bound(1).value());
GIVES(Polytope, POLYTOPES.polytope(1));
GIVES(Model, POLYTOPES.model(a<Vector>()));
GIVES(Enumeration, enumerate_signatures(POLYTOPES));
GIVES(Enumeration, enumerate_signatures(POLYTOPES, EnumerationOptions{}, RUN));
static_assert(std::ranges::input_range<const Signatures>);
HAS(const Signatures, Signature, it[0], *it.begin(), it.with_copies(0, 0));
HAS(const Signatures, Index, it.size(), it.dropped(0)[0]);
HAS(const Signatures, double, it.loss(0), it.count_with_copies(), it.count_with_copies(0));
GIVES(vector<FeatureRange>, classify_features(POLYTOPES, Enumeration()));
GIVES(vector<FeatureRange>, classify_features(POLYTOPES, 1));
GIVES(vector<FeatureRange>, classify_features(POLYTOPES, 1, RUN));
GIVES(vector<Replacement>, find_replacements(REFERENCE));
GIVES(vector<Replacement>, find_replacements(REFERENCE, RUN, Fista{}));
GIVES(Replacement, fit_without(REFERENCE, {0, 1}));
GIVES(Replacement, fit_without(REFERENCE, {0, 1}, RUN, Fista{}));
GIVES(vector<Feature>,
      judge_features(REFERENCE, vector<FeatureRange>{}, vector<Replacement>{}, 0.01));
GIVES(vector<Feature>, judge_features(REFERENCE, {}, {}, 0.01, RUN));
GIVES(vector<Feature>, judge_features(REFERENCE, {}, {}, 0.01, RUN, Fista{}));
GIVES(vector<CoverGroup>, find_cover_groups(REFERENCE, vector<Replacement>{}));
GIVES(vector<CoverGroup>, find_cover_groups(REFERENCE, {}, CoverOptions{}, RUN, Fista{}));
GIVES(Smallest, find_smallest(REFERENCE, Signatures(), vector<Replacement>{}));
GIVES(Smallest, find_smallest(REFERENCE, {}, {}, SmallestOptions{}, RUN, Fista{}));
GIVES(Alternatives, find_alternatives(REFERENCE));
GIVES(Alternatives, find_alternatives(REFERENCE, AlternativeOptions{}, RUN, Fista{}));
GIVES(Cheapest, find_cheapest(REFERENCE, Signatures(), a<Vector>()));
GIVES(Cheapest,
      find_cheapest(REFERENCE, Signatures(), a<Vector>(), CheapestOptions{}, RUN, Fista{}));
GIVES(Stability, assess_stability(REFERENCE, vector<Replacement>{}));
GIVES(Stability,
      assess_stability(REFERENCE, vector<Replacement>{}, StabilityOptions{}, RUN, Fista{}));
GIVES(SearchResult, find_equivalents(PROBLEM));
GIVES(SearchResult, find_equivalents(PROBLEM, SearchOptions{}, RUN, Fista{}));
GIVES(SearchResult, EquivalentSolutions<>().run(a<Matrix>(), a<Vector>()));
GIVES(SearchResult, EquivalentSolutions<Cox, Fista>(SearchOptions{}, Cox{}, Fista{})
                        .run(a<Design>(), a<Outcome>(), ModelOptions{}, RUN));

GIVES(SesResult, Ses<>().run(a<Matrix>(), a<Vector>()));
GIVES(SesResult, Ses<LikelihoodRatio>(SesOptions{}, {}).run(a<Design>(), a<Outcome>(), RUN));
GIVES(vector<RidgeFit>, fit_ridges(PROBLEM, vector<Indices>{}));
GIVES(vector<RidgeFit>, fit_ridges(PROBLEM, vector<Indices>{}, RidgeOptions{}, RUN));
GIVES(Problem, HoldOut(PROBLEM, Indices{}).training());
HAS(const HoldOut, Indices, it.training_rows(), it.test_rows());
HAS(const HoldOut, double, it.performance(Model{}), it.loss(Model{}));
GIVES(std::string, a<const HoldOut>().measure());
GIVES(vector<SignatureScore>, score_signatures(a<HoldOut>(), vector<Indices>{}));
GIVES(vector<SignatureScore>,
      score_signatures(a<HoldOut>(), vector<Indices>{}, RidgeOptions{}, RUN));
GIVES(SignatureStatistics, signature_statistics(vector<SignatureScore>{}));
GIVES(SignatureDifference,
      signature_difference(vector<SignatureScore>{}, vector<SignatureScore>{}));
GIVES(ReplacementScores, score_replacements(a<HoldOut>(), SearchResult{}));
GIVES(Comparison, compare_halves(PROBLEM));
GIVES(Comparison, compare_halves(PROBLEM, ComparisonOptions{}, RUN, Fista{}));
GIVES(CorrectedScore, correct_bias(a<Matrix>(), a<Vector>(), Measure::auc));
GIVES(CorrectedScore,
      correct_bias(a<Matrix>(), a<Vector>(), Measure::r_squared, BiasCorrectionOptions{}, RUN));

#undef PROBLEM
#undef REFERENCE
#undef POLYTOPES
#undef RUN

TEST(Api, EnumerationsHaveTheNamesOfTheJson) {
  EXPECT_STREQ(name_of(FitStatus::iteration_limit), "iteration_limit");
  EXPECT_STREQ(name_of(Stop::max_vertices), "max_vertices");
  EXPECT_STREQ(name_of(Role::dispensable), "dispensable");
  EXPECT_STREQ(name_of(Verdict::droppable), "droppable");
  EXPECT_STREQ(name_of(Resampling::halves), "halves");
}

TEST(Api, TwoUnitsLinkAndShareTheirExceptions) {
  EXPECT_THROW(fail_in_second_unit(), InvalidInput);
}

}  // namespace api_test
