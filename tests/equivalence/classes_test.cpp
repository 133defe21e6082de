#include "equivalence/verify_classes.hpp"
#include "support/expect.hpp"

namespace classes_test {

using namespace verify;
using support::distance;
using support::make_class_case;
using support::Shape;

SearchResult search_at(const Problem& problem, double share, SearchOptions options = {}) {
  options.lambda = share * problem.lambda_max();
  options.signals.reset();
  return find_equivalents(problem, options, {.threads = 1});
}

const Feature& feature_at(const SearchResult& result, Index column) {
  return *std::find_if(result.features.begin(), result.features.end(),
                       [&](const Feature& feature) { return feature.column == column; });
}

/// Three classes, each marked by one of the first three columns. Column 3 is close to column 0.
ClassCase marked_case() {
  ClassCase data = make_class_case(Shape::independent, 150, 8, 3, 1, 2);
  data.x.col(3) = data.x.col(0) + 0.05 * data.x.col(3);
  return data;
}

TEST(ClassSearch, TwoClassesGiveTheLogisticFindings) {
  const ClassCase data = make_class_case(Shape::correlated, 60, 25, 2, 2, 3);
  const SearchOptions options{.tolerance = 0.05, .max_dimension = 5};
  const SearchResult expected = search_at(Problem(data.x, data.y, Deviance{}), 0.02, options);
  const SearchResult result = search_at(data.problem(), 0.02, options);
  expect_sound(data, result);
  EXPECT_EQ(result.search.nullity, 0);
  EXPECT_GT(expected.signatures.size(), 3);
  EXPECT_EQ(supports_of(result.signatures), supports_of(expected.signatures));
  ASSERT_EQ(result.features.size(), expected.features.size());
  for (std::size_t k = 0; k < result.features.size(); ++k) {
    const Feature& feature = result.features[k];
    const Feature& logistic = expected.features[k];
    EXPECT_EQ(feature.verdict, logistic.verdict);
    EXPECT_EQ(feature.role, logistic.role);
    EXPECT_NEAR(feature.upper, std::max(-logistic.lower, logistic.upper), 1e-6);
    EXPECT_NEAR(feature.replacement->price, logistic.replacement->price, 1e-7);
    ASSERT_EQ(feature.stand_ins.size(), logistic.stand_ins.size());
    for (std::size_t s = 0; s < feature.stand_ins.size(); ++s) {
      EXPECT_NEAR(feature.stand_ins[s].share, logistic.stand_ins[s].share, 1e-5);
      EXPECT_NEAR(feature.stand_ins[s].correlation, logistic.stand_ins[s].correlation, 1e-12);
    }
  }
}

TEST(ClassSearch, TwoClassesFindTheExactSolutionsOfDependentColumns) {
  const LassoCase dependent = dependent_case();
  const ClassCase data{
      dependent.x,
      (dependent.y.y.array() + 2 * dependent.x.col(4).reverse().array() > 0).cast<double>()};
  const SearchResult expected =
      search_at(Problem(data.x, data.y, Deviance{}), 0.1, {.strong = true});
  const SearchResult result = search_at(data.problem(), 0.1, {.strong = true});
  EXPECT_EQ(expected.search.nullity, 1);
  EXPECT_EQ(result.search.nullity, 1);
  EXPECT_EQ(supports_of(result.signatures), supports_of(expected.signatures));
}

TEST(ClassSearch, AnIntervalOfOptimaIsNoSecondSignature) {
  for (const Index classes : {4, 6}) {
    const ClassCase data = make_class_case(Shape::independent, 300, classes, classes, 1);
    const SearchResult result = search_at(data.problem(), 0.002);
    // Some feature has all but one of its coefficients, and so could be shifted at no cost.
    const Matrix& table = result.reference.class_coefficients;
    EXPECT_EQ((table.array() != 0).rowwise().count().maxCoeff(), classes - 1);
    expect_sound(data, result);
    EXPECT_TRUE(result.maximal);
    EXPECT_EQ(result.search.nullity, 0);
    EXPECT_EQ(result.signatures.size(), 1);
    for (const Feature& feature : result.features) {
      EXPECT_EQ(feature.verdict, Verdict::irreplaceable);
      EXPECT_EQ(feature.role, Role::indispensable);
    }
  }
}

TEST(ClassSearch, SeparatedClassesHaveOneReferenceWhetherRowsAreWeightedOrRepeated) {
  ClassCase weighted = make_class_case(Shape::independent, 15, 30, 3, 1);
  weighted.options.weights = Vector::Constant(15, 3);
  const ClassCase repeated{weighted.x.replicate(3, 1), weighted.y.replicate(3, 1)};
  const double lambda = 1e-7 * repeated.problem().lambda_max();
  EXPECT_LT(distance(fit_reference(weighted.problem(), lambda).model.class_coefficients,
                     fit_reference(repeated.problem(), lambda).model.class_coefficients),
            1e-8);
}

TEST(ClassSearch, AFeatureIsBannedFromEveryClassAndHasOneVerdict) {
  const ClassCase data = marked_case();
  const SearchResult result = search_at(data.problem(), 0.05, {.alternatives = 3, .without = {1}});
  expect_sound(data, result);
  expect_optimal(data, result.reference, *result.without);
  EXPECT_EQ(result.without->banned, Indices{1});
  EXPECT_TRUE(result.factors.empty());
  EXPECT_EQ(feature_at(result, 1).verdict, Verdict::irreplaceable);
  const Index chosen = result.reference.coefficient(0) > result.reference.coefficient(3) ? 0 : 3;
  const Feature& feature = feature_at(result, chosen);
  EXPECT_TRUE(feature.replaceable);
  ASSERT_FALSE(feature.stand_ins.empty());
  EXPECT_EQ(feature.stand_ins[0].column, 3 - chosen);
  EXPECT_NEAR(feature.stand_ins[0].share, 1, 0.05);
  EXPECT_GT(feature.stand_ins[0].correlation, 0.99);
  for (const Replacement& model : result.alternatives->models) {
    expect_optimal(data, result.reference, model);
  }
}

TEST(ClassSearch, TheSmallestModelMatchesAllSubsets) {
  const ClassCase data = marked_case();
  const Problem problem = data.problem();
  const Reference reference = fit_reference(problem, 0.03 * problem.lambda_max());
  std::size_t fewest = 8;
  for (unsigned subset = 0; subset < 256; ++subset) {
    Indices banned;
    for (Index j = 0; j < 8; ++j) {
      if ((subset >> j & 1U) == 0) banned.push_back(j);
    }
    if (8 - banned.size() < fewest && fit_without(reference, banned).price <= 0.03) {
      fewest = 8 - banned.size();
    }
  }
  const SearchResult result = search_at(problem, 0.03, {.tolerance = 0.03});
  EXPECT_LT(fewest, result.reference.features.size());
  EXPECT_EQ(result.smallest->features.size(), fewest);
}

TEST(ClassSearch, ACopyIsCountedAndPaidForOnce) {
  ClassCase data = make_class_case(Shape::independent, 120, 4, 3, 1, 2);
  data.x.col(3) = 5 - 2 * data.x.col(0).array();
  data.x.col(1) += data.x.col(0);  // so that column 0 bears on several classes
  const Vector costs{{9, 1, 1, 2}};
  const SearchResult result = search_at(data.problem(), 0.01, {.costs = costs});
  expect_sound(data, result);
  EXPECT_GT((result.reference.class_coefficients.row(0).array() != 0).count(), 1);
  EXPECT_EQ(result.copies, (std::vector<Indices>{{0, 3}}));
  EXPECT_EQ(result.signatures.count_with_copies(), 2);
  const Matrix chances = result.reference.probabilities(data.x);
  const Signature variant = result.signatures.with_copies(0, 1);
  EXPECT_EQ(variant.features, (Indices{1, 2, 3}));
  EXPECT_LT(distance(variant.probabilities(data.x), chances), 1e-12);
  EXPECT_EQ(result.cheapest->cost, 4);
  EXPECT_LT(distance(result.cheapest->probabilities(data.x), chances), 1e-7);
}

TEST(ClassSearch, AFactorIsOneFeatureInAllClasses) {
  ClassCase data = make_class_case(Shape::dummies, 200, 8, 3, 1, 2);
  data.options.factors = {{0, 1, 2, 3}, {4, 5, 6, 7}};
  const SearchResult result = search_at(data.problem(), 0.02);
  expect_sound(data, result);
  ASSERT_FALSE(result.factors.empty());
  EXPECT_EQ(result.factors[0].verdict, Verdict::irreplaceable);
  EXPECT_EQ(result.factors[0].replacement->banned, (Indices{0, 1, 2, 3}));
  for (const Signature& signature : result.distinct_signatures) {
    EXPECT_EQ(result.owners.of(signature.features).front(), 0);
  }
}

TEST(ClassSearch, StabilityCountsFeatures) {
  const ClassCase data = marked_case();
  const SearchResult result = search_at(
      data.problem(), 0.3, {.stability = StabilityOptions{.resampling = {.resamples = 20}}});
  EXPECT_THAT(result.stability->always, testing::IsSupersetOf({1, 2}));
  for (const FeatureFrequency& feature : result.stability->features) EXPECT_LT(feature.column, 8);
  EXPECT_LT(result.stability->mean_size, 5);
}

TEST(ClassSearch, SignalsAreThePlantedFeaturesAndNoneInNoise) {
  ClassCase data = marked_case();
  const Signals signals = find_signals(data.problem());
  std::set<Indices> groups;
  for (Signal group : signals.groups) {
    std::sort(group.features.begin(), group.features.end());
    groups.insert(group.features);
  }
  EXPECT_EQ(groups, (std::set<Indices>{{0, 3}, {1}, {2}}));
  EXPECT_EQ(signals.inclusion.size(), 8U);
  data.y = support::draw_classes(data.x, 3, 2, 0);
  EXPECT_TRUE(find_signals(data.problem(), {.effort = 0.3}).groups.empty());
}

TEST(ClassSearch, HeldOutRowsAreScoredByAccuracy) {
  const ClassCase data = marked_case();
  const HoldOut hold_out(data.problem(), detail::indices_below(50));
  const SignatureScore score = score_signatures(hold_out, {{0, 1, 2}})[0];
  const ClassCase test{data.x.topRows(50), data.y.head(50)};
  const Matrix chances = score.ridge.model.probabilities(test.x);
  double accuracy = 0;
  for (Index i = 0; i < 50; ++i) {
    if (chances(i, static_cast<Index>(test.y[i])) == chances.row(i).maxCoeff()) accuracy += 0.02;
  }
  EXPECT_EQ(hold_out.measure(), "accuracy");
  EXPECT_TRUE(score.ridge.converged);
  EXPECT_EQ(score.ridge.model.features, (Indices{0, 1, 2}));
  EXPECT_GT(accuracy, 0.6);
  EXPECT_NEAR(score.performance, accuracy, 1e-12);
  EXPECT_NEAR(hold_out.loss(score.ridge.model), test.loss(score.ridge.model), 1e-12);
  EXPECT_REFUSED(HoldOut(data.problem(), {0, 1}), "in the test rows, the class '2' has no rows");
}

TEST(ClassSearch, AFeatureThatNamesAClassIsNoticed) {
  ClassCase data = marked_case();
  data.x.col(5) = (data.y.array() == 1).cast<double>();
  const std::vector<Notice> notices = review_inputs(data.problem());
  ASSERT_EQ(notices.size(), 1U);
  EXPECT_EQ(notices[0].columns, Indices{5});
  EXPECT_THAT(notices[0].message, testing::HasSubstr("class '1'"));
}

TEST(ClassSearch, AReferenceWithOneCoefficientAFeatureIsRefused) {
  const ClassCase data = marked_case();
  EXPECT_REFUSED(supplied_reference(data.problem(), {Vector::Zero(8)}), "each of the 3 classes");
  EXPECT_REFUSED(bootstrap_reference(data.problem(), 0.1), "each of the 3 classes");
  EXPECT_REFUSED(search_at(data.problem(), 0.1, {.without = {8}}), "no column 8");
}

}  // namespace classes_test
