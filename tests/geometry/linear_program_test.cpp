#include "equilasso/geometry/linear_program.hpp"

#include "equilasso/detail/geometry/exact/exact_simplex.hpp"
#include "geometry/listing.hpp"

namespace equilasso::geometry_test::programs {

using detail::infinity;

double exact_maximum(const Oracle<long>& oracle, const Vector& objective) {
  if (oracle.vertices().empty()) return -infinity;
  double best = -infinity;
  for (const Vector& ray : oracle.rays()) best = objective.dot(ray) > 0 ? infinity : best;
  for (const auto& [tight, point] : oracle.vertices()) best = std::max(best, objective.dot(point));
  return best;
}

bool is_close(double x, double y) { return x == y || std::abs(x - y) <= 1e-10; }

TEST(LinearPrograms, WarmStartsAgreeWithTheExactVertices) {
  for (int seed = 0; seed < 1500 * effort; ++seed) {
    Random random(seed);
    const Polytope polytope = small_integer_polytope(random);
    const Oracle<long> oracle(polytope);
    LinearProgram program(polytope);
    for (int turn = 0; turn < 6; ++turn) {
      Vector objective(polytope.a.cols());
      for (double& entry : objective) entry = static_cast<double>(random.below(5) - 2);
      const double expected = exact_maximum(oracle, objective);
      const LinearSolution solution = program.maximize(objective);
      ASSERT_PRED2(is_close, solution.value, expected) << seed;
      ASSERT_EQ(solution.status, expected == infinity    ? LinearStatus::unbounded
                                 : expected == -infinity ? LinearStatus::infeasible
                                                         : LinearStatus::optimal);
      for (Index i = 0; i < polytope.a.rows() && expected > -infinity; ++i) {
        ASSERT_LE(polytope.a.row(i).dot(solution.point), polytope.b[i] + 1e-10) << seed;
      }
    }
  }
}

TEST(LinearPrograms, RangesOfTheRowsAgreeWithTheExactVertices) {
  for (int seed = 0; seed < 1500 * effort; ++seed) {
    Random random(seed);
    const Polytope polytope = small_integer_polytope(random);
    const Oracle<long> oracle(polytope);
    const Ranges ranges = linear_ranges(polytope, polytope.a);
    ASSERT_TRUE(ranges.converged) << seed;
    for (Index i = 0; i < polytope.a.rows(); ++i) {
      ASSERT_PRED2(is_close, ranges.upper[i], exact_maximum(oracle, polytope.a.row(i))) << seed;
      ASSERT_PRED2(is_close, -ranges.lower[i], exact_maximum(oracle, -polytope.a.row(i))) << seed;
    }
  }
}

TEST(LinearPrograms, RangesOnSignPolytopesAgreeWithTheirVertices) {
  for (int seed = 0; seed < 100 * effort; ++seed) {
    Random random(seed);
    const Index k = 8 + random.below(60);
    Matrix w = random_frame(k, 1 + random.below(6), random);
    w.row(0) *= 1e-16;
    w.row(1) = w.row(2);
    const Polytope polytope = seed % 4 > 0 ? random_sign_polytope(w, random)
                                           : copies_polytope({3, 1, 2, 4, 1, 2}, random);
    w = polytope.a.bottomRows(polytope.a.rows() / 2);
    Vector lower = Vector::Zero(w.rows());
    Vector upper = lower;
    for (const Vector& point : Listing(polytope).points) {
      const Vector values = detail::product(w, point).col(0);
      lower = lower.cwiseMin(values);
      upper = upper.cwiseMax(values);
    }
    const Ranges ranges = linear_ranges(polytope, w);
    EXPECT_LT((ranges.lower - lower).norm() + (ranges.upper - upper).norm(), 1e-10) << seed;
  }
}

TEST(LinearPrograms, LargeRangesAgreeWithColdStartsAtAnyThreadCount) {
  Random random(4);
  for (const Index dimension : {25, 69}) {
    const Matrix w = random_frame(70, dimension, random);
    const Polytope polytope = random_sign_polytope(w, random);
    const Ranges ranges = linear_ranges(polytope, w, {.threads = 1});
    const Ranges again = linear_ranges(polytope, w, {.threads = 5});
    EXPECT_TRUE(ranges.converged);
    EXPECT_TRUE(ranges.lower == again.lower && ranges.upper == again.upper);
    for (Index i = 0; i < w.rows(); i += 9) {
      EXPECT_PRED2(is_close, ranges.upper[i], LinearProgram(polytope).maximize(w.row(i)).value);
      EXPECT_PRED2(is_close, -ranges.lower[i], LinearProgram(polytope).maximize(-w.row(i)).value);
    }
  }
}

TEST(LinearPrograms, BealesExampleDoesNotCycle) {
  Polytope polytope = orthant(4);
  add_row(polytope, Eigen::Vector4d(0.25, -8, -1, 9), 0);
  add_row(polytope, Eigen::Vector4d(0.5, -12, -0.5, 3), 0);
  add_row(polytope, axis(4, 2), 1);
  EXPECT_PRED2(is_close,
               LinearProgram(polytope).maximize(Eigen::Vector4d(0.75, -20, 0.5, -6)).value, 1.25);
}

TEST(LinearPrograms, HighlyDegenerateProgramsFinish) {
  Random random(5);
  LinearProgram cross(cross_polytope(9));
  LinearProgram assignment(birkhoff(7));
  for (int turn = 0; turn < 20; ++turn) {
    const Vector direction = normal_vector(9, random);
    EXPECT_PRED2(is_close, cross.maximize(direction).value, direction.cwiseAbs().maxCoeff());
    const Vector gains = normal_vector(49, random);
    Indices order{0, 1, 2, 3, 4, 5, 6};
    double best = -infinity;
    do {
      double sum = 0;
      for (Index i = 0; i < 7; ++i) sum += gains[7 * i + order[i]];
      best = std::max(best, sum);
    } while (std::next_permutation(order.begin(), order.end()));
    EXPECT_PRED2(is_close, assignment.maximize(gains).value, best);
  }
}

TEST(LinearPrograms, ALineIsUnboundedOnlyAlongItself) {
  LinearProgram strip(from_rows({{1, 1, 1}, {2, -1, -1}}));
  EXPECT_EQ(strip.maximize(axis(2, 0)).status, LinearStatus::unbounded);
  EXPECT_PRED2(is_close, strip.maximize(-Vector::Ones(2)).value, 2);
}

TEST(LinearPrograms, TheExactSimplexAgreesWithTheExactVertices) {
  for (int seed = 0; seed < 500 * effort; ++seed) {
    Random random(seed);
    const Polytope polytope = small_integer_polytope(random);
    const Oracle<long> oracle(polytope);
    const detail::IntegerPolytope integers = detail::to_integers(polytope);
    detail::ExactSimplex simplex(integers, infinity);
    const bool is_empty = oracle.vertices().empty();
    ASSERT_EQ(simplex.find_vertex({random.below(polytope.a.rows())}),
              is_empty ? LinearStatus::infeasible : LinearStatus::optimal)
        << seed;
    if (is_empty) continue;
    EXPECT_EQ(simplex.check_bounded() == LinearStatus::unbounded, oracle.is_unbounded()) << seed;
    Vector objective(polytope.a.cols());
    std::vector<double> form{0};
    for (double& entry : objective) entry = form.emplace_back(random.below(5) - 2);
    const bool has_maximum = simplex.maximize(detail::to_integers(form)) == LinearStatus::optimal;
    Vector point(polytope.a.cols());
    detail::round_point(simplex.point(), point.data());
    EXPECT_PRED2(is_close, has_maximum ? objective.dot(point) : infinity,
                 exact_maximum(oracle, objective))
        << seed;
  }
}

TEST(LinearPrograms, RowsThatMissEachOtherOnlyNearTheOriginLeaveItFeasible) {
  for (const int bits : {41, 44, 47, 50}) {
    // On the line x = y, the last row holds from x = 0.6 on.
    const double e = std::ldexp(1.0, -bits);
    Polytope polytope = from_rows({{0, -1, 0}, {3, 1, 1}, {-3 * e, -1 - 3 * e, 1 - 2 * e}});
    add_row(polytope, Eigen::Vector2d(-1, 1), 0, true);
    EXPECT_PRED2(is_close, LinearProgram(polytope).maximize(axis(2, 0)).value, 1.5) << bits;
    const Ranges ranges = linear_ranges(polytope, Matrix::Identity(2, 2));
    EXPECT_TRUE(ranges.converged) << bits;
    EXPECT_PRED2(is_close, ranges.upper[1], 1.5) << bits;
  }
}

TEST(LinearPrograms, AWedgeThatClosesAtATinyAngleHasAMaximum) {
  for (const int bits : {34, 38, 41}) {
    const LinearSolution solution = LinearProgram(narrow_wedge(bits)).maximize(axis(2, 0));
    EXPECT_EQ(solution.status, LinearStatus::optimal) << bits;
    EXPECT_PRED2(is_close, std::ldexp(solution.value, -bits), 1) << bits;
  }
}

TEST(LinearPrograms, ALargeEmptyPolytopeNeedsNoExactArithmetic) {
  Random random(6);
  Polytope polytope = random_sign_polytope(random_frame(120, 60, random), random);
  const Vector a = normal_vector(60, random);
  add_row(polytope, -a, -1.01 * LinearProgram(polytope).maximize(a).value);
  EXPECT_EQ(LinearProgram(polytope).maximize(a).status, LinearStatus::infeasible);
  const VertexSummary summary = Listing(polytope).summary;
  EXPECT_EQ(summary.count, 0);
  EXPECT_TRUE(summary.reliable);
}

TEST(LinearPrograms, ACopyGoesOnAloneAndNeedsNoPolytope) {
  auto polytope = std::make_unique<Polytope>(cube(3));
  LinearProgram program(*polytope);
  polytope.reset();
  EXPECT_EQ(program.maximize(Vector::Ones(3)).value, 3);
  LinearProgram copy(cube(1));
  copy = program;
  EXPECT_EQ(program.maximize(-Vector::Ones(3)).value, 0);
  // An objective of 0 leaves a program where it stands.
  EXPECT_EQ(copy.maximize(Vector::Zero(3)).point, Vector::Ones(3));
  LinearProgram moved = std::move(program);
  EXPECT_EQ(moved.maximize(Vector::Zero(3)).point, Vector::Zero(3));
}

TEST(LinearPrograms, MistakesAndCancellationThrow) {
  EXPECT_THROW(LinearProgram(cube(2)).maximize(axis(3, 0)), InvalidInput);
  EXPECT_THROW(LinearProgram(cube(2)).maximize(axis(2, 0, infinity)), InvalidInput);
  EXPECT_THROW(linear_ranges(cube(2), cube(3).a), InvalidInput);
  const Execution refusing{.on_progress = [](const Progress&) { return false; }};
  EXPECT_THROW(linear_ranges(cube(2), cube(2).a, refusing), Cancelled);
}

}  // namespace equilasso::geometry_test::programs
