#include "equilasso/solver/review.hpp"

#include "checks.hpp"
#include "equilasso/loss/multinomial.hpp"
#include "support/notices.hpp"

namespace review_test {

using namespace solver_checks;

Kinds review(const LassoCase& data) { return kinds_of(review_inputs(data.problem())); }

TEST(Review, OrdinaryDataPass) {
  for (const Family family : all_families) {
    for (const Shape shape : {Shape::independent, Shape::correlated, Shape::genotypes}) {
      EXPECT_EQ(review(make_case(family, shape, 80, 200, 1)), Kinds{});
    }
  }
}

TEST(Review, WholeNumbersUnderALinearModel) {
  LassoCase data = make_case(Family::rmse, Shape::independent, 60, 3, 1);
  for (Index i = 0; i < 60; ++i) data.y.y[i] = static_cast<double>(i % 7 == 0 ? 2 : i % 2);
  EXPECT_EQ(review(data), Kinds{"coded_classes"});
  EXPECT_EQ(review_inputs(data.problem())[0].value, 3);
  data.y.y = Vector::LinSpaced(60, 0, 59);
  EXPECT_EQ(review(data), Kinds{});
  data.y.offset = normal_matrix(60, 1, 2);
  EXPECT_EQ(review(data), Kinds{"counts_with_offset"});
  data.y.y[5] = 0.5;
  EXPECT_EQ(review(data), Kinds{});
}

TEST(Review, ClassesOfOneRowMayBeAmounts) {
  const Matrix x = normal_matrix(30, 2, 1);
  Vector y(30);
  for (Index i = 0; i < 30; ++i) y[i] = static_cast<double>(i % 3);
  y[4] = 3;
  EXPECT_EQ(kinds_of(review_inputs(Problem(x, y, Multinomial{}))), Kinds{});
  y[2] = 4;
  const std::vector<Notice> notices = review_inputs(Problem(x, y, Multinomial{}));
  ASSERT_EQ(kinds_of(notices), Kinds{"lone_classes"});
  EXPECT_EQ(notices[0].rows, (Indices{2, 4}));
}

TEST(Review, AnExposureIsToldFromItsLogarithmInAnyUnit) {
  for (const double unit : {6.0, 5000.0}) {
    LassoCase data = make_case(Family::poisson, Shape::independent, 150, 3, 1);
    const Vector exposure = unit * Vector::LinSpaced(150, 0.2, 1);
    detail::Random random(1);
    for (Index i = 0; i < 150; ++i) data.y.y[i] = draw_count(8 * exposure[i] / unit, random);
    data.y.offset = exposure;
    EXPECT_EQ(review(data), Kinds{"offset_not_logarithm"});
    data.y.offset = exposure.array().log();
    EXPECT_EQ(review(data), Kinds{});
  }
}

TEST(Review, AFeatureThatGivesTheOutcomeAwayUnlessItIsLeftOut) {
  for (const Family family : all_families) {
    LassoCase data = make_case(family, Shape::independent, 80, 5, 1);
    data.x.col(3) = 7 - 2 * data.y.y.array() + 0.01 * data.x.col(3).array();
    ASSERT_EQ(review(data), Kinds{"feature_equals_outcome"}) << describe(data);
    EXPECT_EQ(review_inputs(data.problem(SparseMatrix(data.x.sparseView())))[0].columns,
              Indices{3});
    data.options.penalty_factors = Vector::Ones(5);
    data.options.penalty_factors[3] = INFINITY;
    EXPECT_EQ(review(data), Kinds{});
  }
}

TEST(Review, ColumnsThatBelongToASurvivalTime) {
  LassoCase data = make_case(Family::cox, Shape::genotypes, 100, 5, 1);
  data.y.y = 3 + Vector::LinSpaced(100, 0, 50).array();  // above every genotype, by its unit alone
  EXPECT_EQ(review(data), Kinds{});
  data.x.col(1) = 1 - data.y.event.array();
  detail::Random random(2);
  for (Index i = 0; i < 100; ++i) data.x(i, 4) = random.uniform() * data.y.y[i];
  const std::vector<Notice> notices = review_inputs(data.problem());
  ASSERT_EQ(kinds_of(notices), (Kinds{"feature_like_event", "feature_like_start"}));
  EXPECT_EQ(notices[0].columns, Indices{1});
  EXPECT_EQ(notices[1].columns, Indices{4});
}

TEST(Review, AScaledElasticNetDoesNotDependOnTheOutcomesUnit) {
  LassoCase data = make_case(Family::rmse, Shape::correlated, 50, 8, 1);
  data.y.y /= std::sqrt((data.y.y.array() - data.y.y.mean()).square().mean());
  data.options.l1_ratio = 0.5;
  EXPECT_EQ(review(data), Kinds{});
  Model expected = fit_lasso(data.problem(), 0.1).model;
  expected.intercept *= 1000;
  for (double& coefficient : expected.coefficients) coefficient *= 1000;

  data.y.y *= 1000;
  EXPECT_EQ(review(data), Kinds{"outcome_scale"});
  data.options.scale_outcome = true;
  EXPECT_EQ(review(data), Kinds{});
  expect_same_model(fit_lasso(data.problem(), 100).model, expected, 1e-5);
}

TEST(Review, WithoutAnInterceptAColumnOfOnesTakesItsPlace) {
  for (const Family family : {Family::rmse, Family::deviance, Family::poisson}) {
    for (const Index cols : {4, 200}) {
      LassoCase data = make_case(family, Shape::independent, 50, cols, 1);
      data.x.col(0).setConstant(2);
      data.options.penalty_factors = Vector::Ones(cols);
      data.options.penalty_factors[0] = 0;
      EXPECT_EQ(review(data), Kinds{"constant_forced"});
      const Model with_intercept = fit_lasso(data.problem(), 0.05).model;

      data.options.intercept = false;
      EXPECT_EQ(review(data), Kinds{});
      for (const Design& x : {Design(data.x), Design(SparseMatrix(data.x.sparseView()))}) {
        const Model without = fit_lasso(data.problem(x), 0.05).model;
        EXPECT_NEAR(2 * without.coefficient(0), with_intercept.intercept, 1e-7);
        EXPECT_NEAR(without.loss, with_intercept.loss, 1e-8);
      }
      data.options.penalty_factors[0] = 1;
      expect_optimal(data, cross_validate(data.problem(), {.path = {.grid_size = 10}}).path);
    }
  }
}

TEST(Review, AFeatureWhoseOnlyCarrierIsAnOutlier) {
  LassoCase data{Family::rmse, normal_matrix(50, 3, 1), {}};
  data.x.col(1).setZero()[17] = 1;
  data.y = Vector(data.x.col(0) + 9 * data.x.col(1) + 0.5 * normal_matrix(50, 1, 2));
  const auto examine = [&] {
    return review_model(data.problem(), fit_lasso(data.problem(), 0.1).model, 0.01, {0, 1});
  };
  const std::vector<Notice> notices = examine();
  ASSERT_EQ(kinds_of(notices), Kinds{"rests_on_few_rows"});
  EXPECT_EQ(notices[0].columns, Indices{1});
  EXPECT_EQ(notices[0].rows, Indices{17});
  data.options.weights = Vector::Ones(50);
  data.options.weights[17] = 4;  // four such rows
  EXPECT_EQ(kinds_of(examine()), Kinds{});
}

TEST(Review, FeaturesThatTogetherGainLessThanTheTolerance) {
  LassoCase data{Family::rmse, normal_matrix(3000, 2, 1), {}};
  data.y = Vector(5 * data.x.col(0) + 0.1 * data.x.col(1) + normal_matrix(3000, 1, 2));
  data.options.penalty_factors = Vector::LinSpaced(2, 0, 1);
  const Model model = fit_lasso(data.problem(), 0.01).model;
  const std::vector<Notice> notices = review_model(data.problem(), model, 0.01, {});
  ASSERT_EQ(kinds_of(notices), Kinds{"small_gain"});
  EXPECT_NEAR(notices[0].value, data.loss(fit_lasso(data.problem(), 9).model) / model.loss - 1,
              1e-9);
  EXPECT_TRUE(review_model(data.problem(), model, 0.001, {}).empty());
  EXPECT_REFUSED(review_model(data.problem(), {0, {2}, {1.0}}, 0.01, {}), "names column 2");
}

}  // namespace review_test
