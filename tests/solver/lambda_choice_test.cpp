#include "checks.hpp"
#include "support/notices.hpp"

namespace lambda_choice_test {

using namespace solver_checks;
using testing::HasSubstr;

TEST(LambdaChoice, NoiseSeldomBeatsTheEmptyModelAndSignalDoes) {
  const CrossValidationOptions quick{.folds = 5, .path = {.grid_size = 15, .grid_ratio = 0.02}};
  for (const Family family : all_families) {
    Index unwarned = 0;
    for (std::uint64_t seed = 0; seed < 30; ++seed) {
      const LassoCase noise = make_case(family, Shape::independent, 60, 10, seed, 0);
      const CrossValidation found = cross_validate(noise.problem(), quick);
      unwarned += found.beats_empty_model ? 1 : 0;
      EXPECT_EQ(found.beats_empty_model,
                found.notices.empty() || found.notices[0].kind != NoticeKind::no_better_than_empty);
    }
    EXPECT_LE(unwarned, 3) << static_cast<int>(family);
    const LassoCase signal = make_case(family, Shape::independent, 120, 10, 1);
    EXPECT_TRUE(cross_validate(signal.problem(), quick).beats_empty_model) << describe(signal);
  }
}

TEST(LambdaChoice, LargeWeightsAreNoEvidence) {
  LassoCase noise = make_case(Family::rmse, Shape::independent, 60, 10, 1, 0);
  noise.options.weights = Vector::Constant(60, 1000);
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    noise.y = make_outcome(Family::rmse, noise.x, seed, 0);
    EXPECT_EQ(cross_validate(noise.problem()).beats_empty_model,
              cross_validate({noise.x, noise.y, Rmse{}}).beats_empty_model);
  }
}

/// Its one feature points one way in the first fold, and the other way in the second.
LassoCase misleading_classes(CrossValidationOptions& options) {
  LassoCase data{Family::deviance, normal_matrix(60, 1, 3), Vector(Vector::Zero(60))};
  for (Index i = 0; i < 60; ++i) {
    options.fold_labels.push_back(i < 24 ? 0 : 1);
    data.y.y[i] = static_cast<double>(i % 2);
    data.x(i, 0) += i < 24 ? -data.y.y[i] : 2 * data.y.y[i];
  }
  return data;
}

TEST(LambdaChoice, TheEmptyModelIsACandidateWithAnAucOfOneHalf) {
  CrossValidationOptions options;
  const LassoCase data = misleading_classes(options);
  const CrossValidation found = cross_validate(data.problem(), options);
  EXPECT_LT(found.score.mean.back(), 0.4);
  EXPECT_EQ(found.empty_score, 0.5);
  EXPECT_EQ(found.score.mean[found.best], 0.5);
  EXPECT_NEAR(found.empty_loss, std::log(2), 1e-12);
  EXPECT_TRUE(found.path.fits[found.best].model.features.empty());
  EXPECT_EQ(kinds_of(found.notices), Kinds{"no_better_than_empty"});

  options.path.lambdas = {0.002, 0.001};
  const CrossValidation given = cross_validate(data.problem(), options);
  ASSERT_EQ(given.path.fits.size(), 3);
  EXPECT_EQ(given.best, 2);
  EXPECT_EQ(given.score.mean[2], 0.5);
  expect_optimal(data, given.path.fits[2]);

  options.path.lambdas = {0.001};
  const CrossValidation single = cross_validate(data.problem(), options);
  EXPECT_EQ(single.path.fits.size(), 1);
  EXPECT_FALSE(single.beats_empty_model);
}

TEST(LambdaChoice, OneStandardErrorDoesNotShrinkAStrongMarkerAway) {
  const Matrix x = normal_matrix(200, 10, 4);
  detail::Random random(4);
  Vector y(200);
  for (Index i = 0; i < 200; ++i)
    y[i] = random.uniform() * (1 + std::exp(2 - 4 * x(i, 0))) < 1 ? 1 : 0;
  const CrossValidation found = cross_validate({x, y, Deviance{}});
  EXPECT_GT(found.path.fits[found.one_standard_error].model.coefficient(0), 1.5);
}

TEST(LambdaChoice, OurOwnGridGoesOnWhileItsEndIsTheBest) {
  LassoCase data{Family::rmse, normal_matrix(60, 8, 5), {}};
  data.y = Vector(1000 * data.x.col(0) + data.x.col(1) + 0.02 * normal_matrix(60, 1, 6));
  const Problem problem = data.problem();
  ASSERT_EQ(fit_path(problem).fits.back().model.features, Indices{0});

  const CrossValidation found = cross_validate(problem, {}, {.threads = 1});
  EXPECT_LT(found.score.mean[found.best], 0.025);
  EXPECT_NEAR(found.path.fits[found.best].model.coefficient(1), 1, 0.02);
  EXPECT_TRUE(found.notices.empty());
  EXPECT_EQ(found.loss.mean.size(), found.path.fits.size());
  expect_optimal(data, found.path);
  EXPECT_EQ(cross_validate(problem, {}, {.threads = 3}).score.mean, found.score.mean);

  for (const PathOptions& given : {PathOptions{.lambdas = {20, 30}}, {.grid_ratio = 0.1}}) {
    const CrossValidation cut = cross_validate(problem, {.path = given});
    EXPECT_EQ(kinds_of(cut.notices), Kinds{"best_lambda_is_last"});
    EXPECT_GE(cut.best_lambda(), 20);
  }
}

TEST(LambdaChoice, AnOutcomeWithNoNoiseEndsAtAFloorAndSaysSo) {
  const Matrix x = normal_matrix(30, 3, 7);
  const CrossValidation found = cross_validate({x, Vector(x.col(0) - x.col(1)), Rmse{}});
  EXPECT_EQ(kinds_of(found.notices), Kinds{"best_lambda_is_last"});
  EXPECT_TRUE(found.converged);
}

TEST(LambdaChoice, TooFewFoldsAreBlamedOnTheirCause) {
  const auto cause = [](const LassoCase& data) {
    return cross_validate(data.problem(), {.folds = 50}).notices.back().message;
  };
  LassoCase classes = make_case(Family::deviance, Shape::independent, 30, 2, 1);
  classes.y.y.setZero().head(7).setOnes();
  EXPECT_THAT(cause(classes),
              HasSubstr("7 folds, not 50: there are only 7 rows of the rarer class"));
  LassoCase times = make_case(Family::cox, Shape::independent, 30, 2, 1);
  times.y.event.setZero().head(4).setOnes();
  EXPECT_THAT(cause(times), HasSubstr("only 4 events"));
  EXPECT_THAT(cause(make_case(Family::rmse, Shape::independent, 30, 2, 1)),
              HasSubstr("only 30 rows,"));
}

}  // namespace lambda_choice_test
