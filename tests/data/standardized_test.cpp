#include <gtest/gtest.h>

#include "equilasso/detail/data/gram.hpp"
#include "equilasso/detail/data/sketch.hpp"
#include "support/expect.hpp"
#include "support/oracle.hpp"

namespace standardized_test {

using namespace equilasso;
using namespace equilasso::detail;
using namespace support;

Indices first_indices(Index count) {
  Indices all(count);
  std::iota(all.begin(), all.end(), Index{0});
  return all;
}

Matrix entries_of(const Standardized& z) {
  Matrix entries(z.rows(), z.cols());
  for (Index j = 0; j < z.cols(); ++j) entries.col(j) = z.column(j);
  return entries;
}

/// Every fifth row is held out.
Vector fold_weights(Index rows) {
  Vector weights(rows);
  for (Index i = 0; i < rows; ++i) weights[i] = static_cast<double>(i % 5);
  return weights;
}

TEST(Standardized, DenseAndSparseEqualTheOracleOnEveryShape) {
  const Vector weights = fold_weights(50);
  const Vector v = weights.cwiseProduct(normal_matrix(50, 1, 2));
  const Vector b = normal_matrix(70, 1, 3);
  for (const Shape shape : all_shapes) {
    const Matrix x = make_features(shape, 50, 70, 1);
    const Matrix expected = standardize(x, weights);
    for (const Design& design : {Design(x), Design(SparseMatrix(x.sparseView()))}) {
      SCOPED_TRACE(concatenate("shape ", static_cast<int>(shape), ", sparse ", design.is_sparse()));
      const Standardized z(design, weights, true);
      EXPECT_LT(distance(entries_of(z), expected), 1e-11);
      EXPECT_LT(distance(z.dots(first_indices(70), v), inner_products(expected, v)), 1e-10);
      EXPECT_LT(
          distance(z.predict(first_indices(70), b.data()), inner_products(expected.transpose(), b)),
          1e-10);
    }
  }
}

TEST(Standardized, ConstancyIsRelativeToTheColumnsOwnSize) {
  Matrix x = 1e-10 * normal_matrix(1000, 4, 1);
  x.col(0).setConstant(14.62);
  x.col(1).setZero();
  x.col(2).array() += 1;
  for (const Design& design : {Design(x), Design(SparseMatrix(x.sparseView()))}) {
    const Standardized z(design, Vector::Ones(1000), true);
    EXPECT_TRUE(z.is_constant(0) && z.is_constant(1));
    EXPECT_FALSE(z.is_constant(2) || z.is_constant(3));
  }
}

TEST(Standardized, AGapTakesTheMeanOfTheRowsWithAWeight) {
  const Matrix x = Vector{{100, 1, NAN, 0, 6}};
  const Matrix filled = Vector{{100, 1, 3.125, 0, 6}};
  const Vector weights = fold_weights(5);
  SparseMatrix sparse = filled.sparseView();
  sparse.coeffRef(2, 0) = NAN;
  for (const Design& design : {Design(x, Gaps::fill), Design(sparse, Gaps::fill)}) {
    EXPECT_LT(distance(entries_of({design, weights, true}), standardize(filled, weights)), 1e-13);
  }
}

TEST(Gram, DirectAndBySubtractionEqualPlainLoops) {
  const Matrix x = make_features(Shape::shifted, 9000, 24, 1);  // enough rows to be cut in parts
  const Vector kept = fold_weights(9000).cwiseMin(1);
  const Standardized whole(x, Vector::Ones(9000), true);
  const Standardized part(x, kept, true);
  Matrix z = Matrix::Ones(9000, 25);
  z.leftCols(24) = standardize(x, kept);
  for (Index j = 0; j < 25; ++j) z.col(j).array() *= kept.array() / std::sqrt(kept.sum());
  const Matrix expected = inner_products(z, z);

  Monitor monitor({.threads = 2}, "");
  EXPECT_LT(distance(weighted_gram(part, part.weights(), monitor), expected), 1e-11);
  ASSERT_TRUE(can_subtract(whole, part));
  const Matrix gram = weighted_gram(whole, whole.weights(), monitor);
  EXPECT_LT(distance(gram_by_subtraction(whole, gram, part, monitor), expected), 1e-11);
}

TEST(Sketch, BoundsEveryProductFromAboveAndClosely) {
  for (const Shape shape : all_shapes) {
    for (const Index rows : {5, 64, 777}) {
      const Matrix x = make_features(shape, rows, 12, 1);
      const Standardized z(x, Vector::Ones(rows), true);
      const Vector v = 1e-7 * make_features(Shape::skewed, rows, 1, 2).array() - 1e-7;
      const Vector exact = inner_products(standardize(x), v).cwiseAbs();
      const Vector slack = Sketch(z).bounds(z, first_indices(12), v) - exact;
      EXPECT_GE(slack.minCoeff(), 0);
      EXPECT_LT(slack.maxCoeff(), 0.3 * v.lpNorm<1>());
    }
  }
}

}  // namespace standardized_test
