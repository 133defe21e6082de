#include <gmock/gmock.h>

#include "signals/problems.hpp"
#include "support/expect.hpp"

namespace signals_test {

using testing::ElementsAre;
using testing::IsEmpty;

/// Column 3 matters, and so does one of the near copies 10 and 11.
struct TwoCauses {
  explicit TwoCauses(Family kind) : family(kind), x(normal_matrix(200, 40, 1)) {
    x.col(11) = x.col(10) + 0.01 * x.col(11);
    y = outcome_from(family, x.col(3) - x.col(10), 2);
  }

  Signals run(const Design& features, const ModelOptions& model = {}, int threads = 1) const {
    return find_signals(problem_of(family, features, y, model), {}, {.threads = threads});
  }

  Family family;
  Matrix x;
  Outcome y;
};

class EveryLoss : public testing::TestWithParam<Family> {};
INSTANTIATE_TEST_SUITE_P(Signals, EveryLoss, testing::ValuesIn(all_families));

TEST_P(EveryLoss, NearCopiesFormOneGroup) {
  const TwoCauses data(GetParam());
  const Signals signals = data.run(data.x);
  ASSERT_THAT(groups_of(signals), ElementsAre(Indices{3}, Indices{10, 11}));
  EXPECT_TRUE(signals.converged);
  EXPECT_EQ(signals.probability_of_any, 1);
  const Signal& pair = signals.groups[1];
  const Matrix z = standardized(data.x);
  EXPECT_NEAR(pair.least_correlation, z.col(10).dot(z.col(11)) / 200, 1e-12);
  EXPECT_GE(pair.inclusion[0], pair.inclusion[1]);
  EXPECT_EQ(pair.inclusion[0], signals.inclusion[pair.features[0]]);
  EXPECT_EQ(signals.group_of(11), 1);
  EXPECT_EQ(signals.group_of(12), std::nullopt);
}

TEST_P(EveryLoss, ThreadsUnitsStorageAndCopiesChangeNothing) {
  const TwoCauses data(GetParam());
  const Signals plain = data.run(data.x);
  EXPECT_EQ(data.run(data.x, {}, 3).inclusion, plain.inclusion);

  Matrix rescaled = data.x;
  rescaled.col(3) = 1e6 * rescaled.col(3).array() + 7;
  rescaled.col(10) *= 1e-6;
  EXPECT_EQ(data.run(rescaled).inclusion, plain.inclusion);
  EXPECT_EQ(data.run(SparseMatrix(data.x.sparseView())).inclusion, plain.inclusion);

  Matrix wider(200, 41);
  wider << data.x, -2 * data.x.col(3);
  const Signals copied = data.run(wider);
  ASSERT_THAT(groups_of(copied), ElementsAre(Indices{3, 40}, Indices{10, 11}));
  EXPECT_THAT(copied.groups[0].inclusion, ElementsAre(0.5, 0.5));
  EXPECT_EQ(copied.groups[1].inclusion, plain.groups[1].inclusion);
}

TEST_P(EveryLoss, AWeightIsThatManyRepeatsOfARow) {
  const Matrix x = chained_matrix(40, 8, 0.7, 1);
  const Outcome y = outcome_from(GetParam(), 0.4 * x.col(3), 2);
  Vector weights(40);
  Indices rows;
  for (Index i = 0; i < 40; ++i) {
    weights[i] = static_cast<double>(i % 4);
    rows.insert(rows.end(), i % 4, i);
  }
  Outcome repeated(Vector(y.y(rows)));
  if (GetParam() == Family::cox) repeated.event = y.event(rows);
  const Signals weighted =
      find_signals(problem_of(GetParam(), x, y, {.weights = weights}), {.effort = 50});
  const Signals expanded =
      find_signals(problem_of(GetParam(), pick_rows(x, rows), repeated), {.effort = 50});
  EXPECT_THAT(weighted.inclusion,
              testing::Pointwise(testing::DoubleNear(0.04), expanded.inclusion));
  EXPECT_EQ(weighted.observations, 60);
  EXPECT_TRUE(weighted.whole_weights);
  EXPECT_FALSE(find_signals(problem_of(GetParam(), x, y, {.weights = weights / 2})).whole_weights);
}

TEST_P(EveryLoss, AForcedFeatureOrAnOffsetIsAdjustedFor) {
  TwoCauses data(GetParam());
  Vector factors = Vector::Ones(40);
  factors[10] = 0;
  EXPECT_THAT(groups_of(data.run(data.x, {.penalty_factors = factors})), ElementsAre(Indices{3}));
  factors[10] = INFINITY;
  EXPECT_THAT(groups_of(data.run(data.x, {.penalty_factors = factors})),
              ElementsAre(Indices{3}, Indices{11}));
  data.y.offset = data.x.col(3);
  EXPECT_THAT(groups_of(data.run(data.x)), ElementsAre(Indices{10, 11}));
}

TEST_P(EveryLoss, NoiseGivesNoSignal) {
  const Matrix x = chained_matrix(60, 300, 0.8, 1);
  int with_a_signal = 0;
  for (int seed = 0; seed < 10; ++seed) {
    const Outcome y = outcome_from(GetParam(), Vector::Zero(60), 100 + seed);
    with_a_signal += find_signals(problem_of(GetParam(), x, y)).groups.empty() ? 0 : 1;
  }
  EXPECT_LE(with_a_signal, 1);
}

TEST_P(EveryLoss, EveryShapeOfFeaturesGivesValidGroups) {
  for (const Shape shape : all_shapes) {
    const Matrix x = make_features(shape, 30, 24, 1);
    const Outcome y = make_outcome(GetParam(), x, 1, 3);
    const Signals signals = find_signals(problem_of(GetParam(), x, y), {.effort = 0.2});
    const Matrix z = standardized(x);
    std::vector<int> uses(24);
    for (const Signal& group : signals.groups) {
      EXPECT_GE(group.probability, 0.95);
      for (const Index j : group.features) {
        EXPECT_EQ(++uses[j], 1);
        for (const Index k : group.features) EXPECT_GE(std::abs(z.col(j).dot(z.col(k))) / 30, 0.5);
      }
    }
  }
}

TEST(Signals, MissingValuesSparseColumnsAndNoInterceptWork) {
  Matrix x = make_features(Shape::sparse, 400, 30, 1);
  const Outcome y = outcome_from(Family::rmse, 3 * x.col(4), 2);
  for (Index i = 0; i < 400; i += 19) x(i, 4 + i % 2) = NAN;
  const SparseMatrix sparse = x.sparseView(0, 0);
  for (const bool intercept : {true, false}) {
    const Problem dense(Design(x, Gaps::fill), y, Rmse{}, {.intercept = intercept});
    EXPECT_THAT(groups_of(find_signals(dense)), ElementsAre(Indices{4}));
    const Problem stored(Design(sparse, Gaps::fill), y, Rmse{}, {.intercept = intercept});
    EXPECT_THAT(groups_of(find_signals(stored)), ElementsAre(Indices{4}));
  }
}

TEST(Signals, OneCandidateOrNoneIsEnough) {
  const Matrix x = normal_matrix(50, 1, 1);
  const Outcome y = outcome_from(Family::rmse, 2 * x.col(0), 2);
  EXPECT_THAT(groups_of(find_signals(Problem(x, y, Rmse{}))), ElementsAre(Indices{0}));
  const Signals none = find_signals(Problem(x, y, Rmse{}, {.penalty_factors = Vector::Zero(1)}));
  EXPECT_THAT(none.groups, IsEmpty());
  EXPECT_EQ(none.probability_of_any, 0);
  EXPECT_THAT(none.inclusion, ElementsAre(0));
}

TEST(Signals, ChainsThatAreTooShortSaySo) {
  const Matrix x = chained_matrix(60, 200, 0.9, 1);
  Vector eta = Vector::Zero(60);
  for (Index j = 0; j < 200; j += 10) eta += x.col(j);
  const Problem problem(x, outcome_from(Family::rmse, eta, 2), Rmse{});
  EXPECT_FALSE(find_signals(problem, {.effort = 0.1}).converged);
}

TEST(Signals, ProgressIsReportedAndCanCancel) {
  const TwoCauses data(Family::rmse);
  const Problem problem(data.x, data.y, Rmse{});
  const auto until_some_are_done = [](const Progress& progress) {
    EXPECT_EQ(progress.stage, "signals");
    return progress.done == 0;
  };
  EXPECT_THROW(find_signals(problem, {.effort = 1000}, {2, until_some_are_done}), Cancelled);
}

TEST(Signals, MistakesAreNamed) {
  const TwoCauses data(Family::rmse);
  const Problem problem(data.x, data.y, Rmse{});
  for (const double level : {0.0, 1.0, double{NAN}}) {
    EXPECT_REFUSED(find_signals(problem, {.level = level}), "level must be above 0 and below 1");
  }
  EXPECT_REFUSED(find_signals(problem, {.least_correlation = -0.1}), "least_correlation must be");
  EXPECT_REFUSED(find_signals(problem, {.effort = 0}), "effort must be");
  EXPECT_REFUSED(find_signals(Problem(data.x, data.y, OwnLoss{})), "none for the loss \"custom\"");
  EXPECT_EQ(why_no_signals(problem), std::nullopt);
}

}  // namespace signals_test
