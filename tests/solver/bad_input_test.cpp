#include "checks.hpp"

namespace bad_input_test {

using namespace solver_checks;

/// A sound case is refused in these words after one change to it.
void expect_spoiled(Family family, void (*change)(LassoCase&), const char* words) {
  LassoCase data = make_case(family, Shape::independent, 12, 4, 1);
  change(data);
  EXPECT_REFUSED(data.problem(), words);
}

#define EXPECT_SPOILED(family, change, words) \
  expect_spoiled(                             \
      Family::family, [](LassoCase& data) { (change); }, words)

TEST(BadInput, Features) {
  EXPECT_SPOILED(rmse, data.x(11, 2) = NAN, "NaN at row 11, column 2");
  EXPECT_SPOILED(cox, data.x(0, 3) = -INFINITY, "infinite value at row 0, column 3");
  EXPECT_SPOILED(rmse, data.x(5, 1) = 1e200, "row 5, column 1, which is too large");
  EXPECT_SPOILED(rmse, data.x.col(1) *= 1e-200, "column 1, which is too small");
  EXPECT_SPOILED(rmse, data.x.resize(12, 0), "no columns");
  EXPECT_SPOILED(rmse, data = data.rows({0}), "too few rows");
  EXPECT_SPOILED(deviance, data = data.rows({}), "too few rows");
  SparseMatrix sparse(3, 2);
  sparse.insert(2, 1) = NAN;
  EXPECT_REFUSED(Problem(sparse, Vector{{1, 2, 3}}, Rmse{}), "NaN at row 2, column 1");
}

TEST(BadInput, Outcomes) {
  EXPECT_SPOILED(rmse, data.y.y.resize(11), "12 rows, but the outcome has 11");
  EXPECT_SPOILED(rmse, data.y.y[3] = NAN, "outcome is NaN at row 3");
  EXPECT_SPOILED(poisson, data.y.y[3] = INFINITY, "outcome is infinite at row 3");
  EXPECT_SPOILED(rmse, data.y.y.setConstant(14.62), "outcome is constant");
  EXPECT_SPOILED(rmse, data.y.y *= 1e200, "too large");
  EXPECT_SPOILED(deviance, data.y.y.setOnes(), "single class");
  EXPECT_SPOILED(deviance, data.y.y[4] = 2, "or a proportion between them, but is 2 at row 4");
  EXPECT_SPOILED(poisson, data.y.y[4] = -1, "count is negative at row 4");
  EXPECT_SPOILED(poisson, data.y.y.setZero(), "every count is 0");
  EXPECT_SPOILED(poisson, data.y.offset.setZero(3), "the offset has 3");
  EXPECT_SPOILED(cox, data.y.y[4] = -1, "time is negative at row 4");
  EXPECT_SPOILED(cox, data.y.event.setZero(), "no events");
  EXPECT_SPOILED(cox, data.y.event[7] = 2, "event must be 0 or 1, but is 2 at row 7");
  EXPECT_SPOILED(cox, data.y.event.resize(0), "needs an event");
  EXPECT_REFUSED(Outcome(Matrix::Ones(3, 2)), "must be a vector");
}

TEST(BadInput, ModelOptions) {
  EXPECT_SPOILED(rmse, data.options.l1_ratio = 0, "l1_ratio");
  EXPECT_SPOILED(rmse, data.options.l1_ratio = NAN, "l1_ratio");
  EXPECT_SPOILED(rmse, data.options.weights.setOnes(5), "the weight has 5");
  EXPECT_SPOILED(rmse, data.options.weights.setOnes(12)[6] = -1, "weight is negative at row 6");
  EXPECT_SPOILED(rmse, data.options.weights.setZero(12), "every weight is zero");
  EXPECT_SPOILED(rmse, data.options.weights.setZero(12)[3] = 1, "with a positive weight");
  EXPECT_SPOILED(deviance, data.options.weights = data.y.y, "single class");
  EXPECT_SPOILED(rmse, data.options.penalty_factors.setOnes(5), "penalty_factors has 5");
  EXPECT_SPOILED(rmse, data.options.penalty_factors.setOnes(4)[2] = -1, "at column 2");
}

TEST(BadInput, FitOptions) {
  const LassoCase data = make_case(Family::rmse, Shape::independent, 12, 4, 1);
  const Problem problem = data.problem();
  EXPECT_REFUSED(fit_lasso(problem, -1), "lambda must be finite and not negative");
  EXPECT_REFUSED(fit_lasso(problem, NAN), "lambda must be finite");
  EXPECT_REFUSED(fit_lasso(problem, 1, {}, Fista{0}), "max_iterations");
  EXPECT_REFUSED(fit_path(problem, {.lambdas = {1, INFINITY}}), "at position 1");
  EXPECT_REFUSED(fit_path(problem, {.grid_size = 0}), "grid_size");
  EXPECT_REFUSED(fit_path(problem, {.grid_ratio = 1}), "grid_ratio");
  EXPECT_REFUSED(cross_validate(problem, {.path = {.kkt_tolerance = -1}}), "kkt_tolerance");
}

TEST(BadInput, PredictingFromTooFewColumns) {
  const Model model{.features = {1, 3}, .coefficients = {1, 1}};
  EXPECT_REFUSED(model.predict(Matrix::Zero(2, 3)), "uses column 3, but the features have 3");
}

TEST(BadInput, Folds) {
  LassoCase data = make_case(Family::deviance, Shape::independent, 6, 4, 1);
  data.y.y = Vector{{1, 1, 0, 0, 0, 0}};
  const auto validate = [&](const CrossValidationOptions& options) {
    return cross_validate(data.problem(), options);
  };
  EXPECT_REFUSED(validate({.folds = 1}), "folds must be at least 2");
  EXPECT_REFUSED(validate({.fold_labels = {0, 1}}), "fold_labels has 2");
  EXPECT_REFUSED(validate({.fold_labels = Indices(6, 3)}), "at least 2 folds");
  EXPECT_REFUSED(validate({.fold_labels = {7, 7, 1, 1, 2, 2}}),
                 "without the rows of fold 7, the outcome has a single class");
  data.y.y[1] = 0;
  EXPECT_REFUSED(validate({}), "at least 2 of each class");
}

}  // namespace bad_input_test
