#include <gmock/gmock.h>

#include "equilasso/equivalent_solutions.hpp"
#include "signals/problems.hpp"
#include "support/expect.hpp"

namespace signals_test {

TEST(Facade, GivesTheSignalsWithTheirPrices) {
  Matrix x = normal_matrix(200, 40, 1);
  x.col(11) = x.col(10) + 0.01 * x.col(11);
  const Problem problem(x, outcome_from(Family::rmse, x.col(3) - x.col(10), 2), Rmse{});
  const SearchResult result = find_equivalents(problem, {.lambda = 0.05, .max_dimension = 2});
  const Signals& signals = result.signals.value();
  EXPECT_EQ(signals.inclusion, find_signals(problem).inclusion);
  ASSERT_THAT(groups_of(signals), testing::ElementsAre(Indices{3}, Indices{10, 11}));
  const Reference reference = fit_reference(problem, 0.05);
  EXPECT_NEAR(signals.groups[1].price.value(), fit_without(reference, {10, 11}).price, 1e-9);
  EXPECT_GT(signals.groups[1].price.value(), 0.2);
  for (const Feature& feature : result.features) {
    const Index j = feature.column;
    EXPECT_EQ(feature.signal.value_or(-1), j == 3 ? 0 : j == 10 || j == 11 ? 1 : -1) << j;
  }
}

TEST(Facade, PricesASignalThatTheLassoLeftOutAtNothing) {
  const Matrix x = normal_matrix(100, 5, 1);
  const Problem problem(x, outcome_from(Family::rmse, x.col(3), 2), Rmse{});
  const SearchResult result = find_equivalents(problem, {.lambda = 2 * problem.lambda_max()});
  EXPECT_NEAR(result.signals.value().groups.at(0).price.value(), 0, 1e-12);
}

TEST(Facade, SaysWhyThereAreNoSignalsOnlyIfTheyWereAskedFor) {
  const Matrix x = normal_matrix(50, 5, 1);
  const Outcome y = outcome_from(Family::rmse, x.col(3), 2);
  const SearchResult own = EquivalentSolutions<OwnLoss>({.lambda = 0.1}).run(x, y);
  EXPECT_FALSE(own.signals);
  EXPECT_THAT(own.why_no_signals.value(), testing::HasSubstr("need a likelihood"));
  const SearchResult off =
      EquivalentSolutions<Rmse>({.lambda = 0.1, .signals = std::nullopt}).run(x, y);
  EXPECT_FALSE(off.signals || off.why_no_signals);
  EXPECT_REFUSED(EquivalentSolutions<Rmse>({.signals = SignalOptions{.level = 2}}).run(x, y),
                 "level");
}

}  // namespace signals_test
