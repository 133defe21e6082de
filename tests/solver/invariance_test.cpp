#include "checks.hpp"
#include "equilasso/detail/solver/derived_problems.hpp"

namespace invariance_test {

using namespace solver_checks;

TEST(Invariance, EveryLayoutGivesTheSameModel) {
  using RowMajor = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
  using SparseRows = Eigen::SparseMatrix<float, Eigen::RowMajor>;
  for (const Family family : all_families) {
    LassoCase data = make_case(family, Shape::sparse, 60, 20, 1);
    data.x = (8 * data.x).array().round();  // exact as floats
    const Matrix& x = data.x;
    Matrix framed = Matrix::Constant(63, 22, NAN);
    framed.block(2, 1, 60, 20) = x;
    const SparseMatrix sparse = x.sparseView();
    SparseMatrix uncompressed = sparse;
    uncompressed.reserve(Eigen::VectorXi::Constant(20, 3));
    const Model expected = fit_at(data.problem(), 0.2).model;
    for (const Design& design :
         {Design(RowMajor(x)), Design(x.cast<float>()), Design(framed.block(2, 1, 60, 20)),
          Design(Eigen::Map<const Matrix>(x.data(), 60, 20)), Design(Matrix(x)), Design(sparse),
          Design(uncompressed), Design(SparseRows(sparse.cast<float>()))}) {
      expect_same_model(fit_at(data.problem(design), 0.2).model, expected);
    }
    EXPECT_LT(distance(expected.predict(sparse), expected.predict(x)), 1e-13);
  }
}

TEST(Invariance, AnIntegerWeightEqualsRepeatingTheRow) {
  for (const Family family : all_families) {
    LassoCase weighted = make_case(family, Shape::independent, 30, 8, 1);
    Indices rows;
    CrossValidationOptions weighted_folds{
        .path = {.grid_size = 9, .grid_ratio = 0.1, .kkt_tolerance = 1e-11}};
    CrossValidationOptions repeated_folds = weighted_folds;
    Vector weights(30);
    for (Index i = 0; i < 30; ++i) {
      weights[i] = static_cast<double>(i % 4);
      weighted_folds.fold_labels.push_back(i % 3);
      rows.insert(rows.end(), i % 4, i);
      repeated_folds.fold_labels.insert(repeated_folds.fold_labels.end(), i % 4, i % 3);
    }
    const LassoCase repeated = weighted.rows(rows);
    weighted.options.weights = weights;
    expect_same_model(fit_at(weighted.problem(), 0.1).model, fit_at(repeated.problem(), 0.1).model);
    EXPECT_THAT(cross_validate(weighted.problem(), weighted_folds).loss.mean,
                testing::Pointwise(testing::DoubleNear(1e-7),
                                   cross_validate(repeated.problem(), repeated_folds).loss.mean));
  }
}

TEST(Invariance, ShufflingRescalingAndConstantColumnsChangeNothing) {
  for (const Family family : all_families) {
    const LassoCase data = make_case(family, Shape::correlated, 40, 21, 1);
    LassoCase moved = data.rows(Random(1).permutation(40));
    const Matrix x = moved.x;
    const Indices places = Random(2).permutation(25);
    const auto scale = [](Index j) { return std::pow(-10.0, static_cast<double>(j - 10)); };
    moved.x = Matrix::Constant(40, 25, 14.62);
    for (Index j = 0; j < 21; ++j) moved.x.col(places[j]) = scale(j) * (x.col(j).array() + 100);

    const LassoFit fit = fit_at(data.problem(), 0.05);
    const Model model = fit_lasso(moved.problem(), fit.lambda).model;
    EXPECT_EQ(model.features.size(), fit.model.features.size());
    for (Index j = 0; j < 21; ++j) {
      EXPECT_NEAR(model.coefficient(places[j]) * scale(j), fit.model.coefficient(j), 1e-7);
    }
  }
}

TEST(Invariance, TheOutcomesScaleAndMeanOnlyRescaleTheFit) {
  const LassoCase data = make_case(Family::rmse, Shape::correlated, 40, 21, 1);
  const Model expected = fit_at(data.problem(), 0.05).model;
  for (const double scale : {1e-10, 1e10}) {
    const Vector y = scale * (data.y.y.array() + 1e6);
    const Model model = fit_at({data.x, y, Rmse{}}, 0.05).model;
    EXPECT_EQ(model.features, expected.features);
    EXPECT_NEAR(model.loss / scale, expected.loss, 1e-8);
  }
}

TEST(Copies, AreEqualUpToSignOnceStandardisedAndAlikeInPenalty) {
  LassoCase data = make_case(Family::rmse, Shape::sparse, 90, 7, 1);
  data.x.col(2) = 5 - 1e-3 * data.x.col(0).array();
  data.x.col(3) = 1e10 * data.x.col(1);
  data.x.col(4) = data.x.col(0) + 1e-8 * data.x.col(6);
  data.x.col(5) = data.x.col(0);
  data.options.penalty_factors = Vector{{1, 1, 1, 1, 1, 2, 1}};
  const std::vector<detail::Copy> expected{{0, 2, -1}, {1, 3, 1}};
  for (const Design& design : {Design(data.x), Design(SparseMatrix(data.x.sparseView()))}) {
    EXPECT_TRUE(detail::copies_in(data.problem(design)) == expected);
  }
}

TEST(Copies, MergingKeepsTheOptimumAndNamesFirstColumns) {
  for (const Family family : all_families) {
    const LassoCase data = make_case(family, Shape::copies, 50, 30, 1);
    const LassoFit fit = fit_at(merge_copies(data.problem()), 0.05);
    expect_optimal(data, fit);
    for (const Index j : fit.model.features) EXPECT_NE(j % 3, 2);
  }
}

}  // namespace invariance_test
