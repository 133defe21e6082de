#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "equilasso/evaluation/hold_out.hpp"
#include "support/lasso_case.hpp"

namespace ridge_test {

using namespace equilasso;
using support::Family;
using support::LassoCase;
using support::Shape;
using testing::HasSubstr;
using testing::ThrowsMessage;

/// The worst slope of the ridge objective over the signature's columns, by the slow oracle.
double ridge_residual(LassoCase problem, const Indices& signature, const RidgeFit& fit) {
  Vector factors = Vector::Constant(problem.x.cols(), INFINITY);
  const Vector& given = problem.options.penalty_factors;
  for (const Index j : signature) factors[j] = 1;
  for (Index j = 0; j < given.size(); ++j) factors[j] = given[j] == 0 ? 0 : factors[j];
  problem.options.penalty_factors = factors;
  problem.options.l1_ratio = 0;
  return static_cast<double>(problem.violation(fit.model, fit.penalty));
}

TEST(Ridge, IsStationaryOnItsSignatureForEveryLoss) {
  Indices wide(45);
  std::iota(wide.begin(), wide.end(), Index{3});
  const std::vector<Indices> signatures{{}, {7}, {9, 2, 1, 4}, wide};
  for (const Family family : support::all_families) {
    for (const Shape shape : {Shape::correlated, Shape::copies, Shape::scaled, Shape::sparse}) {
      LassoCase problem = support::make_case(family, shape, 40, 50, 2);
      if (shape == Shape::copies) problem.options.weights = Vector::LinSpaced(40, 0, 3);
      if (shape == Shape::scaled) {
        problem.options.penalty_factors = Vector::Ones(50);
        problem.options.penalty_factors[49] = 0;
      }
      const Design x = shape == Shape::sparse ? Design(problem.x.sparseView()) : Design(problem.x);
      const std::vector<RidgeFit> fits = fit_ridges(problem.problem(x), signatures);
      for (std::size_t k = 0; k < signatures.size(); ++k) {
        SCOPED_TRACE(
            detail::concatenate(static_cast<int>(family), ", ", static_cast<int>(shape), ", ", k));
        EXPECT_TRUE(fits[k].converged);
        EXPECT_LT(ridge_residual(problem, signatures[k], fits[k]), 1e-7);
        EXPECT_NEAR(fits[k].model.loss, problem.loss(fits[k].model), 1e-9);
      }
    }
  }
}

/// The cross-validated RMSE of ridge on all columns, each fold solved by Gauss-Seidel.
double held_out_rmse(const LassoCase& problem, const Indices& labels, double penalty) {
  double total = 0;
  for (Index fold = 0; fold < 4; ++fold) {
    Vector weights(problem.x.rows());
    for (Index i = 0; i < weights.size(); ++i) weights[i] = labels[i] == fold ? 0 : 1;
    const Matrix z = support::standardize(problem.x, weights);
    const Vector unit = weights / weights.sum();
    Vector residuals = problem.y.y.array() - unit.dot(problem.y.y);
    Vector b = Vector::Zero(z.cols());
    for (int sweep = 0; sweep < 300; ++sweep) {
      for (Index j = 0; j < z.cols(); ++j) {
        const double step =
            (z.col(j).dot(unit.cwiseProduct(residuals)) - penalty * b[j]) / (1 + penalty);
        b[j] += step;
        residuals -= step * z.col(j);
      }
    }
    total += std::sqrt((residuals.array().square() * (1 - weights.array())).sum() / 15);
  }
  return total;
}

TEST(Ridge, ChoosesThePenaltyOfLeastHeldOutLoss) {
  Indices labels(60);
  for (Index i = 0; i < 60; ++i) labels[i] = i % 4;
  std::vector<double> chosen;
  for (const double strength : {0.4, 2.0, 10.0}) {
    const LassoCase problem =
        support::make_case(Family::rmse, Shape::independent, 60, 12, 3, strength);
    const RidgeFit fit =
        fit_ridges(problem.problem(), {detail::indices_below(12)}, {.fold_labels = labels})[0];
    const double loss = held_out_rmse(problem, labels, fit.penalty);
    for (int step = -8; step <= 6; ++step) {
      EXPECT_LE(loss, held_out_rmse(problem, labels, std::pow(10, step / 2.0)) + 1e-9) << step;
    }
    chosen.push_back(fit.penalty);
  }
  EXPECT_GT(chosen[0], 0.1);
  EXPECT_LT(chosen[2], 0.1);
}

TEST(Ridge, NamesABadSignature) {
  const LassoCase data = support::make_case(Family::rmse, Shape::independent, 20, 4, 1);
  const auto fails = [&](const Indices& signature, const char* message) {
    EXPECT_THAT(
        [&] {
          fit_ridges(data.problem(), {{0}, signature});
        },
        ThrowsMessage<InvalidInput>(HasSubstr(message)));
  };
  fails({1, 4}, "signature 1 names column 4, but the features have 4 columns");
  fails({2, 1, 2}, "signature 1 names column 2 twice");
}

}  // namespace ridge_test
