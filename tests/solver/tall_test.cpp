// Tall designs are read through a two-byte copy, and sparse ones screened by their columns'
// lengths.

#include "checks.hpp"
#include "equilasso/detail/data/coarse.hpp"
#include "equilasso/detail/solver/parts/smooth_part.hpp"

namespace tall_test {

using namespace solver_checks;

/// Columns that a coarse copy does badly on.
Matrix awkward_columns(Index rows, Index cols, std::uint64_t seed) {
  Matrix x = normal_matrix(rows, cols, seed);
  x(7, 0) = 1e4;
  x.col(1).array() += 1e6;
  x.col(2) *= 1e-100;
  x.col(3) *= 1e100;
  x.col(4).setConstant(3);
  x.col(5) = (x.col(5).array() > 2).cast<double>();
  return x;
}

TEST(CoarseDesign, BoundsEveryProductClosely) {
  for (const Index rows : {513, 544, 9001}) {
    const Matrix x = awkward_columns(rows, 9, 1);
    const detail::Standardized z(x, Vector::Ones(rows), true);
    const detail::CoarseDesign coarse(z);
    const Matrix exact = standardize(x);
    const Indices columns = detail::indices_below(9);
    for (const double scale : {1e-200, 1.0, 1e200}) {
      // With the signs of a column, the errors of single precision do not cancel.
      const Vector v = exact.col(8).array().sign() + 0.1 * normal_matrix(rows, 1, 2).array();
      const Vector bounds = coarse.bounds(z, columns, scale * v) / scale;
      for (const Index j : columns) {
        const double product = std::abs(exact.col(j).dot(v));
        const double range = exact.col(j).maxCoeff() - exact.col(j).minCoeff();
        EXPECT_GE(bounds[j], product) << rows << " rows, column " << j;
        EXPECT_LE(bounds[j], product + 3e-5 * range * v.lpNorm<1>());
      }
    }
  }
}

TEST(CoarseDesign, MultipliesToHalfAStep) {
  const Matrix x = awkward_columns(700, 9, 1);
  const detail::Standardized z(x, Vector::Ones(x.rows()), true);
  const detail::CoarseDesign coarse(z);
  const Matrix exact = standardize(x);
  for (Index j = 0; j < x.cols(); ++j) {
    Vector eta = Vector::Zero(x.rows());
    coarse.add_times(z, Indices{j, x.cols()}, std::vector<double>{2, 1}, eta.data());
    const double range = exact.col(j).maxCoeff() - exact.col(j).minCoeff();
    EXPECT_LE((eta.array() - 2 * exact.col(j).array() - 1).abs().maxCoeff(), 1.1 * range / 65532);
  }
}

TEST(TallFits, AreExactWhateverTheColumnsAndOptions) {
  for (std::uint64_t seed = 1; seed <= 6; ++seed) {
    Random random(seed);
    Matrix x = awkward_columns(640, 110, seed);
    // Two columns that the coarse copy cannot tell apart, and an exact copy.
    if (seed > 3) x.col(7) = x.col(6) + 1e-6 * x.col(7);
    if (seed > 3) x.col(9) = x.col(8);
    const Family family = all_families[1 + seed % 3];
    LassoCase data{family, x, make_outcome(family, x, seed)};
    if (seed % 2 == 0) data.options = {.l1_ratio = 0.5, .weights = x.col(10).cwiseAbs()};
    const Problem problem = data.problem();
    const Path path = fit_path(problem, {.grid_size = 24});
    expect_optimal(data, path);
    expect_optimal(data, fit_at(problem, 0.003));
  }
}

TEST(TallFits, GoOnExactlyAfterACancelledSolve) {
  const Matrix x = normal_matrix(640, 200, 1);
  const LassoCase data{Family::deviance, x, make_outcome(Family::deviance, x, 1)};
  const Problem problem = data.problem();
  const double lambda = 0.02 * problem.lambda_max();
  auto run = CoordinateDescent{}.start(problem);
  run.solve(2 * lambda, 1e-10, [] {});
  int polls = 0;
  const auto cancel = [&] {
    if (++polls == 3) throw Cancelled();
  };
  EXPECT_THROW(run.solve(lambda, 1e-10, cancel), Cancelled);
  const Fit fit = run.solve(lambda, 1e-10, [] {});
  expect_optimal(data, LassoFit{lambda, problem.model(fit), fit.convergence});
}

TEST(SparseColumns, AreCopiedOnlyIfMostlyFullAndFitTheSame) {
  for (const Index one_in : {3, 30}) {
    Random random(1);
    Matrix x = normal_matrix(300, 200, 1);
    for (double& entry : x.reshaped()) entry = random.below(one_in) == 0 ? entry : 0;
    const SparseMatrix sparse = x.sparseView();
    const LassoCase data{Family::poisson, x, make_outcome(Family::poisson, x, 1)};
    const Problem problem = data.problem(sparse);
    EXPECT_EQ(detail::standardized_of(problem).design().is_sparse(), one_in == 30);
    expect_optimal(data, fit_at(problem, 0.2));
  }
}

TEST(SparseColumns, ReachBoundsEveryProduct) {
  Random random(1);
  Matrix x = normal_matrix(60, 30, 1);
  for (Index j = 0; j < x.cols(); ++j) {
    for (double& entry : x.col(j)) entry = random.below(30) <= j ? 5 + entry : 0;
  }
  const SparseMatrix sparse = x.sparseView();
  Vector weights = normal_matrix(60, 1, 2).cwiseAbs();
  weights.head(5).setZero();
  for (const bool centered : {true, false}) {
    const detail::Standardized z(sparse, weights, centered);
    const Vector roots = z.weights().cwiseSqrt();
    for (Index j = 0; j < x.cols(); ++j) {
      const Vector column = z.column(j).cwiseProduct(roots);
      for (const Vector& u : {Vector(column.array().sign()), Vector(roots.array().sign())}) {
        EXPECT_LE(std::abs(column.dot(u)), z.reaches()[j] * z.size_for_reaches(u) * (1 + 1e-12));
      }
    }
  }
}

}  // namespace tall_test
