#include "equilasso/detail/signals/likelihoods/beta_binomial.hpp"
#include "equilasso/signals/signals.hpp"
#include "support/designs.hpp"
#include "support/expect.hpp"

namespace signals_of_proportions_test {

using namespace equilasso;
using namespace support;

TEST(SignalsOfProportions, TheLikelihoodIsTheBetaBinomialMixture) {
  const LassoCase data = formula_proportions();
  const Vector& trials = data.options.weights;
  const Vector offset = normal_matrix(60, 1, 1);
  const auto oracle = [&](const Vector& eta, Real size) {
    const auto log_beta = [](Real a, Real b) {
      return std::lgamma(a) + std::lgamma(b) - std::lgamma(a + b);
    };
    Real total = 0;
    for (Index i = 0; i < 60; ++i) {
      const Real n = trials[i];
      const Real k = n * data.y.y[i];
      const Real a = size / (1 + std::exp(-Real{eta[i] + offset[i] + 0.5}));
      const Real relative =
          log_beta(a + k, size - a + n - k) - log_beta(a, size - a) - log_beta(k + 1, n - k + 1);
      total += std::log1p(999 * std::exp(relative));
    }
    return static_cast<double>(total);
  };
  detail::BetaBinomialLikelihood likelihood(data.y.y, offset, trials, 0.5);
  detail::RowTerms terms{0, Vector(60), Vector(60)};
  const Vector eta = 2 * normal_matrix(60, 1, 2);
  const Vector v = normal_matrix(60, 1, 3);
  for (const double log_size : {-3.0, 1.0, 8.0}) {
    const double size = std::exp(log_size);
    likelihood.evaluate(eta, {log_size}, terms);
    EXPECT_NEAR(terms.log_likelihood, oracle(eta, size), 1e-6);
    EXPECT_NEAR(terms.gradient.dot(v),
                (oracle(eta + 1e-4 * v, size) - oracle(eta - 1e-4 * v, size)) / 2e-4, 1e-4);
  }
}

TEST(SignalsOfProportions, VariationBetweenRowsIsNoSignal) {
  LassoCase data{Family::deviance, normal_matrix(80, 12, 1), Vector::Zero(80)};
  data.options.weights.setConstant(80, 1000);
  const Vector eta = 0.6 * data.x.col(3) + 0.5 * normal_matrix(80, 1, 2);
  data.y.y = (1000 / (1 + (-eta).array().exp())).round() / 1000;
  const Signals signals = find_signals(data.problem());
  EXPECT_TRUE(signals.converged);
  ASSERT_EQ(signals.groups.size(), 1);
  EXPECT_EQ(signals.groups[0].features, Indices{3});
  EXPECT_LT(signals.expected_count, 2);
  EXPECT_EQ(signals.observations, 80);

  data.options.weights.resize(0);
  EXPECT_REFUSED(find_signals(data.problem()), "their numbers of trials as weights");
}

}  // namespace signals_of_proportions_test
