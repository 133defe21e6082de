#include <gtest/gtest.h>

#include "equilasso/detail/linalg/cholesky.hpp"
#include "equilasso/detail/linalg/svd.hpp"
#include "support/expect.hpp"
#include "support/oracle.hpp"

namespace factorization_test {

using namespace equilasso::detail;
using namespace support;

/// How far the factor's solution is from solving (A'A) x = b.
double solve_error(const Cholesky& factor, const Matrix& a) {
  const Vector b = normal_matrix(a.cols(), 1, 9);
  Vector x = b;
  factor.solve(x);
  return distance(inner_products(inner_products(a, a), x), b);
}

TEST(Cholesky, AssignedAndAppendedFactorsSolve) {
  for (const Index size : {1, 3, 4, 13, 50}) {
    const Matrix a = normal_matrix(80, size, 1);
    Cholesky whole;
    whole.assign(inner_products(a, a));
    EXPECT_LT(solve_error(whole, a), 1e-8);
    Cholesky grown;
    for (Index end = 0, count = 1; end < size; count = std::min(count + 2, size - end)) {
      grown.append(inner_products(a.leftCols(end + count), a.middleCols(end, count)));
      end += count;
    }
    EXPECT_LT(solve_error(grown, a), 1e-8);
  }
}

TEST(Cholesky, RemovalKeepsTheFactorAndAHalfSolvedVectorRight) {
  Matrix a = normal_matrix(60, 30, 1);
  Cholesky factor;
  factor.assign(inner_products(a, a));
  Vector b = normal_matrix(30, 1, 2);
  Vector half = b;
  factor.solve_lower(half);
  Random random(3);
  for (Index size = 29; size >= 1; --size) {
    const Index position = random.below(size + 1);
    factor.remove(position, half.data());
    for (Index j = position; j < size; ++j) a.col(j) = a.col(j + 1), b[j] = b[j + 1];
    Vector x = half.head(size);
    factor.solve_upper(x);
    const Matrix kept = a.leftCols(size);
    EXPECT_LT(distance(inner_products(inner_products(kept, kept), x), b.head(size)), 1e-8);
    EXPECT_LT(solve_error(factor, kept), 1e-8);
  }
}

TEST(Cholesky, ADependentColumnCanBeTurnedAway) {
  Matrix a = normal_matrix(20, 4, 1);
  a.col(2) = a.col(0) - a.col(1);
  Cholesky factor;
  factor.append(inner_products(a, a), [](Index, double share) { return share > 1e-8; });
  ASSERT_EQ(factor.size(), 3);
  a.col(2) = a.col(3);
  EXPECT_LT(solve_error(factor, a.leftCols(3)), 1e-8);
}

SingularSystem decompose(const Matrix& a) {
  Monitor monitor({}, "");
  return singular_system(
      a.rows(), a.cols(), [&](Index top, Matrix& rows) { rows = a.middleRows(top, rows.rows()); },
      monitor);
}

/// V is orthogonal, and the columns of A V are orthogonal with the values as their lengths.
TEST(SingularSystem, HasItsDefiningPropertyOnEveryShape) {
  for (const Shape shape : all_shapes) {
    for (const auto& [rows, cols] : {std::pair{300, 24}, {10, 33}, {17, 17}, {5, 1}, {2, 2}}) {
      SCOPED_TRACE(concatenate("shape ", static_cast<int>(shape), ", ", rows, " x ", cols));
      const Matrix a = make_features(shape, rows, cols, 1);
      const auto [values, v] = decompose(a);
      EXPECT_TRUE(std::is_sorted(values.begin(), values.end(), std::greater{}));
      EXPECT_LT(distance(inner_products(v, v), Matrix::Identity(cols, cols)), 1e-13);
      const Matrix image = inner_products(a.transpose(), v);
      Matrix squares = inner_products(image, image);
      for (Index j = 0; j < cols; ++j) {
        EXPECT_NEAR(std::sqrt(std::exchange(squares(j, j), 0.0)), values[j], 1e-13 * values[0]);
      }
      EXPECT_LE(squares.cwiseAbs().maxCoeff(), 1e-13 * values[0] * values[0]);
    }
  }
}

TEST(SingularSystem, CopiesOfOneColumnHaveRankOne) {
  Matrix a(40, 32);
  for (Index j = 0; j < 32; ++j) a.col(j) = normal_matrix(40, 1, 1);
  const Vector values = decompose(a).values;
  EXPECT_NEAR(values[0], a.norm(), 1e-12);
  EXPECT_LT(values[1], 1e-13);
}

}  // namespace factorization_test
