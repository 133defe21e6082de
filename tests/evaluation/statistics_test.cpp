#include "equilasso/evaluation/statistics.hpp"

#include <gtest/gtest.h>

#include "equilasso/detail/evaluation/comparison/sampling.hpp"
#include "equilasso/detail/stats/samples.hpp"

namespace statistics_test {

using namespace equilasso;

std::vector<SignatureScore> scored(const std::vector<std::pair<Indices, double>>& list) {
  std::vector<SignatureScore> scores;
  scores.reserve(list.size());
  for (const auto& [features, performance] : list) scores.push_back({features, {}, performance});
  return scores;
}

std::vector<SignatureScore> five() {
  return scored(
      {{{0, 1}, 0.81}, {{2, 1}, 0.79}, {{3, 4}, 0.84}, {{0, 1, 2}, 0.8}, {{0, 1, 5}, 0.83}});
}

TEST(SignatureStatistics, MatchFiguresWorkedByHand) {
  const SignatureStatistics statistics = signature_statistics(five());
  EXPECT_NEAR(statistics.mean_performance, 0.814, 1e-15);
  EXPECT_NEAR(statistics.performance_cov, std::sqrt(0.00172 / 4) / 0.814, 1e-14);
  EXPECT_NEAR(statistics.mean_size, 2.4, 1e-15);
  EXPECT_NEAR(statistics.size_cov, std::sqrt(0.3) / 2.4, 1e-15);
  ASSERT_EQ(statistics.by_size.size(), 2);
  const SizeGroup& pairs = statistics.by_size[0];
  EXPECT_EQ(pairs.size, 2);
  EXPECT_EQ(pairs.count, 3);
  EXPECT_NEAR(pairs.jaccard, 1.0 / 9, 1e-15);
  EXPECT_NEAR(pairs.specific_features, 10.0 / 3, 1e-15);
  EXPECT_NEAR(statistics.by_size[1].jaccard, 0.5, 1e-15);
  EXPECT_NEAR(statistics.by_size[1].mean_performance, 0.815, 1e-15);
}

TEST(SignatureStatistics, AgreeWithWelchTestsInR) {
  const SignatureDifference difference =
      signature_difference(five(), scored({{{0}, 0.74}, {{1}, 0.78}, {{2}, 0.70}}));
  EXPECT_NEAR(difference.performance.t, 2.97351060853569, 1e-12);
  EXPECT_NEAR(difference.performance.degrees_of_freedom, 2.66238997532856, 1e-12);
  EXPECT_NEAR(difference.performance.p, 0.068375519184173, 1e-13);
  EXPECT_NEAR(difference.size.p, 0.0046358394179044, 1e-15);
  EXPECT_EQ(difference.size.adjusted_p, 2 * difference.size.p);
  EXPECT_EQ(difference.performance.adjusted_p, difference.performance.p);
}

TEST(SignatureStatistics, HolmAdjustmentIsMonotoneAndSkipsUndefinedTests) {
  const std::vector<double> adjusted = detail::holm_adjusted({0.04, WelchTest{}.p, 0.01, 0.03});
  EXPECT_DOUBLE_EQ(adjusted[2], 0.03);
  EXPECT_DOUBLE_EQ(adjusted[3], 0.06);
  EXPECT_DOUBLE_EQ(adjusted[0], 0.06);
  EXPECT_TRUE(std::isnan(adjusted[1]));
}

TEST(SignatureStatistics, WhatNeedsASpreadIsUndefinedWithoutOne) {
  const auto one = scored({{{0}, 0.7}});
  EXPECT_TRUE(std::isnan(signature_statistics(one).performance_cov));
  EXPECT_TRUE(std::isnan(signature_statistics(one).by_size[0].jaccard));
  EXPECT_TRUE(std::isnan(signature_statistics({}).mean_size));
  EXPECT_TRUE(std::isnan(signature_difference(five(), one).performance.p));
  const auto level = scored({{{0}, 0.7}, {{1}, std::nextafter(0.7, 1)}});
  EXPECT_TRUE(
      std::isnan(signature_difference(level, scored({{{0}, 0.6}, {{1}, 0.6}})).performance.p));
}

TEST(SignatureSample, IsDistinctSeededAndFromTheQueues) {
  for (const Index queues : {3, 5, 90}) {
    SesResult result;
    for (Index k = 0; k < queues; ++k) result.queues.push_back({2 * k + 1, 2 * k});
    const std::vector<Indices> sample = detail::sample_signatures(result, 20, 1);
    EXPECT_EQ(std::set<Indices>(sample.begin(), sample.end()).size(), queues == 3 ? 8 : 20);
    EXPECT_EQ(sample, detail::sample_signatures(result, 20, 1));
    EXPECT_EQ(sample == detail::sample_signatures(result, 20, 2), queues == 3);
    for (const Indices& signature : sample) {
      for (Index k = 0; k < queues; ++k) EXPECT_EQ(signature.at(k) / 2, k);
    }
  }
}

}  // namespace statistics_test
