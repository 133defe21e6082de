#include "checks.hpp"

namespace cross_validation_test {

using namespace solver_checks;

constexpr Index rows = 45;

CrossValidationOptions three_folds(const Problem& problem) {
  const double top = problem.lambda_max();
  CrossValidationOptions options{
      .path = {.lambdas = {0.2 * top, 0.9 * top, 0.5 * top}, .kkt_tolerance = 1e-11}};
  for (Index i = 0; i < rows; ++i) options.fold_labels.push_back(10 * (i % 3) - 10);
  return options;
}

/// One fold's loss, from a fit that is given nothing but the other rows.
double held_out_loss(LassoCase data, Index fold, double lambda) {
  Indices training;
  Indices held_out;
  for (Index i = 0; i < rows; ++i) (i % 3 == fold ? held_out : training).push_back(i);
  for (Index j = 0; j < data.x.cols(); ++j) {
    double sum = 0;
    double count = 0;
    for (const Index i : training) {
      if (!std::isnan(data.x(i, j))) sum += data.x(i, j), ++count;
    }
    for (double& entry : data.x.col(j)) entry = std::isnan(entry) ? sum / count : entry;
  }
  const LassoCase seen = data.rows(training);
  const Model model = fit_lasso(seen.problem(), lambda).model;
  if (data.family == Family::cox) return 3 * data.loss(model) - 2 * seen.loss(model);
  return data.rows(held_out).loss(model);
}

void expect_curve_of_separate_fits(const LassoCase& data, const Design& design) {
  SCOPED_TRACE(detail::concatenate(describe(data), ", sparse ", design.is_sparse()));
  const Problem problem = data.problem(design);
  const CrossValidationOptions options = three_folds(problem);
  const CrossValidation validation = cross_validate(problem, options);
  EXPECT_EQ(validation.folds, 3);
  for (std::size_t k = 0; k < 3; ++k) {
    Vector losses(3);
    for (Index f = 0; f < 3; ++f) losses[f] = held_out_loss(data, f, options.path.lambdas[k]);
    const double mean = losses.mean();
    EXPECT_NEAR(validation.loss.mean[k], mean, 1e-7 * mean);
    if (data.family == Family::cox) continue;  // its error is for each event, and tested below
    EXPECT_NEAR(validation.loss.standard_error[k],
                std::sqrt((losses.array() - mean).square().sum() / 6), 1e-7 * mean);
  }
}

TEST(CrossValidation, NothingLeaksFromHeldOutRows) {
  for (const Family family : all_families) {
    for (const Index cols : {6, 150}) {
      LassoCase data = make_case(family, Shape::independent, rows, cols, 1);
      data.y.offset = normal_matrix(rows, 1, 2) / 4;
      data.x(4, 1) = 12;  // it would set the column's scale, were it seen
      for (Index i = 0; i < rows; ++i) data.x(i, 0) = i % 3 == 0 ? data.x(i, 0) : 0;
      data.x(1, 2) = 0;
      expect_curve_of_separate_fits(data, data.x);
      expect_curve_of_separate_fits(data, SparseMatrix(data.x.sparseView()));
      for (Index j = 1; j < cols; ++j) data.x(j % rows, j) = NAN;
      expect_curve_of_separate_fits(data, Design(data.x, Gaps::fill));
    }
  }
}

/// glmnet's rule: each fold counts by its weight, or for Cox by the weight of its events.
TEST(CrossValidation, UnequalFoldsAndWeightsCountByWhatTheyHold) {
  for (const Family family : all_families) {
    LassoCase data = make_case(family, Shape::independent, rows, 6, 2);
    data.options.weights = Vector::LinSpaced(rows, 0.5, 3);
    const double lambda = 0.3 * data.problem().lambda_max();
    CrossValidationOptions options{.path = {.lambdas = {lambda}, .kkt_tolerance = 1e-11}};
    for (Index i = 0; i < rows; ++i) options.fold_labels.push_back(i < 6 ? 0 : i < 20 ? 1 : 2);

    Vector totals(3);  // of the loss
    Vector counts(3);
    const Vector weights = data.options.weights / data.options.weights.sum();
    for (Index f = 0; f < 3; ++f) {
      Indices training;
      Indices held_out;
      for (Index i = 0; i < rows; ++i)
        (options.fold_labels[i] == f ? held_out : training).push_back(i);
      const LassoCase seen = data.rows(training);
      const Model model = fit_lasso(seen.problem(), lambda).model;
      counts[f] = detail::gather(weights, held_out).sum();
      if (family == Family::cox) {
        totals[f] = data.loss(model) - (1 - counts[f]) * seen.loss(model);
        counts[f] = detail::gather(weights, held_out).dot(detail::gather(data.y.event, held_out));
      } else {
        totals[f] = counts[f] * data.rows(held_out).loss(model);
      }
    }
    const Vector deviations = totals.cwiseQuotient(counts).array() - totals.sum() / counts.sum();
    const double error = std::sqrt(counts.dot(deviations.cwiseAbs2()) / counts.sum() / 2);
    const CrossValidation found = cross_validate(data.problem(), options);
    EXPECT_NEAR(found.loss.mean[0], totals.sum(), 1e-7) << describe(data);
    EXPECT_NEAR(found.loss.standard_error[0], error * counts.sum(), 1e-7) << describe(data);
  }
}

TEST(CrossValidation, AnyNumberOfThreadsGivesTheSameBits) {
  for (const Family family : all_families) {
    const LassoCase data = make_case(family, Shape::independent, 80, 6, 1);
    const CrossValidation one = cross_validate(data.problem(), {}, {.threads = 1});
    EXPECT_TRUE(one.path.saturated);
    for (const int threads : {2, 11}) {
      const CrossValidation many = cross_validate(data.problem(), {}, {.threads = threads});
      EXPECT_EQ(many.loss.mean, one.loss.mean);
      EXPECT_EQ(many.best, one.best);
      expect_same_model(many.path.fits.back().model, one.path.fits.back().model, 0);
    }
  }
}

TEST(CrossValidation, EachLossChoosesByItsOwnMeasure) {
  for (const Family family : all_families) {
    const LassoCase data = make_case(family, Shape::independent, 60, 30, 1);
    const CrossValidation found = cross_validate(data.problem(), {.path = {.grid_size = 30}});
    const bool by_score = family == Family::rmse || family == Family::deviance;
    EXPECT_EQ(found.chosen_by_score, by_score);
    EXPECT_EQ(std::isnan(found.score.mean[0]), family == Family::poisson);
    const Curve& curve = by_score ? found.score : found.loss;
    const double sign = family == Family::deviance ? -1 : 1;
    for (const double mean : curve.mean) {
      EXPECT_GE(sign * mean, sign * curve.mean[found.best] - 1e-12);
    }

    // AUC has no say in the one-standard-error rule, except that it sets a floor.
    const Curve& errors = family == Family::rmse ? found.score : found.loss;
    const Index least =
        std::min_element(errors.mean.begin(), errors.mean.end()) - errors.mean.begin();
    Index expected = 0;
    while (errors.mean[expected] > errors.mean[least] + errors.standard_error[least]) ++expected;
    EXPECT_EQ(found.one_standard_error, std::min(expected, found.best));

    const CrossValidation by_loss =
        cross_validate(data.problem(), {.path = {.grid_size = 30}, .choose_by = ChooseBy::loss});
    EXPECT_FALSE(by_loss.chosen_by_score);
    for (const double mean : by_loss.loss.mean) EXPECT_GE(mean, by_loss.loss.mean[by_loss.best]);
  }
}

TEST(CrossValidation, TiesInAucGoToTheLeastDeviance) {
  const Matrix x = Vector::LinSpaced(20, -1, 1);
  const Vector y = (x.array() > 0).cast<double>();
  const CrossValidation found = cross_validate({x, y, Deviance{}});
  EXPECT_EQ(found.score.mean[10], 1);
  EXPECT_EQ(found.loss.mean[found.best],
            *std::min_element(found.loss.mean.begin(), found.loss.mean.end()));
}

TEST(CrossValidation, AClassOfThreeRowsGivesThreeFolds) {
  LassoCase data = make_case(Family::deviance, Shape::independent, 40, 5, 1);
  data.y.y.setZero();
  data.y.y.head(3).setOnes();
  const CrossValidation found = cross_validate(data.problem());
  EXPECT_EQ(found.folds, 3);
  EXPECT_TRUE(found.converged);
  expect_optimal(data, found.path);
}

}  // namespace cross_validation_test
