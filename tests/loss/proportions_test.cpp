#include "equilasso/solver/review.hpp"
#include "solver/checks.hpp"
#include "support/designs.hpp"
#include "support/notices.hpp"

namespace proportions_test {

using namespace solver_checks;

/// Two weighted rows for each: its successes, and its failures.
LassoCase as_classes(const LassoCase& data) {
  Indices twice;
  for (Index i = 0; i < 2 * data.x.rows(); ++i) twice.push_back(i / 2);
  LassoCase classes = data.rows(twice);
  for (Index i = 0; i < classes.x.rows(); ++i) {
    classes.options.weights[i] *= i % 2 == 1 ? classes.y.y[i] : 1 - classes.y.y[i];
    classes.y.y[i] = static_cast<double>(i % 2);
  }
  return classes;
}

TEST(Proportions, TheFitAndHalfItsMeanDevianceEqualRsGlm) {
  const Model model = fit_lasso(formula_proportions().problem(), 0).model;
  expect_same_model(model, {-0.032315939095, {0, 1}, {0.025594554247, -0.156426200841}}, 1e-9);
  EXPECT_NEAR(model.loss, 0.20526987585, 1e-10);
}

TEST(Proportions, FitsAndAucAreThoseOfTheTrials) {
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    LassoCase data = make_case(Family::deviance, Shape::correlated, 30, seed < 6 ? 8 : 50, seed);
    draw_options(data, random);
    make_proportions(data, random);
    const LassoCase classes = as_classes(data);
    const LassoFit fit = fit_at(data.problem(), 0.05);
    expect_optimal(data, fit);
    expect_optimal(data, fit_path(data.problem(), {.grid_size = 25}));
    expect_same_model(fit.model, fit_lasso(classes.problem(), fit.lambda).model);
    EXPECT_NEAR(Deviance::bind(data.y, data.options.weights).score(data.x.col(0)),
                Deviance::bind(classes.y, classes.options.weights).score(classes.x.col(0)), 1e-13);
  }
}

TEST(Proportions, TheLossChoosesLambda) {
  Random random(1);
  LassoCase data = make_case(Family::deviance, Shape::independent, 150, 10, 1, 5);
  make_proportions(data, random);
  const CrossValidation validation = cross_validate(data.problem(), {.path = {.grid_size = 20}});
  const std::vector<double>& losses = validation.loss.mean;
  EXPECT_EQ(validation.folds, 10);
  EXPECT_FALSE(validation.chosen_by_score);
  EXPECT_EQ(losses[validation.best], *std::min_element(losses.begin(), losses.end()));
  EXPECT_TRUE(validation.beats_empty_model);
}

TEST(Proportions, MissingTrialsAndALinearModelAreNoticed) {
  LassoCase data = formula_proportions();
  EXPECT_EQ(kinds_of(review_inputs(data.problem())), Kinds{});
  data.family = Family::rmse;
  EXPECT_EQ(kinds_of(review_inputs(data.problem())), Kinds{"proportions_as_amounts"});
  data.options.weights.resize(0);
  EXPECT_EQ(kinds_of(review_inputs(data.problem())), Kinds{});
  data.family = Family::deviance;
  EXPECT_EQ(kinds_of(review_inputs(data.problem())), Kinds{"proportions_without_trials"});
  data.y.y.setConstant(0.25);
  EXPECT_REFUSED(data.problem(), "the outcome is constant: every row is 0.25");
}

}  // namespace proportions_test
