#include "checks.hpp"
#include "support/class_case.hpp"

namespace classes_test {

using namespace solver_checks;

void expect_solved(const ClassCase& data, const LassoFit& fit, double tolerance) {
  EXPECT_TRUE(fit.convergence.converged()) << fit.lambda;
  EXPECT_LT(data.kkt_residual(fit.model, fit.lambda), 1.1 * tolerance) << fit.lambda;
  EXPECT_NEAR(fit.model.loss, data.loss(fit.model), 1e-10);
}

void expect_solved(const ClassCase& data, const Path& path) {
  for (const LassoFit& fit : path.fits) expect_solved(data, fit, 1e-7);
}

TEST(Classes, EveryShapeIsSolvedTallAndWide) {
  Index classes = 2;
  for (const Shape shape : all_shapes) {
    SCOPED_TRACE(static_cast<int>(shape));
    for (const auto& [rows, cols] : {std::pair{50, 12}, {24, 80}}) {
      const ClassCase data = make_class_case(shape, rows, cols, 2 + classes++ % 5, 1);
      expect_solved(data, fit_path(data.problem(), {.grid_size = 8}));
      expect_solved(data, fit_at(data.problem(), 0.02), 1e-10);
    }
  }
}

TEST(Classes, RandomOptionsAreSolvedDenseAndSparse) {
  for (std::uint64_t seed = 0; seed < 60 * all_twists.size(); seed += all_twists.size()) {
    SCOPED_TRACE(seed);
    const ClassCase data = hard_class_case(seed, 30);
    const Problem problem =
        seed % 3 == 0 ? data.problem(SparseMatrix(data.x.sparseView())) : data.problem();
    expect_solved(data, fit_path(problem, {.grid_size = 8}));
    expect_solved(data, fit_at(problem, 0.05), 1e-10);
  }
}

TEST(Classes, DescentSolvesLargeActiveSets) {
  const Matrix x = make_features(Shape::sparse, 300, 400, 1)
                       .cwiseProduct(make_features(Shape::sparse, 300, 400, 2));
  const ClassCase data{x, draw_classes(x, 4, 1, 0)};
  const Problem problem = data.problem(SparseMatrix(x.sparseView()));
  const PathOptions grid{.grid_size = 5, .grid_ratio = 0.1};
  for (const Path& path : {fit_path(problem, grid), fit_path(problem, grid, {}, Fista{})}) {
    EXPECT_GT(path.fits.back().model.features.size(), 200U);
    expect_solved(data, path.fits.back(), 1e-7);
  }
}

TEST(Classes, TwoClassesGiveTheLogisticModel) {
  const ClassCase data = make_class_case(Shape::correlated, 60, 30, 2, 1);
  const Problem logistic(data.x, data.y, Deviance{});
  EXPECT_NEAR(data.problem().lambda_max(), logistic.lambda_max(), 1e-14);
  const Model expected = fit_at(logistic, 0.05).model;
  const Model model = fit_at(data.problem(), 0.05).model;
  EXPECT_EQ(model.features, expected.features);
  EXPECT_NEAR(model.loss, expected.loss, 1e-10);
  const Vector log_odds = model.of_class(1).predict(data.x) - model.of_class(0).predict(data.x);
  EXPECT_LT(distance(log_odds, expected.predict(data.x)), 1e-7);
  const Vector chances = 1 / (1 + (-log_odds).array().exp());
  EXPECT_LT(distance(model.probabilities(data.x).col(1), chances), 1e-14);
  for (const Index j : model.features) {
    EXPECT_NEAR(model.coefficient(j), std::abs(expected.coefficient(j)), 1e-7);
  }
}

TEST(Classes, AnIntervalOfOptimaGivesOneModelWhateverTheOrderOfTheClasses) {
  ClassCase data = make_class_case(Shape::independent, 200, 5, 4, 1);
  const Model model = fit_at(data.problem(), 0.002).model;
  data.y = 3 - data.y.array();
  const Model reversed = fit_at(data.problem(), 0.002).model;
  EXPECT_GT((model.class_coefficients.array() != 0).rowwise().count().maxCoeff(), 2);
  EXPECT_LT(distance(model.class_coefficients, reversed.class_coefficients.rowwise().reverse()),
            1e-7);
  for (Index k = 0; k < 4; ++k) {
    EXPECT_NEAR(model.class_intercepts[k], reversed.class_intercepts[3 - k], 1e-7);
  }
}

TEST(Classes, CrossValidationScoresWhatARefitOfEachFoldPredicts) {
  const ClassCase data = make_class_case(Shape::independent, 45, 10, 3, 1);
  const Indices labels = assign_folds(data.y, 3, 1);
  const CrossValidation found = cross_validate(
      data.problem(), {.fold_labels = labels, .path = {.lambdas = {0.05}, .kkt_tolerance = 1e-11}});
  double loss = 0;
  double accuracy = 0;
  for (Index fold = 0; fold < 3; ++fold) {
    ClassCase training = data;
    training.options.weights.resize(45);
    for (Index i = 0; i < 45; ++i) training.options.weights[i] = labels[i] == fold ? 0 : 1;
    const Matrix chances = fit_lasso(training.problem(), 0.05).model.probabilities(data.x);
    for (Index i = 0; i < 45; ++i) {
      if (labels[i] != fold) continue;
      const double own = chances(i, static_cast<Index>(data.y[i]));
      loss -= std::log(own) / 45;
      accuracy += own == chances.row(i).maxCoeff() ? 1.0 / 45 : 0;
    }
  }
  EXPECT_NEAR(found.loss.mean[0], loss, 1e-9);
  EXPECT_NEAR(found.score.mean[0], accuracy, 1e-12);
  EXPECT_FALSE(found.chosen_by_score);
}

TEST(Classes, AClassWithTooFewRowsIsNamed) {
  const Matrix x = normal_matrix(30, 3, 1);
  Vector y(30);
  for (Index i = 0; i < 30; ++i) y[i] = static_cast<double>(i % 2);
  const Multinomial loss{.names = {"luminal", "basal", "rare"}};
  EXPECT_REFUSED(Problem(x, y, loss), "the class 'rare' has no rows");
  y[0] = 2;
  EXPECT_REFUSED(cross_validate(Problem(x, y, loss)), "'rare' has only 1");
  y.head(3).setConstant(2);
  const CrossValidation found = cross_validate(Problem(x, y, loss), {.path = {.grid_size = 3}});
  EXPECT_EQ(found.folds, 3);
  EXPECT_THAT(found.notices.back().message, testing::HasSubstr("3 rows of the class 'rare'"));
}

TEST(Classes, BadOutcomesAndCallsAreRefused) {
  const ClassCase data = make_class_case(Shape::independent, 20, 3, 3, 1);
  EXPECT_REFUSED(Problem(data.x, data.y.array() + 0.5, Multinomial{}), "is 0.5 at row 0");
  EXPECT_REFUSED(Problem(data.x, data.y.array() + 1, Multinomial{}), "class '0' has no rows");
  EXPECT_REFUSED(Problem(data.x, data.y, Multinomial{{"a", "b"}}), "is 2 at row 2");
  EXPECT_REFUSED(Problem(data.x, data.y * 0, Multinomial{}), "a single class");
  EXPECT_REFUSED(Problem(data.x, Outcome::with_offset(data.y, data.y), Multinomial{}), "no offset");
  const Model model = fit_at(data.problem(), 0.1).model;
  EXPECT_REFUSED(model.predict(data.x), "use probabilities()");
  EXPECT_REFUSED(model.of_class(3), "no class 3");
  EXPECT_REFUSED(Model{}.probabilities(data.x), "one linear predictor");
}

TEST(Classes, TheHessianIsTheGradientsDerivativeAndItsBoundsHold) {
  const Vector y = draw_classes(normal_matrix(6, 2, 1), 3, 1, 1);
  const Multinomial::Bound loss = Multinomial::bind(y, Vector::Constant(6, 1.0 / 6));
  for (std::uint64_t seed = 1; seed <= 50; ++seed) {
    const Vector eta = 4 * normal_matrix(18, 1, seed);
    const Vector move = normal_matrix(18, 1, seed + 100) * (seed % 2 == 0 ? 3 : 0.1);
    Vector gradient(18), ahead(18), behind(18), curved(18), diagonal(18);
    const double value = loss.evaluate(eta, gradient);
    loss.evaluate(eta + 1e-5 * move, ahead);
    loss.evaluate(eta - 1e-5 * move, behind);
    loss.hessian(eta)(move, curved);
    EXPECT_LT(distance(curved, (ahead - behind) / 2e-5), 1e-8);
    loss.curvature(eta, diagonal);
    EXPECT_LE(move.dot(curved), diagonal.dot(move.cwiseAbs2()));
    loss.curvature_bound(eta, move.cwiseAbs(), diagonal);
    EXPECT_LE(loss.evaluate(eta + move, ahead),
              value + gradient.dot(move) + diagonal.dot(move.cwiseAbs2()) / 2);
  }
}

}  // namespace classes_test
