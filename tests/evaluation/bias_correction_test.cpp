#include "equilasso/evaluation/bias_correction.hpp"

#include "support/expect.hpp"
#include "support/features.hpp"

namespace bias_correction_test {

using namespace equilasso;
using support::normal_matrix;

Vector alternating(Index rows) {
  Vector classes(rows);
  for (Index i = 0; i < rows; ++i) classes[i] = static_cast<double>(i % 2);
  return classes;
}

TEST(BiasCorrection, ScoresAreThoseOfTheDefinitions) {
  const Matrix predictions{{0.1, 1}, {0.4, 1}, {0.4, 0}, {0.8, 1}, {0.2, 0}, {0.0, 1}};
  const Vector y = alternating(6);
  const CorrectedScore auc = correct_bias(predictions, y, Measure::auc);
  EXPECT_LT(support::distance(auc.scores, Vector{{5.5 / 9, 7.5 / 9}}), 1e-15);
  EXPECT_EQ(auc.best, 1);
  const CorrectedScore fit = correct_bias(predictions, y, Measure::r_squared);
  EXPECT_LT(support::distance(fit.scores, Vector{{1 - 1.61 / 1.5, 1 - 1 / 1.5}}), 1e-15);
}

TEST(BiasCorrection, RemovesTheOptimismOfManyTriesOnNoise) {
  double plain = 0;
  double corrected = 0;
  for (std::uint64_t seed = 1; seed <= 20; ++seed) {
    const CorrectedScore score = correct_bias(normal_matrix(60, 100, seed), alternating(60),
                                              Measure::auc, {.resamples = 100});
    plain += score.scores[score.best] / 20;
    corrected += score.corrected / 20;
  }
  EXPECT_GT(plain, 0.65);
  EXPECT_NEAR(corrected, 0.5, 0.03);
}

TEST(BiasCorrection, KeepsARealSignalAndIgnoresTheThreads) {
  const Vector y = normal_matrix(400, 1, 1);
  Matrix predictions = normal_matrix(400, 10, 2);
  predictions.col(7) = y + predictions.col(7) / 2;
  const CorrectedScore score = correct_bias(predictions, y, Measure::r_squared, {}, {1});
  EXPECT_EQ(score.best, 7);
  EXPECT_NEAR(score.corrected, score.scores[7], 0.01);
  EXPECT_LT(score.lower, 0.75);
  EXPECT_GT(score.upper, 0.75);
  EXPECT_EQ(correct_bias(predictions, y, Measure::r_squared, {}, {3}).corrected, score.corrected);
}

TEST(BiasCorrection, RepeatedRowsOfOneGroupCountAsOneRow) {
  const Matrix predictions = normal_matrix(40, 50, 3);
  const Vector y = alternating(40);
  Indices groups;
  for (Index i = 0; i < 120; ++i) groups.push_back(i % 40);
  const CorrectedScore thrice = correct_bias(predictions.replicate(3, 1), y.replicate(3, 1),
                                             Measure::auc, {.resamples = 50, .groups = groups});
  EXPECT_NEAR(thrice.corrected, correct_bias(predictions, y, Measure::auc, {50}).corrected, 1e-14);
}

TEST(BiasCorrection, MistakesAreNamed) {
  Matrix predictions = normal_matrix(6, 2, 1);
  const Vector y = alternating(6);
  EXPECT_REFUSED(correct_bias(predictions, y.head(5), Measure::auc), "the outcome has 5");
  EXPECT_REFUSED(correct_bias(predictions, 2 * y, Measure::auc), "is 2 at row 1");
  EXPECT_REFUSED(correct_bias(predictions, 0 * y, Measure::auc), "too few rows");
  EXPECT_REFUSED(correct_bias(predictions, y, Measure::auc, {0}), "resamples");
  EXPECT_REFUSED(correct_bias(predictions, y, Measure::auc, {.groups = {1}}), "groups has 1");
  predictions(4, 1) = NAN;
  EXPECT_REFUSED(correct_bias(predictions, y, Measure::auc), "1 is not finite at row 4");
}

}  // namespace bias_correction_test
