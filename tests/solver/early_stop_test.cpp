#include "checks.hpp"

namespace early_stop_test {

using namespace solver_checks;

constexpr Index size = 400;  // the least that may stop

CrossValidationOptions stopping(bool stop_early) {
  return {.folds = 4, .path = {.grid_size = 50}, .stop_early = stop_early};
}

TEST(EarlyStop, GivesTheStartOfTheWholeCurveAndTheSameChoice) {
  for (const Family family : {Family::rmse, Family::deviance}) {
    const Matrix x = normal_matrix(size, size + 1, 3);
    const LassoCase data{family, x, make_outcome(family, x, 3)};
    const CrossValidation whole = cross_validate(data.problem(), stopping(false));
    const CrossValidation early = cross_validate(data.problem(), stopping(true), {.threads = 2});
    ASSERT_TRUE(early.stopped_early) << describe(data);
    EXPECT_FALSE(whole.stopped_early);
    EXPECT_LT(early.path.fits.size(), whole.path.fits.size());
    EXPECT_EQ(early.best, whole.best);
    EXPECT_EQ(early.one_standard_error, whole.one_standard_error);
    EXPECT_EQ(early.beats_empty_model, whole.beats_empty_model);
    EXPECT_TRUE(early.converged);
    ASSERT_EQ(early.loss.mean.size(), early.path.fits.size());
    for (std::size_t k = 0; k < early.loss.mean.size(); ++k) {
      EXPECT_NEAR(early.loss.mean[k], whole.loss.mean[k], 1e-6);
    }
    EXPECT_EQ(early.loss.mean,
              cross_validate(data.problem(), stopping(true), {.threads = 1}).loss.mean);
  }
}

// The difference of two columns that are almost copies predicts the outcome. Noise enters first, so
// the curve rises for long before it falls to its lowest.
TEST(EarlyStop, WaitsForACurveThatFallsAgain) {
  Matrix x = normal_matrix(900, size, 5);
  const Vector hidden = x.col(1);
  x.col(1) = x.col(0) + 0.01 * hidden;
  const Vector y = x.col(2) + hidden + 0.3 * normal_matrix(x.rows(), 1, 6);
  const Problem problem(x, y, Rmse{});
  const CrossValidation whole = cross_validate(problem, stopping(false));
  const CrossValidation early = cross_validate(problem, stopping(true));

  const std::vector<double>& curve = whole.loss.mean;
  const auto peak = std::max_element(curve.begin() + 15, curve.begin() + whole.best);
  ASSERT_GT(*peak, 1.1 * *std::min_element(curve.begin(), peak));
  EXPECT_EQ(early.best, whole.best);
  EXPECT_NE(early.path.fits[early.best].model.coefficient(1), 0);
}

TEST(EarlyStop, LeavesTheCallersGridWhole) {
  const Matrix x = normal_matrix(size, size + 1, 3);
  const Problem problem(x, make_outcome(Family::rmse, x, 3), Rmse{});
  CrossValidationOptions options = stopping(true);
  for (int k = 0; k < 16; ++k) {
    options.path.lambdas.push_back(problem.lambda_max() * std::pow(0.8, k));
  }
  const CrossValidation validation = cross_validate(problem, options);
  EXPECT_FALSE(validation.stopped_early);
  EXPECT_EQ(validation.loss.mean.size(), 16);
}

}  // namespace early_stop_test
