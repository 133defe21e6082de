#include <gmock/gmock.h>

#include <map>

#include "equivalence/verify.hpp"

namespace replacements_test {

using namespace verify;
using support::make_case;
using support::Shape;
using testing::ElementsAre;

/// y depends on the first two of some independent columns.
LassoCase planted(Index cols, std::uint64_t seed) {
  const Matrix x = support::normal_matrix(200, cols, seed);
  return {Family::rmse, x,
          Vector(2 * x.col(0) + x.col(1) + support::normal_matrix(200, 1, seed + 100))};
}

/// Noise that is exactly uncorrelated with a planted outcome and its two causes.
Vector unrelated_noise(const LassoCase& data) {
  std::vector<Vector> basis{Vector::Ones(200), data.x.col(0), data.x.col(1), data.y.y,
                            support::normal_matrix(200, 1, 99)};
  for (std::size_t k = 0; k < basis.size(); ++k) {
    for (std::size_t j = 0; j < k; ++j)
      basis[k] -= basis[j] * (basis[j].dot(basis[k]) / basis[j].squaredNorm());
  }
  return basis.back();
}

const Feature& feature_at(const SearchResult& result, Index column) {
  for (const Feature& feature : result.features) {
    if (feature.column == column) return feature;
  }
  throw std::runtime_error("that column is not selected");
}

TEST(Replacements, FindANoisyCopy) {
  LassoCase data = planted(20, 1);
  data.x.col(7) = data.x.col(0) + 0.02 * data.x.col(7);
  const SearchResult result = search(data, 0.15);
  ASSERT_EQ(result.features.size(), 2U);
  const Index chosen = result.reference.coefficient(0) != 0 ? 0 : 7;
  EXPECT_EQ(feature_at(result, chosen).verdict, Verdict::replaceable);
  EXPECT_THAT(feature_at(result, chosen).replacement.value().substitutes, ElementsAre(7 - chosen));
  EXPECT_EQ(feature_at(result, 1).verdict, Verdict::irreplaceable);
  expect_sound(data, result);
}

TEST(Replacements, FindTheTwoPartsOfASum) {
  LassoCase data = planted(20, 2);
  // The parts are nearly parallel, so together they take little more budget than the sum.
  data.x.col(5) = data.x.col(0) / 2 + 0.03 * unrelated_noise(data);
  data.x.col(6) = data.x.col(0) - data.x.col(5);
  const Problem problem = data.problem();
  const Reference reference = fit_reference(problem, 0.1 * problem.lambda_max());
  const Replacement replacement = fit_without(reference, {0});
  EXPECT_THAT(replacement.features, ElementsAre(1, 5, 6));
  EXPECT_GT(replacement.price, 0);
  EXPECT_LT(replacement.price, 0.01);
  EXPECT_LT(replacement.gap, 1e-7);
  expect_optimal(data, reference.model, replacement);
}

TEST(Replacements, NeedNotSpendTheBudget) {
  const LassoCase data = dependent_case();
  const SearchResult result = search(data, 0.02);
  const std::vector<Penalty> penalties = penalties_of(data);
  const Replacement without = feature_at(result, 4).replacement.value();
  EXPECT_LT(penalty_of(penalties, without), 0.9 * penalty_of(penalties, result.reference));
  expect_optimal(data, result.reference, without);
}

TEST(Replacements, CrossTheCliffsOfNearlyEqualColumns) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    Matrix x = 0.01 * support::normal_matrix(60, 100, seed);
    x.colwise() += support::normal_matrix(60, 1, seed + 100).col(0);
    const Family family = support::all_families[seed % 4];
    const LassoCase data{family, x, support::make_outcome(family, x, seed, 3)};
    const Problem problem = data.problem();
    const Reference reference = fit_reference(problem, 0.01 * problem.lambda_max());
    for (const Replacement& replacement : find_replacements(reference)) {
      expect_optimal(data, reference.model, replacement);
    }
  }
}

TEST(Replacements, LeaveForcedFeaturesAlone) {
  LassoCase data = make_case(Family::deviance, Shape::correlated, 80, 15, 3);
  data.options.penalty_factors = Vector::Ones(15);
  data.options.penalty_factors[4] = 0;
  const SearchResult result = search(data, 0.05, {.tolerance = 0.1});
  EXPECT_EQ(feature_at(result, 4).verdict, Verdict::forced);
  EXPECT_FALSE(feature_at(result, 4).replacement);
  EXPECT_GT(result.signatures.size(), 1);
  for (const Signature& signature : result.signatures)
    EXPECT_EQ(signature.coefficient(4), result.reference.coefficient(4));
  expect_sound(data, result);
}

/// The best loss of every support within a limit, by banning each subset of the columns.
std::map<Indices, double> exhaustive(const LassoCase& data, const Reference& reference,
                                     double limit) {
  std::map<Indices, double> losses;
  for (unsigned subset = 0; subset < 1U << data.x.cols(); ++subset) {
    Indices banned;
    for (Index j = 0; j < data.x.cols(); ++j) {
      if ((subset >> j & 1U) != 0) banned.push_back(j);
    }
    const Replacement replacement = fit_without(reference, banned);
    if (subset % 16 == 1) expect_optimal(data, reference.model, replacement);
    if (replacement.loss <= limit) losses[replacement.features] = replacement.loss;
  }
  return losses;
}

TEST(AlternativesAndCheapest, EqualExhaustiveSearch) {
  Index compared = 0;
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    SCOPED_TRACE(seed);
    const LassoCase data =
        make_case(support::all_families[seed % 4], Shape::correlated, 50, 8, seed);
    const Problem problem = data.problem();
    const Reference reference = fit_reference(problem, 0.05 * problem.lambda_max());
    std::map<Indices, double> losses = exhaustive(data, reference, 1.03 * reference.model.loss);

    const Vector costs = support::normal_matrix(8, 1, seed).array().exp();
    double least = INFINITY;
    for (const auto& [support, loss] : losses)
      least = std::min(least, detail::gather(costs, support).sum());
    const Cheapest cheapest = find_cheapest(reference, {}, costs, {.tolerance = 0.03});
    EXPECT_TRUE(cheapest.proven);
    EXPECT_NEAR(cheapest.cost, least, 1e-12);
    EXPECT_LE(data.loss(cheapest), 1.03 * reference.model.loss);

    losses.erase(reference.model.features);
    std::map<double, Indices> ranked;
    for (const auto& [support, loss] : losses) ranked[loss] = support;
    for (const Index count : {5, 1000}) {
      const Alternatives found = find_alternatives(reference, {.count = count, .tolerance = 0.03});
      EXPECT_TRUE(found.complete);
      ASSERT_EQ(std::ssize(found.models), std::min(count, std::ssize(ranked)));
      auto expected = ranked.begin();
      for (const Replacement& model : found.models) EXPECT_EQ(model.features, (expected++)->second);
      compared += std::ssize(found.models);
    }
  }
  EXPECT_GT(compared, 200);
}

TEST(Cheapest, TakesTheCheapestCopyAndOwnsUpToALimit) {
  LassoCase data = planted(6, 4);
  data.x.col(4) = 7 - 2 * data.x.col(0).array();
  Vector costs = Vector::Constant(6, 10);
  costs[4] = 1;
  for (const bool merge : {true, false}) {
    const Cheapest cheapest =
        search(data, 0.1, {.merge_copies = merge, .costs = costs}).cheapest.value();
    EXPECT_THAT(cheapest.features, ElementsAre(1, 4));
    EXPECT_EQ(cheapest.cost, 11);
    EXPECT_TRUE(cheapest.proven);
    expect_true_loss(data, cheapest);
  }
  EXPECT_FALSE(
      find_cheapest(fit_reference(data.problem(), 0.1), {}, costs, {.max_fits = 1}).proven);
}

TEST(Stability, NearCopiesAreUnstableAloneAndStableTogether) {
  LassoCase data = planted(30, 5);
  const Vector noise = 0.02 * unrelated_noise(data);
  data.x.col(2) = data.x.col(0) - noise;
  data.x.col(0) += noise;
  const Stability stability =
      search(data, 0.15, {.stability = StabilityOptions{}}).stability.value();
  double together = 0;
  for (const FeatureFrequency& feature : stability.features) {
    if (feature.column != 0 && feature.column != 2) continue;
    EXPECT_LT(feature.selected, 0.8);
    together = std::max(together, feature.with_substitutes);
  }
  EXPECT_GT(together, 0.99);
  EXPECT_THAT(stability.always, ElementsAre(1));
  EXPECT_FALSE(stability.false_selection_bound);
}

TEST(Stability, HalvesKeepNoiseOutAndGiveTheBound) {
  const StabilityOptions options{.resampling = {.resamples = 50, .scheme = Resampling::halves},
                                 .threshold = 0.9};
  const Stability stability =
      search(planted(200, 6), 0.15, {.stability = options}).stability.value();
  EXPECT_THAT(stability.stable, ElementsAre(0, 1));
  double mean_size = 0;
  for (const FeatureFrequency& feature : stability.features) mean_size += feature.selected;
  EXPECT_NEAR(stability.false_selection_bound.value(), mean_size * mean_size / (0.8 * 200), 1e-12);
}

}  // namespace replacements_test
