#include "checks.hpp"

namespace path_test {

using namespace solver_checks;

TEST(Path, TheGridFallsToAHundredthIfWideAndATenThousandthIfNot) {
  for (const auto& [cols, ratio] : {std::pair{60, 1e-2}, {38, 1e-4}}) {
    const LassoCase data = make_case(Family::rmse, Shape::correlated, 40, cols, 1);
    const Path path = fit_path(data.problem());
    EXPECT_EQ(path.fits[0].lambda, path.lambda_max);
    EXPECT_TRUE(path.fits[0].model.features.empty());
    EXPECT_NEAR(path.fits.at(33).lambda / path.lambda_max, std::cbrt(ratio), 1e-12);
  }
}

TEST(Path, TheGridEndsOnceTheFitSaturatesButGivenLambdasDoNot) {
  const LassoCase data = make_case(Family::rmse, Shape::independent, 40, 5, 1, 1e4);
  const Path path = fit_path(data.problem());
  ASSERT_TRUE(path.saturated);
  const auto unexplained = [&](std::size_t k) {
    return std::pow(path.fits[k].model.loss / path.fits[0].model.loss, 2);
  };
  EXPECT_LT(unexplained(path.fits.size() - 1), 1e-3);
  EXPECT_GT(unexplained(path.fits.size() - 2), 1e-3);

  const std::vector<double> lambdas{1, 1e9, 0, 30, 30, 1e-3, 2, 3};
  const Path given = fit_path(data.problem(), {.lambdas = lambdas});
  ASSERT_EQ(given.fits.size(), lambdas.size());
  for (std::size_t k = 0; k < lambdas.size(); ++k) {
    EXPECT_EQ(given.fits[k].lambda, lambdas[k]);
    expect_optimal(data, given.fits[k], 1e-7);
  }
}

TEST(Path, OnlyConstantColumnsGiveTheEmptyModel) {
  for (const Family family : all_families) {
    LassoCase data = make_case(family, Shape::independent, 20, 3, 1);
    data.x.setConstant(14.62);
    const CrossValidation validation = cross_validate(data.problem());
    EXPECT_EQ(validation.path.lambda_max, 0);
    EXPECT_TRUE(validation.converged);
    EXPECT_TRUE(validation.path.fits[validation.best].model.features.empty());
  }
}

TEST(Path, ACallbackCancelsEveryStage) {
  const LassoCase data = make_case(Family::deviance, Shape::independent, 30, 10, 1);
  const Execution cancelling{.threads = 2, .on_progress = [](const Progress&) { return false; }};
  EXPECT_THROW(fit_lasso(data.problem(), 0.1, cancelling), Cancelled);
  EXPECT_THROW(fit_path(data.problem(), {}, cancelling), Cancelled);
  EXPECT_THROW(cross_validate(data.problem(), {}, cancelling), Cancelled);
}

}  // namespace path_test
