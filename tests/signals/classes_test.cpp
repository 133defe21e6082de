#include <gtest/gtest.h>

#include <numbers>

#include "equilasso/detail/signals/sampler/prior.hpp"
#include "equilasso/signals/signals.hpp"
#include "support/class_case.hpp"

namespace class_signals_test {

using namespace equilasso;
using support::Random;

constexpr Index rows = 12;
constexpr Index cols = 2;
constexpr Index classes = 3;

/// How many of the coefficients are not zero.
Index draw_size(Random& random) {
  if (random.uniform() < detail::chance_of_none) return 0;
  while (true) {
    const Index size = 1 + random.below(cols * classes);
    if (random.uniform() < std::pow(detail::size_decay, static_cast<double>(size))) return size;
  }
}

/// Log-uniform up to the usual variance, with a tail of mass 1 beyond it.
double draw_deviation(Random& random) {
  const double width = std::log(detail::usual_effect_variance / detail::least_effect_variance);
  const double place = random.uniform() * (width + 1);
  const double logarithm = place < width ? place : width - std::log(1 - random.uniform());
  return std::numbers::pi * std::sqrt(detail::least_effect_variance * std::exp(logarithm) / 3);
}

/// Each feature's posterior probability, from draws of the prior weighted by their likelihood.
std::array<double, cols> inclusion_by_importance(const Matrix& z, const Vector& y) {
  Random random(1);
  std::array<double, cols> included{};
  double total = 0;
  for (int draw = 0; draw < 60'000; ++draw) {
    std::array<std::array<double, classes>, cols> effects{};
    const Indices order = random.permutation(cols * classes);
    const double deviation = draw_deviation(random);
    for (Index k = draw_size(random); k > 0; --k) {
      effects[order[k - 1] / classes][order[k - 1] % classes] = deviation * random.normal();
    }
    double likelihood = 1;
    for (Index i = 0; i < rows; ++i) {
      const auto own = static_cast<Index>(y[i]);
      double odds = 0;
      for (Index k = 0; k < classes; ++k) {
        odds += std::exp(z(i, 0) * (effects[0][k] - effects[0][own]) +
                         z(i, 1) * (effects[1][k] - effects[1][own]));
      }
      likelihood /= odds;
    }
    total += likelihood;
    for (Index j = 0; j < cols; ++j) {
      if (effects[j] != std::array<double, classes>{}) included[j] += likelihood;
    }
  }
  for (double& share : included) share /= total;
  return included;
}

TEST(ClassSignals, TheProbabilitiesAreThoseOfThePosterior) {
  const Matrix z = support::standardize(support::chained_matrix(rows, cols, 0.6, 1));
  const Vector y = support::draw_classes(z, classes, 2, 1);
  const Signals signals =
      find_signals(Problem(z, y, Multinomial{}, {.intercept = false}), {.effort = 20});
  const std::array<double, cols> expected = inclusion_by_importance(z, y);
  for (Index j = 0; j < cols; ++j) {
    EXPECT_LT(expected[j], 0.95);
    EXPECT_NEAR(signals.inclusion[j], expected[j], 0.02);
  }
}

}  // namespace class_signals_test
