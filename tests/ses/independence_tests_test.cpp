#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "ses/ses_oracle.hpp"

namespace independence_tests_test {

using namespace equilasso;
using support::Family;
using support::Shape;

static_assert(IndependenceTest<FisherZ> && IndependenceTest<LikelihoodRatio>);
static_assert(!IndependenceTest<int>);

// The expected values in the next two tests are from R's pf and pchisq with log.p = TRUE.

TEST(Tails, StudentIsAccurateFarBelowTheSmallestDouble) {
  const double cases[][3] = {{1e-9, 5, -7.59213379933192e-10}, {0.3, 1, -0.205238750904096},
                             {1.7, 2.5, -1.58176332518267},    {1.97, 117, -2.9719970059465},
                             {1.2, 199, -1.46289038053829},    {2, 200, -3.06073626434824},
                             {1.5, 1e6, -2.01279485750441},    {2, 1e6, -3.09003122009804},
                             {12, 30, -28.2143842045511},      {60, 4398, -1319.11496803313},
                             {300, 4398, -6747.34407436384},   {1e4, 1e6, -2307567.38699236},
                             {1e30, 20, -1353.32988535748}};
  for (const auto& [t, degrees, expected] : cases) {
    EXPECT_NEAR(detail::log_student_tails(t, degrees) / expected, 1, degrees < 1e6 ? 1e-12 : 1e-10)
        << t << " with " << degrees;
  }
  EXPECT_EQ(detail::log_student_tails(0, 7), 0);
}

TEST(Tails, ChiSquareIsAccurateFarBelowTheSmallestDouble) {
  const double cases[][2] = {
      {1e-20, -7.97884560834696e-11}, {0.2, -0.423546323475966}, {3.84, -2.99486222718003},
      {100, -52.5381379699525},       {1249, -628.291639651951}, {1251, -629.29243837721},
      {1500, -753.883067105382},      {1e4, -5004.83106151365},  {1e8, -50000009.4361317}};
  for (const auto& [statistic, expected] : cases) {
    EXPECT_NEAR(detail::log_chi_square_tail(statistic) / expected, 1, 1e-13) << statistic;
  }
}

TEST(Tails, NormalDeviatesEncloseStudent) {
  for (const double degrees : {1, 2, 3, 7, 20, 100, 5000}) {
    for (int step = -60; step < 140; ++step) {
      const double t = std::pow(1.2, step);
      const detail::NormalDeviates deviates(t, degrees);
      const double exact = detail::log_student_tails(t, degrees);
      EXPECT_LE(detail::log_normal_tails(deviates.most), exact) << t << " with " << degrees;
      EXPECT_GE(detail::log_normal_tails(deviates.least), exact) << t << " with " << degrees;
    }
  }
}

/// Outside the range only the side must be right, and inside it the value.
void expect_same_within(const LogPRange& range, double quick, double exact) {
  EXPECT_EQ(quick > range.up_to, exact > range.up_to);
  EXPECT_EQ(quick > range.above, exact > range.above);
  if (exact > range.above && exact <= range.up_to) {
    EXPECT_EQ(quick, exact);
  }
}

template <class Test, class Oracle>
void expect_agreement(Family family, const Oracle& oracle) {
  for (const Shape shape : support::all_shapes) {
    const Matrix x = support::make_features(shape, 61, 14, 3);
    Outcome y = support::make_outcome(family, x, 5);
    if (shape == Shape::correlated && family == Family::deviance) y.offset = x.col(13);
    const auto bound = Test::bind(x, y);
    for (const Indices& given : {Indices{}, {1}, {2, 0}, {0, 1, 3}, {1, 2, 5}}) {
      const auto test = bound.given(given);
      for (Index j = 0; j < x.cols(); ++j) {
        SCOPED_TRACE(detail::concatenate("shape ", static_cast<int>(shape), ", column ", j,
                                         ", given ", given.size()));
        const Association exact = test(j);
        EXPECT_NEAR(exact.statistic, oracle(x, y, j, given).statistic, 1e-7);
        for (const LogPRange range : {LogPRange{-3, -3}, {-6, -1}, {-0.5, -0.1}}) {
          expect_same_within(range, test(j, range).log_p, exact.log_p);
        }
      }
    }
  }
}

TEST(FisherZ, AgreesWithResidualsInLongDouble) {
  expect_agreement<FisherZ>(Family::rmse, ses_oracle::fisher);
}

TEST(LikelihoodRatio, AgreesWithFitsFromScratch) {
  expect_agreement<LikelihoodRatio>(Family::deviance, ses_oracle::logistic);
}

TEST(FisherZ, TakesManyGivenFeaturesButNeedsADegreeOfFreedom) {
  const Matrix x = support::normal_matrix(15, 13, 1);
  const Outcome y = support::make_outcome(Family::rmse, x, 1);
  Indices given{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10};
  const auto bound = FisherZ::bind(x, y);
  EXPECT_NEAR(bound.given(given)(12).log_p, ses_oracle::fisher(x, y, 12, given).log_p, 1e-10);
  EXPECT_LT(bound.given(given)(12).log_p, 0);
  given.push_back(11);
  EXPECT_EQ(bound.given(given)(12).log_p, 0);
}

TEST(FisherZ, KeepsItsDigitsNearAnExactFit) {
  const Matrix x = support::normal_matrix(200, 3, 2);
  const Outcome y(x.col(0) + 1e-8 * x.col(1) + 1e-9 * x.col(2));
  const auto bound = FisherZ::bind(x, y);
  EXPECT_LT(bound.given({})(0).log_p, -200);
  EXPECT_NEAR(bound.given({0})(1).log_p, ses_oracle::fisher(x, y, 1, {0}).log_p, 1e-3);
  EXPECT_EQ(FisherZ::bind(x, x.col(0)).given({0})(1).log_p, 0);
}

TEST(LikelihoodRatio, SeparationTakesTheWholeDeviance) {
  const Matrix x = support::normal_matrix(1200, 2, 4);
  const Vector y = (x.col(0).array() > 0.3).cast<double>();
  const double share = y.mean();
  const double deviance = -2400 * (share * std::log(share) + (1 - share) * std::log(1 - share));
  const auto bound = LikelihoodRatio::bind(x, y);
  EXPECT_NEAR(bound.given({})(0).statistic, deviance, 1e-8);
  EXPECT_LT(bound.given({})(0).log_p, -760);
  EXPECT_NEAR(bound.given({0})(1).statistic, 0, 1e-8);
}

TEST(IndependenceTests, AColumnThatAddsNoRankHasAPValueOfOne) {
  Matrix x = support::normal_matrix(40, 5, 6);
  x.col(2) = 3 - 7 * x.col(0).array();
  x.col(3) = x.col(0) - 2 * x.col(1);
  x.col(4).setConstant(14.62);
  const Outcome y = support::make_outcome(Family::deviance, x, 2);
  for (const Index j : {2, 3, 4}) {
    EXPECT_EQ(FisherZ::bind(x, y).given({0, 1})(j).log_p, 0);
    EXPECT_EQ(LikelihoodRatio::bind(x, y).given({0, 1})(j).log_p, 0);
  }
}

template <class Test>
void expect_a_test_to_own_its_data(Family family) {
  const Matrix x = support::normal_matrix(50, 3, 7);
  const Outcome y = support::make_outcome(family, x, 7);
  const auto bound = Test::bind(x, y);
  const auto from_temporaries = Test::bind(Matrix(x), Outcome(y)).given({0});
  const auto other_data = Test::bind(support::normal_matrix(50, 3, 8), y);  // reuses freed memory
  EXPECT_EQ(from_temporaries(1).log_p, bound.given({0})(1).log_p);
  EXPECT_NE(from_temporaries(1).log_p, other_data.given({0})(1).log_p);
}

TEST(IndependenceTests, AConditionalTestOutlivesTheTemporariesThatMadeIt) {
  expect_a_test_to_own_its_data<FisherZ>(Family::rmse);
  expect_a_test_to_own_its_data<LikelihoodRatio>(Family::deviance);
}

TEST(FisherZ, CopiesOfABoundTestSelectIndependently) {
  const Matrix x = support::normal_matrix(50, 4, 9);
  const Outcome y = support::make_outcome(Family::rmse, x, 9);
  auto first = FisherZ::bind(x, y);
  auto second = first;
  first.select(0, {0, 1});
  second.select(2, {0, 1, 2, 3});
  second.select(0, {0, 1, 2, 3});
  EXPECT_NEAR(second.given({2})(3).log_p, ses_oracle::fisher(x, y, 3, {2}).log_p, 1e-10);
  EXPECT_NEAR(second.given({0})(3).log_p, ses_oracle::fisher(x, y, 3, {0}).log_p, 1e-10);
  EXPECT_NEAR(first.given({0})(1).log_p, ses_oracle::fisher(x, y, 1, {0}).log_p, 1e-10);
}

}  // namespace independence_tests_test
