#include <gtest/gtest.h>

#include "signals/exact_posterior.hpp"

namespace signals_test {

class EachLoss : public testing::TestWithParam<Family> {};
INSTANTIATE_TEST_SUITE_P(Signals, EachLoss, testing::ValuesIn(all_families));

TEST_P(EachLoss, TheSamplerAgreesWithTheSumOverAllSubsets) {
  const Family family = GetParam();
  const Matrix z = standardized(chained_matrix(50, 10, 0.8, 3));
  const double size = family == Family::poisson ? 0.45 : family == Family::deviance ? 1.2 : 0.9;
  const Outcome y = outcome_from(family, size * (z.col(2) - 0.7 * z.col(7)), 4);
  const ExactPosterior exact(family, z, y);
  const Signals signals = find_signals(problem_of(family, z, y), {.level = 0.8, .effort = 100});

  constexpr double sampling_error = 0.025;  // of both, at over three standard errors
  EXPECT_TRUE(signals.converged);
  Indices all;
  for (Index j = 0; j < z.cols(); ++j) {
    EXPECT_NEAR(signals.inclusion[j], exact.probability({j}), sampling_error) << j;
    all.push_back(j);
  }
  EXPECT_NEAR(signals.probability_of_any, exact.probability(all), sampling_error);
  EXPECT_FALSE(signals.groups.empty());
  for (const Signal& group : signals.groups) {
    EXPECT_NEAR(group.probability, exact.probability(group.features), sampling_error);
  }
}

TEST_P(EachLoss, TheChanceOfAnyEffectOnNoiseAgreesWithTheSum) {
  const Family family = GetParam();
  const Matrix z = standardized(chained_matrix(50, 5, 0.5, 5));
  const Outcome y = outcome_from(family, Vector::Zero(50), 6);
  const Signals signals = find_signals(problem_of(family, z, y), {.effort = 100});
  EXPECT_NEAR(signals.probability_of_any, ExactPosterior(family, z, y).probability({0, 1, 2, 3, 4}),
              0.025);
}

TEST(Signals, AFactorIsOneFeatureOfThePrior) {
  Matrix x = chained_matrix(50, 7, 0.5, 7);
  for (Index i = 0; i < x.rows(); ++i) {
    for (Index level = 0; level < 4; ++level) x(i, level) = i % 4 == level ? 1 : 0;
  }
  const Matrix z = standardized(x);
  const Outcome y = outcome_from(Family::rmse, 0.3 * (z.col(0) - z.col(1) + z.col(5)), 8);
  const ExactPosterior exact(Family::rmse, z, y, 4);
  const Problem problem(z, y, Rmse{}, {.factors = {{0, 1, 2, 3}}});
  const Signals signals = find_signals(problem, {.effort = 100});
  EXPECT_NEAR(signals.inclusion[0], exact.probability({0, 1, 2, 3}), 0.025);
  for (Index j = 4; j < z.cols(); ++j) {
    EXPECT_NEAR(signals.inclusion[j], exact.probability({j}), 0.025) << j;
  }
}

/// Sums claims of known probability, and whether they came true.
struct Tally {
  double claims = 0;
  double excess = 0;
  double variance = 0;

  void add(double probability, bool is_true) {
    claims += 1;
    excess += (is_true ? 1 : 0) - probability;
    variance += probability * (1 - probability);
  }
};

/// Effects drawn from the prior.
Vector draw_effects(Family family, Index count, Random& random) {
  Index size = 0;
  for (double rest = random.uniform(); (rest -= prior_of_size(size, count)) > 0;) ++size;
  const double deviation = std::sqrt(noise_variance(family, 1) * draw_relative_variance(random));
  const Indices order = random.permutation(count);
  Vector effects = Vector::Zero(count);
  for (Index k = 0; k < size; ++k) effects[order[k]] = deviation * random.normal();
  return effects;
}

TEST(Signals, TruthsFromThePriorComeOutAsOftenAsClaimed) {
  for (const Family family : {Family::rmse, Family::deviance, Family::cox}) {
    Random random(11);
    Tally groups;
    Tally features[3];  // by thirds of the probability
    for (int trial = 0; trial < 40; ++trial) {
      const Matrix z = standardized(chained_matrix(40, 12, 0.85, random.bits()));
      const Vector effects = draw_effects(family, z.cols(), random);
      const Outcome y = outcome_from(family, z * effects, random.bits());
      const Signals signals = find_signals(problem_of(family, z, y), {.level = 0.8, .effort = 0.4});
      for (const Signal& group : signals.groups) {
        const auto matters = [&](Index j) { return effects[j] != 0; };
        groups.add(group.probability,
                   std::any_of(group.features.begin(), group.features.end(), matters));
      }
      // One feature a trial, since those of one trial are not independent.
      const double probability = signals.inclusion[trial % 12];
      features[static_cast<int>(2.99 * probability)].add(probability, effects[trial % 12] != 0);
    }
    EXPECT_GT(groups.claims, 40);
    for (const Tally& tally : {groups, features[0], features[1], features[2]}) {
      EXPECT_LE(std::abs(tally.excess), 3.5 * std::sqrt(tally.variance));
    }
  }
}

}  // namespace signals_test
