#include "checks.hpp"
#include "equilasso/detail/solver/derived_problems.hpp"
#include "equilasso/detail/solver/exact_fit.hpp"

namespace run_test {

using namespace solver_checks;

LassoFit solve_at(const Problem& problem, detail::AnyRun& run, double share) {
  const Fit fit = detail::solve_exactly(run, share * problem.lambda_max(), [] {});
  return {fit.lambda, problem.model(fit), fit.convergence};
}

Problem for_many_fits(const LassoCase& data) {
  detail::Monitor monitor({}, "");
  return detail::prepared(data.problem(), 100, monitor);
}

TEST(SolverRun, LambdasMayRiseFallAndRepeat) {
  for (const Family family : all_families) {
    for (const Index cols : {15, 200}) {
      const LassoCase data = make_case(family, Shape::genotypes, 40, cols, 1);
      const Problem problem = for_many_fits(data);
      auto run = CoordinateDescent{}.start(problem);
      for (const double share : {0.05, 0.05, 0.051, 0.6, 0.59, 0.58, 2.0, 0.01, 0.3}) {
        expect_optimal(data, solve_at(problem, run, share));
      }
    }
  }
}

TEST(SolverRun, ACopyBansColumnsWithoutTouchingTheOriginal) {
  for (const Family family : all_families) {
    for (const Index cols : {15, 200}) {
      const LassoCase data = make_case(family, Shape::correlated, 40, cols, 1);
      const Problem problem = for_many_fits(data);
      auto run = CoordinateDescent{}.start(problem);
      const Fit start = run.solve(0.1 * problem.lambda_max(), 1e-11, [] {});
      const Model model = problem.model(start);
      for (const Index feature : model.features) {
        LassoCase without = data;
        without.options.penalty_factors = Vector::Ones(cols);
        without.options.penalty_factors[feature] = INFINITY;
        auto copy = run;
        copy.ban({feature});
        expect_optimal(without, solve_at(problem, copy, 0.1));
        copy.move_to(start);
        expect_optimal(without, solve_at(problem, copy, 0.11));
      }
      expect_same_model(solve_at(problem, run, 0.1).model, model);
    }
  }
}

/// A user's loss with only the required members. It has no curvature beyond a residual of 0.5.
struct Huber {
  struct Bound {
    Vector y, weights;
    double evaluate(const VectorView& eta, VectorSpan gradient) const {
      const Vector clipped = (eta - y).cwiseMax(-0.5).cwiseMin(0.5);
      gradient = weights.cwiseProduct(clipped);
      return gradient.dot(eta - y - clipped / 2);
    }
    void curvature(const VectorView& eta, VectorSpan diagonal) const {
      for (Index i = 0; i < y.size(); ++i) {
        diagonal[i] = std::abs(eta[i] - y[i]) < 0.5 ? weights[i] : 0;
      }
    }
    static double metric(double value) { return value; }
  };
  static Bound bind(const Outcome& outcome, const Vector& weights) {
    EXPECT_GT(weights.minCoeff(), 0);
    return {outcome.y, weights};
  }
};

static_assert(Loss<Huber> && !Loss<Huber::Bound> && Solver<Fista> && !Solver<Huber>);

TEST(CustomLoss, GoesThroughFitsAndFolds) {
  for (const Index cols : {10, 90}) {
    LassoCase data = make_case(Family::rmse, Shape::independent, 40, cols, 1, 5);
    data.y.y.array() += 1000;
    const Problem problem(data.x, data.y, Huber{});
    const CrossValidation validation = cross_validate(problem, {.folds = 4});
    EXPECT_TRUE(validation.converged && !validation.chosen_by_score);
    const LassoFit fit = fit_at(problem, 0.1);
    // Huber's gradient is that of least squares on an outcome whose residuals are clipped.
    const Vector eta = fit.model.predict(data.x);
    data.y.y = eta + (data.y.y - eta).cwiseMax(-0.5).cwiseMin(0.5);
    EXPECT_LT(data.violation(fit.model, fit.lambda), 1e-10);
  }
}

}  // namespace run_test
