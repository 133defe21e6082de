#include "checks.hpp"
#include "support/hard_case.hpp"

namespace optimality_test {

using namespace solver_checks;

TEST(Optimality, EveryLossOnEveryShapeTallAndWide) {
  for (const Family family : all_families) {
    for (const Shape shape : all_shapes) {
      SCOPED_TRACE(detail::concatenate("shape ", static_cast<int>(shape)));
      for (const auto& [rows, cols] : {std::pair{50, 12}, {24, 80}}) {
        const LassoCase data = make_case(family, shape, rows, cols, 1);
        expect_optimal(data, fit_path(data.problem()));
        expect_optimal(data, fit_at(data.problem(), 0.02));
      }
    }
  }
}

TEST(Optimality, RandomOptionsDenseAndSparse) {
  for (int seed = 0; seed < 120; ++seed) {
    SCOPED_TRACE(detail::concatenate("seed ", seed));
    const LassoCase data = random_case(seed, 30);
    const Problem problem =
        seed % 2 == 0 ? data.problem() : data.problem(SparseMatrix(data.x.sparseView()));
    expect_optimal(data, fit_path(problem, {.grid_size = 25}));
    expect_optimal(data, fit_at(problem, 0.05));
  }
}

TEST(Optimality, ActiveSetsLargeEnoughForDescent) {
  const Matrix x = make_features(Shape::sparse, 500, 700, 1)
                       .cwiseProduct(make_features(Shape::sparse, 500, 700, 2));
  for (const Family family : all_families) {
    const LassoCase data{family, x, make_outcome(family, x, 1, 0)};
    const Path path =
        fit_path(data.problem(SparseMatrix(x.sparseView())), {.grid_size = 8, .grid_ratio = 0.05});
    const LassoFit& last = path.fits.back();
    EXPECT_GT(last.model.features.size(), 250U);
    EXPECT_TRUE(path.converged());
    EXPECT_LT(data.violation(last.model, last.lambda), 1.01e-7 * path.lambda_max);
  }
}

TEST(Optimality, SeparableClassesAndHugePredictors) {
  for (const Family family : {Family::deviance, Family::poisson, Family::cox}) {
    const LassoCase data = make_case(family, Shape::independent, 60, 8, 1, 100);
    expect_optimal(data, fit_path(data.problem()));
    expect_optimal(data, fit_at(data.problem(), 1e-6));
  }
}

TEST(Optimality, TinyAndZeroLambdaWithMoreColumnsThanRows) {
  for (const Family family : all_families) {
    const LassoCase data = make_case(family, Shape::independent, 15, 60, 1);
    expect_optimal(data, fit_at(data.problem(), 1e-7));
    expect_optimal(data, fit_at(data.problem(), 0));
  }
}

TEST(Optimality, CoefficientsThatCancelByFiveDigits) {
  for (const Family family : all_families) {
    const LassoCase data = make_case(family, Shape::spectra, 50, 40, 1);
    const LassoFit fit = fit_at(data.problem(), 1e-6);
    EXPECT_LT(data.kkt_residual(fit.model, fit.lambda), 2e-9) << describe(data);
  }
}

/// Columns 0 and 2 are unpenalised, and this far apart.
LassoCase forced_pair(Family family, double distance) {
  LassoCase data = make_case(family, Shape::independent, 40, 8, 1);
  Random random(1);
  force_near_copy(data, true, distance, random);
  return data;
}

TEST(Optimality, UnpenalisedCopiesDoNotFitTheirLastDigits) {
  for (const Family family : all_families) {
    const LassoCase data = forced_pair(family, 1e-12);
    const LassoFit fit = fit_at(data.problem(), 0.1);
    expect_optimal(data, fit);
    EXPECT_LT(std::abs(fit.model.coefficient(0)), 1e3);
  }
}

TEST(Optimality, UnpenalisedNearCopiesStallSoon) {
  for (const Family family : {Family::deviance, Family::poisson, Family::cox}) {
    const LassoCase data = forced_pair(family, 1e-8);
    const Convergence convergence = fit_at(data.problem(), 0.1).convergence;
    EXPECT_EQ(convergence.status, FitStatus::stalled);
    EXPECT_LT(convergence.iterations, 2000);
  }
}

TEST(Optimality, AllTimesTied) {
  LassoCase data = make_case(Family::cox, Shape::independent, 40, 10, 1);
  tie_times(data.y, 1);
  expect_optimal(data, fit_path(data.problem()));
}

TEST(Optimality, LambdaMaxIsWhereTheFirstPenalisedFeatureEnters) {
  Indices seeds = detail::indices_below(100);
  seeds.insert(seeds.end(), {522, 1819, 3380, 7539});  // rounding favours a feature at lambda_max
  for (const Index seed : seeds) {
    SCOPED_TRACE(detail::concatenate("seed ", seed));
    const LassoCase data = random_case(seed, 30);
    const Vector& factors = data.options.penalty_factors;
    const auto selects = [&](const LassoFit& fit) {
      return std::any_of(fit.model.features.begin(), fit.model.features.end(),
                         [&](Index j) { return factors.size() == 0 || factors[j] > 0; });
    };
    const Problem problem = data.problem();
    expect_optimal(data, fit_at(problem, 1));
    EXPECT_FALSE(selects(fit_at(problem, 1)) || selects(fit_at(problem, 1e3)));
    EXPECT_EQ(selects(fit_at(problem, 0.999)), problem.lambda_max() > 0);
  }
}

TEST(Optimality, FistaGivesTheSameFits) {
  for (const Family family : all_families) {
    for (const Shape shape : {Shape::independent, Shape::correlated, Shape::skewed}) {
      const LassoCase data = make_case(family, shape, 40, 30, 1);
      const Problem problem = data.problem();
      const LassoFit fit = fit_at(problem, 0.1);
      expect_same_model(fit_lasso(problem, fit.lambda, {}, Fista{}).model, fit.model);
      expect_optimal(data, fit_path(problem, {.grid_size = 8, .grid_ratio = 0.05}, {}, Fista{}));
    }
  }
}

TEST(Optimality, AnIterationCapGivesAStatusAndTheBestFitSoFar) {
  const LassoCase data = make_case(Family::deviance, Shape::correlated, 60, 100, 1);
  const Problem problem = data.problem();
  const double lambda = 0.02 * problem.lambda_max();
  for (const LassoFit& fit : {fit_lasso(problem, lambda, {}, CoordinateDescent{3}),
                              fit_lasso(problem, lambda, {}, Fista{3})}) {
    EXPECT_EQ(fit.convergence.status, FitStatus::iteration_limit);
    EXPECT_EQ(fit.convergence.iterations, 3);
    EXPECT_NEAR(fit.convergence.kkt_residual, data.kkt_residual(fit.model, lambda), 1e-9);
    EXPECT_LT(fit.model.loss, fit_at(problem, 1).model.loss);
  }
  EXPECT_FALSE(cross_validate(problem, {}, {}, CoordinateDescent{1}).converged);
}

}  // namespace optimality_test
