#include "equilasso/detail/ses/test_of_loss.hpp"
#include "equilasso/equilasso.hpp"
#include "support/designs.hpp"
#include "support/expect.hpp"

namespace every_outcome_test {

using namespace equilasso;
using namespace support;

Association tested(const Problem& problem, const Matrix& x, Index feature, const Indices& given,
                   const LogPRange& range = {}) {
  const Indices rows = detail::indices_below(x.rows());
  return detail::bind_test(detail::inputs_of(problem), rows, x)->given(given)(feature, range);
}

void expect_second_given_first(const LassoCase& data, double statistic, double p) {
  const Association found = tested(data.problem(), data.x, 1, {0});
  EXPECT_NEAR(found.statistic, statistic, 1e-7 * statistic);
  EXPECT_NEAR(found.log_p, std::log(p), 1e-7);
}

TEST(SesOnEveryOutcome, TheTestsEqualRsAnova) {
  expect_second_given_first(formula_survival(7), 0.54247841855, 0.46140740060);
  LassoCase data = formula_proportions();
  expect_second_given_first(data, 1.14362479529, 0.28939554219);  // quasibinomial, by F

  data.family = Family::poisson;
  for (Index i = 0; i < data.x.rows(); ++i) {
    data.y.y[i] =
        std::round(data.y.y[i] * data.options.weights[i]) * static_cast<double>(1 + i % 3);
  }
  data.y.offset = formula_survival(8).options.weights.array().log();
  data.options.weights.resize(0);
  expect_second_given_first(data, 0.0051861423381, 0.9428421678894);  // quasipoisson
}

TEST(SesOnEveryOutcome, SeveralClassesHaveADegreeOfFreedomForEachButOne) {
  const Matrix x = make_features(Shape::correlated, 90, 3, 1);
  const Matrix noise = normal_matrix(90, 3, 2);
  Vector classes(90);
  for (Index i = 0; i < 90; ++i) {
    Index top = 0;
    (noise.row(i) + x(i, 2) * Eigen::RowVector3d(1, 0, -0.5)).maxCoeff(&top);
    classes[i] = static_cast<double>(top);
  }
  const auto deviance = [&](Index columns) {
    return 180 *
           fit_lasso(Problem(Matrix(x.leftCols(columns)), classes, Multinomial{}), 0).model.loss;
  };
  const Problem problem(x, classes, Multinomial{});
  const Association found = tested(problem, x, 2, {0, 1});
  EXPECT_NEAR(found.statistic, deviance(2) - deviance(3), 1e-8);
  EXPECT_NEAR(found.log_p, -found.statistic / 2, 1e-12);
  EXPECT_EQ(find_ses(problem).test, "multinomial");
  EXPECT_EQ(find_ses(problem).queues.at(0).at(0), 2);

  // Where the classes are separable, all of the deviance goes.
  for (Index i = 0; i < 90; ++i) classes[i] = x(i, 2) < -0.5 ? 0 : x(i, 2) < 0.5 ? 1 : 2;
  EXPECT_NEAR(tested(Problem(x, classes, Multinomial{}), x, 2, {0}).statistic, deviance(1), 1e-7);
}

TEST(SesOnEveryOutcome, ChiSquareTailsEqualRs) {
  const auto tail = [](double x, Index degrees) { return detail::log_chi_square_tail(x, degrees); };
  EXPECT_NEAR(tail(7, 2), -3.5, 1e-12);
  EXPECT_NEAR(tail(0.3, 3), -4.079232797398e-02, 1e-12);
  EXPECT_NEAR(tail(40, 3), -18.35722809332, 1e-10);
  EXPECT_NEAR(tail(7, 4), -1.995922603224, 1e-11);
  EXPECT_NEAR(tail(7, 9), -0.4507981885917, 1e-11);
  EXPECT_NEAR(tail(3000, 9), -1476.855130717, 1e-8);
}

TEST(SesOnEveryOutcome, AnEarlyStopIsOnTheRightSideOfTheRange) {
  for (std::uint64_t seed = 0; seed < 16; ++seed) {
    Random random(seed);
    LassoCase data = make_case(Family::cox, Shape::correlated, 40, 8, seed, seed < 8 ? 1.5 : 10);
    tie_times(data.y, 15);
    add_survival_design(data.y, seed, random);
    const Problem problem = data.problem();
    for (Index j = 2; j < 8; ++j) {
      const double log_p = tested(problem, data.x, j, {0, 1}).log_p;
      const double below = 1.001 * log_p - 1e-6;
      const double above = 0.999 * log_p + 1e-6;
      EXPECT_GT(tested(problem, data.x, j, {0, 1}, {.up_to = below}).log_p, below);
      EXPECT_NEAR(tested(problem, data.x, j, {0, 1}, {below, above}).log_p, log_p, 1e-8);
    }
  }
}

TEST(SesOnEveryOutcome, OverdispersedCountsKeepTheLevel) {
  LassoCase data = make_case(Family::poisson, Shape::independent, 200, 400, 1, 0);
  Random random(1);
  for (double& count : data.y.y) count = draw_count(50 * std::exp(random.normal() / 2), random);
  const Problem problem = data.problem();
  int significant = 0;
  for (Index j = 0; j < 400; ++j)
    significant += tested(problem, data.x, j, {}).log_p < std::log(0.05);
  EXPECT_NEAR(significant, 20, 13);  // three standard deviations
}

TEST(SesOnEveryOutcome, WhatAddsNothingIsNoEvidence) {
  LassoCase data = formula_survival(7);
  const double alone = tested(data.problem(), data.x, 1, {}).statistic;
  data.x.col(0) = data.y.stratum;
  EXPECT_NEAR(tested(data.problem(), data.x, 0, {}).statistic, 0, 1e-9);
  EXPECT_NEAR(tested(data.problem(), data.x, 0, {1}).statistic, 0, 1e-9);
  EXPECT_NEAR(tested(data.problem(), data.x, 1, {0}).statistic, alone, 1e-8);
  data.x.col(0) += data.x.col(1);
  EXPECT_NEAR(tested(data.problem(), data.x, 1, {0}).statistic, 0, 1e-8);

  const LassoCase exact{Family::poisson, data.x, data.x.col(0).array().exp()};
  EXPECT_LT(tested(exact.problem(), exact.x, 0, {}).log_p, -100);
  EXPECT_EQ(tested(exact.problem(), exact.x, 1, {0}).log_p, 0);
}

TEST(SesOnEveryOutcome, FindsThePlantedFeatureAndItsCopy) {
  for (const std::string name : {"fisher", "logistic", "quasi_poisson", "cox", "quasi_binomial"}) {
    const Family family = name == "fisher"          ? Family::rmse
                          : name == "quasi_poisson" ? Family::poisson
                          : name == "cox"           ? Family::cox
                                                    : Family::deviance;
    Random random(1);
    LassoCase data{family, normal_matrix(150, 12, 1), {}};
    data.x.col(7) = -3 * data.x.col(2);
    data.y = make_outcome(family, data.x.col(2), 1, 2);
    data.options.weights.setOnes(150);
    data.options.weights.tail(10).setZero();
    if (name == "quasi_binomial") make_proportions(data, random);
    const SesResult result = find_ses(data.problem(), {.alpha = 0.001});
    EXPECT_EQ(result.test, name);
    EXPECT_EQ(result.queues, (std::vector<Indices>{{2, 7}})) << name;
    const LassoCase kept = data.rows(detail::indices_below(140));
    EXPECT_NEAR(result.weakest_tests.at(0).log_p, tested(kept.problem(), kept.x, 2, {}).log_p,
                1e-7);
  }
  EXPECT_REFUSED(find_ses(formula_survival(8).problem()), "take no row weights");
}

}  // namespace every_outcome_test
