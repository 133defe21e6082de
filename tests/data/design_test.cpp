#include <gtest/gtest.h>

#include "equilasso/data/design.hpp"
#include "equilasso/data/outcome.hpp"
#include "equilasso/solver/fit.hpp"
#include "support/features.hpp"

namespace design_test {

using namespace equilasso;
using Eigen::indexing::all;

Matrix entries_of(const Design& design) {
  Matrix entries = Matrix::Zero(design.rows(), design.cols());
  for (Index j = 0; j < design.cols(); ++j) {
    const Design::Column column = design.column(j);
    for (Index k = 0; k < column.size; ++k) entries(column.row(k), j) = column.values[k];
  }
  return entries;
}

const Matrix original = support::normal_matrix(12, 4, 1);

/// `make` gives a Design of a matrix that it treats as a temporary, and that then changes.
template <class Make>
void expect_owned(const Make& make) {
  Matrix dying = original;
  const Design design = make(dying);
  dying.setZero();
  EXPECT_EQ(entries_of(design), original);
}

TEST(Design, OwnsEveryDenseTemporaryAndEveryViewOfOne) {
  using Array = Eigen::ArrayXXd;
  expect_owned([](Matrix& x) { return Design(static_cast<Matrix&&>(x)); });
  expect_owned([](Matrix& x) { return Design(static_cast<const Matrix&&>(x)); });
  expect_owned([](Matrix& x) { return Design((1.0 * x).eval()); });
  expect_owned([](Matrix& x) { return Design(static_cast<Matrix&&>(x).leftCols(4)); });
  expect_owned([](Matrix& x) { return Design(static_cast<const Matrix&&>(x).topRows(12)); });
  expect_owned([](Matrix& x) { return Design(static_cast<Matrix&&>(x).array()); });
  expect_owned([](Matrix& x) { return Design(static_cast<Matrix&&>(x).transpose().transpose()); });
  expect_owned([](Matrix& x) { return Design(MatrixView(1.0 * x)); });
  expect_owned([](Matrix& x) { return Design(MatrixView(x)); });
  expect_owned([](Matrix& x) { return Design(Array(x.array()).matrix()); });
}

TEST(Design, OwnsEverySparseTemporaryAndEveryViewOfOne) {
  SparseMatrix dying = original.sparseView();
  const Design whole(static_cast<const SparseMatrix&&>(dying));
  const Design block(static_cast<SparseMatrix&&>(dying).leftCols(4));
  dying *= 0;
  EXPECT_EQ(entries_of(whole), original);
  EXPECT_EQ(entries_of(block), original);
}

TEST(Design, ReadsVariablesAndMapsInPlace) {
  const auto block = original.leftCols(2);
  EXPECT_EQ(Design(original).column(0).values, original.data());
  EXPECT_EQ(Design(block).column(0).values, original.data());
  EXPECT_EQ(Design(Eigen::Map<const Matrix>(original.data(), 12, 4)).column(0).values,
            original.data());

  const SparseMatrix sparse = original.sparseView();
  const Design mapped(Eigen::Map<const SparseMatrix>(
      12, 4, sparse.nonZeros(), sparse.outerIndexPtr(), sparse.innerIndexPtr(), sparse.valuePtr()));
  EXPECT_EQ(Design(sparse).column(0).values, sparse.valuePtr());
  EXPECT_EQ(mapped.column(0).values, sparse.valuePtr());
}

TEST(AnyEigenMatrix, IndexedViewsServeAsFeaturesAndOutcomes) {
  const auto even_rows = original(Eigen::seq(0, 10, 2), all);
  const Design named(even_rows);
  const Design unnamed(original(Eigen::seq(0, 10, 2), all));
  const Vector y = original.col(1);
  const Outcome outcome = Outcome::survival(y(Eigen::seq(0, 10, 2)), Eigen::VectorXi::Ones(6));
  for (Index i = 0; i < 6; ++i) {
    EXPECT_EQ(named.column(3).values[i], original(2 * i, 3));
    EXPECT_EQ(unnamed.column(3).values[i], original(2 * i, 3));
    EXPECT_EQ(outcome.y[i], original(2 * i, 1));
    EXPECT_EQ(outcome.event[i], 1);
  }
}

TEST(AnyEigenMatrix, AModelPredictsFromEach) {
  const Model model{.intercept = 1, .features = {1, 3}, .coefficients = {2, -1}};
  const Matrix x = original.array().round();  // exact in every scalar type
  const Vector expected = 1 + 2 * x.col(1).array() - x.col(3).array();
  EXPECT_EQ(model.predict(x), expected);
  EXPECT_EQ(model.predict(Eigen::ArrayXXd(x)), expected);
  EXPECT_EQ(model.predict(x.cast<int>()), expected);
  EXPECT_EQ(model.predict(Eigen::Matrix<float, -1, -1, Eigen::RowMajor>(x.cast<float>())),
            expected);
  EXPECT_EQ(model.predict(x(Eigen::seq(0, 10, 2), all))[2], expected[4]);
  EXPECT_EQ(model.predict(SparseMatrix(x.sparseView())), expected);
  EXPECT_EQ(Model{.intercept = 3}.predict(x), Vector::Constant(12, 3));
}

}  // namespace design_test
