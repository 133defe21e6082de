#include <gmock/gmock.h>

#include "signals/problems.hpp"

namespace signals_test {

using testing::ElementsAre;
using testing::IsEmpty;

TEST(HardTruths, AWildRowMakesNoSignalAndHidesNone) {
  for (const Family family : {Family::rmse, Family::poisson}) {
    for (const double wild : {50.0, 1e4, 1e9}) {
      Matrix x = normal_matrix(60, 50, 1);
      x.col(7) = Vector::Unit(60, 0);  // its only carrier is the wild row
      x(0, 8) = 6;
      Outcome y = outcome_from(family, x.col(20), 2);
      y.y[0] = wild;
      EXPECT_THAT(groups_of(find_signals(problem_of(family, x, y))), ElementsAre(Indices{20}))
          << wild;
    }
  }
}

TEST(HardTruths, AGroupThatRestsOnOneRowIsSetApart) {
  Matrix x = normal_matrix(2000, 5, 1);
  x.col(2) = Vector::Unit(2000, 0);
  Outcome y = outcome_from(Family::rmse, 0.2 * x.col(4), 2);
  y.y[0] = 7;
  const Signals signals = find_signals(Problem(x, y, Rmse{}));
  EXPECT_THAT(groups_of(signals), ElementsAre(Indices{4}));
  ASSERT_EQ(signals.resting_on_one_row.size(), 1U);
  EXPECT_THAT(signals.resting_on_one_row[0].features, ElementsAre(2));
}

TEST(HardTruths, OverdispersionIsNoSignal) {
  const Matrix x = normal_matrix(200, 100, 1);
  const Outcome y = outcome_from(Family::poisson, 2 + normal_matrix(200, 1, 2).array(), 3);
  EXPECT_THAT(find_signals(Problem(x, y, Poisson{})).groups, IsEmpty());
}

TEST(HardTruths, SeparableClassesHaveTheirCause) {
  const Matrix x = chained_matrix(80, 100, 0.5, 1);
  const Signals signals =
      find_signals(Problem(x, outcome_from(Family::deviance, 1e3 * x.col(9), 2), Deviance{}));
  EXPECT_THAT(groups_of(signals), ElementsAre(Indices{9}));
  EXPECT_TRUE(signals.converged);
}

TEST(HardTruths, AnOutcomeWithoutNoiseIsNotSplitAmongNearCopies) {
  const Matrix x = chained_matrix(80, 40, 0.99, 1);
  const Signals signals = find_signals(Problem(x, Vector(x.col(9) - 2 * x.col(30)), Rmse{}));
  EXPECT_THAT(groups_of(signals), ElementsAre(Indices{9}, Indices{30}));
}

TEST(HardTruths, AnOutcomeThatIsMostlyZeroKeepsItsCause) {
  const Matrix x = normal_matrix(300, 30, 1);
  const Vector y = (outcome_from(Family::rmse, x.col(9), 2).y.array() - 1.2).max(0.0);
  EXPECT_THAT(groups_of(find_signals(Problem(x, y, Rmse{}))), ElementsAre(Indices{9}));
}

TEST(HardTruths, CorrelatedCausesOfOppositeSignAreBothFound) {
  for (int seed = 1; seed <= 4; ++seed) {
    Matrix x = normal_matrix(300, 500, seed);
    x.col(41) = 0.95 * x.col(40) + std::sqrt(1 - 0.95 * 0.95) * x.col(41);
    const Outcome y = outcome_from(Family::rmse, 3 * (x.col(40) - x.col(41)), 9);
    EXPECT_THAT(groups_of(find_signals(Problem(x, y, Rmse{}))),
                ElementsAre(Indices{40}, Indices{41}))
        << seed;
  }
}

TEST(HardTruths, ManyWeakEffectsAreNotTheSameAsNone) {
  const Matrix x = normal_matrix(300, 100, 1);
  const Outcome y = outcome_from(Family::rmse, 0.09 * x.leftCols(50).rowwise().sum(), 2);
  const Signals signals = find_signals(Problem(x, y, Rmse{}));
  EXPECT_GT(signals.probability_of_any, 0.99);
  EXPECT_GT(signals.expected_count, 10);
  for (const Signal& group : signals.groups) EXPECT_LT(group.features[0], 50);
}

}  // namespace signals_test
