#include <bit>

#include "checks.hpp"

namespace closed_form_test {

using namespace solver_checks;

/// Columns of a Hadamard matrix: centred, of unit variance, and orthogonal.
Matrix orthogonal_design(Index cols) {
  Matrix x(16, cols);
  for (unsigned i = 0; i < 16; ++i) {
    for (unsigned j = 0; j < cols; ++j) x(i, j) = std::popcount(i & (j + 1)) % 2 == 0 ? 1 : -1;
  }
  return x;
}

TEST(ClosedForm, AnOrthogonalDesignGivesShrunkenCoefficients) {
  const Matrix x = orthogonal_design(5);
  const Vector truth{{3, -2, 0.9, 0.1, -0.2}};
  const Vector y = inner_products(x.transpose(), truth).array() + 7;
  const Vector factors{{1, 2, 0.5, 1, 0}};
  for (const double ratio : {1.0, 0.4}) {
    const Problem problem(x, y, Rmse{}, {.l1_ratio = ratio, .penalty_factors = factors});
    EXPECT_NEAR(problem.lambda_max(), 3 / ratio, 1e-13);
    const Model model = fit_lasso(problem, 0.7).model;
    EXPECT_NEAR(model.intercept, 7, 1e-11);
    for (Index j = 0; j < 5; ++j) {
      const double size = std::max(std::abs(truth[j]) - 0.7 * factors[j] * ratio, 0.0);
      EXPECT_NEAR(model.coefficient(j),
                  std::copysign(size, truth[j]) / (1 + 0.7 * factors[j] * (1 - ratio)), 1e-11);
    }
  }
}

TEST(ClosedForm, ExactlyTiedColumnsEnterTogether) {
  const Matrix x = orthogonal_design(15);
  const Vector y = inner_products(x.transpose(), Vector::Ones(15));
  for (const LassoFit& fit : fit_path({x, y, Rmse{}}).fits) {
    for (Index j = 0; j < 15; ++j) EXPECT_NEAR(fit.model.coefficient(j), 1 - fit.lambda, 1e-9);
  }
}

/// With one column of +1 and -1, each group's fitted mean is its own moved lambda toward the other.
TEST(ClosedForm, OneBinaryColumnGivesShrunkenGroupMeans) {
  const Matrix x = orthogonal_design(1);
  Vector y = Vector::Zero(16);
  for (const Index i : {0, 2, 4, 6, 8, 10, 1, 3}) y[i] = 1;
  const Model classes = fit_lasso({x, y, Deviance{}}, 0.05).model;
  EXPECT_NEAR(1 / (1 + std::exp(-classes.predict(x)[0])), 0.70, 1e-10);
  EXPECT_NEAR(1 / (1 + std::exp(-classes.predict(x)[1])), 0.30, 1e-10);
  const Outcome exposed = Outcome::with_offset(y, Vector::Constant(16, std::log(10)));
  const Model counts = fit_lasso({x, exposed, Poisson{}}, 0.05).model;
  EXPECT_NEAR(std::exp(counts.predict(x)[0]), 0.070, 1e-10);
  EXPECT_NEAR(std::exp(counts.predict(x)[1]), 0.030, 1e-10);
}

/// f = log(1 + exp(-2 b)) / 2, whose slope is -lambda where exp(2 b) = 1 / lambda - 1.
TEST(ClosedForm, CoxOnTwoRows) {
  const Matrix x = Vector{{1.0, -1.0}};
  const Problem problem(x, Outcome::survival(Vector{{1.0, 2.0}}, Vector::Ones(2)), Cox{});
  EXPECT_NEAR(problem.lambda_max(), 0.5, 1e-14);
  const Model model = fit_lasso(problem, 0.1).model;
  EXPECT_NEAR(model.coefficient(0), std::log(9) / 2, 1e-10);
  EXPECT_EQ(model.intercept, 0);
}

}  // namespace closed_form_test
