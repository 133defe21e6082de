#include <gtest/gtest.h>

#include "equilasso/detail/solver/parts/inputs.hpp"
#include "support/expect.hpp"
#include "support/lasso_case.hpp"

namespace loss_test {

using namespace equilasso;
using namespace support;

constexpr Index rows = 37;

/// A loss with weights, some of them zero, an offset, and tied times.
struct Sample {
  explicit Sample(Family family) : data(make_case(family, Shape::independent, rows, 3, 1)) {
    data.options.weights = normal_matrix(rows, 1, 2).array().max(-1.0) + 1;
    data.y.offset = normal_matrix(rows, 1, 3);
    if (family == Family::cox) tie_times(data.y, 9);
    objective = detail::inputs_of(data.problem()).loss.bind(data.y, data.options.weights);
  }

  LossValue oracle(const Vector& eta) const {
    return loss_at(data.family, data.y, unit_weights(data.options.weights, rows),
                   Reals(eta.begin(), eta.end()));
  }

  Vector gradient(const Vector& eta) const {
    Vector out(rows);
    objective->evaluate(eta, out);
    return out;
  }

  LassoCase data;
  std::shared_ptr<const detail::Objective> objective;
};

TEST(Loss, ValueAndGradientEqualTheOracleAtAnyScale) {
  for (const Family family : all_families) {
    const Sample sample(family);
    for (const double scale : {0.0, 1.0, 60.0, 1e4}) {
      if (family == Family::poisson && scale > 100) continue;
      SCOPED_TRACE(detail::concatenate("family ", static_cast<int>(family), ", scale ", scale));
      const Vector eta = scale * normal_matrix(rows, 1, 4);
      const auto [value, gradient] = sample.oracle(eta);
      const double tolerance = 1e-12 * (1 + static_cast<double>(value));
      EXPECT_NEAR(sample.objective->value(eta), static_cast<double>(value), tolerance);
      const Vector found = sample.gradient(eta);
      for (Index i = 0; i < rows; ++i) {
        EXPECT_NEAR(found[i], static_cast<double>(gradient[i]), tolerance);
      }
    }
  }
}

TEST(Loss, HugeLinearPredictorsDoNotOverflow) {
  for (const Family family : all_families) {
    const Sample sample(family);
    const Vector eta = 1e9 * normal_matrix(rows, 1, 4);
    Vector curved = Vector::Ones(rows);
    sample.objective->curvature(eta).apply(curved);
    EXPECT_TRUE(std::isfinite(sample.objective->value(eta)));
    EXPECT_TRUE(std::isfinite(sample.gradient(eta).sum() + curved.sum()));
  }
}

TEST(Loss, TheHessianIsTheSlopeOfTheGradient) {
  for (const Family family : all_families) {
    const Sample sample(family);
    // At the second level, Cox's risks differ by more than a double's digits.
    for (const double level : {0.0, family == Family::cox ? 100.0 : 1.0}) {
      Vector eta = normal_matrix(rows, 1, 4);
      for (Index i = 0; i < rows; ++i) eta[i] += sample.data.y.y[i] < 7 ? level : 0;
      Vector v = normal_matrix(rows, 1, 5);
      const Vector rise = sample.gradient(eta + 1e-5 * v) - sample.gradient(eta - 1e-5 * v);
      sample.objective->curvature(eta).apply(v);
      EXPECT_LT(distance(v, rise / 2e-5), 1e-8) << static_cast<int>(family);
    }
  }
}

TEST(Loss, TheCurvatureBoundHoldsWithinItsReach) {
  for (const Family family : {Family::deviance, Family::poisson, Family::cox}) {
    const Sample sample(family);
    for (int seed = 0; seed < 50; ++seed) {
      const Vector eta = 2 * normal_matrix(rows, 1, seed);
      const Vector step = std::pow(0.1, seed % 4) * normal_matrix(rows, 1, seed + 100);
      const Vector bound =
          sample.objective->curvature_bound(eta, step.cwiseAbs()).value_or(Vector::Zero(rows));
      const Real rise = sample.oracle(eta + step).value - sample.oracle(eta).value;
      EXPECT_LE(rise, sample.gradient(eta).dot(step) + bound.dot(step.cwiseAbs2()) / 2 + 1e-14);
    }
  }
}

TEST(Loss, AucAndConcordanceCountPairs) {
  for (const Family family : {Family::deviance, Family::cox}) {
    const Sample sample(family);
    const Outcome& outcome = sample.data.y;
    const Vector& w = sample.data.options.weights;
    Vector risk = normal_matrix(rows, 1, 4).array().round();
    const Vector eta = risk - outcome.offset;
    risk = eta + outcome.offset;
    double wins = 0;
    double pairs = 0;
    for (Index a = 0; a < rows; ++a) {
      for (Index b = 0; b < rows; ++b) {
        const bool should_win = family == Family::deviance
                                    ? outcome.y[a] > outcome.y[b]
                                    : outcome.event[a] == 1 &&
                                          (outcome.y[a] < outcome.y[b] ||
                                           (outcome.y[a] == outcome.y[b] && outcome.event[b] == 0));
        if (!should_win) continue;
        pairs += w[a] * w[b];
        wins += w[a] * w[b] * (risk[a] > risk[b] ? 1 : risk[a] == risk[b] ? 0.5 : 0);
      }
    }
    EXPECT_NEAR(sample.objective->score(eta), wins / pairs, 1e-13);
  }
}

}  // namespace loss_test
