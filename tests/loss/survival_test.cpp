#include "equilasso/detail/loss/survival/interval_sums.hpp"
#include "equilasso/solver/review.hpp"
#include "solver/checks.hpp"
#include "support/designs.hpp"
#include "support/notices.hpp"

namespace survival_test {

using namespace solver_checks;

/// Weights with zeros, times with ties, and the parts of add_survival_design().
struct Sample {
  Sample(std::uint64_t parts, Index rows, Index distinct_times)
      : y(make_case(Family::cox, Shape::independent, rows, 3, parts + 1).y),
        weights(normal_matrix(rows, 1, 2).array().max(-1.0) + 1) {
    Random random(parts);
    tie_times(y, distinct_times);
    add_survival_design(y, parts, random);
    weights /= weights.sum();
  }

  LossValue oracle(const Vector& eta) const {
    return cox_loss(y, Reals(weights.begin(), weights.end()), Reals(eta.begin(), eta.end()));
  }

  Vector gradient(const Vector& eta) const {
    Vector out(eta.size());
    Cox::bind(y, weights).evaluate(eta, out);
    return out;
  }

  Outcome y;
  Vector weights;
};

TEST(Survival, ValueAndGradientEqualTheOracleAtAnyScale) {
  constexpr Index rows = 250;
  for (std::uint64_t parts = 0; parts < 8; ++parts) {
    for (const Index distinct_times : {7, 200}) {
      const Sample sample(parts, rows, distinct_times);
      // At 30, a difference of running sums would keep no digit. From 200 on, risks overflow.
      for (const double scale : {0.0, 1.0, 30.0, 200.0, 1e4}) {
        SCOPED_TRACE(detail::concatenate("parts ", parts, ", scale ", scale));
        const Vector eta = scale * normal_matrix(rows, 1, 4);
        const auto [value, gradient] = sample.oracle(eta);
        EXPECT_NEAR(Cox::bind(sample.y, sample.weights).value(eta), static_cast<double>(value),
                    1e-13 * (1 + scale));
        const Vector expected =
            Eigen::Map<const Eigen::VectorX<Real>>(gradient.data(), rows).cast<double>();
        EXPECT_LT(distance(sample.gradient(eta), expected), 1e-14 * (1 + scale));
      }
    }
  }
}

TEST(Survival, TheHessianIsTheSlopeOfTheGradientAndItsBoundHolds) {
  constexpr Index rows = 120;
  for (std::uint64_t parts = 0; parts < 8; ++parts) {
    const Sample sample(parts, rows, 60);
    const Cox::Bound loss = Cox::bind(sample.y, sample.weights);
    for (const double level : {0.0, 100.0, 1000.0}) {
      Vector eta = normal_matrix(rows, 1, 4);
      for (Index i = 0; i < rows; ++i) eta[i] += sample.y.y[i] < 20 ? level : 0;
      const Vector v = normal_matrix(rows, 1, 5);
      const Vector rise = sample.gradient(eta + 1e-4 * v) - sample.gradient(eta - 1e-4 * v);
      Vector out(rows);
      loss.hessian(eta)(v, out);
      EXPECT_LT(distance(out, rise / 2e-4), 1e-8) << parts;

      loss.curvature_bound(eta, v.cwiseAbs(), out);
      EXPECT_LE(sample.oracle(eta + v).value - sample.oracle(eta).value,
                sample.gradient(eta).dot(v) + out.dot(v.cwiseAbs2()) / 2);
    }
  }
}

TEST(Survival, APerfectOrderHasNoLossUnderEitherRule) {
  for (std::uint64_t parts = 0; parts < 8; ++parts) {
    const Sample sample(parts, 50, 6);
    const Vector eta = 50 * sample.y.event - 100 * sample.y.y;
    EXPECT_NEAR(Cox::bind(sample.y, sample.weights).value(eta), 0, 1e-12);
  }
}

TEST(Survival, IntervalsTakeFewAdditionsHoweverTheyLie) {
  constexpr Index items = 5000;
  for (const Index longest : {Index{16}, Index{300}, items}) {
    detail::IntervalSums sums{items, {items}, items, 2 * items};
    detail::IntervalNodes node_of(sums);
    Random random(1);
    std::vector<std::array<Index, 3>> intervals(4 * items);
    for (auto& [begin, end, node] : intervals) {
      begin = random.below(items);
      end = std::min(items, begin + 1 + random.below(longest));
      node = node_of(begin, end);
    }
    EXPECT_LE(std::ssize(sums.joins), 3 * std::ssize(intervals) + 4 * items);
    Indices values = detail::indices_below(sums.nodes());
    sums.forward(values.data());
    for (const auto& [begin, end, node] : intervals) {
      ASSERT_EQ(values[node], (end - begin) * (begin + end - 1) / 2);
    }
  }
}

TEST(Survival, FitsAndConcordanceEqualRs) {
  // From survival's coxph, and its concordance() of a + 2 b.
  constexpr std::array<std::array<double, 3>, 16> expected{{
      {-0.0211275972, 0.1643172278, 0.4891740176},
      {-0.0193722268, 0.1840139238, 0.4891740176},
      {-0.0205696221, 0.1427364729, 0.4890243902},
      {-0.0193449833, 0.1545649052, 0.4890243902},
      {-0.0225554573, 0.1214616426, 0.4874739040},
      {-0.0213757427, 0.1384535490, 0.4874739040},
      {-0.0206279242, 0.1015940545, 0.4887459807},
      {-0.0203326686, 0.1148986953, 0.4887459807},
      {-0.0341860620, 0.1633010889, 0.4652127375},
      {-0.0352737019, 0.1918141098, 0.4652127375},
      {-0.0365380914, 0.1337081273, 0.4537931034},
      {-0.0364090261, 0.1520649513, 0.4537931034},
      {-0.0254147671, 0.1345648442, 0.4748048669},
      {-0.0261473475, 0.1624573923, 0.4748048669},
      {-0.0259830512, 0.1084138946, 0.4722627737},
      {-0.0259896395, 0.1329564396, 0.4722627737},
  }};
  for (int parts = 0; parts < 16; ++parts) {
    SCOPED_TRACE(parts);
    const LassoCase data = formula_survival(parts);
    const auto [a, b, concordance] = expected[parts];
    expect_same_model(fit_lasso(data.problem(), 0).model, {0, {0, 1}, {a, b}}, 1e-9);
    const Vector weights = detail::checked_weights(data.options.weights, data.x.rows());
    const Vector risks = data.x.col(0) + 2 * data.x.col(1);
    EXPECT_NEAR(Cox::bind(data.y, weights).score(risks), concordance, 1e-9);
  }
  // From glmnet 5, with strata, starts and weights.
  expect_same_model(fit_lasso(formula_survival(14).problem(), 0.01).model,
                    {0, {0, 1}, {-0.0224127036, 0.0956908434}});
}

TEST(Survival, PathsAreOptimalDenseAndSparse) {
  for (std::uint64_t seed = 0; seed < 32; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    LassoCase data = make_case(Family::cox, all_shapes[seed % all_shapes.size()], 40,
                               seed % 3 == 0 ? 70 : 10, seed);
    draw_options(data, random);
    add_survival_design(data.y, seed, random);
    const Problem problem =
        seed < 16 ? data.problem() : data.problem(SparseMatrix(data.x.sparseView()));
    expect_optimal(data, fit_path(problem, {.grid_size = 25}));
    expect_optimal(data, fit_at(problem, 0.05));
  }
}

TEST(Survival, CuttingTimesIntoPeriodsChangesOnlyTheScaleOfLambda) {
  const LassoCase data = make_case(Family::cox, Shape::correlated, 60, 8, 1);
  const LassoCase split = in_periods(data);
  expect_same_model(fit_lasso(split.problem(), 0.01).model, fit_lasso(data.problem(), 0.03).model);
  const CrossValidation whole = cross_validate(data.problem(), {.path = {.grid_size = 10}});
  const CrossValidation cut = cross_validate(split.problem(), {.path = {.grid_size = 10}});
  EXPECT_EQ(cut.best, whole.best);
  EXPECT_NEAR(3 * cut.loss.mean[cut.best], whole.loss.mean[whole.best], 1e-6);
  EXPECT_NEAR(cut.score.mean[cut.best], whole.score.mean[whole.best], 1e-12);
}

TEST(Survival, AColumnThatIsConstantInEachStratumIsNamedAndGetsNoCoefficient) {
  LassoCase data = formula_survival(2);
  const Model without = fit_lasso(data.problem(), 0).model;
  data.x.conservativeResize(Eigen::NoChange, 3);
  data.x.col(2) = data.y.stratum;

  for (const double factor : {1.0, 0.0}) {
    data.options.penalty_factors = Eigen::Vector3d(1, 1, factor);
    for (const Problem& problem :
         {data.problem(), data.problem(SparseMatrix(data.x.sparseView()))}) {
      const LassoFit fit = fit_lasso(problem, 0);
      EXPECT_TRUE(fit.convergence.converged());
      expect_same_model(fit.model, without);
      EXPECT_EQ(name_of(review_inputs(problem).back().kind), std::string("constant_in_strata"));
      EXPECT_EQ(review_inputs(problem).back().columns, Indices{2});
    }
  }
}

TEST(Survival, ARowAloneInItsStratumIsNamed) {
  LassoCase data = formula_survival(3);
  EXPECT_EQ(kinds_of(review_inputs(data.problem())), Kinds{});
  data.y.stratum[7] = 9;
  EXPECT_EQ(review_inputs(data.problem()).at(0).message,
            "row 7 is alone in its stratum, and so adds nothing to the model");
  data.y.stratum[8] = 10;
  EXPECT_EQ(review_inputs(data.problem()).at(0).rows, (Indices{7, 8}));
}

TEST(Survival, HeavyTiesAreNoticedUnderBreslowsRuleAlone) {
  LassoCase data = make_case(Family::cox, Shape::independent, 300, 3, 1);
  tie_times(data.y, 100);
  EXPECT_EQ(kinds_of(review_inputs(data.problem())), Kinds{});
  tie_times(data.y, 5);
  EXPECT_EQ(kinds_of(review_inputs(data.problem())), Kinds{"heavy_ties"});
  data.y.ties = Ties::efron;
  EXPECT_EQ(kinds_of(review_inputs(data.problem())), Kinds{});
}

TEST(Survival, BadStartsAndStrataAreNamed) {
  LassoCase data = formula_survival(6);
  data.y.start[5] = data.y.y[5];
  EXPECT_REFUSED(data.problem(), "the start must be before the time, but at row 5");
  data.y.start[5] = NAN;
  EXPECT_REFUSED(data.problem(), "the start is NaN at row 5");
  data.y.start.resize(0);
  data.y.stratum.conservativeResize(7);
  EXPECT_REFUSED(data.problem(), "60 rows, but the stratum has 7");
  data = formula_survival(2);
  data.y.event.resize(0);
  EXPECT_REFUSED(Problem(data.x, data.y, Rmse{}), "starts and strata are for survival times");
}

TEST(Survival, WithStartsTheOriginOfTimeIsFree) {
  LassoCase data = formula_survival(5);
  const Model model = fit_lasso(data.problem(), 0.01).model;
  data.y.y.array() -= 100;
  data.y.start.array() -= 100;
  expect_same_model(fit_lasso(data.problem(), 0.01).model, model);
}

}  // namespace survival_test
