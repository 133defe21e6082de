#include <gmock/gmock.h>

#include "equilasso/detail/geometry/vertices/list_vertices.hpp"
#include "geometry/listing.hpp"

namespace equilasso::geometry_test::exact {

using testing::HasSubstr;
using testing::ThrowsMessage;

/// Compares a polytope with the oracle of one that has the same shape.
template <class Integer>
testing::AssertionResult agrees(const Polytope& polytope, const Oracle<Integer>& oracle,
                                const VertexOptions& options = {}, const Vector& units = {}) {
  try {
    const Listing listing(polytope, options);
    if (oracle.is_unbounded()) return testing::AssertionFailure() << "not found unbounded";
    return matches(listing, oracle.vertices(), 1e-11, units);
  } catch (const InvalidInput& error) {
    if (oracle.is_unbounded()) return testing::AssertionSuccess();
    return testing::AssertionFailure() << error.what();
  }
}

TEST(ExactVertices, SmallIntegerPolytopes) {
  constexpr int seeds = 4000 * effort;
  int degenerate = 0;
  int empty = 0;
  int unbounded = 0;
  for (int seed = 0; seed < seeds; ++seed) {
    Random random(seed);
    const Polytope polytope = small_integer_polytope(random);
    const Oracle<long> oracle(polytope);
    EXPECT_TRUE(agrees(polytope, oracle, {.noise = seed % 2 == 0 ? 1e-13 : 1e-15})) << seed;
    empty += oracle.vertices().empty();
    unbounded += oracle.is_unbounded();
    degenerate += !oracle.is_unbounded() &&
                  std::any_of(oracle.vertices().begin(), oracle.vertices().end(),
                              [](auto& v) { return std::ssize(v.first) > v.second.size(); });
  }
  EXPECT_GT(degenerate, seeds / 2);
  EXPECT_GT(empty, seeds / 50);
  EXPECT_GT(unbounded, seeds / 50);
}

TEST(ExactVertices, AnyScaleOfRowsAndCoordinates) {
  for (int seed = 0; seed < 1500 * effort; ++seed) {
    Random random(seed);
    const Polytope polytope = small_integer_polytope(random);
    const double decades = seed % 3 == 0 ? 8 : seed % 3 == 1 ? 30 : 120;
    const auto scale = [&] { return std::pow(10.0, decades * (2 * random.uniform() - 1)); };
    Polytope scaled = polytope;
    Vector units(polytope.a.cols());
    for (Index j = 0; j < units.size(); ++j) scaled.a.col(j) *= 1 / (units[j] = scale());
    for (Index i = 0; i < scaled.b.size(); ++i) {
      const double factor = scale();
      scaled.a.row(i) *= factor;
      scaled.b[i] *= factor;
    }
    EXPECT_TRUE(agrees(scaled, Oracle<long>(polytope), {}, units)) << seed;
  }
}

TEST(ExactVertices, RotationLeavesDegenerateVerticesWhole) {
  for (int seed = 0; seed < 1500 * effort; ++seed) {
    Random random(seed);
    Polytope polytope = small_integer_polytope(random);
    const Oracle<long> oracle(polytope);
    const Matrix rotation = random_frame(polytope.a.cols(), polytope.a.cols(), random);
    Polytope rotated = polytope;
    rotated.a = detail::product(polytope.a, rotation);
    if (oracle.is_unbounded()) {
      EXPECT_THROW(Listing{rotated}, InvalidInput) << seed;
      continue;
    }
    Listing listing(rotated);
    for (Vector& point : listing.points) point = detail::product(rotation, point).col(0);
    EXPECT_TRUE(matches(listing, oracle.vertices())) << seed;
  }
}

TEST(ExactVertices, FarFromTheOrigin) {
  for (int seed = 0; seed < 1000 * effort; ++seed) {
    Random random(seed);
    Polytope polytope = small_integer_polytope(random);
    for (Index j = 0; j < polytope.a.cols(); ++j) {
      polytope.b += std::round(random.normal() * (seed % 2 == 0 ? 1e3 : 1e6)) * polytope.a.col(j);
    }
    EXPECT_TRUE(agrees(polytope, Oracle<long>(polytope), {.noise = 1e-15})) << seed;
  }
}

TEST(ExactVertices, HugeBoundsThatNeverBind) {
  for (int seed = 0; seed < 1000 * effort; ++seed) {
    Random random(seed);
    Polytope polytope = small_integer_polytope(random);
    const Oracle<long> oracle(polytope);
    if (oracle.is_unbounded()) continue;
    Polytope boxed = polytope;
    for (Index j = 0; j < 2 * polytope.a.cols(); ++j) {
      add_row(boxed, axis(polytope.a.cols(), j / 2, j % 2 == 0 ? 1 : -1),
              seed % 2 == 0 ? 1e9 : 1e30);
    }
    EXPECT_TRUE(agrees(boxed, oracle)) << seed;
  }
}

TEST(ExactVertices, SignPolytopes) {
  for (int seed = 0; seed < 60 * effort; ++seed) {
    Random random(seed);
    const Index k = 2 + random.below(5);
    const Polytope polytope =
        random_sign_polytope(random_frame(k, 1 + random.below(k - 1), random), random);
    EXPECT_TRUE(agrees(polytope, Oracle<mpz_class>(polytope))) << seed;
  }
}

/// A small polytope with some rows repeated, then tilted and shifted by about 2^-bits.
Polytope with_near_repeats(int bits, Random& random) {
  Polytope polytope;
  do {
    polytope = small_integer_polytope(random);
  } while (polytope.a.cols() > 4 || polytope.a.rows() > 9 || !polytope.equalities.empty() ||
           Oracle<long>(polytope).is_unbounded());
  const auto nudge = [&] { return std::ldexp(static_cast<double>(random.below(7) - 3), -bits); };
  for (Index repeats = 1 + random.below(2); repeats > 0; --repeats) {
    const Index row = random.below(polytope.a.rows());
    Vector a = polytope.a.row(row);
    for (double& entry : a) entry += nudge();
    add_row(polytope, a, polytope.b[row] + nudge());
  }
  return polytope;
}

/// Whether each listed vertex lies close to a true one, and each true one close to a listed one.
testing::AssertionResult is_near(const Listing& listing, const VertexMap& expected,
                                 double distance) {
  std::vector<Vector> points;
  for (const auto& [tight, point] : expected) points.push_back(point);
  const auto covers = [&](const std::vector<Vector>& some, const std::vector<Vector>& others) {
    return std::all_of(others.begin(), others.end(), [&](const Vector& x) {
      return std::any_of(some.begin(), some.end(),
                         [&](const Vector& y) { return (x - y).norm() < distance; });
    });
  };
  if (!covers(points, listing.points)) return testing::AssertionFailure() << "a false vertex";
  if (!covers(listing.points, points)) return testing::AssertionFailure() << "a lost vertex";
  return testing::AssertionSuccess();
}

TEST(ExactVertices, NearlyRepeatedRowsAreRightAndReliable) {
  for (const int bits : {10, 20, 26, 30, 36, 42}) {
    for (int seed = 0; seed < 100 * effort; ++seed) {
      Random random(seed);
      const Polytope polytope = with_near_repeats(bits, random);
      const Listing listing(polytope, {.noise = 1e-15});
      EXPECT_TRUE(listing.summary.reliable) << "seed " << seed << ", bits " << bits;
      const VertexMap expected = Oracle<mpz_class>(polytope).vertices();
      EXPECT_LE(listing.points.size(), expected.size()) << "seed " << seed << ", bits " << bits;
      // Closer rows give slacks of the size of the noise, and vertices that may count as one.
      EXPECT_TRUE(bits <= 20
                      ? matches(listing, expected, 1e-9)
                      : is_near(listing, expected, 1e-8 + std::ldexp(1e-15, std::min(bits, 34))))
          << "seed " << seed << ", bits " << bits;
    }
  }
}

TEST(ExactVertices, WithoutExactArithmeticADoubtIsReportedAndNothingComesTwice) {
  int doubts = 0;
  for (int seed = 0; seed < 300 * effort; ++seed) {
    Random random(seed);
    const Polytope polytope = with_near_repeats(42, random);
    std::vector<detail::RowWord> tight;
    const detail::VertexSink::Visitor keep = [&](const VertexBlock& block) {
      for (Index v = 0; v < block.size(); ++v) tight.push_back(block.tight_rows(v)[0]);
      return true;
    };
    detail::VertexSink sink(keep, 1000);
    detail::Monitor monitor({.threads = 1}, "vertices");
    if (detail::list_vertices(polytope, 1e-15, {0, 0}, sink, monitor) ==
        detail::SearchOutcome::certain)
      continue;
    ++doubts;
    EXPECT_EQ(std::ssize(tight), sink.count()) << seed;
    // The two runs together show the visitor what one run that never stops would.
    std::vector<detail::RowWord> in_two_runs;
    in_two_runs.swap(tight);
    detail::VertexSink at_once(keep, 1000);
    detail::search_in_floating_point(polytope, 1e-15, detail::OnDoubt::go_on, at_once, monitor);
    EXPECT_EQ(in_two_runs, tight) << seed;
  }
  EXPECT_GT(doubts, 10 * effort);
}

/// That is the way for polytopes that are too large for exact arithmetic.
TEST(ExactVertices, DoubleDoubleSettlesDoubtsAsExactArithmeticDoes) {
  int doubts = 0;
  int settled = 0;
  for (int seed = 0; seed < 60 * effort; ++seed) {
    Random random(seed);
    Polytope polytope = random_sign_polytope(random_frame(12, 5, random), random);
    const double tilt = std::pow(10.0, -9 - seed % 4);
    for (Index row = 0; row < 6; ++row) {
      const Vector a = Vector(polytope.a.row(row)) + tilt * normal_vector(5, random);
      add_row(polytope, a, polytope.b[row]);
    }
    Index count = 0;
    const auto is_certain = [&](detail::DoubtBudget budget) {
      const detail::VertexSink::Visitor ignore = [](const VertexBlock&) { return true; };
      detail::VertexSink sink(ignore, 100'000);
      detail::Monitor monitor({.threads = 1}, "vertices");
      const auto outcome = detail::list_vertices(polytope, 1e-13, budget, sink, monitor);
      count = sink.count();
      return outcome == detail::SearchOutcome::certain;
    };
    if (is_certain({0, 0})) continue;
    ++doubts;
    if (!is_certain({.exact_work = 0})) continue;
    ++settled;
    EXPECT_EQ(count, Listing(polytope).summary.count) << seed;
  }
  EXPECT_GT(doubts, 20 * effort);
  EXPECT_GT(settled, doubts * 3 / 4);
}

TEST(ExactVertices, TheExactOptionMergesNothing) {
  for (int seed = 0; seed < 500 * effort; ++seed) {
    Random random(seed);
    const Polytope polytope =
        seed % 2 == 0 ? small_integer_polytope(random) : with_near_repeats(30 + seed % 21, random);
    EXPECT_TRUE(agrees(polytope, Oracle<mpz_class>(polytope), {.exact = true})) << seed;
  }
  const Listing cut(cube(4), {.max_vertices = 5, .exact = true});
  EXPECT_EQ(cut.points.size(), 5U);
  EXPECT_FALSE(cut.summary.complete);
  EXPECT_THROW(Listing(from_rows({{1, 1, 1}, {1, -1, -1}}), {.exact = true}), InvalidInput);
}

TEST(ExactVertices, RowsThatMissEachOtherOnlyNearTheOriginLeaveItNonEmpty) {
  for (const int bits : {41, 44, 47, 50}) {
    // On the line x = y, the last row holds from x = 0.6 on.
    const double e = std::ldexp(1.0, -bits);
    Polytope polytope = from_rows({{0, -1, 0}, {3, 1, 1}, {-3 * e, -1 - 3 * e, 1 - 2 * e}});
    add_row(polytope, Eigen::Vector2d(-1, 1), 0, true);
    ASSERT_EQ(Oracle<mpz_class>(polytope).vertices().size(), 2U);
    const VertexSummary summary = Listing(polytope, {.noise = 1e-15}).summary;
    EXPECT_EQ(summary.count, 2) << bits;
    EXPECT_TRUE(summary.reliable) << bits;
  }
}

TEST(ExactVertices, ARowThatCutsByLessThanTheSimplexSeesRepeatsNoVertex) {
  // The last row passes through (0, 1), and just misses the triangle's vertex (2, -1).
  const Polytope triangle =
      from_rows({{0, -1, 0}, {1, 0, -1}, {1, 1, 1}, {1, -2, -1}, {1e14 + 3, 1e14 - 2, 1e14 + 3}});
  EXPECT_TRUE(agrees(triangle, Oracle<mpz_class>(triangle), {.noise = 1e-15}));
}

TEST(ExactVertices, AWedgeThatClosesAtATinyAngleIsBounded) {
  for (const int bits : {34, 38, 42, 46}) {
    const Polytope polytope = narrow_wedge(bits);
    const VertexSummary summary = Listing(polytope, {.noise = 1e-15}).summary;
    EXPECT_EQ(summary.count, 3) << bits;
    EXPECT_TRUE(summary.reliable) << bits;
  }
}

TEST(ExactVertices, ANearlyDependentBasisIsNotTakenForALine) {
  const double e = std::ldexp(1.0, -31);
  const Polytope polytope = from_rows({{-1, -2, -1, -1, -2},
                                       {2, 1, 0, -1, 1},
                                       {1, 1, 0, 0, 0},
                                       {0, -2, -1, -1, -1},
                                       {2, 1, 1, 0, 1},
                                       {1, 0, 0, 1, 0},
                                       {1, 0, 0, 0, 1},
                                       {0, -2 + 3 * e, -1 + 2 * e, -1 + 3 * e, -1 + 3 * e},
                                       {1 + e, 1, -2 * e, e, -2 * e},
                                       {1 + 3 * e, 2 * e, -2 * e, -2 * e, 1},
                                       {1, 1 + 2 * e, -e, 0, -2 * e}});
  ASSERT_FALSE(Oracle<mpz_class>(polytope).is_unbounded());
  EXPECT_TRUE(Listing(polytope, {.noise = 1e-15}).summary.reliable);
}

TEST(ExactVertices, RowsThatDifferByNoiseCountAsRepeated) {
  for (int seed = 0; seed < 1000 * effort; ++seed) {
    Random random(seed);
    Polytope polytope = small_integer_polytope(random);
    for (int repeat = 0; repeat < 2; ++repeat) {
      const Index row = random.below(polytope.a.rows());
      add_row(polytope, polytope.a.row(row), polytope.b[row]);
    }
    Polytope noisy = polytope;
    for (Index i = 0; i < noisy.a.rows(); ++i) {
      const double size = 3e-16 * polytope.a.row(i).norm();
      for (double& entry : noisy.a.row(i)) entry += size * random.normal();
    }
    // Noise can close an open polyhedron, or let parallel rows meet, somewhere around 1e16.
    const Oracle<long> oracle(polytope);
    if (!oracle.rays().empty() || oracle.vertices().empty()) continue;
    EXPECT_TRUE(agrees(noisy, oracle)) << seed;
  }
}

TEST(ExactVertices, LinesAreUnboundedUnlessEmpty) {
  const auto unbounded = ThrowsMessage<InvalidInput>(HasSubstr("unbounded"));
  EXPECT_THAT([] { Listing{whole_space(3)}; }, unbounded);
  EXPECT_THAT([] { Listing{from_rows({{1, 1, 1}, {1, -1, -1}})}; }, unbounded);
  EXPECT_TRUE(has_vertices(from_rows({{-2, 1, 1}, {1, -1, -1}}), 0));
  EXPECT_TRUE(has_vertices(from_rows({{-1e-30, 0, 0}}), 0));
}

TEST(ExactVertices, NoCoordinatesIsOnePoint) {
  EXPECT_EQ(Listing(whole_space(0)).summary.count, 1);
  EXPECT_EQ(Listing(from_rows({{1}, {0}})).summary.count, 1);
  EXPECT_EQ(Listing(from_rows({{1}, {-1}})).summary.count, 0);
}

}  // namespace equilasso::geometry_test::exact
