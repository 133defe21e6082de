#include <gmock/gmock.h>

#include "equivalence/verify.hpp"

namespace reference_test {

using namespace verify;
using support::make_case;
using support::Shape;
using testing::ElementsAre;
using testing::HasSubstr;

/// Columns of plus and minus one that are orthogonal to each other and to the intercept.
Matrix orthogonal_design(Index cols) {
  Matrix x(32, cols);
  for (Index i = 0; i < 32; ++i) {
    for (Index j = 0; j < cols; ++j)
      x(i, j) = std::popcount(static_cast<unsigned>(i & (j + 1))) % 2 == 0 ? 1 : -1;
  }
  return x;
}

TEST(Reference, OrthogonalDesignIsSoftThresholdedAndHasNoOtherSignature) {
  const Matrix x = orthogonal_design(6);
  const Vector y = 3 * x.col(0) - 2 * x.col(1) + x.col(2) + 0.5 * x.col(3) + 0.2 * x.col(4);
  const SearchResult result = EquivalentSolutions<Rmse>({.lambda = 0.5}).run(x, y);
  EXPECT_THAT(result.reference.features, ElementsAre(0, 1, 2));  // column 3 is an exact tie
  EXPECT_NEAR(result.reference.coefficient(0), 2.5, 1e-12);
  EXPECT_NEAR(result.reference.coefficient(1), -1.5, 1e-12);
  EXPECT_NEAR(result.reference.coefficient(2), 0.5, 1e-12);
  EXPECT_TRUE(result.search.levels.empty());  // equal singular values cannot be parted
  EXPECT_EQ(result.search.stop, Stop::exhausted);
  EXPECT_EQ(result.signatures.size(), 1);
}

TEST(Reference, LambdaMaxAndAboveGiveOneEmptySignature) {
  for (const Family family : support::all_families) {
    for (const double share : {1.0, 7.0}) {
      const LassoCase data = make_case(family, Shape::independent, 30, 8, 1);
      const SearchResult result =
          search(data, share, {.alternatives = 2, .without = {1}, .costs = Vector::Ones(8)});
      ASSERT_EQ(result.signatures.size(), 1);
      EXPECT_TRUE(result.signatures[0].features.empty());
      EXPECT_TRUE(result.features.empty());
      EXPECT_NEAR(result.without.value().price, 0, 1e-12);
      EXPECT_EQ(result.cheapest.value().cost, 0);
      expect_sound(data, result);
    }
  }
}

TEST(Reference, OneColumnIsIrreplaceable) {
  const LassoCase data = make_case(Family::rmse, Shape::independent, 40, 1, 2, 5);
  const SearchResult result = search(data, 0.1);
  ASSERT_EQ(result.features.size(), 1U);
  EXPECT_EQ(result.features[0].verdict, Verdict::irreplaceable);
  expect_sound(data, result);
}

TEST(Reference, DependentColumnsAllTakePartAtLeastNorm) {
  const LassoCase data = dependent_case();
  const SearchResult result = search(data, 0.02);
  ASSERT_THAT(result.reference.features, ElementsAre(0, 1, 2, 3, 4));
  EXPECT_EQ(result.search.nullity, 1);
  const std::vector<double>& b = result.reference.coefficients;
  EXPECT_NEAR(b[0] + b[1] - b[2] - b[3], 0, 1e-10);  // orthogonal to the null direction
  EXPECT_EQ(result.search.levels[0].vertices, 2);
  expect_sound(data, result);
}

TEST(Reference, LeastNormOnTheBoundaryIsPushedInsideInAnyColumnOrder) {
  LassoCase data = dependent_case();
  data.y.y += 6 * data.x.col(0);  // the least-norm solution would now make column 1 negative
  const Model forward = search(data, 0.002).reference;
  EXPECT_THAT(forward.features, ElementsAre(0, 1, 2, 3, 4));
  EXPECT_LT(forward.coefficient(1), 0.02);
  data.x = data.x.rowwise().reverse().eval();
  const SearchResult backward = search(data, 0.002);
  for (Index j = 0; j < 5; ++j)
    EXPECT_NEAR(backward.reference.coefficient(4 - j), forward.coefficient(j), 1e-8);
  expect_sound(data, backward);
}

TEST(Reference, CopiesAreMergedCountedAndExpanded) {
  LassoCase data = make_case(Family::deviance, Shape::correlated, 80, 12, 4, 3);
  const SearchResult plain = search(data, 0.02, {.tolerance = 0.05});
  const Index copied = plain.reference.features[0];
  data.x.conservativeResize(80, 15);
  data.x.col(12) = 5 - 3 * data.x.col(copied).array();
  data.x.col(13).setConstant(14.62);
  data.x.col(14) = 1e-6 * data.x.col(copied);
  const SearchResult result = search(data, 0.02, {.tolerance = 0.05});
  EXPECT_THAT(result.copies, ElementsAre(ElementsAre(copied, 12, 14)));
  EXPECT_EQ(supports_of(result.signatures), supports_of(plain.signatures));

  std::set<Indices> expanded;
  for (Index s = 0; s < result.signatures.size(); ++s) {
    const auto count = static_cast<std::uint64_t>(result.signatures.count_with_copies(s));
    for (std::uint64_t variant = 0; variant < count; ++variant) {
      const Signature signature = result.signatures.with_copies(s, variant);
      expect_true_loss(data, signature);
      expanded.insert(signature.features);
    }
    EXPECT_THROW(result.signatures.with_copies(s, count), InvalidInput);
  }
  EXPECT_EQ(static_cast<double>(expanded.size()), result.signatures.count_with_copies());
  EXPECT_GT(std::ssize(expanded), result.signatures.size());
  expect_sound(data, result);
}

TEST(Reference, UnmergedCopiesGiveASimplex) {
  for (const Index copies : {2, 3, 7, 40}) {  // the last is more than the rows
    Matrix x = support::normal_matrix(30, copies + 1, 5);
    for (Index j = 1; j < copies; ++j) x.col(j) = (j % 2 == 0 ? 2 : -1) * x.col(0);
    const LassoCase data{Family::rmse, x,
                         Vector(4 * x.col(0) + x.col(copies) + support::normal_matrix(30, 1, 6))};
    const SearchResult result =
        search(data, 0.05, {.tolerance = 0, .strong = true, .merge_copies = false});
    ASSERT_EQ(result.search.levels.size(), 1U);
    EXPECT_EQ(result.search.levels[0].dimension, copies - 1);
    EXPECT_EQ(result.search.levels[0].within_tolerance, copies);
    EXPECT_EQ(result.signatures.size(), copies + 1);
    EXPECT_EQ(result.signatures[0].features.size(), 2U);
    EXPECT_NEAR(result.reference.coefficient(1), -result.reference.coefficient(0), 1e-10);
    expect_sound(data, result);
  }
}

TEST(Reference, TheStrongLevelIsCertifiedPastBothLimits) {
  const Matrix half = support::normal_matrix(100, 30, 7);
  Matrix x(100, 60);
  x << half, half;
  const LassoCase data{Family::rmse, x, Vector(half.rowwise().sum())};
  const SearchResult result = search(data, 0.01,
                                     {.max_vertices = 50,
                                      .certify_by_bound = false,
                                      .merge_copies = false,
                                      .replacements = false});
  EXPECT_EQ(result.search.stop, Stop::max_vertices);
  EXPECT_EQ(result.search.certified_dimension, 30);
  EXPECT_FALSE(result.search.levels.at(0).complete);
  for (const Feature& feature : result.features) EXPECT_EQ(feature.role, Role::dispensable);
  EXPECT_EQ(search(data, 0.01, {.tolerance = 0}).signatures.count_with_copies(), std::pow(2.0, 30));
}

TEST(Reference, FistaGivesTheSame) {
  const LassoCase data = make_case(Family::deviance, Shape::genotypes, 70, 90, 8);
  const SearchResult expected = search(data, 0.1);
  const SearchResult result =
      EquivalentSolutions<Deviance, Fista>({.lambda = expected.lambda}).run(data.x, data.y);
  EXPECT_EQ(supports_of(result.signatures), supports_of(expected.signatures));
  expect_sound(data, result);
}

TEST(Reference, AnIterationCapIsReported) {
  const LassoCase data = make_case(Family::deviance, Shape::correlated, 60, 40, 9);
  const SearchResult result = find_equivalents(data.problem(), {.lambda = 0.005}, {},
                                               CoordinateDescent{.max_iterations = 3});
  EXPECT_EQ(result.convergence.status, FitStatus::iteration_limit);
  EXPECT_FALSE(result.optimal);
  EXPECT_FALSE(result.converged());
}

SuppliedFit as_supplied(const Model& model, Index cols) {
  SuppliedFit supplied{.coefficients = Vector::Zero(cols), .intercept = model.intercept};
  for (const Index j : model.features) supplied.coefficients[j] = model.coefficient(j);
  return supplied;
}

TEST(SuppliedReference, AnExactFitIsRecognisedWithItsLambdaAndIntercept) {
  for (const Family family : support::all_families) {
    const LassoCase data = make_case(family, Shape::correlated, 60, 20, 10);
    const SearchResult expected = search(data, 0.05);
    SuppliedFit supplied = as_supplied(expected.reference, 20);
    supplied.intercept.reset();
    const SearchResult result = find_equivalents(data.problem(), {.supplied_reference = supplied});
    EXPECT_TRUE(result.optimal);
    EXPECT_NEAR(result.lambda, expected.lambda, 1e-8 * expected.lambda);
    EXPECT_NEAR(result.reference.intercept, expected.reference.intercept, 1e-8);
    EXPECT_EQ(supports_of(result.signatures), supports_of(expected.signatures));
  }
}

TEST(SuppliedReference, ARoughFitIsKeptOrPolished) {
  const LassoCase data = make_case(Family::rmse, Shape::correlated, 60, 20, 11);
  const SearchResult exact = search(data, 0.05);
  SuppliedFit rough = as_supplied(exact.reference, 20);
  rough.coefficients.array() += 0.01;
  const SearchResult kept =
      find_equivalents(data.problem(), {.lambda = exact.lambda, .supplied_reference = rough});
  EXPECT_FALSE(kept.optimal);
  EXPECT_NEAR(kept.convergence.kkt_residual, data.kkt_residual(kept.reference, exact.lambda), 1e-9);
  for (Index j = 0; j < 20; ++j)
    EXPECT_NEAR(kept.reference.coefficient(j), rough.coefficients[j], 1e-13);
  expect_sound(data, kept);

  rough.polish = true;
  const SearchResult polished =
      find_equivalents(data.problem(), {.lambda = exact.lambda, .supplied_reference = rough});
  EXPECT_TRUE(polished.optimal);
  EXPECT_EQ(supports_of(polished.signatures), supports_of(exact.signatures));
}

TEST(SuppliedReference, OppositeSignsOnCopiesAreHeldByTheBox) {
  LassoCase data = make_case(Family::rmse, Shape::independent, 30, 3, 12);
  data.x.col(1) = data.x.col(0);
  const SuppliedFit supplied{.coefficients = Eigen::Vector3d(2, -1, 0.5)};
  const SearchResult result =
      find_equivalents(data.problem(), {.merge_copies = false, .supplied_reference = supplied});
  EXPECT_EQ(result.search.levels.at(0).vertices, 2);
  expect_sound(data, result);
}

TEST(WiderReferences, BringInCorrelatedFeatures) {
  LassoCase data = make_case(Family::rmse, Shape::correlated, 80, 25, 13);
  const Indices lasso = search(data, 0.2).reference.features;
  const SearchResult averaged =
      search(data, 0.2, {.bootstrap_reference = ResamplingOptions{.resamples = 20}});
  EXPECT_GT(averaged.reference.features.size(), lasso.size());
  EXPECT_FALSE(averaged.fitted);
  expect_sound(data, averaged);

  data.options.l1_ratio = 0.2;
  const SearchResult net = search(data, 0.2);
  EXPECT_GT(net.reference.features.size(), lasso.size());
  expect_sound(data, net);
}

TEST(SearchOptions, MistakesAreNamed) {
  LassoCase data = make_case(Family::rmse, Shape::independent, 20, 3, 14);
  data.options.penalty_factors = Eigen::Vector3d(0, 1, 1);
  const auto with = [&](const SearchOptions& options) {
    return complaint([&] { find_equivalents(data.problem(), options); });
  };
  EXPECT_THAT(with({.tolerance = -0.1}),
              HasSubstr("tolerance must be finite and not negative, but is -0.1"));
  EXPECT_THAT(with({.tolerance = NAN}), HasSubstr("tolerance"));
  EXPECT_THAT(with({.lambda = 0}), HasSubstr("lambda must be finite and positive"));
  EXPECT_THAT(with({.max_dimension = -1}), HasSubstr("max_dimension"));
  EXPECT_THAT(with({.max_vertices = 0}), HasSubstr("max_vertices"));
  EXPECT_THAT(with({.without = {3}}), HasSubstr("no column 3"));
  EXPECT_THAT(with({.without = {0}}), HasSubstr("column 0 has a penalty factor of 0"));
  EXPECT_THAT(with({.costs = Vector::Ones(2)}), HasSubstr("3 columns, but there are 2 costs"));
  EXPECT_THAT(with({.costs = Eigen::Vector3d(1, NAN, 1)}), HasSubstr("at column 1"));
  EXPECT_THAT(with({.stability = StabilityOptions{.threshold = 0.5}}), HasSubstr("threshold"));
  EXPECT_THAT(with({.supplied_reference = SuppliedFit{Vector::Ones(2)}}),
              HasSubstr("2 coefficients"));
  EXPECT_THAT(complaint([] { Polytopes{Reference{}}; }), HasSubstr("the reference is empty"));
}

}  // namespace reference_test
